"""The spelling of keys and sections, which is the same in every format."""

import re
from collections.abc import Iterable
from functools import lru_cache

from converter.wording import (
    Argument,
    Message,
    Wording,
)

AZIMUTHS = range(0, 360, 10)
SECTION_NAME = r"[A-Za-z][A-Za-z0-9_.-]{0,99}"
TOP_SECTIONS = ("HEAD", "NOTICE", "TAIL")

# Holds what a reader could not parse. No format accepts the name, so a draft cannot pass with it.
UNREADABLE = "# unreadable"

_PATH_NUMBER = re.compile(r"\[([0-9]+)\]")
_WITH_AZIMUTH = re.compile(r"([^@]+?)\s*@\s*azm\s*([0-9]{1,3})")


def azimuth_key(stem: str, azimuth: int) -> str:
    return f"{stem}@azm{azimuth:03}"


@lru_cache(maxsize=4096)
def split_azimuth(key: str) -> tuple[str, int | None]:
    match = _WITH_AZIMUTH.fullmatch(key)
    return (match[1], int(match[2])) if match else (key, None)


@lru_cache(maxsize=4096)
def canonical_key(typed: str) -> str:
    stem, azimuth = split_azimuth(typed.strip().lower())
    return stem if azimuth is None else azimuth_key(stem, azimuth)


def path_step(section_name: str, number: int) -> str:
    """One section of a path such as `ANTENNA[2]/t_polar`. The first of a name has no number."""
    return f"{section_name}[{number}]" if number > 1 else section_name


def without_numbers(path: str) -> str:
    """`ANTENNA/t_polar` for `ANTENNA[2]/t_polar`."""
    return _PATH_NUMBER.sub("", path) if "[" in path else path


def split_path(path: str) -> list[tuple[str, int]]:
    """Each name in a path that `path_step` built, with its number from 1."""
    parts = (_PATH_NUMBER.split(part) for part in path.split("/"))
    return [(name, int(rest[0]) if rest else 1) for name, *rest in parts]


def nearest(typed: str, known: Iterable[str], cutoff: float = 0.8) -> str | None:
    """The known name that `typed` most likely misspells."""
    return _nearest(typed[:100].lower(), tuple(known), cutoff)


@lru_cache(maxsize=1024)
def _nearest(typed: str, known: tuple[str, ...], cutoff: float) -> str | None:
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in known}
    matches = get_close_matches(typed, by_lower, n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def suggesting(message: Wording, typed: str, known: Iterable[str], cutoff: float = 0.8) -> Wording:
    """The message, followed by the name that `typed` most likely misspells if there is one."""
    return did_you_mean(message, nearest(typed, known, cutoff))


def did_you_mean(message: Wording, name: Argument | None) -> Wording:
    if not name:
        return message
    return Message("{message} (did you mean {name}?)", message=message, name=name)
