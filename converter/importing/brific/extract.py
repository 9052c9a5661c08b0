"""An administration's recorded assignments, as a stream of records."""

from collections.abc import Iterator
from decimal import Decimal

from converter.completion.ledger import Ledger
from converter.findings import Decision
from converter.formats.source import Progress
from converter.importing.brific.database import PLACES, Database, DatabaseRow, key_of
from converter.importing.brific.notices import (
    AGREEMENTS,
    ANTENNAS,
    CORNERS,
    NoticeBuilder,
    RowsByKey,
)
from converter.importing.brific.values import FACTS, values_in
from converter.importing.row_counts import RowCounts
from converter.kinds.choices import Choice
from converter.model import Fault, Item, Notice, Record, file_fault
from converter.specification.agreement import band_of
from converter.specification.dictionary import kind_of
from converter.specification.forms import NOTICE_TYPES, Form, form_of
from converter.wording import Listing, Message, Option
from converter.wording.catalogue import Code

_SHARE_OF_LOADING = 0.3
_OUTSIDE = Message(
    "outside the GE06 bands; {all_bands} would take them", all_bands=Option("all_bands")
)
_TABLES = (
    ANTENNAS,
    AGREEMENTS,
    *FACTS["lists"].values(),
    *dict.fromkeys(home["table"] for home in FACTS["sections"].values()),
)


class Extract:
    def __init__(
        self, database: Database, administration: str, ledger: Ledger, *, all_bands: bool
    ) -> None:
        self.counts = RowCounts()
        self._database, self._administration = database, administration
        self._ledger, self._all_bands = ledger, all_bands
        self._pending_rows: list[tuple[DatabaseRow, Form]] = []

    def records(self, progress: Progress) -> Iterator[Record]:
        database = self._database
        rows = database.assignments(self._administration)
        chosen = [(row, form) for row in rows if (form := self._form_if_wanted(row))]
        yield Record("HEAD", items=[Item("t_adm", self._administration)])
        if not chosen:
            message = Message(
                "the database has no recorded assignment of {adm} to take", adm=self._administration
            )
            yield file_fault(Code.FILE_STRUCTURE, message, fatal=True)
            return
        if absent := [name for name in (*_TABLES, CORNERS) if name not in database.tables]:
            message = Message(
                "the database does not have {tables}, so items may be missing from the notices",
                tables=Listing(absent),
            )
            yield Record("", faults=[Fault(Code.DOUBTFUL_ROW, message)])
        keys, related = _keys([row for row, _ in chosen], "terrakey"), {}
        for done, name in enumerate(_TABLES):
            progress(_SHARE_OF_LOADING * done / len(_TABLES))
            related[name] = database.rows_by(name, "terrakey", keys)
        linked = [row for table in related.values() for rows in table.values() for row in rows]
        keys = _keys([*(row for row, _ in chosen), *linked], "geo_key")
        places = database.rows_by(PLACES, "geo_key", keys)
        related[CORNERS] = database.rows_by(CORNERS, "geo_key", keys)
        for done, (row, form) in enumerate(chosen):
            yield NoticeBuilder(row, form, related, places).notice()
            progress(_SHARE_OF_LOADING + (1 - _SHARE_OF_LOADING) * done / len(chosen))
        yield Record("TAIL", items=[Item("t_num_notices", str(len(chosen)))])

    def pending(self) -> Iterator[Notice]:
        """After `records`, those in process in the GE06 bands, as ADDs with no sections."""
        if not self._pending_rows:
            return
        keys = _keys([row for row, _ in self._pending_rows], "geo_key")
        places = self._database.rows_by(PLACES, "geo_key", keys)
        related: dict[str, RowsByKey] = {name: {} for name in (*_TABLES, CORNERS)}
        for row, form in self._pending_rows:
            yield NoticeBuilder(row, form, related, places).notice()

    def _form_if_wanted(self, row: DatabaseRow) -> Form | None:
        self.counts.read += 1
        values = values_in(row)
        frequency = kind_of("t_freq_assgn", lenient=True).read(values.get("t_freq_assgn", "")).value
        old = values.get("t_notice_type", "").upper()
        form = _form_for(old, values.get("t_stn_cls", "").upper())
        is_outside = isinstance(frequency, Decimal) and not band_of(frequency)
        if is_outside and not self._all_bands:
            reason = _OUTSIDE
        elif str(row.get("intent", "")).upper() != FACTS["recorded"]:
            reason = Message("pending, and not yet recorded")
            if form and not is_outside:
                self._pending_rows.append((row, form))
        elif form:
            return form
        else:
            reason = Message("a type or class that has no T or G form")
            why = Message(
                "no form takes type {type} with class {station_class} (terrakey {key})",
                type=old or "-",
                station_class=values.get("t_stn_cls", "-"),
                key=str(row.get("terrakey")),
            )
            name = values.get("t_adm_ref_id") or str(row.get("assgn_id", ""))
            self._ledger.rows.append(
                Decision.worded(0, name, "t_notice_type", old, "", "left", why)
            )
        self.counts.left_out[reason] += 1
        return None


def _form_for(notice_type: str, station_class: str) -> Form | None:
    if notice_type in NOTICE_TYPES:
        return form_of(notice_type)
    for form in map(form_of, FACTS["old_types"].get(notice_type, ())):
        classes = form.table.fields["t_stn_cls"].kind
        if isinstance(classes, Choice) and station_class in classes.meanings:
            return form
    return None


def _keys(rows: list[DatabaseRow], column: str) -> set[int]:
    return {key for row in rows if (key := key_of(row, column)) is not None}
