"""Values that a modified notice still has, although what they rest on has changed."""

from collections.abc import Iterable
from decimal import Decimal

from converter.comparison.content import content_of
from converter.kinds.numbers import round_half_away
from converter.model import Notice, Section
from converter.specification.identity import location
from converter.specification.power import erp, terms_of
from converter.wording.catalogue import Code
from converter.wording.phrases import listing

_REMEDY = "clear those cells and run ge06 complete"


def flag_stale_values(old: Notice, new: Notice) -> None:
    moved = ["the site"] * (location(old) != location(new))
    antennas = list(zip(old.children("ANTENNA"), new.children("ANTENNA"), strict=False))
    for before, after in antennas:
        ground = moved + _changed(old, new, "t_site_alt") + _changed(before, after, "t_hgt_agl")
        heights = "ANT_HGT" if after.has("ANT_HGT") else "t_eff_hgtmax"
        if ground and _is_kept(before, after, heights):
            message = f"{listing(ground)} changed, but the effective heights did not; {_REMEDY}"
            new.flag(Code.STALE_VALUE, message, after, heights)
        emission = ["the power"] * _differ(_power(before), _power(after))
        emission += _changed(old, new, "t_bdwdth_cde")
        if emission and _is_kept(before, after, "t_pwr_dens"):
            message = f"{listing(emission)} changed, but the power density did not; {_REMEDY}"
            new.flag(Code.STALE_VALUE, message, after, "t_pwr_dens")
    _flag_old_agreement(old, new, moved + _changed(old, new, "t_freq_assgn"))


def _flag_old_agreement(old: Notice, new: Notice, changed: list[str]) -> None:
    reasons = [f"{listing(changed)} changed"] if changed else []
    for what, values in (("the power", _powers), ("the mast", _masts)):
        before, after = max(values(old), default=None), max(values(new), default=None)
        if before is not None and after is not None and after > before:
            reasons.append(f"{what} was raised")
    kept = {}
    if agreed := sorted(_agreed(old) & _agreed(new)):
        kept["COORD"] = f"the agreement of {listing(agreed)}"
    if all(notice.value("t_signed_commitment", bool) for notice in (old, new)):
        kept["t_signed_commitment"] = "the signed commitment"
    if reasons and kept:
        message = (
            f"{listing(reasons)}, but the notice keeps {listing(kept.values())}, given for the "
            "old station; check that it still holds"
        )
        new.flag(Code.STALE_AGREEMENT, message, new, next(iter(kept)))


def _changed(before: Section, after: Section, key: str) -> list[str]:
    first, second = before.item(key), after.item(key)
    return [key] if first and second and _differ(first.value, second.value) else []


def _differ(first: object, second: object) -> bool:
    return first is not None and second is not None and first != second


def _is_kept(before: Section, after: Section, name: str) -> bool:
    first, second = (
        [section.text(name), *map(content_of, section.children(name))]
        for section in (before, after)
    )
    return after.has(name) and first == second


def _power(antenna: Section) -> Decimal | None:
    """To the G form's one decimal, so that a migration's rounding is no change."""
    power = erp(antenna, terms_of(antenna))
    return None if power is None else round_half_away(power, 1)


def _powers(notice: Notice) -> list[Decimal]:
    return _known(map(_power, notice.children("ANTENNA")))


def _masts(notice: Notice) -> list[Decimal]:
    return _known(section.value("t_hgt_agl", Decimal) for section in notice.walk())


def _known(values: Iterable[Decimal | None]) -> list[Decimal]:
    return [value for value in values if value is not None]


def _agreed(notice: Notice) -> set[str]:
    return {item.text for section in notice.children("COORD") for item in section.every("t_adm")}
