"""Opens an input, and gathers the findings of the records that come from it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, get_args

from converter.errors import Ge06Error
from converter.findings import Finding, Result
from converter.formats import FormatName, format_of_content, load_format
from converter.formats.source import Progress, Source, open_source
from converter.model import Category, Cell, Fault, Notice, Record
from converter.validation import interpreted
from converter.wording import listing

FilePath = str | os.PathLike[str]


@dataclass
class Tally:
    file_name: str
    strict: bool
    findings: list[Finding] = field(default_factory=list)
    notices: int = 0
    valid: bool = True
    cut_short: bool = False
    written: bool = False

    def collect(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            self.notices += isinstance(record, Notice) and not record.stray
            self.cut_short |= record.cut_short
            for fault in record.faults:
                self.add(fault, record)
            yield record

    def add(self, fault: Fault, record: Record) -> None:
        notice = record if isinstance(record, Notice) and not record.stray else None
        cell = fault.place if isinstance(fault.place, Cell) else None
        self.valid &= fault.severity == "warning" and not self.strict
        self.findings.append(
            Finding(
                severity=fault.severity,
                code=fault.code.slug,
                message=fault.message,
                file=self.file_name,
                line=fault.place if isinstance(fault.place, int) else None,
                sheet=cell.sheet if cell else None,
                cell=cell.reference if cell else None,
                notice=notice.number if notice else None,
                key=fault.key,
                identifier=(notice.identifier or None) if notice else None,
            )
        )

    def result(self) -> Result:
        """Findings come by line or, in a workbook, by notice. Those of the whole file lead."""
        findings = tuple(sorted(self.findings, key=lambda f: f.line or f.notice or 0))
        return Result(
            valid=self.valid, notices=self.notices, findings=findings, written=self.written
        )


@dataclass(frozen=True)
class Input:
    source: Source
    format: FormatName
    records: Iterator[Record]
    """Interpreted, but not yet checked."""
    tally: Tally


@contextmanager
def open_input(
    path: FilePath,
    strict: bool,
    category: Category | None,
    encoding: str | None,
    progress: Progress | None,
    format_name: FormatName | None = None,
) -> Iterator[Input]:
    check_choice("category", category, Category)
    check_choice("source_format", format_name, FormatName)
    with open_source(os.fspath(path), encoding, progress) as source:
        format_name = format_name or format_of_content(source)
        records = interpreted(load_format(format_name).read(source), category)
        yield Input(source, format_name, records, Tally(source.name, strict))


def check_choice(argument: str, value: object, choices: Any) -> None:
    """A type checker would catch these; a script that has none must not get silent nonsense."""
    if value is not None and value not in get_args(choices):
        raise Ge06Error(f"{argument} is {value!r}; it must be {listing(get_args(choices), 'or')}.")
