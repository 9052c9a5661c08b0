"""Check and convert."""

import converter
from converter.app.calls import Call, command_line, name_after
from converter.app.orders import READING, Order, misunderstood
from converter.app.reviews import review
from converter.app.tasks import View
from converter.app.views import NOTICE_FORMATS, saved
from converter.summaries import general


def check(order: Order) -> View:
    if order.save:
        call = _saving(order)
        return saved(order, call.run(order.progress), call.files[-1], call.command)
    data, result = review(order)
    options = {"advice": True, **order.options(*READING)}
    return {
        "valid": result.valid,
        "verdict": "Valid" if result.valid else "Not valid",
        "counts": str(general.counts(result)),
        "errors": len(result.errors),
        "review": data,
        "saves": [*NOTICE_FORMATS, "review"] if result.valid else ["draft", "review"],
        "command": command_line("validate", [order.file("source")], options),
    }


def template(order: Order) -> View:
    target = order.new_file("new.xlsx")
    with target.open() as file:
        converter.template(file)
    return {"download": order.offer(target), "command": command_line("template", [target], {})}


def _saving(order: Order) -> Call[converter.Result]:
    source = order.file("source")
    if order.save == "review":
        page = order.new_file(name_after(source, "review", "html"))
        return Call("report", converter.report, [source, page], order.options(*READING))
    options = order.options(*READING, "sent", "spelling")
    if order.save == "draft":
        name, options["draft"] = name_after(source, "marked", "xlsx"), True
    elif order.save in NOTICE_FORMATS:
        name = name_after(source, "", order.save)
    else:
        raise misunderstood()
    return Call("convert", converter.convert, [source, order.new_file(name)], options)
