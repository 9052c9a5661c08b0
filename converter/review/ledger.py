"""Turns the ledger of an edit into values that are shown old beside new."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from converter.findings import Decision
from converter.names import azimuth_key
from converter.review.contents import label_of
from converter.review.results import ChangeView
from converter.wording import Message

_HEIGHT = re.compile(r"([0-9]+)°: ([^,]+)")


def changed_rows(
    ledger: Iterable[Decision], earlier: Iterable[Decision] = ()
) -> dict[int, list[Decision]]:
    """The rows that change a value, by notice. `earlier` is a ledger without the last step."""
    rows = defaultdict[int, list[Decision]](list)
    for row in filter(_is_change, ledger):
        rows[row.notice].append(row)
    known = Counter(row.notice for row in filter(_is_change, earlier))
    return {number: own[known[number] :] for number, own in rows.items() if own[known[number] :]}


def _is_change(row: Decision) -> bool:
    return row.origin not in ("left", "missing") and row.old_value != row.new_value


def ledger_views(rows: Sequence[Decision]) -> list[ChangeView]:
    """One notice's rows. If a key has several rows, each label has its reason."""
    counts = Counter(row.key for row in rows)
    return [view for row in rows for view in _views(row, is_plain=counts[row.key] == 1)]


def _views(row: Decision, *, is_plain: bool) -> Iterator[ChangeView]:
    label = label_of(row.key)
    if not is_plain:
        label = Message("{item} ({reason})", item=label, reason=row.wording)
    elif row.origin != "edited":
        label = Message("{item} (recalculated)", item=label)
    old, new = (dict(_HEIGHT.findall(text)) for text in (row.old_value, row.new_value))
    if row.key != "ANT_HGT" or not old:
        yield ChangeView(row.key, label, row.old_value or None, row.new_value or None)
        return
    for azimuth, height in old.items():
        yield ChangeView(azimuth_key("t_eff_hgt", int(azimuth)), label, height, new.get(azimuth))
