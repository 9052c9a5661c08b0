"""The parts of a result that every job shows."""

from collections.abc import Iterable

from converter.app.controls import for_page
from converter.app.orders import Order
from converter.app.store import Stored
from converter.app.tasks import View
from converter.findings import Result
from converter.review.causes import causes_of
from converter.summaries import general

NOTICE_FORMATS = ("txt", "xml", "xlsx")
TRIAL_FORMAT = "xml"
"""For a result that is only looked at: it is quick to write, and holds any character."""


causes = causes_of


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
