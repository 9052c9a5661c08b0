"""Pieces of the sentences that users read."""

from collections.abc import Iterable


def listing(words: Iterable[object], conjunction: str = "and", most: int = 20) -> str:
    """`A, B and C`, cut short after `most` words."""
    shown = [str(word) for word in words]
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    *others, last = shown
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def flag(option: str) -> str:
    """A keyword of the library as it is typed on the command line."""
    return f"--{option.replace('_', '-')}"


def printable(text: str) -> str:
    """The text with every control or invisible character spelt out, safe for a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in text)


def excerpt(text: str, length: int = 60) -> str:
    return text if len(text) <= length else f"{text[:length]}..."
