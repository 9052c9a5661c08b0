"""Parses XML in pieces, so that memory does not grow with the file."""

from collections.abc import Iterator

from lxml import etree

from converter import limits
from converter.formats.decoding import text_chunks
from converter.formats.source import Source
from converter.kinds.base import BLANKS
from converter.wording import Message

Element = etree._Element


class DoctypeError(Exception):
    pass


class _RootFoundError(Exception):
    pass


class _Prologue:
    """A parser target that stops at the root or at a DOCTYPE, before any entity is declared."""

    def doctype(self, *_: object) -> None:
        raise DoctypeError

    def start(self, tag: str, *_: object) -> None:
        raise _RootFoundError(tag)

    def close(self) -> None:
        pass


def root_tag(source: Source, codec: str) -> str:
    parser = etree.XMLParser(target=_Prologue(), encoding="utf-8", resolve_entities=False)  # type: ignore[call-overload]
    try:
        for chunk in _chunks(source, codec):
            parser.feed(chunk)
        parser.close()
    except _RootFoundError as found:
        return str(found)
    return ""


def top_elements(source: Source, codec: str, tag: str) -> Iterator[Element]:
    """Each child of the root once it is complete, and last the emptied root."""
    parser = etree.XMLPullParser(
        ("start",),
        tag=tag,
        encoding="utf-8",
        resolve_entities="internal",  # With False, lxml takes an unknown entity for the file's end.
        remove_comments=True,
        remove_pis=True,
    )
    root, unfinished_bytes = None, 0
    try:
        for chunk in _chunks(source, codec):
            unfinished_bytes += len(chunk)
            try:
                parser.feed(chunk)
            finally:
                for _, element in parser.read_events():
                    root = element if root is None else root
            if root is not None and len(root) > 1:
                unfinished_bytes = 0
                yield from _detach(root, keep=1)
            if unfinished_bytes > limits.XML_ELEMENT_BYTES:
                what = Message("the size of one notice in bytes")
                remedy = Message("Look for a missing end tag")
                raise limits.exceeded(source.name, what, limits.XML_ELEMENT_BYTES, remedy)
        root = parser.close()
    except etree.XMLSyntaxError:
        if root is not None:
            yield from _detach(root, keep=1)
        raise
    yield from _detach(root, keep=0)
    yield root


def _detach(root: Element, keep: int) -> Iterator[Element]:
    for _ in range(len(root) - keep):
        yield root[0]
        root[0].clear()
        del root[0]


def _chunks(source: Source, codec: str) -> Iterator[bytes]:
    """The file as UTF-8, with blanks before the declaration moved behind it to keep the lines."""
    chunks = text_chunks(source, codec)
    first = next(chunks)
    bare = first.lstrip(BLANKS)
    if bare.startswith("<?xml"):
        first = bare.replace("?>", "?>" + "\n" * first.count("\n", 0, -len(bare)), 1)
    yield first.encode(errors="replace")
    for chunk in chunks:
        yield chunk.encode(errors="replace")
