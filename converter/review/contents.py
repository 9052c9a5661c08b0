"""Reduces records to what the review page shows."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from converter.formats.fingerprint import Fingerprint
from converter.kinds.emissions import hertz
from converter.model import Coordinate, Notice, Record, Section
from converter.names import AZIMUTHS, path_step, split_azimuth
from converter.review.results import NoticeView, Pattern, Point, Review
from converter.specification.agreement import BANDS
from converter.specification.annex_columns import category_of
from converter.specification.copernicus import CREDIT
from converter.specification.dictionary import entries, kind_of
from converter.specification.identity import Brief
from converter.wording import Argument, Message, Term
from converter.wording.catalogue import Code

_KEYS_OF_A_PLACE = frozenset({"t_long", "t_lat", "t_ctry", "t_trg_long", "t_trg_lat"})
_WARNINGS_OF_A_PLACE = frozenset(
    {Code.OUTSIDE_AREA, Code.DISTANT_STATION, Code.SAME_SPOT, Code.PLANNING_AREA, Code.OUT_OF_RANGE}
)
# A notice does not say where its heights came from.
_TERRAIN_CREDIT = Message(
    "Where ge06 calculated heights from terrain that it downloaded, this applies: {credit}",
    credit=CREDIT,
)


def review_contents(records: Iterable[Record]) -> Review:
    """The review of a file's records, still without its name and its findings."""
    head, notices, briefs, digests = Record("HEAD"), [], [], set[int]()
    fingerprint = Fingerprint(digests)
    for record in fingerprint.taking(records):
        if isinstance(record, Notice) and not record.stray:
            notices.append(_notice(record))
            briefs.append(Brief.of(record))
        elif record.name == "HEAD":
            head = record
    has_heights = any(pattern.is_height for notice in notices for pattern in notice.patterns)
    return Review(
        file="",
        valid=False,
        header=[(label_of(item.key), item.text) for item in head.items],
        administration=head.code("t_adm") or "",
        sent=head.text("t_d_sent") if head.value("t_d_sent", date) else "",
        notices=notices,
        total=len(notices),
        labels={name: label_of(name) for name in entries()},
        credit=_TERRAIN_CREDIT if has_heights else None,
        bands=[(float(band.low), float(band.high)) for band in BANDS],
        fingerprint=str(fingerprint),
        stamp=head.stamp,
        briefs=briefs,
        digests=digests,
    )


def label_of(path: str) -> Argument:
    """The name in words of a key or section, or of the last one of a path."""
    name = split_azimuth(path.rpartition("/")[2])[0]
    return Term(entries()[name]["label"]) if name in entries() else name


def _notice(notice: Notice) -> NoticeView:
    def own_or_target(name: str) -> str:
        return notice.text(f"t_{name}") or notice.text(f"t_trg_{name}")

    return NoticeView(
        number=notice.number,
        identifier=notice.identifier,
        fragment=notice.text("t_fragment"),
        type=notice.text("t_notice_type"),
        action=notice.text("t_action"),
        provision=notice.text("t_prov"),
        category=category_of(notice),
        frequency=own_or_target("freq_assgn"),
        occupied=_occupied(notice, "t_") or _occupied(notice, "t_trg_"),
        station_class=own_or_target("stn_cls"),
        site=notice.text("t_site_name") or own_or_target("zone_id"),
        position=_position(notice, "t_") or _position(notice, "t_trg_"),
        other_ends=[
            at for part in notice.walk() if part is not notice and (at := _position(part, "t_"))
        ],
        doubtful=_doubtful_positions(notice),
        values=list(_values(notice, ())),
        patterns=[
            pattern
            for number, antenna in enumerate(notice.children("ANTENNA"), 1)
            for section in antenna.sections
            if (pattern := _pattern(section, number))
        ],
        faulty=_faulty(notice) if notice.faults else {},
    )


def _sections(section: Section, path: str = "") -> Iterator[tuple[str, Section]]:
    """Each section with its path. Every name has its number, so the path leads to no other."""
    yield path, section
    seen = Counter[str]()
    for child in section.sections:
        seen[child.name] += 1
        yield from _sections(child, f"{path}{child.name}[{seen[child.name]}]/")


def _faulty(notice: Notice) -> dict[str, str]:
    paths = {part: path for path, own in _sections(notice) for part in (own, *own.items)}
    return {
        f"{fault.code.slug} {fault.key}": paths[fault.subject] + fault.key
        for fault in reversed(notice.faults)
        if fault.key and fault.subject and fault.subject in paths
    }


def _values(section: Section, path: tuple[str, ...]) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each section's path with its items. The values by azimuth are left to the plots."""
    if items := [(item.key, item.text) for item in section.items if "@" not in item.key]:
        yield "/".join(path), items
    seen = Counter[str]()
    for child in section.sections:
        seen[child.name] += 1
        yield from _values(child, (*path, path_step(child.name, seen[child.name])))


def _occupied(notice: Notice, prefix: str) -> Point | None:
    """The edges of the necessary bandwidth, in MHz."""
    centre, code = notice.value(f"{prefix}freq_assgn", Decimal), notice.code(f"{prefix}bdwdth_cde")
    half = hertz(code).scaleb(-6) / 2 if code else 0
    return None if centre is None else (float(centre - half), float(centre + half))


def _doubtful_positions(notice: Notice) -> list[Point]:
    subjects = {
        fault.subject
        for fault in notice.faults
        if fault.key in _KEYS_OF_A_PLACE and fault.code in _WARNINGS_OF_A_PLACE
    }
    return [
        at
        for part in (notice.walk() if subjects else ())
        if not subjects.isdisjoint([part, *part.items])
        and (at := _position(part, "t_") or _position(part, "t_trg_"))
    ]


def _position(section: Section, prefix: str) -> Point | None:
    longitude, latitude = (_degrees(section, prefix + axis) for axis in ("long", "lat"))
    return None if longitude is None or latitude is None else (longitude, latitude)


def _degrees(section: Section, key: str) -> float | None:
    """A wrong sign may be what puts a coordinate out of range, so that one is plotted too."""
    item = section.item(key)
    value = item and (item.value or kind_of(key, lenient=True).read(item.raw).value)
    return round(value.degrees, 4) if isinstance(value, Coordinate) else None


def _pattern(section: Section, antenna: int) -> Pattern | None:
    values = {
        azimuth: float(item.value)
        for item in section.items
        if isinstance(item.value, Decimal) and (azimuth := split_azimuth(item.key)[1]) is not None
    }
    if not values:
        return None
    return Pattern(
        title=Message(
            "{pattern}, antenna\N{NO-BREAK SPACE}{number}",
            pattern=label_of(section.name),
            number=antenna,
        ),
        is_height=section.name == "ANT_HGT",
        values=[
            int(v) if (v := values.get(azimuth)) is not None and v.is_integer() else v
            for azimuth in AZIMUTHS
        ],
    )
