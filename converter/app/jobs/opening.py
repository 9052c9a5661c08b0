"""Works out what a file is, and which jobs fit it."""

from collections import Counter
from pathlib import PurePosixPath

from converter import limits
from converter.app.guards import NOTICE_FILE_BYTES
from converter.app.orders import Order
from converter.app.reviews import review
from converter.app.tasks import View
from converter.errors import Ge06Error
from converter.formats.recognition import OWN_TABLE, is_sheet_of_ours, recognise
from converter.formats.source import open_source
from converter.formats.toml import blaming, read_document
from converter.specification.forms import G_TYPES, T_TYPES
from converter.wording.catalogue import Code
from converter.wording.phrases import counted, listing

_TABLE = {"kind": "table", "description": "A table of your own", "jobs": ["import"]}
_DATABASE = {"kind": "database", "description": "A database", "jobs": ["import"]}


def identify(order: Order) -> View:
    """The first of the jobs is the likeliest."""
    stored = order.file("source")
    if not stored.size:
        raise Ge06Error(f"{stored.name} is empty.")
    if PurePosixPath(stored.name).suffix.lower() == ".toml":
        with stored.open() as file, blaming(stored.name):
            return {"kind": "profile" if "rule" in read_document(file) else "map"}
    with stored.open() as file, open_source(file) as source:
        content = recognise(source)
        is_table = content == "csv" and not is_sheet_of_ours(source)
    if content == "database":
        return _DATABASE
    if stored.size > NOTICE_FILE_BYTES:
        remedy = "Divide it, or use the command line"
        raise limits.exceeded(stored.name, "the size in bytes", NOTICE_FILE_BYTES, remedy)
    return _TABLE if is_table else _notices(order)


def _notices(order: Order) -> View:
    data, result = review(order)
    if not result.notices and any(str(OWN_TABLE) in finding.message for finding in result.errors):
        return _TABLE
    types = Counter(notice["type"] or "no type" for notice in data["notices"])
    jobs = ["check", "amend"]
    if types.keys() & G_TYPES:
        jobs.insert(1, "complete")
    if types.keys() & T_TYPES:
        is_due = any(finding.code == Code.NEEDS_MIGRATION.slug for finding in result.findings)
        jobs.insert(0 if is_due else 1, "migrate")
    kinds = [f"{count:,} {name}" for name, count in sorted(types.items())]
    description = counted(result.notices, "notice") + (
        f": {listing(kinds, most=8)}" if kinds else ""
    )
    return {"kind": "notices", "description": description, "jobs": jobs}
