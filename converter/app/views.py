"""The parts of a result that every job shows."""

from collections.abc import Iterable

from converter.app.orders import Order
from converter.app.store import Stored
from converter.app.tasks import View
from converter.app.words import for_page
from converter.findings import Finding, Result, by_cause, cause
from converter.summaries import general
from converter.wording.catalogue import CODES

NOTICE_FORMATS = ("txt", "xml", "xlsx")
TRIAL_FORMAT = "xml"
"""For a result that is only looked at: it is quick to write, and holds any character."""


def causes(findings: Iterable[Finding]) -> list[View]:
    return [
        {
            "severity": group[0].severity,
            "code": group[0].code,
            "key": cause(group[0])[2],
            "explanation": for_page(CODES[group[0].code].explanation),
            "findings": [[f.identifier or f.notice, f.place, for_page(f.message)] for f in group],
        }
        for group in by_cause(findings)
    ]


def sentences(lines: Iterable[object]) -> list[str]:
    return [for_page(line) for line in lines]


def saved(order: Order, result: Result, file: Stored, command: str) -> View:
    """A format may refuse what the others can hold, so saving has findings of its own."""
    if result.written:
        return {"download": order.offer(file), "command": command}
    return {
        "refusal": f"{file.name} was not saved: {general.counts(result)}.",
        "causes": causes(result.errors),
        "command": command,
    }
