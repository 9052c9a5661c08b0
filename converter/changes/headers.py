"""What files must have in common to be joined, amended or applied."""

from collections.abc import Sequence
from datetime import date

from converter.model import Notice, Record
from converter.specification.forms import file_table
from converter.wording import Message, Option, Typed
from converter.wording.catalogue import Code

_SENT = "t_d_sent"


def flag_other_administration(first: Record, head: Record) -> None:
    ours, theirs = first.code("t_adm"), head.code("t_adm")
    if ours and theirs and ours != theirs:
        message = Message(
            "t_adm is {theirs}, but {file} is from {ours}; check both files",
            theirs=theirs,
            file=first.file,
            ours=ours,
        )
        head.flag(Code.OTHER_ADMINISTRATION, message, head, "t_adm")


def flag_earlier_date(register: Record, head: Record) -> None:
    """Flags a file that is older than the register, as last month's is."""
    before, after = register.value(_SENT, date), head.value(_SENT, date)
    if before and after and after < before:
        message = Message(
            "t_d_sent is {after}, but the register is dated {before}; an earlier file would undo "
            "later changes, so check the files and their order",
            after=after,
            before=before,
        )
        head.flag(Code.OTHER_HEADER, message, head, _SENT)


def flag_backdating(register: Record, head: Record) -> None:
    """Flags a date of sending that was asked for, and is before the register's own."""
    before, after = register.value(_SENT, date), head.value(_SENT, date)
    if before and after and after < before:
        message = Message(
            "{sent} is {after}, but the register is dated {before}; check the date",
            sent=Option("sent"),
            after=after,
            before=before,
        )
        head.flag(Code.OTHER_HEADER, message, head, _SENT)


def flag_submission(notice: Notice) -> None:
    message = Message(
        "this is a {action}, so the file looks like a submission and not a register; check that "
        "it is the right one",
        action=Typed(notice.text("t_action")),
    )
    notice.flag(Code.NOT_A_REGISTER, message, notice, "t_action")


def join_frames(records: Sequence[Record]) -> Record:
    """The first HEAD or TAIL, with what only the others have. Theirs get a fault if they differ."""
    first, *others = records
    for other in others:
        flag_other_administration(first, other)
        known = first.names()
        for item in other.items:
            kept = [own.text for own in first.every(item.key)]
            if item.key not in known:
                first.items.append(item)
            elif item.text not in kept and item.key not in ("t_adm", "t_num_notices"):
                message = Message(
                    "{key} is {value}, but {kept} from {file} is written",
                    key=item.key,
                    value=item.text,
                    kept=kept[0],
                    file=first.file,
                )
                other.flag_item(Code.OTHER_HEADER, message, item)
        first.sections += other.sections
        first.carries |= other.carries
    file_table(first.name).arrange(first)
    return first


def update_head(register: Record, sent: Record) -> None:
    """The register takes the header of what was sent last, for the next round to start from."""
    flag_other_administration(register, sent)
    flag_earlier_date(register, sent)
    names = sent.names()
    register.items = [item for item in register.items if item.key not in names] + sent.items
    register.sections = [s for s in register.sections if s.name not in names] + sent.sections
    register.carries |= sent.carries
    file_table("HEAD").arrange(register)
