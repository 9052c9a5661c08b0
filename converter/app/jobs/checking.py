"""Check a file, and save it for Excel or for the user who signs."""

import converter
from converter.app.jobs.calls import Call, command_line, name_after
from converter.app.jobs.request import READING, JobRequest, bad_request
from converter.app.jobs.reviews import give_out, lost_notices, review
from converter.app.web.tasks import View
from converter.summaries import general


def check(request: JobRequest) -> View:
    source = request.file("source")
    data, result = review(request, source)
    earlier = request.optional_file("earlier")
    lost_from, lost = lost_notices(request)
    return {
        "valid": result.valid,
        "warnings": len(result.warnings),
        "errors": len(result.errors),
        "errorsBefore": len(review(request, earlier)[1].errors) if earlier else 0,
        "lost": lost,
        "lostFrom": lost_from,
        "counts": general.counts(result),
        "review": data,
        "command": command_line(
            "validate", [source], {"advice": True, **request.options(*READING)}
        ),
    }


def export(request: JobRequest) -> View:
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
        case _:
            raise bad_request()
    download = request.offer_written(target, call.run(request.progress))
    if "draft" in options:
        give_out(request, target)
    return {"download": download, "command": call.command}


def template(request: JobRequest) -> View:
    target = request.new_file("new.xlsx")
    with target.open() as file:
        converter.template(file)
    return {"download": request.offer(target)}
