"""TRANSITION: finished strings, until every message is data."""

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
