"""Finds the parts of an .xlsx file by their relationships, whatever they are named."""

import posixpath
from io import BytesIO
from typing import BinaryIO, NamedTuple
from zipfile import ZipFile

from converter.formats.workbook.reading.parts import elements


class _Relation(NamedTuple):
    kind: str
    part: str


class XlsxPackage:
    """Each part goes by the name of its entry in `archive`."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.archive = ZipFile(file)
        self._entries = {_plain(name): name for name in self.archive.namelist()}
        top = dict(self.relations("").values())
        self.workbook = top.get("officeDocument") or self._entries["xl/workbook.xml"]
        relations = self.relations(self.workbook)
        self.sheets = {
            sheet.get("name", ""): relations[value].part
            for sheet in elements(self.archive, self.workbook, "sheet")
            for name, value in sheet.items()
            if name.endswith("}id") and value in relations
        }
        by_kind = dict(relations.values())
        self.styles = self._as_usual("styles", by_kind)
        self.strings = self._as_usual("sharedStrings", by_kind)

    def relations(self, owner: str) -> dict[str | None, _Relation]:
        """The relationships of a part or of the package that lead to an existing part, by id."""
        folder, name = posixpath.split(_plain(owner))
        listing = self._entries.get(posixpath.join(folder, "_rels", f"{name}.rels"))
        relations = {}
        for element in elements(self.archive, listing, "Relationship") if listing else ():
            target = element.get("Target", "").replace("\\", "/")
            path = posixpath.normpath(posixpath.join("/", folder, target))
            if part := self._entries.get(_plain(path)):
                kind = posixpath.basename(element.get("Type", ""))
                relations[element.get("Id")] = _Relation(kind, part)
        return relations

    def _as_usual(self, kind: str, by_kind: dict[str, str]) -> str | None:
        """The part of this kind. calamine looks under its usual name only, so it gets that too."""
        usual = posixpath.join(posixpath.dirname(self.workbook.replace("\\", "/")), f"{kind}.xml")
        if _plain(usual) in self._entries or kind not in by_kind:
            return self._entries.get(_plain(usual))
        content = self.archive.read(by_kind[kind])
        self.file.seek(0)
        self.file = BytesIO(self.file.read())
        with ZipFile(self.file, "a") as extended:
            extended.writestr(usual, content)
        self.archive = ZipFile(self.file)
        return usual


def _plain(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
