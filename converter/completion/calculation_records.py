"""Notes on a notice what was calculated for it and from what, for its workbook to keep."""

from converter.completion.results import DensityMethod
from converter.model import Calculation, Item, Notice
from converter.specification.derived import BANDWIDTH, CIRCLE, POWERS, derived_values


def remember_calculations(notice: Notice, method: DensityMethod | None) -> None:
    """A value that was not calculated again keeps its earlier calculation, stale or not."""
    present = list(derived_values(notice))
    touched = {derived.key for derived in present if any(map(_is_fresh, derived.items))}
    calculations = [one for one in notice.calculations if one.key in (POWERS, CIRCLE)]
    for derived in present:
        earlier = [] if all(map(_is_fresh, derived.items)) else derived.sources(notice)
        calculations += [one for one in earlier if one not in calculations]
        # Another antenna's filed value is noted too, so it is not taken for a copy.
        if derived.key in touched and not earlier:
            inputs = dict(derived.calculation().inputs)
            if method == "carrier":
                inputs.pop(BANDWIDTH, None)
            calculations.append(Calculation(derived.key, derived.values, inputs))
    notice.calculations = tuple(calculations)


def _is_fresh(item: Item) -> bool:
    return item.supplied == "estimated"
