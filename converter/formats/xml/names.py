"""Carried keys that are not XML names, escaped as `_xHHHH_` (ISO/IEC 9075-14)."""

import re

from converter.names import split_azimuth

ROOT = "ENOTICE"
AZIMUTH = "azm"

_UNSAFE = re.compile(r"^[^a-z_]|[^a-z0-9_.-]|_(?=x[0-9a-f]{4})")
_ESCAPE = re.compile(r"_x([0-9A-F]{4}|(?:0[0-9A-F]|10)[0-9A-F]{4})_")


def tags_of(key: str) -> tuple[str, str]:
    """The text in the start tag and in the end tag of a key."""
    stem, azimuth = split_azimuth(key)
    tag = _UNSAFE.sub(_escape, stem)
    return tag if azimuth is None else f'{tag} {AZIMUTH}="{azimuth}"', tag


def _escape(match: re.Match[str]) -> str:
    point = ord(match[0])
    return f"_x{point:04X}_" if point <= 0xFFFF else f"_x{point:06X}_"


def unescape(tag: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), tag)
