"""Take an administration's notices out of the database of a BR IFIC."""

from converter.app.calls import Call, command_line, name_after
from converter.app.orders import Order
from converter.app.tasks import View
from converter.operations.import_register import import_register
from converter.review.causes import causes_of
from converter.summaries import general, imports


def extract(order: Order) -> View:
    source, options = order.file("source"), order.options("adm", "all_bands")

    def extracted() -> View:
        target = order.new_file(name_after(source, "imported", "xlsx"))
        call = Call("import", import_register, [order.desk.path_of(source), target], options)
        result = call.run(order.progress)
        return {
            "counts": general.counts(result),
            "notes": list(imports.rows(result)),
            "causes": causes_of(result.findings),
            "workbook": order.offer(target) if result.written and result.notices else None,
            "command": command_line("import", [source, target], options),
        }

    return order.once(["extract", source.id, options], extracted)
