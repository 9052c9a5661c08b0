"""Works out what a file is, and what it belongs with."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256

from converter import Ge06Error, Register
from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import origin_of, review
from converter.app.jobs.terrain import keep_tile
from converter.app.storage.drafts import subject_of
from converter.app.storage.files import StoredFile
from converter.app.storage.mappings import finished_mappings
from converter.app.web.guards import NOTICE_FILE_BYTES
from converter.operations.inspection import Kind, Traits, check_size, kind_of, traits_of
from converter.operations.map_preview import describe_table, nearest_draft
from converter.wording import Listing, Message, Plural, Wording
from converter.wording.languages import current_language


@dataclass(frozen=True)
class NearestMapping:
    subject: str
    missing: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class OpenedFile:
    id: str
    name: str
    kind: Kind
    language: str
    is_sample: bool
    subject: str = ""
    """The name under which answers about the file are remembered."""
    description: Wording | None = None
    nearest: NearestMapping | None = None
    """For a table, the remembered mapping that nearly fits it."""
    traits: Traits | None = None
    fingerprint: str = ""
    sources: Sequence[str] = ()
    registers: Sequence[str] = ()
    """The keys of the registers that a workbook may have come from."""
    draft: str | None = None
    """The subject of the draft that this file is a corrected copy of."""
    resumed_options: dict[str, str] | None = None
    """The options of a draft that goes straight to the last step, as a migration's does."""


def identify(request: JobRequest) -> OpenedFile:
    stored = request.file("source")
    request.state.recognise_sample(stored)
    with stored.open() as file:
        kind = kind_of(file)
    if kind == "register":
        raise Ge06Error(_way_to_register(request, stored))
    if kind == "terrain":
        keep_tile(request, stored)
    elif kind != "database":
        check_size(stored.name, stored.size, NOTICE_FILE_BYTES)
    language = current_language.get().code
    opened = OpenedFile(
        id=stored.id, name=stored.name, kind=kind, language=language, is_sample=stored.is_sample
    )
    if kind == "table":
        return _table(request, stored, opened)
    return _notices(request, stored, opened) if kind == "notices" else opened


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
        "{name} is a register, and the browser gives the app only a copy. Double-click it, or "
        "move it into the app's home folder.",
        name=copy.name,
    )


def _table(request: JobRequest, stored: StoredFile, opened: OpenedFile) -> OpenedFile:
    """A table is known by its headings, since next month it has other rows."""
    with stored.open() as file:
        table = describe_table(file)
    digest = sha256("\0".join(table.headings).encode("utf-8", "replace")).hexdigest()
    subject = f"table-{digest[:16]}"
    others = {} if stored.is_sample else finished_mappings(request.state.home)
    others.pop(subject, None)
    nearest = nearest_draft(others, table.headings)
    return replace(
        opened,
        subject=subject,
        description=Plural("A table of {count} row", "A table of {count} rows", table.row_count),
        nearest=NearestMapping(*nearest) if nearest else None,
    )


def _notices(request: JobRequest, stored: StoredFile, opened: OpenedFile) -> OpenedFile:
    data, result = review(request, stored)
    state, stamp = request.state, data.stamp
    registers = state.registers.with_id(stamp.register) if stamp.register else []
    stored.is_sample |= any(register.is_sample for register in registers)
    stored.is_sample |= not state.sample_marks.isdisjoint(stamp.sources[:1])
    if stored.is_sample:
        state.sample_marks.add(data.fingerprint)
    traits, origin = traits_of(data, result), origin_of(request)
    return replace(
        opened,
        is_sample=stored.is_sample,
        subject=f"notices-{data.fingerprint}",
        description=traits.description,
        traits=traits,
        fingerprint=data.fingerprint,
        sources=stamp.sources,
        registers=[register.key for register in registers],
        draft=subject_of(data) if origin else None,
        resumed_options={"encoding": origin.encoding} if origin and origin.recorded else None,
    )
