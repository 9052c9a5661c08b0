"""The first half of a piece of work: what turns the person's files into notices with no gaps.

The result is a workbook, since that is written whatever gaps are left, and keeps the category,
the stamp and the engineer's own columns.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import converter
from converter.app.calls import Call, name_after
from converter.app.jobs.importing import table_call
from converter.app.orders import READING, Order, keep_apart, misunderstood
from converter.app.store import Stored
from converter.app.terrain import contents_of
from converter.findings import Result
from converter.wording.languages import current_language

Maker = Callable[[Order, dict[str, Any]], Call[Any]]
"""It is given the options that fill gaps. The last file of its call is the workbook."""

_NO_PART_IN_MAKING = ("job", "filling", "sending", "register")


class Made(NamedTuple):
    file: Stored
    call: Call[Any] | None = None
    """None, as is the result, for a file that is taken as it is."""
    result: Result | None = None


def make(order: Order, filling: dict[str, Any]) -> Made:
    """Run the order's maker, unless it has lately run with the same files and choices."""
    name = order.part("make", str)
    # With nothing to fill from, a completion would only copy the file.
    if not name or (name == "complete" and filling.keys() == {"ledger"}):
        return Made(order.file("source"))
    if name not in _MAKERS:
        raise misunderstood()

    def made() -> Made:
        call = _MAKERS[name](order, filling)
        workbook = call.files[-1]
        assert isinstance(workbook, Stored)
        return Made(workbook, call, call.run(order.progress))

    return order.once([recipe_of(order), _state_of(filling), current_language.get().code], made)


def recipe_of(order: Order) -> dict[str, Any]:
    """All that decides what is made, apart from how its gaps are filled."""
    return order.without(*_NO_PART_IN_MAKING).body


def _state_of(filling: dict[str, Any]) -> dict[str, Any]:
    """A file counts by what it holds, and so does the terrain."""
    state = {name: v.digest() if isinstance(v, Stored) else v for name, v in filling.items()}
    return state | {"tiles": contents_of(filling["terrain"])} if "terrain" in filling else state


def _migrate(order: Order, filling: dict[str, Any]) -> Call[converter.Migration]:
    source, options = order.file("source"), order.options("article", *READING) | filling
    target = order.new_file(name_after(source, "migrated", "xlsx"))
    return Call("migrate", converter.migrate, [source, target], options)


def _complete(order: Order, filling: dict[str, Any]) -> Call[converter.Completion]:
    source, options = order.file("source"), order.options(*READING) | filling
    target = order.new_file(name_after(source, "completed", "xlsx"))
    return Call("complete", converter.complete, [source, target], options)


def _join(order: Order, _filling: dict[str, Any]) -> Call[Result]:
    sources = [order.file("source"), *order.files("others")]
    keep_apart(*sources)
    target = order.new_file(name_after(sources[0], "joined", "xlsx"))
    return Call(
        "convert", converter.convert, [sources, target], order.options(*READING) | {"draft": True}
    )


_MAKERS: dict[str, Maker] = {
    "migrate": _migrate,
    "complete": _complete,
    "join": _join,
    "table": table_call,
}
