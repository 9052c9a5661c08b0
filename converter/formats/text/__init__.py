"""The Bureau's SGML-like text format: tags on lines of their own, and `key=value` lines."""

from converter.formats.text.reader import read
from converter.formats.text.writer import screen, write

__all__ = ["read", "screen", "write"]
