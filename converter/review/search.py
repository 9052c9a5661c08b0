"""Finds stations in memory, so that a search of a large register needs no reading."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from converter.review.results import NoticeView, Review, Row
from converter.selection.conditions import folded

_KEY_FILTERS = ("t_op_agcy", "t_notice_type", "t_stn_cls", "t_fragment", "t_action")
FILTERS = ("status", "findings", *_KEY_FILTERS)

_SEARCHED = frozenset(
    {"t_call_sign", "t_station_id", "t_remarks", "t_freq_carr", "t_prov", *_KEY_FILTERS}
)
_DECIMAL = r"[0-9]{1,9}(?:[.,][0-9]{1,9})?"
_RANGE = re.compile(rf"({_DECIMAL})(?:-|\.\.)({_DECIMAL})")
_NUMBER = re.compile(r"#([0-9]{1,9})")


class Listed(NamedTuple):
    row: Row
    notice: NoticeView | None
    """None for a station that the register no longer has."""
    text: str
    """All that a search looks at, without case and accents."""
    values: Mapping[str, Sequence[str]]
    """The values that it has for each filter."""

    @classmethod
    def of(cls, row: Row, notice: NoticeView | None) -> "Listed":
        values = defaultdict[str, list[str]](list)
        for _, items in notice.values if notice else [("", [("t_notice_type", row.type)])]:
            for key, text in items:
                if key in _SEARCHED and text not in values[key]:
                    values[key].append(text)
        category = notice and notice.category
        words = [row.identifier, row.site, row.frequency, category or ""]
        words += (text for texts in values.values() for text in texts)
        values["status"], values["findings"] = [row.status], [row.severity]
        return cls(row, notice, folded(" ".join(words)), {n: values[n] for n in FILTERS})


def rows_of(review: Review) -> list[Row]:
    """A row for each notice, with the count of its most serious findings."""
    counts = defaultdict[int | None, Counter[str]](Counter)
    for cause in review.causes:
        for finding in cause.findings:
            counts[finding.notice][cause.severity] += 1
    return [_row(one, *next(iter(counts[one.number].items()), ("", 0))) for one in review.notices]


def _row(notice: NoticeView, severity: str, count: int) -> Row:
    def first(key: str) -> str:
        return next((text for _, items in notice.values for own, text in items if own == key), "")

    return Row(
        id=notice.number,
        number=notice.number,
        identifier=notice.identifier,
        type=notice.type,
        site=notice.site,
        frequency=notice.frequency,
        station_class=notice.station_class,
        power=first("t_pwr_dbw"),
        operator=first("t_op_agcy"),
        action=notice.action,
        severity=severity,
        findings=count,
    )


def searched(listed: Sequence[Listed], typed: str) -> Sequence[Listed]:
    """Every word must fit, but of several #numbers any one. A whole name finds no others."""
    words = folded(typed).split()
    if exact := [one for one in listed if words and _is_named(one.row, words)]:
        return exact
    if numbers := {int(match[1]) for word in words if (match := _NUMBER.fullmatch(word))}:
        listed = [one for one in listed if one.row.number in numbers]
    for word in words:
        if not _NUMBER.fullmatch(word):
            listed = list(filter(_test_of(word), listed))
    return listed


def _is_named(row: Row, words: list[str]) -> bool:
    """One word is not taken as a whole site, so that BERN also finds BERN NORD."""
    name = row.site if len(words) > 1 else row.identifier
    return not words[0].isdigit() and folded(name).split() == words


def _test_of(word: str) -> Callable[[Listed], bool]:
    """A number must be whole or start the frequency. It may have a decimal comma, or be a range."""
    if match := _RANGE.fullmatch(word):
        low, high = (float(end.replace(",", ".")) for end in match.groups())
        return lambda one: word in one.text or (low < high and _occupies(one, low, high))
    if word.isdigit():
        whole = re.compile(rf"(?<![0-9.]){word}(?![0-9]|\.[0-9])")
        return lambda one: one.row.frequency.startswith(word) or bool(whole.search(one.text))
    if re.fullmatch(_DECIMAL, word):
        plain = word.replace(",", ".")
        exact = f"{Decimal(plain).normalize():f}"
        return lambda one: word in one.text or plain in one.text or one.row.frequency == exact
    return lambda one: word in one.text


def _occupies(one: Listed, low: float, high: float) -> bool:
    edges = one.notice and one.notice.occupied
    return bool(edges and edges[0] < high and (edges[1] > low or edges[0] == low))


def filtered(listed: Iterable[Listed], chosen: Mapping[str, str]) -> list[Listed]:
    for name, value in chosen.items():
        listed = [one for one in listed if value in one.values[name]]
    return list(listed)


def counts_of(listed: Sequence[Listed], chosen: Mapping[str, str], name: str) -> Counter[str]:
    """How many stations each value of a filter would give, with the other filters as chosen."""
    others = {other: value for other, value in chosen.items() if other != name}
    return Counter(v for one in filtered(listed, others) for v in one.values[name] if v)
