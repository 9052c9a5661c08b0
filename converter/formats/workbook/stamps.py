"""A stamp as the text of one cell, which ends in a check so that any damage shows."""

from urllib.parse import parse_qs, urlencode
from zlib import crc32

from converter.model import Stamp

_START, _CHECK = "ge06?", "&check="


def stamp_text(stamp: Stamp) -> str:
    fields: dict[str, object] = {"from": "-".join(stamp.sources)}
    if stamp.register:
        fields |= {"register": stamp.register, "revision": stamp.revision, "book": stamp.workbook}
    if stamp.lost:
        fields["lost"] = 1
    return _with_check(_START + urlencode(fields))


def intact_stamp(text: str) -> Stamp | None:
    body = text.rpartition(_CHECK)[0]
    if not body.startswith(_START) or _with_check(body) != text:
        return None
    fields = {name: values[0] for name, values in parse_qs(body.removeprefix(_START)).items()}
    revision = fields.get("revision", "")
    return Stamp(
        sources=tuple(fields["from"].split("-")) if "from" in fields else (),
        register=fields.get("register", ""),
        revision=int(revision) if revision.isdecimal() else 0,
        workbook=fields.get("book", ""),
        lost="lost" in fields,
    )


def names_a_register(text: str) -> bool:
    """Whether what is left of a stamp shows that it was a register's."""
    return any(f"&{name}=" in text for name in ("register", "revision", "book", "lost"))


def _with_check(body: str) -> str:
    return f"{body}{_CHECK}{crc32(body.encode('utf-8', 'replace')):08x}"
