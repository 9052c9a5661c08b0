"""Opens a workbook of any kind, and gives each sheet as rows of raw values."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from types import MappingProxyType
from typing import NamedTuple, cast
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError

from converter import limits
from converter.errors import Ge06Error
from converter.formats.source import Source
from converter.formats.workbook.reading.ods_survey import survey_ods
from converter.formats.workbook.reading.survey import Survey
from converter.formats.workbook.reading.xlsx_package import XlsxPackage
from converter.formats.workbook.reading.xlsx_survey import XlsxSurveyor
from converter.kinds.base import as_typed, is_blank
from converter.model import BadCell, Cell, Fault, Raw
from converter.specification.units import other_unit
from converter.wording import Complaint, Message, Plural, Typed
from converter.wording.catalogue import Code

_Rows = list[list[Raw]]

# The name of a storage in such a file, by [MS-OFFCRYPTO] section 2.2.
_RIGHTS_MANAGEMENT = "DRMEncryptedTransform".encode("utf-16-le")


class Grid(NamedTuple):
    name: str
    rows: _Rows
    """The rows from A1, all of one length. An empty cell is an empty string."""
    merges: Sequence[tuple[Cell, Cell]] = ()
    stale: Sequence[Cell] = ()
    hidden: Collection[int] = ()
    """The numbers of the rows that are hidden, by hand or by a filter."""
    units: Mapping[Cell, str] = MappingProxyType({})
    """The words that a cell's format shows beside its value, such as `mW`."""
    grouped: Sequence[Cell] = ()
    """The whole numbers that are shown with a thousands separator."""

    def refuse_grouped_digits(self, first_row: int, positions: Collection[int]) -> None:
        """Refuse these in columns of coordinates: Excel may have read 7.0512 as 70,512."""
        for _, row, column in self.grouped:
            stored = self.rows[row - 1][column - 1]
            if row >= first_row and column - 1 in positions and not isinstance(stored, BadCell):
                complaint = Complaint(
                    "{key} is the number {value} with a thousands separator, so Excel may have "
                    "removed a decimal point; format the cell as text and type it again",
                    value=as_typed(stored),
                )
                self.rows[row - 1][column - 1] = BadCell(complaint, held=stored)

    def refuse_other_units(self, first_row: int, expected: Mapping[int, str]) -> None:
        """Spoil each cell that shows another unit than its column, counted from 0, is read in."""
        for (_, row, column), words in self.units.items():
            stored, unit = self.rows[row - 1][column - 1], expected.get(column - 1)
            if row < first_row or unit is None or isinstance(stored, BadCell):
                continue
            if shown := other_unit(words, unit):
                complaint = Complaint(
                    "{key} shows {value} {shown}, but its column is in {unit}; clear the cell's "
                    "format and give the value in {unit}",
                    value=Typed(as_typed(stored)),
                    shown=shown,
                    unit=unit,
                )
                self.rows[row - 1][column - 1] = BadCell(
                    complaint, held=f"{as_typed(stored)} {shown}"
                )

    def guard(self, first_row: int, positions: Collection[int]) -> list[Fault]:
        """Ready the columns that will be read, and return what is doubtful about them."""
        for first, last in self.merges:
            self._spoil(first, last, first_row, positions)
        stale = [c for c in self.stale if c.row >= first_row and c.column - 1 in positions]
        if not stale:
            return []
        message = Plural(
            "the workbook says that it must be recalculated, so the result of {count} formula on "
            "this sheet may be old; open it in Excel, press F9 and save it",
            "the workbook says that it must be recalculated, so the results of {count} formulas on "
            "this sheet may be old; open it in Excel, press F9 and save it",
            len(stale),
        )
        return [Fault(Code.UNCHECKED_CELLS, message, stale[0])]

    def spread_merges(self, first_row: int, positions: Collection[int]) -> None:
        """In these columns, give each of merged cells the value that the user sees in all."""
        for first, last in self.merges:
            if first.row >= first_row and (position := first.column - 1) in positions:
                for values in self.rows[first.row : last.row]:
                    values[position] = self.rows[first.row - 1][position]

    def _spoil(self, first: Cell, last: Cell, first_row: int, read: Collection[int]) -> None:
        """Refuse merged cells: only the first keeps the value, although the user sees it in all."""
        positions = [i for i in read if first.column <= i + 1 <= last.column]
        covered = self.rows[max(first.row, first_row) - 1 : last.row]
        if positions and covered:
            typed = as_typed(self.rows[first.row - 1][first.column - 1])
            bad = BadCell(
                Complaint(
                    "{key} is merged ({span} holds {value}); unmerge, and fill each cell",
                    span=f"{first.reference}:{last.reference}",
                    value=Typed(typed) if typed else Message("nothing"),
                ),
                held=typed or "#N/A",
            )
            for values in covered:
                if not all(map(is_blank, values)):
                    for position in positions:
                        values[position] = bad


