"""The one exception that the library raises on purpose."""


class Ge06Error(Exception):
    """Wrong usage, or a file that cannot be read or written.

    Faults in the notices themselves are never raised: they come back as findings.
    """
