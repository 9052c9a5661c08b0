"""What the library raises on purpose."""

import errno
import sys

OUT_OF_MEMORY = "There is not enough memory for this file; divide it."


class Ge06Error(Exception):
    """Wrong usage, or a file that cannot be read or written.

    Faults in the notices themselves are never raised: they come back as findings.
    """


class UsageError(Ge06Error):
    """An option is wrong, so no other file would fare better."""


def describe_os_error(error: OSError) -> str:
    """The reason and, where there is a usual one, the remedy."""
    match error:
        case FileNotFoundError():
            return "there is no such file or folder; check the name"
        case IsADirectoryError():
            return "it is a folder; name a file"
        case PermissionError():
            return "access is denied; close it in other programs, or use another folder"
        case OSError(errno=errno.EINVAL) if error.filename:
            return 'that is not a possible name; leave out : * ? " < > | and a final dot or space'
    return (error.strerror or str(error)).lower()


def is_closed_pipe(error: OSError) -> bool:
    """Windows calls it an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)
