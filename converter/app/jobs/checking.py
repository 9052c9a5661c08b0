"""Checks a file, and saves it in another format or for the person who signs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import converter
from converter.app.jobs.calls import Call, command_line, name_after
from converter.app.jobs.request import READING, JobRequest, Saved, bad_request
from converter.app.jobs.reviews import give_out, lost_notices, review
from converter.app.jobs.routing import holder_of
from converter.operations.inspection import can_fix_in_excel
from converter.operations.report import bounded_causes
from converter.review.results import Cause
from converter.summaries import general
from converter.wording import Argument, Wording

_LOST_NAMED = 10


@dataclass(frozen=True, kw_only=True)
class Checked:
    valid: bool
    warnings: int
    errors: int
    errors_before: int
    lost: Sequence[str]
    lost_total: int
    lost_from: str
    held_by: str
    """The name of a register that has some of these assignments."""
    counts: Wording
    can_fix_in_excel: bool
    causes: Sequence[Cause]
    header: Sequence[tuple[Argument, str]]
    notices: int
    command: str


def check(request: JobRequest) -> Checked:
    source, earlier = request.file("source"), request.optional_file("earlier")
    data, result = review(request, source)
    lost_from, lost = lost_notices(request)
    return Checked(
        valid=result.valid,
        warnings=len(result.warnings),
        errors=len(result.errors),
        errors_before=len(review(request, earlier)[1].errors) if earlier else 0,
        lost=list(map(str, lost[:_LOST_NAMED])),
        lost_total=len(lost),
        lost_from=lost_from,
        held_by=holder_of(request, data),
        counts=general.counts(result),
        can_fix_in_excel=can_fix_in_excel(result),
        causes=bounded_causes(data.causes),
        header=data.header,
        notices=data.total,
        command=command_line("validate", [source], {"advice": True, **request.options(*READING)}),
    )


def export(request: JobRequest) -> Saved:
    source, options = request.file("source"), request.options(*READING)
    match request.part("save", str):
        case "review":
            target = request.new_file(name_after(source, "review", "html"))
            call = Call("report", converter.report, [source, target], options)
        case "workbook":
            is_valid = review(request, source)[1].valid
            target = request.new_file(name_after(source, "" if is_valid else "marked", "xlsx"))
            options |= {} if is_valid else {"draft": True}
            call = Call("convert", converter.convert, [source, target], options)
        case "txt" | "xml" as suffix:
            target = request.new_file(name_after(source, "", suffix))
            call = Call("convert", converter.convert, [source, target], options)
        case _:
            raise bad_request()
    download = request.offer_written(target, call.run(request.progress))
    if "draft" in options:
        give_out(request, target)
    return Saved(download, command=call.command)


def template(request: JobRequest) -> Saved:
    target = request.new_file("new.xlsx")
    with target.open() as file:
        converter.template(file)
    return Saved(request.offer(target))


JOBS: dict[str, Callable[[JobRequest], object]] = {
    "check": check,
    "export": export,
    "template": template,
}
