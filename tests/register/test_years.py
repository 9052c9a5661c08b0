"""A seeded state machine plays years of an office against a model of the Bureau."""

import random
from collections import Counter
from dataclasses import dataclass, field, replace
from io import BytesIO
from itertools import count

import pytest
from hypothesis import settings

import converter
from converter.model import Stamp
from converter.operations.reading import ReadOptions, open_input
from tests.support.bureau import Bureau, Line
from tests.support.registers import records, submit, workbook

SEEDS, STEPS = range(settings().max_examples // 10), 200


@dataclass
class Workbook:
    stamp: Stamp
    base: frozenset
    rows: list
    submitted: set = field(default_factory=set)
    """The lines that it, or a copy, has put in the register or taken out. Copies share this."""


class Office:
    def __init__(self, seed):
        self.random, self.serial, self.seen = random.Random(seed), count(1), Counter()
        self.ever = [self.new_line() for _ in range(6)]
        self.bureau, self.register = Bureau(self.ever), converter.Register(f"{seed}.ge06")
        self.register.create(self.bureau_file())
        self.unentered = set()
        """What the Bureau has recorded, and the office has not entered yet."""
        self.workbooks, self.tables = [self.look()], []
        self.remarks = {(line.site, line.remark) for line in self.ever}
        """Each that a site has had at the Bureau, or in a notice sent to it."""

    def step(self):
        weights = {
            self.take_workbook: 4,
            self.edit_and_submit: 10,
            self.copy_workbook: 1,
            self.import_table: 2,
            self.bureau_records: 5,
            self.bureau_returns: 3,
            self.enter_recorded: 3,
            self.reconcile: 1,
            self.bureau_corrects: 1,
            self.err_and_undo: 2,
            self.undo_an_earlier_submission: 1,
            self.err_and_correct: 1,
        }
        self.random.choices(list(weights), weights.values())[0]()
        found = self.register.reconcile(self.bureau_file(), dry_run=True)
        assert (found.valid, found.differences) == (True, ())
        in_process = {(notice.submission, notice.place) for notice in self.bureau.in_process()}
        assert self.pending() - self.unentered == in_process

    # What the engineers see and do

    def look(self):
        with open_input(self.register, ReadOptions()) as opened:
            head, *notices, _ = opened.records
        lines = [Line.of(notice.text) for notice in notices]
        assert len({line.name for line in lines}) == len(lines)
        return Workbook(head.stamp, frozenset(lines), lines)

    def pending(self):
        return {(filing.submission, filing.place) for filing in self.register.status().pending}

    def new_line(self):
        number = next(self.serial)
        return Line(f"ID{number}" if number % 4 else "", number, 400, "first")

    def edit(self, rows, base=()):
        """Odd sites are retuned and even ones renamed, so that each can still be recognised."""
        kind = self.random.choice(
            ["remark"] * 3 + ["delete", "add"] * 2 + ["rename", "revert", "add again", "take name"]
        )
        known = [*rows, *base]
        gone = [
            line
            for line in self.ever[-15:]
            if not any(line.site == other.site or line.name == other.name for other in known)
        ]
        if kind == "add again" and gone:
            rows.append(self.random.choice(gone))
        elif kind == "take name" and gone:
            rows.append(self.new_line()._replace(identifier=self.random.choice(gone).identifier))
        elif len(rows) < 3 or (kind == "add" and len(rows) < 9):
            rows.append(self.new_line())
        else:
            line = rows.pop(-self.random.randint(1, min(len(rows), 4)))  # The new are the busy.
            if kind == "remark":
                rows.append(line._replace(remark=f"v{next(self.serial)}"))
            elif kind == "rename" and line.site % 2 and line.identifier:
                rows.append(line._replace(frequency=401 + next(self.serial) % 50))
            elif kind == "rename":
                rows.append(line._replace(identifier=f"ID{next(self.serial)}"))
            elif kind == "revert":
                earlier = [
                    old for old in self.ever if (old.site, old.name) == (line.site, line.name)
                ]
                rows.append(self.random.choice(earlier or [line]))

    def take_workbook(self):
        self.workbooks = [*self.workbooks[-3:], self.look()]

    def copy_workbook(self):
        original = self.random.choice(self.workbooks)
        self.workbooks.insert(0, replace(original, rows=list(original.rows)))

    def edit_and_submit(self, *, post=True):
        if self.random.random() < 0.5:
            self.take_workbook()
            book = self.workbooks[-1]
        else:
            book = self.random.choice(self.workbooks)
        for _ in range(self.random.randint(0, 3)):
            self.edit(book.rows, book.base)
        before = self.look()
        result = self.submit(book.rows, book.stamp)
        if result.errors:
            return self.check_refusal(result, before)
        after, rows = self.look().base, set(book.rows)
        came, went = after - before.base, before.base - after
        # Nothing is sent that nobody edited, and no edit is sent twice.
        assert came <= rows - book.base
        assert went <= book.base - rows
        assert not (came | went) & book.submitted
        # No edit vanishes without a warning, nor does the taking back of an earlier one.
        left_out = [finding for finding in result.warnings if finding.code == "conflicting-edit"]
        warned = [finding.identifier or "" for finding in left_out]
        for line in (rows ^ book.base) | book.submitted:
            if (line in rows) != (line in after):
                assert self.names_at(line, rows) & set(warned), (line, result.findings)
        if before.stamp.revision == book.stamp.revision:
            assert all("Bureau returned" in f.message for f in left_out)
        self.seen["left out"] += len(warned)
        if post:
            book.submitted |= came | went
            for notice in self.post(result, before):
                assert notice.line is None or notice.line in came
        return None

    def names_at(self, line, rows):
        """The identifiers by which a warning may call the station of a line."""
        related = [o for o in (*self.ever, *rows) if o.site == line.site or o.name == line.name]
        return {other.identifier for other in (line, *related)}

    def import_table(self):
        before, whole = self.look(), self.random.random() < 0.3
        is_stale = bool(self.tables) and self.random.random() < 0.3
        if is_stale:
            rows = list(self.random.choice(self.tables[-2:]))
            if rows and self.random.random() < 0.5:
                self.edit(rows, before.base)
        else:
            rows = [line for line in before.rows if self.random.random() < 0.85]
            self.edit(rows, before.base)
            self.tables.append(rows)
        if not rows:
            return None
        result = self.submit(rows, whole=whole)
        if result.errors:
            return self.check_refusal(result, before)
        after, codes = self.look().base, {f.code for f in result.warnings}
        assert after - before.base <= set(rows)
        assert whole or not (result.suppressed or result.withdrawn)
        assert set(rows) <= after or "conflicting-edit" in codes
        assert not whole or len(after) <= len(rows)
        self.post(result, before)
        return None

    def submit(self, rows, stamp=None, **options):
        file, out = workbook(*(line.text() for line in rows), of=stamp or Stamp()), BytesIO()
        if self.random.random() < 0.03:
            file = file.saved()
        result = submit(file, out, self.register, target_format="text", **options)
        assert out.getvalue() == (result.content if result.written else b"")
        self.ever += [line for line in rows if line not in self.ever]
        self.seen.update(finding.code for finding in result.findings)
        self.seen["forgotten"] += len(result.forgotten)
        return result

    def check_refusal(self, result, before):
        assert {error.code for error in result.errors} <= {"duplicate-id", "moved-identifier"}
        assert self.look().stamp.revision == before.stamp.revision

    def post(self, result, before):
        """Hand it to the Bureau. No remark comes back to a site without a warning."""
        current = {(line.site, line.remark) for line in (*before.rows, *self.bureau.held())}
        warned = {f.identifier or "" for f in result.warnings if f.code == "outdated-file"}
        received, too_late = self.bureau.receive(result.number, result.content)
        for line in filter(None, (notice.line for notice in received)):
            if (line.site, line.remark) in self.remarks - current:
                assert line.identifier in warned, (line, result.findings)
                self.seen["went back"] += 1
            self.remarks.add((line.site, line.remark))
        self.seen.update(notice.action for notice in received)
        for notice in too_late:
            assert self.unentered, "a WITHDRAW of what the office knows to be recorded"
            self.register.returned(notice.submission, f"#{notice.place}")
        return received

    # What the Bureau does

    def bureau_file(self):
        return records(*(line.text() for line in self.bureau.recorded.values()))

    def bureau_records(self):
        for _ in range(self.random.randint(1, 5)):
            if ready := self.bureau.recordable():
                notice = self.random.choice(ready)
                self.bureau.record(notice)
                self.unentered.add((notice.submission, notice.place))
        if self.random.random() < 0.5:
            self.enter_recorded()

    def bureau_returns(self):
        if in_process := self.bureau.in_process():
            notice = self.random.choice(in_process)
            self.bureau.give_back(notice)
            event = self.register.returned(notice.submission, f"#{notice.place}", why="No")
            self.seen[f"returned {notice.action}"] += 1
            self.seen["taken along"] += len(event.filings) - 1

    def bureau_corrects(self):
        """It changes or deletes a record by itself, and the office takes its side."""
        if self.unentered or not self.bureau.recorded:
            return
        line = self.random.choice(list(self.bureau.recorded.values()))
        if any(line.name in notice.names for notice in self.bureau.queue):
            return
        del self.bureau.recorded[line.name]
        if self.random.random() < 0.7:
            self.ever.append(line._replace(remark=f"v{next(self.serial)}"))
            self.bureau.recorded[line.name] = self.ever[-1]
            self.remarks.add((line.site, self.ever[-1].remark))
        found = self.register.reconcile(self.bureau_file(), adopt=True)
        assert [one.outcome for one in found.differences] == ["recorded"]

    # Keeping the books

    def enter_recorded(self):
        """Some of the outcomes, in any order."""
        waiting = sorted(self.unentered & self.pending())
        for number, place in self.random.sample(
            waiting, self.random.randint(len(waiting) // 2, len(waiting))
        ):
            self.register.recorded(number, f"#{place}")
            self.unentered.remove((number, place))

    def reconcile(self):
        found = self.register.reconcile(self.bureau_file())
        entered = {(filing.submission, filing.place) for filing in found.recorded}
        assert entered <= self.unentered
        self.unentered -= entered
        self.seen["reconciled"] += len(entered)

    def err_and_undo(self):
        """Wrong outcomes, or a submission that is never posted. A workbook may be made of that."""
        before, status = self.look(), self.register.status()
        if status.pending and self.random.random() < 0.5:
            self.register.recorded(self.random.choice(status.pending).submission)
        self.edit_and_submit(post=False)
        if self.random.random() < 0.5:
            self.take_workbook()
        for _ in range(self.register.status().revision - status.revision):
            self.seen[f"undone {self.register.undo().kind}"] += 1
        assert self.look().rows == before.rows
        assert replace(self.register.status(), revision=status.revision) == status

    def undo_an_earlier_submission(self):
        """One is never posted, and a colleague's follows it."""
        before, line = self.look(), self.new_line()
        self.edit_and_submit(post=False)
        unsent = self.register.log()[-1]
        if unsent.number == before.stamp.revision:
            return
        if unsent.kind != "submit":
            self.register.undo()
            return
        self.post(self.submit([line]), before)
        self.register.undo(unsent.submission)
        assert self.look().rows == [*before.rows, line]

    def err_and_correct(self):
        """What the Bureau has recorded is entered as returned, and then put right."""
        ready = [n for n in self.bureau.recordable() if not self.unentered and not n.ends]
        if ready:
            notice = self.random.choice(ready)
            self.bureau.record(notice)
            self.register.returned(notice.submission, f"#{notice.place}")
            self.register.recorded(notice.submission, f"#{notice.place}", correct=True)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_years_of_an_office(seed):
    office = Office(seed)
    for _ in range(STEPS):
        office.step()
    happenings = "ADD,MODIFY,SUPPRESS,WITHDRAW,left out,still-in-process,undone submit,went back"
    assert [one for one in happenings.split(",") if not office.seen[one]] == [], office.seen
