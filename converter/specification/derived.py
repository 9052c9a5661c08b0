"""The values of a notice that follow from others: altitude, heights, density and carrier."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from converter.kinds.numbers import round_half_away
from converter.model import Calculation, Item, Notice, Section
from converter.names import split_azimuth
from converter.specification.dictionary import kind_of
from converter.specification.identity import position
from converter.specification.power import FED_AND_GAIN, RADIATED, erp, powers_agree, terms_of

SITE, POWER, BANDWIDTH = "site", "power", "t_bdwdth_cde"
DENSITY, HEIGHTS, CARRIER = "t_pwr_dens", "ANT_HGT", "t_freq_carr"
POWERS, CIRCLE = "powers", "circle"
"""The keys under which a notice remembers an antenna's powers, and a circle around its site."""
_POWER_KEYS = (*FED_AND_GAIN, *RADIATED)


class Derived(NamedTuple):
    """One such value, or the set of heights, with its inputs as the notice has them now."""

    section: Section
    key: str
    items: list[Item]
    inputs: dict[str, str]
    """An input that is absent or invalid is empty."""

    @property
    def values(self) -> dict[str, str]:
        """The present values; the heights are given by azimuth."""
        return {str(split_azimuth(item.key)[1] or 0): item.text for item in self.items}

    def sources(self, notice: Notice) -> list[Calculation]:
        """The calculations that gave this value, or most of these heights."""
        return list(filter(self.comes_from, notice.calculations))

    def comes_from(self, calculation: Calculation) -> bool:
        if calculation.key != self.key:
            return False
        values = self.values.items()
        return 2 * len(values & calculation.values.items()) > len(values)

    def calculation(self) -> Calculation:
        """The present value, as if it were calculated from the present inputs."""
        inputs = {name: text for name, text in self.inputs.items() if text}
        return Calculation(self.key, self.values, inputs)

    def changed_since(self, calculation: Calculation) -> list[str]:
        """The names of the inputs that have another value than the calculation had."""
        then = calculation.inputs
        return [name for name, now in self.inputs.items() if now and then.get(name, now) != now]


def derived_values(notice: Notice) -> Iterator[Derived]:
    return (derived for derived in _candidates(notice) if derived.items)


def power_items(antenna: Section) -> list[Item]:
    return [item for item in antenna.items if item.key in _POWER_KEYS]


def remember_powers(notice: Notice) -> None:
    """Note the powers that agree. Any of the three may follow another, so none is `Derived`."""
    powers = [
        Calculation(POWERS, {key: one.text(key) for key in _POWER_KEYS}, _place(notice, one))
        for one in notice.children("ANTENNA")
        if powers_agree(one)
    ]
    notice.calculations = (*(one for one in notice.calculations if one.key != POWERS), *powers)


def remembered_powers(notice: Notice, antenna: Section) -> Section | None:
    """The antenna as it was when its powers last agreed, if they no longer do."""
    earlier = [one for one in notice.calculations if one.key == POWERS]
    now = {(key, antenna.text(key)) for key in _POWER_KEYS}
    # After an antenna was added or deleted, only two equal values show which this one was.
    known = [one.values for one in earlier if one.inputs == _place(notice, antenna)] or [
        one.values for one in earlier if len(now & one.values.items()) == len(_POWER_KEYS) - 1
    ]
    if not known or any(one != known[0] for one in known) or powers_agree(antenna):
        return None
    items = [item for item in antenna.items if item.key not in _POWER_KEYS]
    for key in _POWER_KEYS:
        reading = kind_of(key, lenient=True).read(known[0].get(key, ""))
        items.append(Item(key, reading.text, None, reading.value, reading.text))
    return replace(antenna, items=items)


def _place(notice: Notice, antenna: Section) -> dict[str, str]:
    antennas = notice.children("ANTENNA")
    return {"antenna": f"{antennas.index(antenna) + 1}/{len(antennas)}"}


def remember_circles(notice: Notice) -> None:
    kept = (one for one in notice.calculations if one.key != CIRCLE)
    notice.calculations = (*kept, Calculation(CIRCLE, _site(notice), {}))


def circles_left_behind(old: Notice | None, new: Notice) -> list[Section]:
    """The circles that were centred on the site, in the old notice or after an edit."""
    edited = [one.values for one in new.calculations if one.key == CIRCLE]
    centre = position(old) if old else None
    was_centred = old and centre in map(position, _circles(old))
    circles = [one for one in _circles(new) if was_centred and position(one) == centre]
    circles = circles or [one for one in _circles(new) if _site(one) in edited]
    return [one for one in circles if position(new) not in (None, position(one))]


def _circles(notice: Notice) -> list[Section]:
    """The receiving or transmitting stations that are circles with a valid centre."""
    stations = (station for antenna in notice.children("ANTENNA") for station in antenna.sections)
    return [one for one in stations if one.code("t_geo_type") == "CIRCLE" and position(one)]


def _site(section: Section) -> dict[str, str]:
    return {SITE: " ".join(f"{degrees:.5f}" for degrees in position(section) or ())}


def _candidates(notice: Notice) -> Iterator[Derived]:
    site = _site(notice)
    yield Derived(notice, "t_site_alt", notice.every("t_site_alt"), site)
    yield Derived(notice, CARRIER, notice.every(CARRIER), _valid(notice, "t_freq_assgn"))
    for antenna in notice.children("ANTENNA"):
        top = site | _valid(notice, "t_site_alt") | _valid(antenna, "t_hgt_agl")
        yield Derived(antenna, "t_eff_hgtmax", antenna.every("t_eff_hgtmax"), top)
        for heights in antenna.children(HEIGHTS):
            yield Derived(antenna, HEIGHTS, heights.items, top)
        power = erp(antenna, terms_of(antenna))
        signal = {POWER: "" if power is None else str(round_half_away(power, 1))}
        signal |= _valid(notice, BANDWIDTH)
        yield Derived(antenna, DENSITY, antenna.every(DENSITY), signal)


def _valid(section: Section, key: str) -> dict[str, str]:
    item = section.item(key)
    return {key: item.text if item and item.value is not None else ""}
