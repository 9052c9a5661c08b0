"""Sites, receivers and areas that cannot be where they are said to be."""

from math import ceil

from converter.geometry import Position, kilometres_between
from converter.specification.agreement import MULTIPOINT_POINTS, band_of
from converter.specification.outlines import Outline, outline_of
from converter.specification.thresholds import FURTHEST_STATION
from converter.validation.rules.plausibility.coordinate_mistakes import (
    lacks_seconds,
    likely_correction,
    written,
)
from converter.validation.rules.plausibility.parts import COORDINATES, NoticeParts, Part
from converter.wording import Count, Message, Wording
from converter.wording.catalogue import Code


def areas(assignment: NoticeParts) -> None:
    for part in (assignment, *assignment.stations):
        place, symbol = part.position, part.get("t_ctry")
        if place and symbol and (outline := outline_of(symbol)) and not outline.reaches(place):
            _check_area(part, place, outline)


def _check_area(part: Part, place: Position, outline: Outline) -> None:
    if not _is_settled(part):
        return
    correction = likely_correction(part, outline.reaches)
    message = Message(
        "{place} is {distance} km outside the outline of {symbol}; {remedy}",
        place=written(part),
        distance=Count(ceil(outline.kilometres_to(place))),
        symbol=part.get("t_ctry"),
        remedy=correction.remedy if correction else Message("check the coordinates and t_ctry"),
    )
    part.warning(Code.OUTSIDE_AREA, message, correction.key if correction else "t_ctry")


def _is_settled(part: Part) -> bool:
    """Whether the place has no fault, and no coordinate whose two readings were shown already."""
    return part.has_sound_place() and not any(
        fault.subject is part.section.item(key) and lacks_seconds(part, key)
        for fault in part.notice.faults
        for key in COORDINATES
    )


def distances(assignment: NoticeParts) -> None:
    site = assignment.position
    if site is None:
        return
    distant = []
    for station in assignment.stations:
        if station.position == site:
            _check_same_spot(assignment, station)
            continue
        for part in (station,) if station.position else assignment.corners(station):
            if part.position and kilometres_between(site, part.position) > FURTHEST_STATION:
                distant.append((part, part.position))
                break
    if distant and band_of(assignment.get("t_freq_assgn")) and _is_settled(assignment):
        # If all of them are far off, the one mistake is more likely in the site.
        if len(distant) == len(assignment.stations) and len({place for _, place in distant}) > 1:
            far_end = Message("the far end of its link")
            _check_distance(assignment, site, distant[0][1], far_end)
        else:
            for part, place in distant:
                _check_distance(part, place, site, Message("the station"))


def _check_distance(part: Part, place: Position, other: Position, other_name: Wording) -> None:
    if _is_settled(part):
        correction = likely_correction(
            part, lambda new: kilometres_between(new, other) <= FURTHEST_STATION
        )
        message = Message(
            "{place} is {distance} km from {other}; {remedy}",
            place=written(part),
            distance=Count(ceil(kilometres_between(place, other))),
            other=other_name,
            remedy=correction.remedy if correction else Message("check the coordinates of both"),
        )
        part.warning(Code.DISTANT_STATION, message, correction.key if correction else "t_long")


def _check_same_spot(assignment: NoticeParts, station: Part) -> None:
    is_exact = not any(lacks_seconds(station, key) for key in COORDINATES)
    if station.get("t_geo_type") == "POINT" and is_exact and assignment.has_sound_place():
        message = Message(
            "the receiver is at {place}, as the transmitter is; give its own site",
            place=written(station),
        )
        station.warning(Code.SAME_SPOT, message, *COORDINATES, "t_ctry")


def multipoints(assignment: NoticeParts) -> None:
    fewest, most = MULTIPOINT_POINTS
    for station in assignment.stations:
        if station.get("t_geo_type") == "MULTIPOINT":
            corners = assignment.corners(station)
            are_valid = fewest <= len(corners) <= most and all(c.position for c in corners)
            if are_valid and _are_in_line(corners):
                message = Message(
                    "the {number} points enclose no area; give the corners of one",
                    number=len(corners),
                )
                station.warning(Code.EMPTY_AREA, message, "t_geo_type")


def _are_in_line(corners: list[Part]) -> bool:
    (x0, y0), *others = {(c.get("t_long").seconds, c.get("t_lat").seconds) for c in corners}
    steps = [(x - x0, y - y0) for x, y in others]
    return all(x * steps[0][1] == y * steps[0][0] for x, y in steps)
