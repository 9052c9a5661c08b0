"""A stamp as the text of one cell, which ends in a check so that any damage shows."""

import zlib
from contextlib import suppress
from itertools import accumulate, pairwise
from urllib.parse import parse_qs, urlencode

from converter import limits
from converter.formats.workbook.packing import packed, unpacked
from converter.model import Stamp
from converter.wording import Message

_START, _CHECK = "ge06?", "&check="
_LONGEST_SKIP = 255


def stamp_text(stamp: Stamp) -> str:
    fields: dict[str, object] = {"from": "-".join(stamp.sources)}
    if stamp.register:
        fields |= {"register": stamp.register, "revision": stamp.revision, "book": stamp.workbook}
    if stamp.lost:
        fields["lost"] = 1
    if stamp.selection is not None:
        fields["only"] = _packed(stamp.selection)
    text = _with_check(_START + urlencode(fields))
    if len(text) > limits.CELL_LENGTH:
        what, remedy = Message("the length of the selection"), Message("Select fewer notices")
        raise limits.exceeded(Message("Stamp"), what, limits.CELL_LENGTH, remedy)
    return text


def intact_stamp(text: str) -> Stamp | None:
    body = text.rpartition(_CHECK)[0]
    if not body.startswith(_START) or _with_check(body) != text:
        return None
    fields = {name: values[0] for name, values in parse_qs(body.removeprefix(_START)).items()}
    revision = fields.get("revision", "")
    with suppress(ValueError):
        return Stamp(
            sources=tuple(fields["from"].split("-")) if "from" in fields else (),
            register=fields.get("register", ""),
            revision=int(revision) if revision.isdecimal() else 0,
            workbook=fields.get("book", ""),
            lost="lost" in fields,
            selection=_unpacked(fields["only"]) if "only" in fields else None,
        )
    return None


def names_a_register(text: str) -> bool:
    """Whether what is left of a stamp shows that it was a register's."""
    return any(f"&{name}=" in text for name in ("register", "revision", "book", "lost"))


def _with_check(body: str) -> str:
    return f"{body}{_CHECK}{zlib.crc32(body.encode('utf-8', 'replace')):08x}"


def _packed(numbers: frozenset[int]) -> str:
    """The steps from each number to the next, as compressed bytes. 255 means "and more"."""
    steps = bytearray()
    for previous, number in pairwise([0, *sorted(numbers)]):
        skips, rest = divmod(number - previous, _LONGEST_SKIP)
        steps += bytes([_LONGEST_SKIP] * skips + [rest])
    return packed(bytes(steps), zlib.Z_RLE)


def _unpacked(text: str) -> frozenset[int]:
    steps = unpacked(text)
    reached = zip(accumulate(steps), steps, strict=True)
    return frozenset(number for number, step in reached if step != _LONGEST_SKIP)
