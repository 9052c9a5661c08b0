"""Changes the selected stations: what can be changed, a preview, and the edited workbook.

The page collects the changes, and sends all of them with each request.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from converter import Ge06Error
from converter.app.jobs.calls import Call, Operand, command_line, name_after
from converter.app.jobs.request import READING, JobRequest, Saved, bad_request, expect
from converter.app.jobs.stations import filters_of, found, list_of, source_of
from converter.app.storage.files import StoredFile
from converter.editing.results import EditResult, EditStep
from converter.operations import stations
from converter.operations.edit import edit, preview_edit
from converter.operations.report import MOST_ROWS, bounded_causes, causes_of
from converter.operations.stations import Listed, StationList
from converter.review.results import AssignmentView, Cause, ItemView, NoticeView, Row
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

_SIGNS = {"set": "=", "remove": "=", "add": "+=", "subtract": "-="}


@dataclass(frozen=True)
class Selection:
    """The stations that a change is for. The page keeps this with the change."""

    ids: Sequence[int]
    signature: str
    """Identifies their values, so that a change is never made twice or to other values."""


@dataclass(frozen=True)
class Choices:
    selection: Selection
    first: Row
    notice: NoticeView | None
    """The notice, if only one is selected."""
    items: Sequence[ItemView]


@dataclass(frozen=True)
class Preview:
    changed: int
    assignments: Sequence[AssignmentView]
    causes: Sequence[Cause]


def choices(request: JobRequest) -> Choices:
    """Select the stations with the given ids, or else all that the search and filters give."""
    whole, chosen = list_of(request), filters_of(request)
    if ids := request.part("ids", list):
        listed = _with_ids(whole, ids)
    else:
        listed = [one for one in stations.filtered(found(request, whole), chosen) if one.notice]
    if not listed:
        raise Ge06Error(Message("No station is selected."))
    return Choices(
        Selection([one.row.id for one in listed], stations.signature_of(listed)),
        listed[0].row,
        listed[0].notice if len(listed) == 1 else None,
        stations.changeable_items(one.row.type for one in listed),
    )


def preview(request: JobRequest) -> Preview:
    """What the last change does after the earlier ones, old beside new."""
    whole = list_of(request)
    *earlier, last = _steps(request, whole)
    rows = {one.row.number: one.row for one in _stations_of(request.part("steps", list)[-1], whole)}

    def tried(*steps: EditStep) -> EditResult:
        options = {"steps": steps, **request.options(*READING)}
        return Call("edit", preview_edit, [source_of(request)], options).run(request.progress)

    result = tried(*earlier, last)
    changed = stations.changed_rows(result.ledger, tried(*earlier).ledger if earlier else ())
    shown = [(rows[n], stations.ledger_views(own)) for n, own in [*changed.items()][:MOST_ROWS]]
    findings = [one for one in result.findings if one.notice in rows]
    skipped = [one for one in result.notes if one.code == Code.SKIPPED.slug]
    return Preview(
        len(changed),
        [AssignmentView(r.identifier, r.type, r.site, r.frequency, own) for r, own in shown],
        bounded_causes(causes_of([*findings, *skipped], has_places=False)),
    )


def edited(request: JobRequest) -> Saved:
    """A workbook with all the changes. From a register, it has only the changed stations."""
    source, steps = source_of(request), _steps(request, list_of(request))
    if isinstance(source, StoredFile):
        target = request.new_file(name_after(source, "edited", "xlsx"))
    else:
        register = request.register()
        target = StoredFile(f"{register.name}-edited.xlsx", is_sample=register.is_sample)
    options = request.options(*READING)
    call = Call("edit", edit, [source, target], {"steps": steps, **options})
    download = request.offer_written(target, call.run(request.progress))
    return Saved(download, command="\n".join(_commands(source, target, steps, options)))


def _with_ids(whole: StationList, ids: list[Any]) -> list[Listed]:
    listed = (whole.by_id.get(expect(one, int)) for one in ids)
    return [one for one in listed if one and one.notice]


def _stations_of(step: dict[str, Any], whole: StationList) -> list[Listed]:
    return _with_ids(whole, expect(expect(step.get("selection"), dict).get("ids"), list))


def _steps(request: JobRequest, whole: StationList) -> list[EditStep]:
    given = [expect(step, dict) for step in request.part("steps", list)]
    steps = []
    for step in given:
        listed, selection = _stations_of(step, whole), step["selection"]
        # A file never changes, but a register may have: even by this very change, once it is sent.
        if whole.stations and stations.signature_of(listed) != selection.get("signature"):
            message = Message(
                "The stations of the change “{change}” have changed in the register since you "
                "made it. Take that change back, and make it again if you still need it.",
                change=Typed(str(step.get("words")), 200),
            )
            raise Ge06Error(message)
        where = stations.number_condition([one.row.number for one in listed])
        steps.append(EditStep(where=(where,), change=(_change(step),)))
    if not steps:
        raise bad_request()
    return steps


def _change(step: dict[str, Any]) -> str:
    path, how, value = (expect(step.get(part), str) for part in ("path", "how", "value"))
    if how not in _SIGNS or (how == "remove") == bool(value.strip()):
        raise bad_request()
    return f"{path}{_SIGNS[how]}{value}"


def _commands(
    source: Operand, target: StoredFile, steps: Sequence[EditStep], options: dict[str, Any]
) -> list[str]:
    """One command for each change. Each reads the workbook that the one before it wrote."""
    stem, commands = target.name.removesuffix(".xlsx"), []
    if isinstance(source, Path) and len(steps) > 1:  # A later change may need other stations.
        commands.append(command_line("convert", [source, Path(f"{stem}-0.xlsx")], {}))
        source = Path(f"{stem}-0.xlsx")
    for number, step in enumerate(steps, 1):
        written: Operand = target if number == len(steps) else Path(f"{stem}-{number}.xlsx")
        own = {"where": list(step.where), "change": list(step.change), **options}
        commands.append(command_line("edit", [source, written], own))
        source, options = written, {}
    return commands
