"""Matches the rows of the linked sheets with their notices, by the column `no`."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from converter.formats.workbook.layout import KEY, OTHER, REMINDER
from converter.formats.workbook.reading.assembly import LinkError, steps_of, stray_notice
from converter.formats.workbook.reading.copies import Originals
from converter.formats.workbook.reading.sheet import Sheet, SheetRow
from converter.formats.workbook.reading.stray_rows import is_notice, leftovers
from converter.kinds.base import as_typed
from converter.model import Fault, Notice
from converter.wording import Listing, Message
from converter.wording.catalogue import Code

_REMINDER_LENGTH = 100


@dataclass(slots=True, eq=False)
class Claim:
    """The rows of one notice."""

    row: SheetRow
    linked: list[SheetRow] = field(default_factory=list)
    may_lack_rows: bool = False
    warning: Fault | None = None


class Links:
    def __init__(self, type_sheets: Iterable[Sheet], linked_sheets: Iterable[Sheet]) -> None:
        self.frame: dict[str, list[SheetRow]] = {"HEAD": [], "TAIL": []}
        self.strays: list[Notice] = []
        self._entries: dict[float, list[Claim]] = {}
        self._by_identifier: dict[str, Claim] = {}
        for sheet in type_sheets:
            self._enter(sheet)
        linked = [row for sheet in linked_sheets for row in sheet.rows()]
        for step in (self._open_carried_notice, self._link):
            linked = [row for row in linked if self._try(step, row)]
        self._check_copies()

    def __len__(self) -> int:
        return sum(map(len, self._entries.values()))

    def take_entries(self) -> Iterator[Claim]:
        """Take the entries in the order of their numbers, with new rows last.

        Each is emptied after its turn, so its memory serves for what the rules keep of a notice.
        """
        self._by_identifier.clear()
        for number in sorted(self._entries):
            for entry in self._entries.pop(number):
                yield entry
                entry.row.values.clear()

    def _enter(self, sheet: Sheet) -> None:
        others = []
        for row in sheet.rows():
            if is_notice(row):
                number, entry = row.link("no"), Claim(row)
                self._entries.setdefault(math.inf if number is None else number, []).append(entry)
                self._by_identifier[_identifier(row)] = entry
            else:
                others.append(row)
        self.strays += leftovers(others)

    def _check_copies(self) -> None:
        numbered = [e for n, entries in self._entries.items() if n != math.inf for e in entries]
        news = self._entries.get(math.inf, ())
        if not (news and any(entry.linked for entry in numbered)):
            return
        originals = Originals([entry.row for entry in numbered])
        for entry in news:
            index = originals.index_of(entry.row)
            if index is not None and (linked := numbered[index].linked):
                message = Message(
                    "this row is a copy of {original}, but without its rows on {sheets}; if it "
                    "needs them, give it a number and copy them too",
                    original=_identifier(numbered[index].row),
                    sheets=Listing(dict.fromkeys(other.sheet.name for other in linked)),
                )
                entry.warning = Fault(Code.DOUBTFUL_LINK, message, entry.row.cell("no"), "no")

    def _try(self, step: Callable[[SheetRow], None], row: SheetRow) -> bool:
        try:
            step(row)
        except LinkError as error:
            self.strays.append(stray_notice(row, error))
            return False
        return True

    def _open_carried_notice(self, row: SheetRow) -> None:
        if row.sheet.layout.name != OTHER or steps_of(row) != [("NOTICE", 1)]:
            return
        key, reminder = as_typed(row.get(KEY.key)).lower(), as_typed(row.get(REMINDER.key))
        if key in ("", "t_notice_type"):
            entries = self._entries.setdefault(_number(row), [])
            is_open = any(entry.row.sheet is row.sheet for entry in entries)
            # A draft keeps a notice's second t_notice_type here, and that opens no other notice.
            is_repeat = key and any(_identifier(entry.row) in ("", reminder) for entry in entries)
            if not (is_open or is_repeat):
                entries.append(Claim(row))

    def _link(self, row: SheetRow) -> None:
        if row.sheet.layout.name == OTHER and (top := steps_of(row)[0][0]) in self.frame:
            self.frame[top].append(row)
            return
        claim = self._only_claim(row)
        self._check_reminder(row, claim)
        claim.linked.append(row)

    def _only_claim(self, row: SheetRow) -> Claim:
        """The one notice that has the row's number."""
        self._check_for_lost_number(row)
        number = _number(row)
        entries = self._entries.get(number)
        if not entries and math.inf in self._entries and not row.get(REMINDER.key):
            raise LinkError(
                Message(
                    "row {row} belongs to notice {number}, but no notice has that number; restore "
                    "it if it was cleared, or else delete the row",
                    row=row.number,
                    number=f"{number:g}",
                )
            )
        if not entries:
            raise LinkError(
                Message(
                    "row {row} belongs to notice {number}, which no longer exists; delete the row",
                    row=row.number,
                    number=f"{number:g}",
                )
            )
        if len(entries) == 1:
            return entries[0]
        for entry in entries:
            entry.may_lack_rows = True
        places = (
            Message("{sheet} row {row}", sheet=e.row.sheet.name, row=e.row.number) for e in entries
        )
        raise LinkError(
            Message(
                "row {row} fits {places}, all numbered {number}; change or clear the number "
                "of the copy",
                row=row.number,
                places=Listing(places, most=4),
                number=f"{number:g}",
            )
        )

    def _check_for_lost_number(self, row: SheetRow) -> None:
        """Refuse a row whose number leads nowhere, although the notice that it names is there."""
        number, reminder = row.link("no"), as_typed(row.get(REMINDER.key))
        claim = self._by_identifier.get(reminder) if reminder else None
        if claim is None or (number != math.inf and number in self._entries):
            return
        claim.may_lack_rows = True
        raise LinkError(
            Message(
                "row {row} belongs to {notice} in {sheet} row {place}, but they do not share a "
                "number; give both the same one in the column {key}, which no other notice has",
                row=row.number,
                notice=reminder,
                sheet=claim.row.sheet.name,
                place=claim.row.number,
                key="no",
            )
        )

    def _check_reminder(self, row: SheetRow, claim: Claim) -> None:
        reminder, actual = as_typed(row.get(REMINDER.key)), _identifier(claim.row)
        if not (reminder and actual) or reminder == actual:
            return
        if reminder in self._by_identifier:
            self._by_identifier[reminder].may_lack_rows = True
            raise LinkError(
                Message(
                    "row {row} was written for {reminder}, but number {number} is now {actual}; "
                    "correct the number, or clear the column {key}",
                    row=row.number,
                    reminder=reminder,
                    number=f"{_number(row):g}",
                    actual=actual,
                    key=REMINDER.key,
                )
            )
        if reminder != actual[:_REMINDER_LENGTH] and not claim.warning:
            message = Message(
                "row {row} of {sheet} was written for {reminder}, and now belongs to {actual}; if "
                "the notice was renamed, correct the column {key}, and if it is a new one, delete "
                "the rows of the old",
                row=row.number,
                sheet=row.sheet.name,
                reminder=reminder,
                actual=actual,
                key=REMINDER.key,
            )
            claim.warning = Fault(Code.DOUBTFUL_LINK, message, row.cell(REMINDER.key), REMINDER.key)


def _number(row: SheetRow) -> float:
    number = row.link("no")
    if number is None or number == math.inf:
        raise LinkError(
            Message(
                "row {row} has no notice number; give it the number of its notice, or delete "
                "the row",
                row=row.number,
            )
        )
    return number


def _identifier(row: SheetRow) -> str:
    return row.text("t_adm_ref_id") or row.text("t_trg_adm_ref_id")
