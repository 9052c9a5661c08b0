"""Warns when a new row of a partial file looks like an assignment that the file leaves out."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence

from converter.geometry import KILOMETRES_PER_DEGREE, Position, kilometres_between
from converter.model import Notice
from converter.register.merge import FileRow
from converter.register.versions import Version
from converter.specification.identity import position
from converter.specification.thresholds import SITE_WIDTH
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

_SITE_IN_DEGREES = SITE_WIDTH / KILOMETRES_PER_DEGREE


def flag_lookalikes(additions: Iterable[FileRow], absent: Sequence[FileRow]) -> None:
    new = [(row, row.notice, row.version) for row in additions if row.notice and row.version]
    staying = [(row.number, filed) for row in absent if (filed := row.now.filed)] if new else []
    by_number: dict[float | None, Version] = {number: filed for number, filed in staying if number}
    by_spelling = {_loosely(filed): filed for _, filed in staying if filed.key.identifier}
    frequencies = {version.brief.frequency for _, _, version in new}
    sites = _Sites(filed for _, filed in staying if filed.brief.frequency in frequencies)
    for row, notice, version in new:
        if other := by_number.get(row.number) or by_spelling.get(_loosely(version)):
            message = Message(
                "this is an ADD, but it has the number or nearly the identifier of {other}, which "
                "is not in this file and stays; if they are one assignment, change its "
                "identifier in one submission, and the rest in the next",
                other=Typed(str(other.assignment())),
            )
        elif other := sites.twin_of(notice):
            message = Message(
                "this is an ADD, but it has the frequency, the class and nearly the site of "
                "{other}, which is not in this file and stays; if they are one assignment, "
                "first give that one this identifier in the register's workbook",
                other=Typed(str(other.assignment())),
            )
        else:
            continue
        notice.flag(Code.MOVED_IDENTIFIER, message, notice, "t_adm_ref_id", "warning")


class _Sites:
    """The assignments of each frequency and class, from south to north."""

    def __init__(self, versions: Iterable[Version]) -> None:
        self._by_use: dict[tuple[str, ...], list[tuple[Position, Version]]] = {}
        for version in versions:
            notice = version.snapshot.restored()
            if place := position(notice):
                self._by_use.setdefault(_use_of(notice), []).append((place, version))
        for sites in self._by_use.values():
            sites.sort(key=_latitude)

    def twin_of(self, notice: Notice) -> Version | None:
        if (place := position(notice)) is None:
            return None
        sites, (_, latitude) = self._by_use.get(_use_of(notice), []), place
        start = bisect_left(sites, latitude - _SITE_IN_DEGREES, key=_latitude)
        end = bisect_left(sites, latitude + _SITE_IN_DEGREES, key=_latitude)
        near = (v for at, v in sites[start:end] if kilometres_between(at, place) <= SITE_WIDTH)
        return next(near, None)


def _use_of(notice: Notice) -> tuple[str, ...]:
    return tuple(map(notice.text, ("t_fragment", "t_freq_assgn", "t_stn_cls")))


def _latitude(site: tuple[Position, Version]) -> float:
    (_, latitude), _ = site
    return latitude


def _loosely(version: Version) -> tuple[str, ...]:
    """The fragment and identifier, ignoring case, punctuation and leading zeros."""
    parts = re.findall(r"[0-9]+|[^\W0-9_]+", version.key.identifier.casefold())
    return version.key.fragment, *(part.lstrip("0") for part in parts)
