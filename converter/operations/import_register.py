"""Import of an office's own table, or of the Bureau's database."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from converter.completion.completer import Completer
from converter.completion.results import DensityMethod, TileProgress
from converter.errors import UsageError
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.recognition import recognise
from converter.formats.source import File, FilePath, Progress, open_source
from converter.importing.brific.database import open_database
from converter.importing.brific.extract import Extract
from converter.importing.maps.map_file import Map, read_map
from converter.importing.results import Import
from converter.importing.row_counts import RowCounts, settled
from converter.importing.table.folder import TableFolder
from converter.importing.table.records import MappedTable
from converter.model import Category, Record
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions
from converter.operations.writing import Stage, destination
from converter.validation import interpreted
from converter.validation.header_options import typed_administration
from converter.wording import Command, Message, Option


class _Wanted(NamedTuple):
    """The options that say what to take from a table, or from a database."""

    map: File | None
    joined: Mapping[str, File] | None
    adm: str | None
    all_bands: bool


class _Opened(NamedTuple):
    records: Iterator[Record]
    counts: RowCounts
    names: Sequence[str]
    """The names of the files that were read, the main one first."""
    after_checks: Stage = iter
    inputs: Sequence[File] = ()


def import_register(
    source: File | TableFolder,
    target: File,
    *,
    map: File | None = None,
    joined: Mapping[str, File] | None = None,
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
    The tables that a map joins are sought in `joined`, by name, and then beside `source`.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    filling = FillOptions(terrain, download, missing_is_sea, pwr_dens, profile, settings, fit_names)
    inputs = [None if isinstance(source, TableFolder) else source, map, profile, terrain]
    to = destination(target, target_format, inputs, force=force, spelling=spelling, ledger=ledger)
    with (
        filling.open_completer() as completer,
        _open_rows(source, _Wanted(map, joined, adm, all_bands), options, completer) as rows,
    ):
        to = replace(to, inputs=(*to.inputs, *rows.inputs))
        records = settled(completer.prepared(rows.records, as_filed=False), completer)
        tally = options.tally(*rows.names)
        done = deliver_filled(records, tally, to, completer, rows.after_checks)
    return Import(**vars(done), **rows.counts.as_fields())


@contextmanager
def _open_rows(
    given: File | TableFolder, wanted: _Wanted, options: ReadOptions, completer: Completer
) -> Iterator[_Opened]:
    if isinstance(given, TableFolder):
        yield _of_table(given, _map_for(given.main.name, wanted), options)
        return
    with open_source(given, options.encoding, options.progress) as source:
        if recognise(source) != "database":
            table_map = _map_for(source.name, wanted)
            yield _of_table(TableFolder(given, source, wanted.joined), table_map, options)
            return
        if wanted.map or not wanted.adm:
            raise UsageError(
                Message(
                    "{name} is a database: give {adm} with your symbol, and no map.",
                    name=source.name,
                    adm=Option("adm"),
                )
            )
        symbol = typed_administration(wanted.adm)
        with open_database(given, source) as database:
            extract = Extract(database, symbol, completer.ledger, all_bands=wanted.all_bands)
            records = interpreted(extract.records(source.progress), options.category)
            yield _Opened(records, extract.counts, [source.name])


def _of_table(folder: TableFolder, table_map: Map, options: ReadOptions) -> _Opened:
    table = MappedTable(folder, table_map, options.progress)
    records = table.records(options.category)
    return _Opened(records, table.counts, folder.names, table.located, folder.inputs)


def _map_for(name: str, wanted: _Wanted) -> Map:
    if wanted.adm or wanted.all_bands:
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
    if not wanted.map:
        raise UsageError(
            Message(
                "{name} needs {map}; {command} writes one to start from.",
                name=name,
                map=Option("map"),
                command=Command("map"),
            )
        )
    return read_map(wanted.map)
