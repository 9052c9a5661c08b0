"""Finds the station that each notice is about, by the matching of `amend`."""

from collections.abc import Iterable, Mapping

from converter.changes.matching import Matcher
from converter.model import Notice
from converter.register.versions import Version


def claim(versions: Mapping[int, Version | None], notices: Iterable[Notice]) -> dict[Notice, int]:
    """The number of the station, for each notice that continues one of these versions."""
    notices = list(notices)
    if not notices:
        return {}
    numbers = {version.snapshot: number for number, version in versions.items() if version}
    matcher = Matcher(numbers)
    pairs = matcher.pairs({notice: matcher.twin(notice) for notice in notices})
    return {new: numbers[old] for old, new in pairs if old and new}
