"""Import of a table."""

from typing import Any

from converter.app.calls import Call, name_after
from converter.app.maps import Draft, draft_of, map_file
from converter.app.orders import Order, expect
from converter.app.store import Stored
from converter.app.tasks import View
from converter.errors import Ge06Error
from converter.formats.toml import PlacedError
from converter.importing.maps.map_file import TYPE
from converter.importing.maps.templates import reference_to
from converter.importing.results import Import
from converter.operations.import_register import import_register
from converter.operations.map_preview import describe_table, preview
from converter.wording import Message

_NOTICES_IN_VIEW = 3
_TABLE_OPTIONS: dict[str, type] = {"sheet": str, "header_row": int, "encoding": str}


def table_call(order: Order, filling: dict[str, Any]) -> Call[Import]:
    source = order.file("source")
    options = {"map": map_file(order, draft_of(order))} | order.options("category") | filling
    target = order.new_file(name_after(source, "imported", "xlsx"))
    return Call("import", import_register, [source, target], options)


def from_table(order: Order) -> View:
    draft = draft_of(order)
    form = {"table": _description(order, draft), "map": draft}
    if TYPE not in draft["notice"]:
        return form | {"obstacle": Message("Choose the notice type, to see which keys it needs")}
    try:
        return form | {"preview": _preview(order, map_file(order, draft))}
    except Ge06Error as error:  # The form must still be shown, since that is where it is mended.
        return form | {
            "obstacle": error.reason if isinstance(error, PlacedError) else error.wording
        }


def _description(order: Order, draft: Draft) -> View:
    given = draft["source"]
    options: dict[str, Any] = {
        name: expect(given[name], kind) for name, kind in _TABLE_OPTIONS.items() if name in given
    }
    with order.file("source").open() as file:
        table = describe_table(file, **options)
    for key in table["keys"]:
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
                f["key"]: {"code": f["code"], "message": f["message"]}
                for f in notice["findings"]
                if f["severity"] == "error"
            },
        }
        for notice in first["notices"]
    ]
