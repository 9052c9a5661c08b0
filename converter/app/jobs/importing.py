"""Import, of a table or of a BR IFIC database."""

from typing import Any

from converter.app.controls import for_page
from converter.app.jobs.filling import FILLING, filled_call, outcome
from converter.app.maps import Draft, draft_of, map_file
from converter.app.orders import Order, expect
from converter.app.store import Stored
from converter.app.tasks import View
from converter.app.views import sentences
from converter.errors import Ge06Error
from converter.importing.maps.map_file import TYPE
from converter.importing.maps.templates import reference_to
from converter.operations.import_register import import_register
from converter.operations.map_preview import describe_table, preview
from converter.summaries import imports as import_summaries

_NOTICES_IN_VIEW = 3
_TABLE_OPTIONS: dict[str, type] = {"sheet": str, "header_row": int, "encoding": str}


def from_database(order: Order) -> View:
    return _import(order, order.options("adm", "all_bands"))


def from_table(order: Order) -> View:
    draft = draft_of(order)
    chart = map_file(order, draft)
    if order.save == "map":
        return {"download": order.offer(chart)}
    if order.save:
        return _import(order, {"map": chart})
    form = {"table": _description(order, draft), "map": draft}
    if TYPE not in draft["notice"]:
        return form | _unfinished("Choose the notice type, to see which keys it needs")
    try:
        return form | {"preview": _preview(order, chart)} | _import(order, {"map": chart})
    except Ge06Error as error:  # The form must still be shown, since that is where it is mended.
        reason = str(error).removeprefix(chart.name).lstrip(":, ").removesuffix(".")
        return form | _unfinished(for_page(reason))


def _import(order: Order, own_options: dict[str, Any]) -> View:
    options = own_options | order.options(*FILLING, "category")
    if profile := order.optional_file("profile"):
        options["profile"] = profile
    call = filled_call(order, "import", import_register, "imported", options)
    result = call.run(order.progress)
    view = outcome(order, call, result)
    if not order.save:
        view["notes"] = sentences(import_summaries.rows(result)) + view["notes"]
    return view


def _description(order: Order, draft: Draft) -> View:
    given = draft["source"]
    options: dict[str, Any] = {
        name: expect(given[name], kind) for name, kind in _TABLE_OPTIONS.items() if name in given
    }
    with order.file("source").open() as file:
        table = describe_table(file, **options)
    for key in table["keys"]:
        key["allowed"] = for_page(key["allowed"])
        key["guess"] = key["guess"] and reference_to(key["guess"])
    table["keys"].sort(key=lambda key: (key["part"], key["path"].split("/")[:-1]))
    return table | {"references": list(map(reference_to, table["headings"]))}


def _preview(order: Order, chart: Stored) -> list[View]:
    with order.file("source").open() as source, chart.open() as rules:
        first = preview(source, rules, _NOTICES_IN_VIEW)
    return [
        {
            "head": first["head"],
            "notice": notice["values"],
            "faults": {
                f["key"]: {"code": f["code"], "message": for_page(f["message"])}
                for f in notice["findings"]
                if f["severity"] == "error"
            },
        }
        for notice in first["notices"]
    ]


def _unfinished(reason: str) -> View:
    return {"valid": False, "verdict": "Not ready yet", "counts": reason}
