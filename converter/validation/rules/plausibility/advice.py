"""Opinions that a correct notice may get."""

from collections.abc import Iterator

from converter.geometry import bearing, turn
from converter.specification.thresholds import (
    DEGREES_OFF,
    IDENTIFIED_CLASSES,
    notifier_of,
    primary_ranges,
)
from converter.validation.rules.plausibility.diagrams import whole_diagrams
from converter.validation.rules.plausibility.parts import COORDINATES, NoticeParts, Part
from converter.wording import Figure, Message, Wording
from converter.wording.catalogue import Code

_AZIMUTH = "t_azm_max_e"


def foreign_site(assignment: NoticeParts) -> None:
    symbol, sender = assignment.get("t_ctry"), assignment.case.head.code("t_adm")
    if symbol and sender and notifier_of(symbol) not in (None, notifier_of(sender) or sender):
        message = Message(
            "t_ctry is {symbol}, for which {sender} does not usually notify; check both",
            symbol=symbol,
            sender=sender,
        )
        assignment.warning(Code.FOREIGN_SITE, message, "t_ctry", *COORDINATES)


def allocation(assignment: NoticeParts) -> None:
    case = assignment.case
    frequency, station_class = assignment.get("t_freq_assgn"), assignment.get("t_stn_cls")
    symbol = assignment.get("t_ctry") or assignment.get("t_zone_id") or case.head.code("t_adm")
    if case.category != "primary" or not (frequency and station_class and symbol):
        return
    if not any(low <= frequency <= high for low, high in primary_ranges(station_class, symbol)):
        message = Message(
            "we know of no primary allocation for class {station_class} at {frequency} MHz in "
            "{symbol}; check whether the service is secondary there",
            station_class=station_class,
            frequency=frequency,
            symbol=symbol,
        )
        assignment.warning(
            Code.NO_PRIMARY_ALLOCATION, message, "t_freq_assgn", "t_ctry", "t_zone_id"
        )


def call_sign(assignment: NoticeParts) -> None:
    station_class, field = assignment.get("t_stn_cls"), assignment.table.fields.get("t_call_sign")
    if (
        station_class in IDENTIFIED_CLASSES
        and field
        and not field.is_marked("-", assignment.case.columns)
        and not (assignment.section.has(field.name) or assignment.section.has("t_station_id"))
    ):
        message = Message(
            "the Bureau expects t_call_sign or t_station_id for class {station_class}; give one",
            station_class=station_class,
        )
        assignment.warning(Code.NO_CALL_SIGN, message, field.name)


def direction(assignment: NoticeParts) -> None:
    for antenna in assignment.antennas:
        azimuth = antenna.get(_AZIMUTH)
        if azimuth is None or antenna.get("t_ant_dir") != "D":
            continue
        tolerance = max(antenna.get("t_bmwdth") or 0, DEGREES_OFF)
        for name, directions in (*_receiver(assignment, antenna), *_peaks(antenna)):
            off, nearest = min((abs(turn(float(azimuth), other)), other) for other in directions)
            if off > tolerance:
                message = Message(
                    "t_azm_max_e is {azimuth}°, but {target} lies at {bearing}°; check both",
                    azimuth=azimuth,
                    target=name,
                    bearing=Figure(nearest),
                )
                grounds = "t_bmwdth", "t_ant_dir"
                antenna.warning(Code.POINTS_AWAY, message, _AZIMUTH, *grounds)


def _receiver(assignment: NoticeParts, antenna: Part) -> Iterator[tuple[Wording, list[float]]]:
    own = [part for part in assignment.stations if part.section in antenna.section.sections]
    if len(own) == 1 and own[0].get("t_geo_type") == "POINT":
        start, end = assignment.position, own[0].position
        if start and end and start != end and all(p.has_sound_place() for p in (assignment, *own)):
            yield Message("its only receiver"), [bearing(start, end)]


def _peaks(antenna: Part) -> Iterator[tuple[Wording, list[float]]]:
    for diagram in whole_diagrams(antenna):
        yield Message("the peak of {diagram}", diagram=diagram.name), [*diagram.peaks]
