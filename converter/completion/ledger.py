"""The record of every decision."""

from converter.findings import Decision, Origin
from converter.model import Notice, Section
from converter.wording import Argument, Message


class Ledger:
    def __init__(self) -> None:
        self.rows: list[Decision] = []

    def note(
        self,
        notice: Notice,
        key: str,
        old: str,
        new: str,
        origin: Origin,
        reason: Argument,
        section: Section | None = None,
    ) -> None:
        """Add a row. If `section` is in one of several antennas, the reason says which."""
        antennas = notice.children("ANTENNA")
        if section and len(antennas) > 1:
            for number, antenna in enumerate(antennas, 1):
                if section in antenna.walk():
                    reason = Message("antenna {number}: {reason}", number=number, reason=reason)
        self.rows.append(
            Decision.worded(notice.number, notice.identifier, key, old, new, origin, reason)
        )

    def leave(self, notice: Notice, reason: Argument) -> None:
        name = notice.text("t_notice_type")
        self.note(notice, "t_notice_type", name, name, "left", reason)
