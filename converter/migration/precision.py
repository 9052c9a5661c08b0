"""Filed values that are finer or coarser than the G form takes."""

from converter.completion.ledger import Ledger
from converter.kinds.base import as_typed
from converter.kinds.coordinates import Angle
from converter.model import Fault, Item, Notice
from converter.specification.dictionary import kind_of
from converter.specification.forms import Field, form_of
from converter.wording import Argument, Message, Option
from converter.wording.catalogue import Code


def settle_precision(notice: Notice, ledger: Ledger, *, may_round: bool) -> None:
    """Round such values, with a row in the ledger, if that was asked; else make them errors."""
    codes = Code.ROUNDED, Code.AMBIGUOUS_VALUE
    faults = {f.subject: f for f in notice.faults if f.code in codes and not f.is_kept}
    for section, table in form_of(notice.form_name).table.pair(notice) if faults else ():
        for item in filter(faults.__contains__, section.items):
            field, typed = table.fields[item.key], as_typed(item.raw)
            fitted, reason = _fitted(item, field, faults[item])
            if fitted and may_round:
                ledger.note(notice, item.key, typed, fitted, "rounded", reason, section)
                item.raw, item.text, item.value = fitted, fitted, field.read(fitted).value
                notice.faults.remove(faults[item])
            elif fitted:
                faults[item].override = "error"
                faults[item].message = Message(
                    "{key} is {typed}, but {reason}; write {fitted} if that is right, or "
                    "give {round}",
                    key=item.key,
                    typed=typed,
                    reason=reason,
                    fitted=fitted,
                    round=Option("round"),
                )
                item.value, item.text = None, typed


def _fitted(item: Item, field: Field, fault: Fault) -> tuple[str, Argument]:
    """The value as the G form takes it, or nothing, and why it differs."""
    if fault.code is Code.ROUNDED:
        return item.text, Message("the G form has fewer decimals")
    if isinstance(field.kind, Angle):
        # A reading that gives a warning is a guess, which --round does not cover.
        as_filed = kind_of(item.key, lenient=True).read(item.raw)
        if as_filed.value and not as_filed.code:
            full = field.read(f"{as_filed.text}00")
            return full.text if full.value else "", Message("the G form has seconds")
    return "", ""
