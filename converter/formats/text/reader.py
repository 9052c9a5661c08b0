"""Reads the text format."""

import io
import re
from collections.abc import Iterator

from converter import limits
from converter.formats.decoding import find_encoding, opening_text, text_chunks
from converter.formats.source import Source
from converter.formats.text.parser import Parser
from converter.model import Record, file_fault
from converter.wording import Message
from converter.wording.catalogue import Code

_DECLARATION = re.compile(r"(?:^|[\r\n])[ \t]*t_char_set[ \t]*=[ \t]*([!-~]+)", re.IGNORECASE)
_BATCH = 1 << 13  # So few notices are still in the processor's cache when they are written.


def read(source: Source) -> Iterator[Record]:
    start = opening_text(source)
    declared = _DECLARATION.search(start)
    encoding = find_encoding(source, declared[1] if declared else None)
    if encoding.warning:
        line = len(start[: declared.end()].splitlines()) if declared else None
        yield file_fault(Code.ENCODING, encoding.warning, line)
    parser = Parser(source.name)
    for first, lines in _batches(source, encoding.codec):
        yield from parser.feed(lines, first)
    yield from parser.close()


def _batches(source: Source, codec: str) -> Iterator[tuple[int, list[str]]]:
    """Runs of whole lines, each with the number of its first."""
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    first, rest = 1, ""
    for chunk in text_chunks(source, codec, _BATCH):
        lines = (rest + line_ends.decode(chunk)).split("\n")
        if len(lines[0]) > limits.LINE_LENGTH:
            what = Message("the length of the line")
            remedy = Message("Check that this is a notice file")
            raise limits.exceeded(f"{source.name}:{first}", what, limits.LINE_LENGTH, remedy)
        rest = lines.pop()
        yield first, lines
        first += len(lines)
    yield first, [rest] if rest else []
