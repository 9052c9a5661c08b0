"""Works out what a file is, and what it belongs with."""

from collections import Counter
from contextlib import suppress
from hashlib import sha256
from pathlib import PurePosixPath

from converter import limits
from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import origin_of, review
from converter.app.jobs.terrain import keep_tile
from converter.app.storage.drafts import subject_of
from converter.app.storage.files import StoredFile
from converter.app.storage.mappings import nearest_mapping
from converter.app.web.guards import NOTICE_FILE_BYTES
from converter.app.web.tasks import View
from converter.errors import Ge06Error
from converter.formats.recognition import is_sheet_of_ours, recognise
from converter.formats.source import open_source
from converter.formats.toml import locating_errors, read_document
from converter.formats.workbook import is_own_table
from converter.operations.map_preview import describe_table
from converter.operations.register import Register
from converter.specification.agreement import ARTICLE_4_PROVISION
from converter.specification.forms import G_TYPES, T_TYPES
from converter.summaries.completions import is_gap
from converter.wording import Count, Listing, Message, Plural, Sentences
from converter.wording.catalogue import Code
from converter.wording.languages import current_language

_TIFF_SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_TERRAIN_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz", ".tif", ".tiff")
_TYPES_NAMED = 8


def identify(request: JobRequest) -> View:
    """Describe a file: its `kind`, and the `subject` under which its answers are remembered."""
    stored = request.file("source")
    stored.is_sample |= (
        bool(request.state.sample_marks) and stored.digest() in request.state.sample_marks
    )
    facts = {"kind": (kind := _kind_of(stored))}
    if kind == "register":
        raise Ge06Error(_way_to_register(request, stored))
    if kind == "terrain":
        keep_tile(request, stored)
    elif kind != "database" and stored.size > NOTICE_FILE_BYTES:
        remedy = Message("Divide it, or use the command line")
        raise limits.exceeded(stored.name, Message("the size in bytes"), NOTICE_FILE_BYTES, remedy)
    elif kind == "table":
        facts |= _table(request, stored)
    elif kind == "notices":
        facts |= _notices(request, stored)
    facts["language"] = current_language.get().code
    return facts | {"id": stored.id, "name": stored.name, "isSample": stored.is_sample}


def _kind_of(stored: StoredFile) -> str:
    name, start = stored.name, stored.read_at(0, 8)
    if not stored.size:
        raise Ge06Error(Message("{name} is empty.", name=name))
    if start.startswith(b"%PDF"):
        raise Ge06Error(
            Message(
                "{name} is a PDF, which the app cannot read. Drop the text, XML or Excel file "
                "that it was made from.",
                name=name,
            )
        )
    if start.startswith(_TIFF_SIGNATURES) or name.lower().endswith(_TERRAIN_SUFFIXES):
        return "terrain"
    if PurePosixPath(name).suffix.lower() == ".toml":
        with stored.open() as file, locating_errors(name):
            return "profile" if "rule" in read_document(file) else "map"
    with stored.open() as file, open_source(file) as source:
        match recognise(source):
            case "register":
                return "register"
            case "database":
                return "database"
            case "csv" if not is_sheet_of_ours(source):
                return "table"
            case "xlsx" if is_own_table(source):
                return "table"
    return "notices"


def _way_to_register(request: JobRequest, copy: StoredFile) -> Message:
    """A dropped register is only a copy, so this says how to open the register itself."""
    known = []
    with suppress(Ge06Error):
        known = request.state.registers.with_id(Register(request.state.path_of(copy)).status().id)
    if known:
        return Message(
            "{name} is your register {registers}, or a copy of it. Choose it from the list on the "
            "first page.",
            name=copy.name,
            registers=Listing([register_file.name for register_file in known], "or"),
        )
    return Message(
        "{name} is a register, and a browser hands over only a copy. Double-click the file, or "
        "move it into the app's home folder.",
        name=copy.name,
    )


def _table(request: JobRequest, stored: StoredFile) -> View:
    """Next month's table has other rows and the same headings."""
    with stored.open() as file:
        table = describe_table(file)
    digest = sha256("\0".join(table["headings"]).encode("utf-8", "replace")).hexdigest()
    description = Plural("A table of {count} row", "A table of {count} rows", table["row_count"])
    subject, home = f"table-{digest[:16]}", request.state.home
    nearest = None if stored.is_sample else nearest_mapping(home, subject, table["headings"])
    return {"subject": subject, "description": description, "nearest": nearest}


def _notices(request: JobRequest, stored: StoredFile) -> View:
    data, result = review(request, stored)
    state, stamp, fingerprint = request.state, data["stamp"], data["fingerprint"]
    registers = state.registers.with_id(stamp["register"]) if stamp["register"] else []
    stored.is_sample |= any(register_file.is_sample for register_file in registers)
    stored.is_sample |= not state.sample_marks.isdisjoint(stamp["sources"][:1])
    if stored.is_sample:
        state.sample_marks.add(fingerprint)
    types = Counter(notice["type"] or "?" for notice in data["notices"])
    kinds = [Sentences(Count(count), name) for name, count in sorted(types.items())]
    description = Plural(
        "{count} notice: {types}",
        "{count} notices: {types}",
        result.notices,
        types=Listing(kinds, most=_TYPES_NAMED),
    )
    return {
        "subject": f"notices-{fingerprint}",
        "description": description if kinds else Message("No notices"),
        "isValid": result.valid,
        "fingerprint": fingerprint,
        "sources": stamp["sources"],
        "isOfARegister": bool(stamp["register"] or stamp["lost"]),
        "registers": [register_file.key for register_file in registers],
        "mends": subject_of(data) if origin_of(request) else None,
        "mayMigrate": not types.keys().isdisjoint(T_TYPES),
        "shouldMigrate": any(f.code == Code.NEEDS_MIGRATION.slug for f in result.findings),
        "hasGaps": not types.keys().isdisjoint(G_TYPES) and any(map(is_gap, result.errors)),
        "isUnderArticle4": any(n["provision"] == ARTICLE_4_PROVISION for n in data["notices"]),
        "onlyAdds": all(notice["action"] == "ADD" for notice in data["notices"]),
    }
