"""The Bureau's ENOTICE form: the text format's names and values as XML elements."""

from converter.formats.xml.reader import read
from converter.formats.xml.writer import screen, write

__all__ = ["read", "screen", "write"]
