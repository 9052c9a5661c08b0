"""Opens a workbook of any kind, and gives each sheet as rows of raw values."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, cast
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError

from converter import limits
from converter.errors import Ge06Error
from converter.formats.source import Source
from converter.formats.workbook.reading.ods_survey import survey_ods
from converter.formats.workbook.reading.survey import Survey
from converter.formats.workbook.reading.xlsx_survey import survey_xlsx
from converter.model import Cell, Raw


class Grid(NamedTuple):
    name: str
    rows: list[list[Raw]]
    """From A1, all of one length. An empty cell is an empty string."""
    merges: list[tuple[Cell, Cell]]


class Grids:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._surveys: dict[str, Survey] = {}
        self._xlsx: ZipFile | None = None
        with self._refusing_damage():
            if source.peek(2) == b"PK":
                self._inspect_archive(ZipFile(source.file))
            else:
                from converter.formats.workbook.reading.xls_survey import survey_xls

                self._surveys = survey_xls(source.peek(-1), source.name)
            source.file.seek(0)
            self._workbook = CalamineWorkbook.from_filelike(source.file)
        self.names = self._workbook.sheet_names

    def load(self, name: str) -> Grid:
        survey = self._surveys.get(name) or Survey(self._source.name, name)
        with self._refusing_damage():
            if self._xlsx:
                survey_xlsx(self._xlsx, survey)
            sheet = self._workbook.get_sheet_by_name(name)
            rows = cast(list[list[Raw]], sheet.to_python(skip_empty_area=False))
        if survey.corrections:
            width = max(survey.columns, len(rows[0]) if rows else 0)
            rows += [[] for _ in range(survey.rows - len(rows))]
            for row in rows:
                row += [""] * (width - len(row))
            for cell, value in survey.corrections.items():
                rows[cell.row - 1][cell.column - 1] = value
        return Grid(name, rows, survey.merges)

    def _inspect_archive(self, archive: ZipFile) -> None:
        name, limit = self._source.name, limits.UNPACKED_WORKBOOK_BYTES
        if sum(entry.file_size for entry in archive.infolist()) > limit:
            raise limits.exceeded(name, "the unpacked size in bytes", limit, "Divide the workbook")
        if "content.xml" not in archive.namelist():
            self._xlsx = archive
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
            raise Ge06Error(f"{name} is password-protected; save a copy without one.") from error
        # Four parsers fail in ways of their own, and a panic in calamine is not an Exception.
        except BaseException as error:
            message = f"{name} is damaged or not a workbook; open it and save it as .xlsx."
            raise Ge06Error(message) from error