class Grids:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._surveys: dict[str, Survey] = {}
        self._xlsx: XlsxSurveyor | None = None
        self.faults: list[Fault] = []
        """The faults of the file as a whole."""
        with self._refusing_damage():
            if source.peek(2) == b"PK":
                self._inspect_archive(ZipFile(source.file))
            else:
                self._inspect_xls()
            file = self._xlsx.package.file if self._xlsx else source.file
            file.seek(0)
            self._workbook = CalamineWorkbook.from_filelike(file)
        self.names = self._workbook.sheet_names

    def load(self, name: str) -> Grid:
        return self.load_all([name])[0]

    def load_all(self, names: Iterable[str]) -> list[Grid]:
        """Load these sheets. calamine reads each on another core, while the next is surveyed."""
        with ThreadPoolExecutor(1) as other_core:
            begun = [self._begin(name, other_core) for name in names]
            return [self._finish(survey, wait) for survey, wait in begun]

    def _begin(self, name: str, other_core: Executor) -> tuple[Survey, Callable[[], _Rows]]:
        """A sheet's survey, which must pass before calamine sees it, and what gives its rows."""
        survey = self._surveys.get(name) or Survey(self._source.name, name)
        if self._xlsx:
            with self._refusing_damage():
                self._xlsx.survey(survey)
                # A long sheet stays in this thread, where Ctrl-C can stop it between slices.
                if (rows := self._xlsx.rows_in_slices(name)) is not None:
                    return survey, lambda: rows
        return survey, other_core.submit(self._read_whole, name).result

    def _read_whole(self, name: str) -> _Rows:
        return cast(_Rows, self._workbook.get_sheet_by_name(name).to_python(skip_empty_area=False))

    def _finish(self, survey: Survey, wait: Callable[[], _Rows]) -> Grid:
        with self._refusing_damage():
            rows = wait()
        survey.apply_to(rows)
        found = survey.merges, survey.stale, survey.hidden, survey.units, survey.grouped
        return Grid(survey.sheet, rows, *found)

    def _inspect_xls(self) -> None:
        from converter.formats.workbook.reading.xls_survey import survey_xls

        content = self._source.peek(-1)
        if _RIGHTS_MANAGEMENT in content:
            message = Message(
                "{file} is encrypted by a sensitivity label or by restricted access. In Excel, "
                "save a copy with a label that does not encrypt it.",
                file=self._source.name,
            )
            raise Ge06Error(message)
        surveys = survey_xls(content, self._source.name)
        self._surveys = surveys or {}
        if surveys is None:
            message = Message(
                "error cells and merged cells cannot be seen in this file; save it as .xlsx"
            )
            self.faults.append(Fault(Code.UNCHECKED_CELLS, message))

    def _inspect_archive(self, archive: ZipFile) -> None:
        name, limit = self._source.name, limits.UNPACKED_WORKBOOK_BYTES
        if sum(entry.file_size for entry in archive.infolist()) > limit:
            what, remedy = Message("the unpacked size in bytes"), Message("Divide the workbook")
            raise limits.exceeded(name, what, limit, remedy)
        if "xl/workbook.bin" in archive.namelist():
            raise Ge06Error(
                Message(
                    "{file} is a binary workbook (.xlsb); open it and save it as .xlsx.", file=name
                )
            )
        if "content.xml" not in archive.namelist():
            self._xlsx = XlsxSurveyor(XlsxPackage(self._source.file))
        elif b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise PasswordError
        else:
            self._surveys = survey_ods(archive, name)

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        name = self._source.name
        try:
            yield
        except (Ge06Error, KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except PasswordError as error:
            message = Message("{file} is password-protected; save a copy without one.", file=name)
            raise Ge06Error(message) from error
        # Four parsers fail in ways of their own, and a panic in calamine is not an Exception.
        except BaseException as error:
            message = Message(
                "{file} is damaged or not a workbook; open it and save it as .xlsx.", file=name
            )
            raise Ge06Error(message) from error
