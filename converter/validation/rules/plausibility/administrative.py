"""Dates, zones and administrations."""

from datetime import date, timedelta

from converter.specification.code_lists import areas
from converter.specification.thresholds import EARLIEST_DATE, YEARS_AHEAD
from converter.validation.rules.plausibility.parts import NoticeParts, Part
from converter.wording import Message, Plural, Term
from converter.wording.catalogue import Code

_LATEST = {key: date.today() + years * timedelta(365.25) for key, years in YEARS_AHEAD.items()}


def dates(part: Part) -> None:
    for key, latest in _LATEST.items():
        day = part.get(key)
        if day is None:
            continue
        if day > latest:
            message: Message = Plural(
                "{key} is {day}, over {count} year from today; check the year",
                "{key} is {day}, over {count} years from today; check the year",
                YEARS_AHEAD[key],
                key=key,
                day=day,
            )
            part.warning(Code.LATE_DATE, message, key)
        elif day < EARLIEST_DATE:
            message = Message(
                "{key} is {day}, before {year}; check the year",
                key=key,
                day=day,
                year=EARLIEST_DATE.year,
            )
            part.warning(Code.EARLY_DATE, message, key)


def zones(assignment: NoticeParts) -> None:
    for part in (assignment, *assignment.stations) if assignment.case.form.is_ge06 else ():
        if (symbol := part.get("t_zone_id")) and not areas()[symbol].in_planning_area:
            message = Message(
                "t_zone_id is {symbol} ({area}), outside the GE06 planning area; check the symbol",
                symbol=symbol,
                area=Term(areas()[symbol].name),
            )
            part.warning(Code.DISTANT_ZONE, message, "t_zone_id")


def coordination(assignment: NoticeParts) -> None:
    notice = assignment.notice
    for section in notice.children("COORD"):
        own, seen = assignment.case.head.code("t_adm"), set()
        for item in section.every("t_adm"):
            if item.value is None or any(fault.subject is item for fault in notice.faults):
                continue
            if item.value == own:
                message = Message(
                    "COORD names {symbol}, which sends this notice; remove it", symbol=item.text
                )
                notice.flag_item(Code.NEEDLESS_COORDINATION, message, item)
            elif item.value in seen:
                message = Message(
                    "COORD names {symbol} twice; check whether another was meant", symbol=item.text
                )
                notice.flag_item(Code.NEEDLESS_COORDINATION, message, item)
            seen.add(item.value)
