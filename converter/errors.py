"""The one exception that the library raises on purpose."""


class Ge06Error(Exception):
    """Wrong usage, or a file that cannot be read or written.

    Faults in the notices themselves are never raised: they come back as findings.
    """


def describe_os_error(error: OSError) -> str:
    """The reason and, where there is a usual one, the remedy."""
    match error:
        case FileNotFoundError():
            return "there is no such file or folder; check the name"
        case IsADirectoryError():
            return "it is a folder; name a file"
        case PermissionError():
            return "access is denied; close it in other programs, or use another folder"
    return (error.strerror or str(error)).lower()
