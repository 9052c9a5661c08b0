"""Finds the encoding of a text or XML file from its bytes, whatever it declares."""

import codecs
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from converter.errors import Ge06Error, UsageError
from converter.formats.source import Source
from converter.wording import Message, Option, Typed, Wording

_CHUNK = 1 << 16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("ascii", "iso8859-1", "cp1252")
_MARKUP = b"<HEAD>\r\nt_adm=+-\\u0041 ~{"

# Each byte as its class: ASCII, only in Windows-1252, a symbol, an accented letter, or one of the
# accented letters with which UTF-8 starts a Latin letter.
_CLASSES = b"." * 0x80 + b"w" * 0x20 + b"s" * 0x20 + b"aaa" + b"uuu" + b"a" * 0x3A

# Signs that a file which is not UTF-8 is not plain Western text either.
_UTF8_LETTER, _WORD_OF_ACCENTS, _WINDOWS_ONLY = "UTF-8 letter", "word of accents", "Windows only"


class Encoding(NamedTuple):
    codec: str
    warning: Wording | None = None
    """What to warn about."""


def opening_text(source: Source) -> str:
    """The start of the file, decoded well enough to find its markup."""
    start = source.peek(_CHUNK)
    return start.decode(_chosen_codec(source) or _unicode_codec(start) or "latin-1", "replace")


def find_encoding(source: Source, declared: str | None) -> Encoding:
    if chosen := _chosen_codec(source):
        return Encoding(chosen, _choice_warning(source, declared, chosen))
    return _own_encoding(source, declared)


def _own_encoding(source: Source, declared: str | None) -> Encoding:
    claimed = _codec(declared) if declared else None
    codec = _unicode_codec(source.peek(_CHUNK))
    if codec is None and all(chunk.isascii() for chunk in _byte_chunks(source)):
        return Encoding("ascii")
    if codec is None and _is_utf8(source):
        codec = "utf-8"
    if codec is None:
        return _legacy_encoding(source, declared, claimed)
    if declared and (claimed or "")[:6] != codec[:6]:
        return Encoding(codec, _contradiction(declared, codec.upper()))
    return Encoding(codec)


def text_chunks(source: Source, codec: str, batch: int = _CHUNK) -> Iterator[str]:
    """The decoded file. A byte that does not fit becomes U+FFFD, which no value may hold."""
    decoder = codecs.getincrementaldecoder(codec)("replace")
    size, done = source.size, 0
    try:
        for chunk in _byte_chunks(source, batch):
            text = decoder.decode(chunk)
            yield text if done else text.removeprefix("\ufeff")
            done += len(chunk)
            source.progress(done / max(size, done))
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise Ge06Error(
            Message(
                "{file} is not {codec} text; check {option}.",
                file=source.name,
                codec=codec,
                option=Option("encoding"),
            )
        ) from error


def _choice_warning(source: Source, declared: str | None, chosen: str) -> Wording | None:
    """A warning if the file shows another encoding than was chosen, and it changes the text.

    A declaration counts only if its bytes bear it out and the choice may be meant for another
    input, since a false declaration is just what the choice is for.
    """
    own = _own_encoding(source, declared)
    if own.codec in ("ascii", chosen):
        return None
    if own.codec == "utf-8" and _is_utf8(source):
        shown = "UTF-8"
    elif declared and source.shares_encoding and not own.warning:
        shown = declared
    else:
        return None
    if _digest(source, own.codec) == _digest(source, chosen):
        return None
    return Message(
        "the file appears to be {own}, but {option} holds for every input and changes its "
        "accents; if that was meant for another file, convert that one by itself first",
        own=Typed(shown),
        option=Option("encoding", chosen),
    )


def _digest(source: Source, codec: str) -> int:
    """A checksum of the file's text in this codec."""
    digest = 0
    for text in text_chunks(replace(source, progress=lambda _share: None), codec):
        digest = zlib.crc32(text.encode(errors="replace"), digest)
    return digest


def _legacy_encoding(source: Source, declared: str | None, claimed: str | None) -> Encoding:
    if claimed and _is_other_code_page(claimed):
        return Encoding(claimed)
    warning: Wording | None = None
    signs = _signs(source)
    if _UTF8_LETTER in signs:
        if claimed not in _WESTERN:
            return Encoding("utf-8")  # Each stray byte is then an error at its own line.
        warning = Message("the file mixes UTF-8 with another encoding; check every accented name")
    elif _WORD_OF_ACCENTS in signs:
        warning = Message(
            "read as Windows-1252, but it looks like another alphabet; give {option}",
            option=Option("encoding"),
        )
    elif declared and not _reads_as_windows(claimed, signs):
        warning = _contradiction(declared, "Windows-1252")
    return Encoding("cp1252", warning)


def _reads_as_windows(codec: str | None, signs: set[str]) -> bool:
    """Whether Windows-1252 gives the same text as this codec."""
    return codec == "cp1252" or (codec == "iso8859-1" and _WINDOWS_ONLY not in signs)


def _is_other_code_page(codec: str) -> bool:
    """Whether it is neither Western nor Unicode, and still reads the markup as ASCII does."""
    is_other = codec not in _WESTERN and not codec.startswith("utf")
    return is_other and _MARKUP.decode(codec, "replace") == _MARKUP.decode()


def _contradiction(declared: str, found: str) -> Wording:
    return Message(
        "the file declares {declared} but was read as {found}; check accents",
        declared=Typed(declared),
        found=found,
    )


def _chosen_codec(source: Source) -> str | None:
    if not source.encoding:
        return None
    if codec := _codec(source.encoding):
        return codec
    raise UsageError(
        Message("{name} is not an encoding; try utf-8, cp1252 or cp1251.", name=source.encoding)
    )


def _codec(name: str) -> str | None:
    try:
        b"\xe9".decode(name, "replace")  # Refuses codecs such as base64, which do not give text.
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return None


def _unicode_codec(start: bytes) -> str | None:
    for mark, codec in _MARKS.items():
        if start.startswith(mark):
            return codec
    for codec, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) // 4 > start.count(0) - high_bytes.count(0):
            return codec
    return None


def _byte_chunks(source: Source, size: int = _CHUNK) -> Iterator[bytes]:
    source.file.seek(0)
    return iter(lambda: source.file.read(size), b"")


def _is_utf8(source: Source) -> bool:
    try:
        for _ in codecs.iterdecode(_byte_chunks(source), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _signs(source: Source) -> set[str]:
    """The signs of other encodings in the file. One that straddles two chunks is missed."""
    signs = set()
    for chunk in _byte_chunks(source):
        classes = chunk.translate(_CLASSES)
        if b"uw" in classes or b"us" in classes:
            signs.add(_UTF8_LETTER)
        if b"aaaa" in classes.replace(b"u", b"a"):
            signs.add(_WORD_OF_ACCENTS)
        if b"w" in classes:
            signs.add(_WINDOWS_ONLY)
    return signs
