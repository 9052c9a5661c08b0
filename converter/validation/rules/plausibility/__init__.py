"""Rules for a notice that is well formed and can hardly be true. See docs/reference/warnings.md."""

from collections.abc import Callable

from converter.model import Record
from converter.specification.forms import file_table
from converter.validation.rules.case import Case
from converter.validation.rules.plausibility import (
    administrative,
    advice,
    diagrams,
    magnitudes,
    places,
    repeats,
    signals,
    texts,
)
from converter.validation.rules.plausibility.parts import NoticeParts, Part

_Rule = Callable[[NoticeParts], None]

# A value gets one warning, so each rule comes before those that would find its mistake again.
_WARNINGS: tuple[_Rule, ...] = (
    magnitudes.numbers,
    places.areas,
    places.distances,
    places.multipoints,
    signals.narrow_bandwidth,
    signals.wide_bandwidth,
    signals.carrier,
    signals.powers,
    signals.horizon_gain,
    signals.effective_height,
    diagrams.alignment,
    repeats.antennas,
    texts.garbled,
    administrative.dates,
    administrative.zones,
    administrative.coordination,
)
_ADVICE: tuple[_Rule, ...] = (
    advice.foreign_site,
    advice.allocation,
    advice.call_sign,
    advice.direction,
)


def check_head(head: Record) -> None:
    values = {item.key: item.value for item in head.items}
    administrative.dates(Part(head, head, file_table(head.name), values))


def check_credibility(case: Case, *, with_advice: bool) -> None:
    assignment = NoticeParts(case)
    for rule in _WARNINGS + _ADVICE if with_advice else _WARNINGS:
        rule(assignment)
