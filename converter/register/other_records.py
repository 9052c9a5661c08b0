"""Warns of an ADD that the Bureau may have already, according to records outside this register."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from converter.errors import Ge06Error
from converter.findings import Finding, findings_of, note, notice_name
from converter.model import Fault, Notice, Record
from converter.register.actions import RegisterNotice
from converter.register.database import opened
from converter.register.journal import Journal
from converter.specification.identity import AssignmentKey
from converter.wording import Command, Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_NAMED = 5


def second_additions(
    notices: Iterable[RegisterNotice], journal: Journal, home: Path, others: Iterable[Path] | None
) -> Iterator[Finding]:
    """`home` is the app's home folder, and `others` are the office's other registers.

    If those are not known, the registers in `home` are tried. They may be for practice only, so
    they give notes.
    """
    new = [one.subject for one in notices if one.action == "ADD" and not one.station.filed]
    if new:
        saved = home / "answers" / f"saved-{journal.administration.lower()}.json"
        yield from _saved_before(new, saved)
        for path in sorted(home.glob("*.ge06")) if others is None else ():
            if path.name != Path(journal.name).name:
                yield from _in_neighbour(new, path, journal)
        for path in others or ():
            yield from _in_register(new, path, journal)


def _in_register(notices: Sequence[Notice], path: Path, own: Journal) -> Iterator[Finding]:
    try:
        with opened(str(path)) as session:
            journal = Journal(session)
            is_other = journal.id != own.id and journal.administration == own.administration
            names = journal.store.names() if is_other else set()
    except Ge06Error:
        yield from _unknown(notices[0].file, path)
        return
    message = Message(
        "the register {register} already has this assignment, so this ADD would create a "
        "duplicate; send it through that register",
        register=path.name,
    )
    for notice in notices:
        if not names.isdisjoint(AssignmentKey.of(notice).names):
            yield from _second_add(notice, message)


def _in_neighbour(notices: Sequence[Notice], path: Path, own: Journal) -> Iterator[Finding]:
    if found := [one for one in _in_register(notices, path, own) if one.notice]:
        message = Plural(
            "The register {register} already has {count} of the new assignments: {names}. If the "
            "Bureau has it too, its ADD creates a duplicate.",
            "The register {register} already has {count} of the new assignments: {names}. If the "
            "Bureau has them too, their ADDs create duplicates.",
            len(found),
            register=path.name,
            names=Listing((notice_name(f.identifier, f.notice or 0) for f in found), most=_NAMED),
        )
        yield note(Code.SECOND_ADD, message, notices[0].file)


def _saved_before(notices: Sequence[Notice], path: Path) -> Iterator[Finding]:
    try:
        files = _saved_files(json.loads(path.read_bytes())) if path.exists() else {}
    except (OSError, ValueError, TypeError, LookupError, AttributeError, RecursionError):
        yield from _unknown(notices[0].file, path)
        return
    for notice in notices if files else ():
        names = (f"{part} {name.casefold()}" for part, name in AssignmentKey.of(notice).names)
        if file := next(filter(None, map(files.get, names)), None):
            message = Message(
                "this assignment is in {file}, which was saved or compared without a register; if "
                "the Bureau has that file, this ADD would create a duplicate, so first enter the "
                "file with {enter}",
                file=Typed(file, 200),
                enter=Command("register enter"),
            )
            yield from _second_add(notice, message)


def _saved_files(memory: dict[str, dict[str, list[str]]]) -> dict[str, str]:
    """The file that last named each assignment, as the app of release 1.2 remembered it.

    Its names are a fragment and, in lower case, an identifier or the identifying items.
    """
    files = {}
    for name, (fingerprint, is_held, items, _) in memory["assignments"].items():
        if is_held:
            files[name] = files[items] = str(memory["files"][fingerprint][0])
    return files


def _second_add(notice: Notice, message: Wording) -> Iterator[Finding]:
    copy = notice.without_faults()
    copy.flag(Code.SECOND_ADD, message, copy, "t_adm_ref_id")
    return findings_of(copy)


def _unknown(file: str, damaged: Path) -> Iterator[Finding]:
    message = Message(
        "{file} cannot be read, so it is not known whether the Bureau already has these new "
        "assignments; restore it from a backup, or remove it",
        file=damaged,
    )
    return findings_of(Record("", file=file, faults=[Fault(Code.SECOND_ADD, message)]))
