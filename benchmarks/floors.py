"""The bare libraries on the data of each route, with no checks: floors.py IN OUT.

A notice is one flat row here, so the output is no notice file. Only the time matters.
"""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

Row = list[tuple[str, object]]


def read_txt(path: Path) -> Iterator[Row]:
    row: Row = []
    with path.open(encoding="latin-1") as lines:
        for line in lines:
            key, equals, value = line.rstrip().partition("=")
            if equals:
                row.append((key.partition("@")[0], value))
            elif key == "</NOTICE>":
                yield row
                row = []


def read_xml(path: Path) -> Iterator[Row]:
    from lxml import etree

    for _, notice in etree.iterparse(path, tag="NOTICE"):
        yield [(element.tag, element.text) for element in notice.iter() if not len(element)]
        notice.clear()


def read_xlsx(path: Path) -> Iterator[Row]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_path(path)
    for name in (name for name in book.sheet_names if name[:2] == "G1" or name == "Antennas"):
        _, headings, *rows = book.get_sheet_by_name(name).to_python()
        keys = [heading.rpartition("/")[2].partition("@")[0] for heading in headings]
        for values in rows:
            yield [pair for pair in zip(keys, values, strict=True) if pair[1] != ""]


def write_xml(rows: Iterable[Row], path: Path) -> None:
    from lxml import etree

    with etree.xmlfile(path, encoding="utf-8") as file, file.element("ENOTICE"):
        for row in rows:
            notice = etree.Element("NOTICE")
            for key, value in row:
                etree.SubElement(notice, key).text = str(value)
            file.write(notice)


def write_xlsx(rows: Iterable[Row], path: Path) -> None:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append([value for _, value in row])
    book.save(path)


READERS = {".txt": read_txt, ".xml": read_xml, ".xlsx": read_xlsx}
WRITERS = {".xml": write_xml, ".xlsx": write_xlsx}

if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    WRITERS[target.suffix](READERS[source.suffix](source), target)
