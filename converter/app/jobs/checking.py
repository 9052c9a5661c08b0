"""Check a file, and save it for Excel or for the person who signs."""

import converter
from converter.app.calls import Call, command_line, name_after
from converter.app.orders import READING, Order, misunderstood
from converter.app.reviews import give_out, lost_notices, review
from converter.app.tasks import View
from converter.summaries import general


def check(order: Order) -> View:
    source = order.file("source")
    data, result = review(order, source)
    earlier = order.optional_file("earlier")
    lost_from, lost = lost_notices(order)
    return {
        "valid": result.valid,
        "warnings": len(result.warnings),
        "errors": len(result.errors),
        "errorsBefore": len(review(order, earlier)[1].errors) if earlier else 0,
        "lost": lost,
        "lostFrom": lost_from,
        "counts": general.counts(result),
        "review": data,
        "command": command_line("validate", [source], {"advice": True, **order.options(*READING)}),
    }


def export(order: Order) -> View:
    source, options = order.file("source"), order.options(*READING)
    match order.part("save", str):
        case "review":
            target = order.new_file(name_after(source, "review", "html"))
            call = Call("report", converter.report, [source, target], options)
        case "workbook":
            is_valid = review(order, source)[1].valid
            target = order.new_file(name_after(source, "" if is_valid else "marked", "xlsx"))
            options |= {} if is_valid else {"draft": True}
            call = Call("convert", converter.convert, [source, target], options)
        case _:
            raise misunderstood()
    download = order.offer_written(target, call.run(order.progress))
    if "draft" in options:
        give_out(order, target)
    return {"download": download, "command": call.command}


def template(order: Order) -> View:
    target = order.new_file("new.xlsx")
    with target.open() as file:
        converter.template(file)
    return {"download": order.offer(target)}
