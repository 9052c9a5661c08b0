"""What the column `status` of a register's workbook shows when two plain files are compared."""

import re

from converter.changes.actions import PlannedNotice
from converter.model import Notice, Stamp
from converter.selection.columns import open_outcome
from converter.wording import Command, Message
from converter.wording.catalogue import Code

_ACTION = re.compile(r"\b(?:ADD|MODIFY|SUPPRESS|WITHDRAW)\b")


def open_notice(status: str) -> tuple[str, str] | None:
    """The outcome and the action that a status names, in any language that ge06 has written.

    The action comes last, after the Bureau's reason.
    """
    outcome, actions = open_outcome(status), _ACTION.findall(status)
    return (outcome, actions[-1]) if outcome and actions else None


def flag_wrong_for_status(planned: PlannedNotice, old: Stamp, new: Stamp) -> None:
    """Refuse a notice that does not suit what the Bureau has, according to the row's status."""
    if planned.old and planned.new and old.revision != new.revision:
        row: Notice = planned.old if old.revision > new.revision else planned.new
    else:
        row = planned.old or planned.latest
    match planned.action, open_notice(str(row.status)):
        case "MODIFY" | "SUPPRESS", ("returned", "ADD"):
            problem = Message("the Bureau returned its ADD, and does not have this assignment")
        case "SUPPRESS", ("pending", "ADD"):
            problem = Message("its ADD is still pending, so it needs a WITHDRAW")
        # In a workbook of the same revision, a new row has the status of its original.
        case "ADD", ("pending", _) if old.revision < new.revision:
            problem = Message("the Bureau is already processing it")
        case _:
            return
    message = Message(
        "this cannot be sent as {action}: its status shows that {problem}; use {submit}",
        action=planned.action,
        problem=problem,
        submit=Command("register submit"),
    )
    planned.subject.flag(Code.CANNOT_AMEND, message, planned.subject, "t_action")
