"""Migrate and complete."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import converter
from converter import Completion, Migration
from converter.app.calls import Call, name_after
from converter.app.orders import READING, Order, misunderstood
from converter.app.profiles import profile_of
from converter.app.questions import ask
from converter.app.reviews import review
from converter.app.store import Stored
from converter.app.tasks import View
from converter.app.views import NOTICE_FORMATS, TRIAL_FORMAT, causes, saved, sentences
from converter.summaries import completions

C = TypeVar("C", bound=Completion)

FILLING = ("terrain", "missing_is_sea", "pwr_dens", "spelling")

_SUFFIXES = {"": TRIAL_FORMAT, "worklist": "xlsx", "ledger": "xlsx"}


def migrate(order: Order) -> View:
    return _fill(order, "migrate", converter.migrate, "migrated", "article", "round")


def complete(order: Order) -> View:
    return _fill(order, "complete", converter.complete, "completed")


def filled_call(
    order: Order, name: str, function: Callable[..., C], role: str, options: dict[str, Any]
) -> Call[C]:
    """The ledger comes with a workbook, which is written whatever gaps are left."""
    source, suffix = order.file("source"), _SUFFIXES.get(order.save, order.save)
    if suffix not in NOTICE_FORMATS:
        raise misunderstood()
    target = order.new_file(
        name_after(source, "worklist" if order.save == "worklist" else role, suffix)
    )
    if order.save == "ledger":
        options = options | {"ledger": order.new_file(name_after(source, "ledger", "csv"))}
    return Call(name, function, [source, target], options)


def outcome(order: Order, call: Call[C], result: C) -> View:
    """What every job that fills gaps shows, or saves."""
    target: Stored = call.options.get("ledger", call.files[-1])
    if order.save:
        return saved(order, result, target, call.command)
    saves = [*NOTICE_FORMATS] if result.valid else ["worklist"]
    saves += ["ledger", *(["map"] if "map" in call.options else [])]
    return {
        "valid": result.valid,
        "verdict": "Ready to save" if result.valid else "Not ready yet",
        "counts": str(completions.progress_made(result)),
        "causes": causes(f for f in result.findings if not completions.is_gap(f)),
        "gaps": gap_lines(call, result),
        "notes": sentences(completions.decisions(result)),
        "saves": saves,
        "output": order.offer(target) if result.written else None,
        "command": call.command,
    }


def gap_lines(call: Call[C], result: C) -> list[str]:
    given = [option for option in call.options if option != "profile"]
    return sentences(completions.gaps(result, given))


def _fill(
    order: Order, name: str, function: Callable[..., Completion], role: str, *own_options: str
) -> View:
    options = order.options(*own_options, *FILLING, *READING)
    if profile := profile_of(order):
        if order.save == "profile":
            return {"download": order.offer(profile)}
        options["profile"] = profile
    call = filled_call(order, name, function, role, options)
    result = call.run(order.progress)
    view = outcome(order, call, result)
    if not order.save:
        gaps = filter(completions.is_gap, result.findings)
        view["saves"] += ["profile"] if profile else []
        has_profile = order.optional_file("profile") is not None
        notices = review(order)[0]["notices"]
        view["questions"], unasked = ask(gaps, notices, has_profile=has_profile)
        view["gaps"] = gap_lines(call, replace(result, findings=tuple(unasked)))
        if isinstance(result, Migration):
            view["notes"] += sentences(completions.recorded_already(result))
    return view
