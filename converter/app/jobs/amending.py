"""Amend, and bring the register up to date."""

from dataclasses import asdict
from pathlib import PurePosixPath

import converter
from converter import Amendment
from converter.app.calls import Call, name_after
from converter.app.orders import READING, Order, misunderstood
from converter.app.store import Stored
from converter.app.tasks import View
from converter.app.views import NOTICE_FORMATS, TRIAL_FORMAT, causes, saved, sentences
from converter.summaries import amendments, general

_LISTS = ("additions", "modifications", "suppressions")


def amend(order: Order) -> View:
    old, new = order.file("old"), order.file("new")
    if old.name.lower() == new.name.lower():  # A finding could not say which of them it is in.
        old = order.new_file(f"old-{old.name}", old.read_at(0, old.size))
    # A workbook is read back the same whatever encoding was chosen for the others.
    suffix = {"": TRIAL_FORMAT, "register": "xlsx"}.get(order.save, order.save)
    if suffix not in NOTICE_FORMATS:
        raise misunderstood()
    submission = order.new_file(name_after(new, "changes", suffix))
    options = order.options("sent", "no_suppress", "spelling", *READING)
    call = Call("amend", converter.amend, [old, new, submission], options)
    result = call.run(order.progress)
    if order.save == "register" and result.written:
        applying = _applying(order, old, submission)
        commands = f"{call.command}\n{applying.command}"
        return saved(order, applying.run(order.progress), applying.files[-1], commands)
    if order.save:
        return saved(order, result, submission, call.command)
    return {
        "valid": result.valid,
        "verdict": _verdict(result),
        "counts": str(amendments.actions(result) if result.valid else general.severities(result)),
        # The page lists the suppressions itself, to have each confirmed.
        "notes": sentences(amendments.cautions(result)),
        "causes": causes(result.findings),
        **{name: list(map(asdict, getattr(result, name))) for name in _LISTS},
        "saves": [*NOTICE_FORMATS, "register"] if result.written else [],
        "command": call.command,
    }


def _applying(order: Order, register: Stored, submission: Stored) -> Call[Amendment]:
    suffix = PurePosixPath(register.name).suffix.lower().removeprefix(".")
    name = name_after(register, "updated", suffix if suffix in NOTICE_FORMATS else "xlsx")
    files = [register, submission, order.new_file(name)]
    return Call("apply", converter.apply, files, order.options("spelling", *READING))


def _verdict(result: Amendment) -> str:
    if not result.valid:
        return "Not valid, so there is nothing to send yet"
    return "The submission is valid" if result.written else "Nothing to send"
