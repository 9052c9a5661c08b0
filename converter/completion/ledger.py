"""The record of every decision."""

from converter.findings import Decision, Origin
from converter.model import Notice, Section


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
        reason: str,
        section: Section | None = None,
    ) -> None:
        antennas = notice.children("ANTENNA") if section else []
        for number, antenna in enumerate(antennas if len(antennas) > 1 else (), 1):
            if section and section in antenna.walk():
                reason = f"antenna {number}: {reason}"
        self.rows.append(Decision(notice.number, notice.identifier, key, old, new, origin, reason))

    def leave(self, notice: Notice, reason: str) -> None:
        name = notice.text("t_notice_type")
        self.note(notice, "t_notice_type", name, name, "left", reason)
