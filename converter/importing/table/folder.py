"""The main table of an import, and the files that a map may join to it."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path

from converter.formats.source import File, Source, open_source
from converter.formats.toml import SettingError
from converter.importing.maps.matching import comparable
from converter.importing.table.opening import TableFile
from converter.wording import ByInterface, Message, Typed


class TableFolder:
    """Each file is read once, however many maps are then tried on it."""

    def __init__(self, given: File, source: Source, joined: Mapping[str, File] | None) -> None:
        """`joined` has files by the names that maps call them. Others are sought beside `given`."""
        self.main = TableFile(source)
        self.inputs: list[File] = [given]
        """The files that were read so far, which no output may replace."""
        self.names = [source.name]
        self._folder: Path | None = None
        if isinstance(given, str | PathLike) and given != "-":
            self._folder = Path(given).parent
        self._others: dict[str, TableFile] = {}
        for name, file in (joined or {}).items():
            self.add(name, file)

    def add(self, name: str, file: File) -> TableFile:
        """Read a further table, which maps may then join by this name."""
        with open_source(file) as source:
            is_path = isinstance(file, str | PathLike)
            table = TableFile(source if is_path else replace(source, name=name))
        self._others[comparable(name)] = table
        self.inputs.append(file)
        self.names.append(table.name)
        return table

    def file(self, name: str) -> TableFile:
        """The table with this bare name."""
        return self._others.get(comparable(name)) or self.add(name, self._beside(name))

    def _beside(self, name: str) -> Path:
        if self._folder is None or not (path := self._folder / name).is_file():
            raise SettingError(
                ByInterface(
                    command=Message(
                        "there is no file {name} beside {main}; put it in the same folder",
                        name=Typed(name),
                        main=self.main.name,
                    ),
                    page=Message("{name} is not among the tables; add that file", name=Typed(name)),
                )
            )
        if path.resolve().parent != self._folder.resolve():
            raise SettingError(
                Message(
                    "{name} is a link to another folder; put the file itself beside {main}",
                    name=Typed(name),
                    main=self.main.name,
                )
            )
        return path


def open_tables(
    given: File, joined: Mapping[str, File] | None = None, encoding: str | None = None
) -> TableFolder:
    with open_source(given, encoding) as source:
        return TableFolder(given, source, joined)
