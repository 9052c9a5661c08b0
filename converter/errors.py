"""What the library raises on purpose."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from converter.wording import Argument, Message, Wording

OUT_OF_MEMORY = Message("There is not enough memory for this file. Split it into smaller files.")

_CALLERS = "_raised_by_the_caller"


class Ge06Error(Exception):
    """Wrong usage, or a file that cannot be read or written.

    Faults in the notices themselves are never raised: they come back as findings.
    """

    def __init__(self, *arguments: object) -> None:
        super().__init__(*(str(one) if isinstance(one, Wording) else one for one in arguments))
        first = arguments[0] if arguments else ""
        self.wording: Argument = first if isinstance(first, Wording) else str(self)


class UsageError(Ge06Error):
    """An option is wrong, so every file would fail in the same way."""


def describe_os_error(error: OSError) -> Argument:
    """The reason and, where there is a usual one, the remedy."""
    match error:
        case OSError(args=[Wording() as reason]):
            return reason
        case FileNotFoundError():
            return Message("there is no such file or folder; check the name")
        case IsADirectoryError():
            return Message("it is a folder; name a file")
        case PermissionError():
            return Message("access is denied; close it in other programs, or use another folder")
        case OSError(errno=errno.EINVAL) if error.filename:
            return Message(
                'that is not a possible name; leave out : * ? " < > | and a final dot or space'
            )
    return (error.strerror or str(error)).lower()


def cannot_read(file: Argument, error: OSError) -> Ge06Error:
    reason = describe_os_error(error)
    return Ge06Error(Message("Cannot read {file}: {reason}.", file=file, reason=reason))


def cannot_write(file: Argument, error: OSError) -> Ge06Error:
    reason = describe_os_error(error)
    return Ge06Error(Message("Cannot write {file}: {reason}.", file=file, reason=reason))


@contextmanager
def in_callers_code() -> Iterator[None]:
    """Marks an `OSError` of this block, so that it is not blamed on one of our files."""
    try:
        yield
    except OSError as error:
        vars(error)[_CALLERS] = True
        raise


def is_callers(error: OSError) -> bool:
    return _CALLERS in vars(error)


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of a pipe has gone, which Windows reports as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)
