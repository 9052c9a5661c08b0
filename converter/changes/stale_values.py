"""Values that a modified notice still has, although what they rest on has changed."""

from collections.abc import Iterable
from decimal import Decimal

from converter.editing.followers import difference, same_antennas
from converter.geometry import kilometres_between
from converter.kinds.emissions import hertz
from converter.kinds.numbers import round_half_away
from converter.model import Item, Notice, Section
from converter.names import AZIMUTHS
from converter.specification.derived import (
    BANDWIDTH,
    CARRIER,
    circles_left_behind,
    power_items,
    remembered_powers,
)
from converter.specification.files import read_toml
from converter.specification.identity import location, position
from converter.specification.power import RADIATED, erp, excess, powers_agree, terms_of
from converter.specification.thresholds import SITE_WIDTH
from converter.validation.copied_heights import heights_of
from converter.validation.stale_calculations import named, named_heights, stale_calculations
from converter.wording import Argument, Figure, Listing, Message, Option, Plural, Wording
from converter.wording.catalogue import Code, Severity

_METRES: int = read_toml("register")["stale_heights"]["metres"]
_DECIBELS = read_toml("editing")["power"]["left_behind"]


def flag_stale_values(old: Notice, new: Notice) -> None:
    has_moved = location(old) != location(new)
    # What the notice's own workbook shows to be stale has been reported with its other faults.
    known = {(derived.section, derived.key) for derived, _ in stale_calculations(new)}
    for after, before in _paired_antennas(old, new):
        if known.isdisjoint({(after, "ANT_HGT"), (after, "t_eff_hgtmax")}):
            _flag_old_heights(old, new, before, after, has_moved=has_moved)
        is_estimated = any(item.supplied == "estimated" for item in after.every("t_pwr_dens"))
        if (after, "t_pwr_dens") not in known and not is_estimated:
            _flag_old_density(old, new, before, after)
        _flag_old_power(new, remembered_powers(new, after) or before, after)
    if (new, CARRIER) not in known:
        _flag_old_carrier(old, new)
    _flag_old_circles(old, new)
    if _rise_of_first(old, new):
        flag_uneven_heights(old, new)
    _flag_old_agreement(old, new, has_moved=has_moved)


def _rise_of_first(old: Notice, new: Notice) -> Decimal:
    """By how much the first antenna, which has the 36 heights, is higher above the sea."""
    antennas = zip(old.children("ANTENNA"), new.children("ANTENNA"), strict=False)
    return next((_rise(old, new, *pair) for pair in antennas), Decimal())


def flag_uneven_heights(old: Notice, new: Notice) -> None:
    """All 36 heights have changed by one amount, which is not what the antenna has risen by."""
    before, after = heights_of(old), heights_of(new)
    if not (before and after and len(after.items) == len(AZIMUTHS)):
        return
    amounts = {difference(before, after, item.key) for item in after.items}
    rise = _rise_of_first(old, new)
    amount = amounts.pop() if len(amounts) == 1 else None
    if amount and amount != rise and location(old) == location(new):
        message = Message(
            "each effective height differs by {amount} m from what the Bureau has, but the mast "
            "and the altitude by {rise} m; correct {cells} and t_eff_hgtmax",
            amount=f"{amount:+}",
            rise=f"{rise:+}",
            cells=named_heights(after.items),
        )
        new.flag(Code.STALE_VALUE, message, new.children("ANTENNA")[0], "ANT_HGT")


def _paired_antennas(old: Notice, new: Notice) -> Iterable[tuple[Section, Section]]:
    olds, news = old.children("ANTENNA"), new.children("ANTENNA")
    return (
        same_antennas(old, new).items() if len(news) < len(olds) else zip(news, olds, strict=False)
    )


def _rise(old: Notice, new: Notice, before: Section, after: Section) -> Decimal:
    rises = difference(old, new, "t_site_alt"), difference(before, after, "t_hgt_agl")
    return sum(filter(None, rises), Decimal())


def _flag_old_heights(
    old: Notice, new: Notice, before: Section, after: Section, *, has_moved: bool
) -> None:
    causes: list[Argument] = [Message("the site")] if has_moved else []
    causes += _changed(old, new, "t_site_alt") + _changed(before, after, "t_hgt_agl")
    heights, rise = _heights(after), _rise(old, new, before, after)
    if not (heights and (has_moved or rise)):
        return
    were = {item.key: item.text for item in _heights(before)}
    kept = sum(were.get(item.key) == item.text for item in heights)
    if kept == len(heights):
        fault = Plural(
            "{causes} changed, but the effective heights did not",
            "{causes} changed, but the effective heights did not",
            len(causes),
            causes=Listing(causes),
        )
    elif 2 * kept > len(heights) and abs(rise) > _METRES:
        fault = Plural(
            "{causes} changed, but {kept} of the effective heights did not",
            "{causes} changed, but {kept} of the effective heights did not",
            len(causes),
            causes=Listing(causes),
            kept=kept,
        )
    else:
        return
    cells = [named(item) for item in after.every("t_eff_hgtmax")]
    if has_moved and _is_kept(old, new, "t_site_alt"):
        cells[:0] = map(named, new.every("t_site_alt"))
    if after.has("ANT_HGT"):
        cells.append(named_heights(heights))
    key = "ANT_HGT" if after.has("ANT_HGT") else "t_eff_hgtmax"
    more = [Option("terrain", "FOLDER")] if has_moved else []
    new.flag(Code.STALE_VALUE, _with_remedy(fault, cells, *more), after, key)


