"""Take an administration's notices out of the database of a BR IFIC."""

from converter.app.jobs.calls import Call, command_line, name_after
from converter.app.jobs.request import JobRequest
from converter.app.web.tasks import View
from converter.operations.import_register import import_register
from converter.review.causes import causes_of
from converter.summaries import general, imports


def extract(request: JobRequest) -> View:
    source, options = request.file("source"), request.options("adm", "all_bands")

    def extracted() -> View:
        target = request.new_file(name_after(source, "imported", "xlsx"))
        call = Call("import", import_register, [request.state.path_of(source), target], options)
        result = call.run(request.progress)
        return {
            "counts": general.counts(result),
            "notes": list(imports.rows(result)),
            "causes": causes_of(result.findings),
            "workbook": request.offer(target) if result.written and result.notices else None,
            "command": command_line("import", [source, target], options),
        }

    return request.once(["extract", source.id, options], extracted)
