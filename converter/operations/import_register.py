"""Import of an office's own table, or of the Bureau's database."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from converter.completion.completer import Completer
from converter.completion.results import DensityMethod, TileProgress
from converter.errors import UsageError
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.recognition import recognise
from converter.formats.source import File, FilePath, Progress, Source, open_source
from converter.importing.accounts import RowCounts, settled
from converter.importing.brific.database import open_database
from converter.importing.brific.extract import Extract
from converter.importing.maps.map_file import read_map
from converter.importing.results import Import
from converter.importing.table.records import MappedTable
from converter.model import Category, Record
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions
from converter.operations.writing import Stage, destination
from converter.specification.dictionary import kind_of
from converter.validation import interpreted
from converter.wording import Command, Message, Option


class _Opened(NamedTuple):
    records: Iterator[Record]
    counts: RowCounts
    after_checks: Stage = iter


def import_register(
    source: File,
    target: File,
    *,
    map: File | None = None,
    adm: str | None = None,
    all_bands: bool = False,
    profile: File | None = None,
    settings: Mapping[str, object] | None = None,
    terrain: FilePath | None = None,
    download: bool | TileProgress = False,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
    fit_names: bool = False,
    ledger: File | None = None,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> Import:
    """Make notices of a table by a `map`, or of what a BR IFIC database records for `adm`.

    Text and XML are written only if no gap is left. A workbook is always written, as a worklist.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    filling = FillOptions(profile, settings, terrain, download, missing_is_sea, pwr_dens, fit_names)
    inputs = [source, map, profile, terrain]
    to = destination(target, target_format, inputs, force=force, spelling=spelling, ledger=ledger)
    with (
        filling.open_completer() as completer,
        open_source(source, encoding, progress) as opened,
        _open_rows(source, opened, completer, map, adm, all_bands) as rows,
    ):
        records = completer.prepared(interpreted(rows.records, category), as_filed=False)
        records = settled(records, completer)
        tally = options.tally(opened.name)
        done = deliver_filled(records, tally, to, completer, rows.after_checks)
    return Import(
        **vars(done),
        rows_read=rows.counts.read,
        left_out={str(reason): count for reason, count in rows.counts.left_out.items()},
        worded_left_out=rows.counts.left_out,
        rows_grouped=rows.counts.grouped,
        notices_split=rows.counts.split,
    )


@contextmanager
def _open_rows(
    given: File,
    source: Source,
    completer: Completer,
    map_file: File | None,
    adm: str | None,
    all_bands: bool,
) -> Iterator[_Opened]:
    name, content = source.name, recognise(source)
    if content == "database":
        if map_file or not adm:
            raise UsageError(
                Message(
                    "{name} is a database: give {adm} with your symbol, and no map.",
                    name=name,
                    adm=Option("adm"),
                )
            )
        symbol = _administration(adm)
        with open_database(given, source) as database:
            extract = Extract(database, symbol, completer.ledger, all_bands=all_bands)
            yield _Opened(extract.records(source.progress), extract.counts)
        return
    if adm or all_bands:
        raise UsageError(
            Message(
                "{adm} and {all_bands} are for a BR IFIC database, which {name} is not. A table "
                "takes {map}, and the map names the administration.",
                adm=Option("adm"),
                all_bands=Option("all_bands"),
                name=name,
                map=Option("map"),
            )
        )
    if not map_file:
        raise UsageError(
            Message(
                "{name} needs {map}; {command} writes one to start from.",
                name=name,
                map=Option("map"),
                command=Command("map"),
            )
        )
    register = MappedTable(source, read_map(map_file))
    yield _Opened(register.records(), register.counts, register.located)


def _administration(typed: str) -> str:
    reading = kind_of("t_adm").read(typed)
    if reading.code:
        raise UsageError(Message("{complaint}.", complaint=reading.about(Option("adm"))))
    return reading.text
