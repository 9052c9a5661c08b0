"""An ADD or MODIFY in parts, in which each value gets at most one warning."""

from collections.abc import Callable
from typing import Any

from converter.findings import READING_CODES
from converter.geometry import Position
from converter.model import Record, Section
from converter.specification.forms import SectionTable
from converter.validation.rules.case import Case
from converter.wording import Wording
from converter.wording.catalogue import Code

COORDINATES = ("t_long", "t_lat")


class Part:
    """A section of a notice. `get` gives the value of a key, or None if absent or invalid."""

    __slots__ = ("get", "notice", "position", "section", "table")

    def __init__(
        self, notice: Record, section: Section, table: SectionTable, values: dict[str, Any]
    ) -> None:
        self.notice = notice
        self.section = section
        self.table = table
        self.get: Callable[[str], Any] = values.get
        longitude, latitude = values.get("t_long"), values.get("t_lat")
        self.position: Position | None = (
            (longitude.degrees, latitude.degrees) if longitude and latitude else None
        )

    def is_sound(self, *keys: str) -> bool:
        """Whether none of these values has a fault yet."""
        items = [item for item in self.section.items if item.key in keys]
        faults = (fault for fault in self.notice.faults if fault.subject in items)
        return all(fault.is_kept or fault.code in READING_CODES for fault in faults)

    def warning(self, code: Code, message: Wording, key: str, *grounds: str) -> None:
        """Flag a key, unless it or another that the warning rests on has a fault already."""
        if self.is_sound(key, *grounds):
            self.notice.flag(code, message, self.section, key)

    def has_sound_place(self) -> bool:
        return self.is_sound("t_ctry", *COORDINATES)


class NoticeParts(Part):
    __slots__ = ("antennas", "case", "stations")

    def __init__(self, case: Case) -> None:
        notice, values = case.notice, case.values
        super().__init__(notice, notice, case.form.table, values[notice])
        self.case = case
        self.antennas: list[Part] = []
        self.stations: list[Part] = []
        """The far ends of its links."""
        for section, table in case.parts:
            if section.name == "ANTENNA":
                self.antennas.append(Part(notice, section, table, values[section]))
            elif section.name in ("RX_STATION", "TX_STATION"):
                self.stations.append(Part(notice, section, table, values[section]))

    def corners(self, station: Part) -> list[Part]:
        """The points of a MULTIPOINT."""
        return [
            Part(self.notice, section, table, self.case.values[section])
            for section, table in station.table.pair(station.section)[1:]
        ]