def _flag_old_density(old: Notice, new: Notice, before: Section, after: Section) -> None:
    if not _is_kept(before, after, "t_pwr_dens"):
        return
    causes: list[Argument] = []
    if _differ(_power(before), _power(after)):
        causes.append(Message("the power"))
    causes += _changed(old, new, "t_bdwdth_cde")
    if causes:
        fault = Plural(
            "{causes} changed, but the power density did not",
            "{causes} changed, but the power density did not",
            len(causes),
            causes=Listing(causes),
        )
        more = [Option("pwr_dens", "flat")] if "t_bdwdth_cde" in causes else []
        message = _with_remedy(fault, map(named, after.every("t_pwr_dens")), *more)
        new.flag(Code.STALE_VALUE, message, after, "t_pwr_dens")


def _flag_old_power(new: Notice, before: Section, after: Section) -> None:
    """An e.r.p. that was the sum of power and gain, and no longer is."""
    amount = excess(after)
    if not (amount and powers_agree(before) and not powers_agree(after)):
        return
    kept = [key for key in (*RADIATED, "t_pwr_ant") if _is_kept(before, after, key)]
    if any(fault.code is Code.RADIATED_POWER for fault in new.faults):
        return
    fault = Message(
        "t_pwr_dbw matched t_pwr_ant plus t_gain_max before, and now differs by {amount} dB",
        amount=f"{amount:+}",
    )
    if kept:
        message = _with_remedy(fault, map(named, after.every(kept[0])))
    else:  # Nothing shows which of them is right, so recalculation leaves them.
        cells = Listing(map(named, power_items(after)), "or")
        message = Message(
            "{fault}; correct {cells}, and check t_pwr_dens", fault=fault, cells=cells
        )
    severity: Severity = "warning" if abs(amount) > _DECIBELS else "note"
    new.flag(Code.STALE_VALUE, message, after, kept[0] if kept else "t_pwr_dbw", severity)


def _flag_old_carrier(old: Notice, new: Notice) -> None:
    """A carrier that a change of the assigned frequency has left outside the emission."""
    is_left = _is_kept(old, new, CARRIER) and _changed(old, new, "t_freq_assgn")
    if is_left and _has_carrier_outside(new) and not _has_carrier_outside(old):
        fault = Message("t_freq_assgn changed, but the carrier frequency did not")
        message = _with_remedy(fault, map(named, new.every(CARRIER)))
        new.flag(Code.STALE_VALUE, message, new, CARRIER)


def _has_carrier_outside(notice: Notice) -> bool:
    carrier, centre = notice.value(CARRIER, Decimal), notice.value("t_freq_assgn", Decimal)
    code = notice.code(BANDWIDTH)
    return bool(carrier and centre and code and 2 * abs(carrier - centre).scaleb(6) > hertz(code))


def _flag_old_circles(old: Notice, new: Notice) -> None:
    for circle in circles_left_behind(old, new):
        centre, site = position(circle), position(new)
        if not (centre and site) or (distance := kilometres_between(centre, site)) <= SITE_WIDTH:
            continue
        fault = Message(
            "the site has moved by {distance} km, but the circle that was centred on it has not",
            distance=Figure(distance),
        )
        cells = map(named, [*circle.every("t_long"), *circle.every("t_lat")])
        new.flag(Code.STALE_VALUE, _with_remedy(fault, cells), circle, "t_long")


def _with_remedy(fault: Wording, cells: Iterable[Argument], *more: Option) -> Wording:
    return Message(
        "{fault}; use {recalculate}, or correct {cells}",
        fault=fault,
        cells=Listing(cells),
        recalculate=Listing([Option("recalculate"), *more]),
    )


def _flag_old_agreement(old: Notice, new: Notice, *, has_moved: bool) -> None:
    kept: dict[str, Wording] = {}
    if agreed := sorted(_agreed(old) & _agreed(new)):
        kept["COORD"] = Message(
            "the agreement of {administrations}", administrations=Listing(agreed)
        )
    if all(notice.value("t_signed_commitment", bool) for notice in (old, new)):
        kept["t_signed_commitment"] = Message("the signed commitment")
    if not kept:
        return
    causes: list[Argument] = [Message("the site")] if has_moved else []
    causes += _changed(old, new, "t_freq_assgn")
    reasons: list[Wording] = []
    if causes:
        reasons.append(
            Plural("{causes} changed", "{causes} changed", len(causes), causes=Listing(causes))
        )
    if _is_raised(_powers(old), _powers(new)):
        reasons.append(Message("the power was raised"))
    if _is_raised(_masts(old), _masts(new)):
        reasons.append(Message("the mast was raised"))
    if reasons:
        message = Message(
            "{reasons}, but the notice keeps {kept}, given for the old station; check that it "
            "is still valid",
            reasons=Listing(reasons),
            kept=Listing(kept.values()),
        )
        new.flag(Code.STALE_AGREEMENT, message, new, next(iter(kept)))


def _heights(antenna: Section) -> list[Item]:
    """The 36 effective heights or, where an antenna has none, their maximum."""
    sections = antenna.children("ANT_HGT")
    return sections[0].items if sections else antenna.every("t_eff_hgtmax")


def _is_raised(before: list[Decimal], after: list[Decimal]) -> bool:
    return bool(before and after) and max(after) > max(before)


def _is_kept(before: Section, after: Section, key: str) -> bool:
    return after.has(key) and before.text(key) == after.text(key)


def _changed(before: Section, after: Section, key: str) -> list[str]:
    first, second = before.item(key), after.item(key)
    return [key] if first and second and _differ(first.value, second.value) else []


def _differ(first: object, second: object) -> bool:
    return first is not None and second is not None and first != second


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
