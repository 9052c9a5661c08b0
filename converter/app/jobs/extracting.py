"""Takes an administration's notices out of the database of a BR IFIC."""

from collections.abc import Sequence
from dataclasses import dataclass

from converter.app.jobs.calls import Call, command_line, name_after
from converter.app.jobs.request import JobRequest, Offer
from converter.operations.import_register import import_register
from converter.operations.report import causes_of
from converter.review.results import Cause
from converter.summaries import general, imports
from converter.wording import Wording


@dataclass(frozen=True)
class Extracted:
    counts: Wording
    notes: Sequence[Wording]
    causes: Sequence[Cause]
    workbook: Offer | None
    command: str


def extract(request: JobRequest) -> Extracted:
    source, options = request.file("source"), request.options("adm", "all_bands")

    def extracted() -> Extracted:
        target = request.new_file(name_after(source, "imported", "xlsx"))
        call = Call("import", import_register, [request.state.path_of(source), target], options)
        result = call.run(request.progress)
        return Extracted(
            general.counts(result),
            list(imports.rows(result)),
            causes_of(result.findings),
            request.offer(target) if result.written and result.notices else None,
            command_line("import", [source, target], options),
        )

    return request.once(["extract", source.id, options], extracted)
