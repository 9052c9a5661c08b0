"""Reads the XML parts of a zipped workbook in pieces."""

from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

PartElement = etree._Element

_CHUNK = 1 << 20


def elements(archive: ZipFile, part: str, *names: str) -> Iterator[PartElement]:
    """The elements with these local names, each forgotten once it has been looked at."""
    with archive.open(part) as stream:
        tags = [f"{{*}}{name}" for name in names]
        for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            if (parent := element.getparent()) is not None:
                del parent[: parent.index(element)]


def chunks(archive: ZipFile, part: str) -> Iterator[bytes]:
    """The part's bytes, cut only in front of a tag."""
    rest = b""
    with archive.open(part) as stream:
        while read := stream.read(_CHUNK):
            whole, bracket, unfinished = read.rpartition(b"<")
            yield rest + (whole if bracket else unfinished)
            rest = bracket and bracket + unfinished
    yield rest
