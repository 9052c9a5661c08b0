"""The stamp by which a workbook names its register, its revision and itself."""

from converter.errors import Ge06Error
from converter.model import Stamp
from converter.register.journal import Journal, random_id
from converter.wording import Command, Message


def new_stamp(journal: Journal) -> Stamp:
    """The workbook's id starts with its revision's token, which no other history has."""
    revision = journal.revision
    workbook = f"{journal.token(revision)}-{random_id()}"
    return Stamp(register=journal.id, revision=revision, workbook=workbook)


def is_whole(stated: bool | None, stamp: Stamp) -> bool:
    """Unless the user says so, only the register's own workbook has all of its assignments."""
    return stamp.is_of_a_register if stated is None else stated


def check_stamp(stamp: Stamp, file: str, journal: Journal) -> None:
    """Refuse a register's workbook unless this register knows what it was made from."""
    if stamp.lost:
        message = Message(
            "{file} came from a register, but its stamp is damaged or was joined with another, so "
            "ge06 cannot tell what you edited. Make a new workbook from {register}, and "
            "copy your edits into it.",
            file=file,
            register=journal.name,
        )
    elif stamp.register != journal.id:
        message = Message(
            "{file} belongs to another register, not to {register}; check both names.",
            file=file,
            register=journal.name,
        )
    elif not _is_known(stamp, journal):
        message = Message(
            "{file} was made after events that {register} does not have, so {register} is a copy "
            "or a backup. Use the register that has those events. If it is lost, give the files "
            "that were sent since the backup to {enter}; then enter the Bureau's answers, and make "
            "a new workbook.",
            enter=Command("register enter"),
            file=file,
            register=journal.name,
        )
    else:
        return
    raise Ge06Error(message)


def _is_known(stamp: Stamp, journal: Journal) -> bool:
    exists = 1 <= stamp.revision <= journal.revision
    return exists and stamp.workbook.startswith(f"{journal.token(stamp.revision)}-")
