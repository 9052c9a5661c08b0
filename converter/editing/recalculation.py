"""Recalculates the values that follow from an edit. A value that the user changed is kept."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from converter.completion.calculation_records import remember_calculations
from converter.completion.density import estimate_densities
from converter.completion.filler import Filler
from converter.completion.heights import ALTITUDE, MAXIMUM, fill_heights
from converter.completion.ledger import Ledger
from converter.completion.results import DensityMethod
from converter.editing.followers import follow_circles, follow_power, same_antennas
from converter.editing.notice_editor import NoticeEditor, joined
from converter.kinds.numbers import round_half_away
from converter.model import Calculation, Item, Notice, Record, Section, each_notice
from converter.names import AZIMUTHS, split_azimuth
from converter.specification.annex_columns import by_procedure, category_of, narrowed
from converter.specification.derived import (
    BANDWIDTH,
    CARRIER,
    DENSITY,
    HEIGHTS,
    POWER,
    SITE,
    Derived,
    derived_values,
    power_items,
    remember_powers,
    remembered_powers,
)
from converter.specification.forms import G_TYPES, form_of
from converter.specification.power import erp, powers_agree, terms_of
from converter.wording import Message, Option
from converter.wording.catalogue import Code

if TYPE_CHECKING:
    from converter.completion.terrain.radials import Terrain

_HALF_STEP = Decimal("0.05")
_MOVED = Message("the site has moved")


class _Stale(NamedTuple):
    """A derived value, with the calculation that it is still the result of."""

    derived: Derived
    basis: Calculation
    changed: list[str]
    """The names of the inputs that have changed since."""
    items: list[Item]
    """The items that the user has not changed."""
    old_antenna: Section | None

    @property
    def holder(self) -> Section:
        section = self.derived.section
        return section.children(HEIGHTS)[0] if self.derived.key == HEIGHTS else section

    def rise(self) -> Decimal:
        """The sum of the changes of the inputs, such as mast and altitude."""
        now, then = self.derived.inputs, self.basis.inputs
        return sum((Decimal(now[name]) - Decimal(then[name]) for name in self.changed), Decimal())

    def gain(self) -> Decimal:
        """The change of the e.r.p. in dB."""
        antenna, old = self.derived.section, self.old_antenna
        now = erp(antenna, terms_of(antenna)) or Decimal()
        if old and (then := erp(old, terms_of(old))) is not None:
            return now - then
        # A workbook has the e.r.p. with one decimal, but one that comes from an e.i.r.p. has two.
        then, rounding = (
            Decimal(self.basis.inputs[POWER]),
            Decimal(self.derived.inputs[POWER]) - now,
        )
        if abs(rounding) == _HALF_STEP:
            return now - then + _HALF_STEP.copy_sign(then)
        return now + rounding - then


class Recalculator:
    def __init__(
        self, ledger: Ledger, terrain: Terrain | None = None, density: DensityMethod | None = None
    ) -> None:
        self.ledger, self.terrain, self._density = ledger, terrain, density

    def from_workbook(self, records: Iterable[Record]) -> Iterator[Record]:
        """Recalculate with no old file, from what a workbook remembers of its calculations."""
        return each_notice(records, lambda notice, _: self.recalculate(None, notice))

    def recalculate(self, old: Notice | None, new: Notice) -> None:
        """Change `new` in place. `old` is the same assignment before the edit, if it is known."""
        if not new.form_name or new.damaged or not (old or new.calculations):
            return
        start = len(self.ledger.rows)
        self.follow(old, NoticeEditor(new, self.ledger))
        if old and not self.terrain and any(r.wording == _MOVED for r in self.ledger.rows[start:]):
            # The cells are still filled, so the gaps alone would be hard to understand.
            message = Message(
                "the site has moved, so its old altitude and heights cannot be used; give "
                "{terrain}, or type the new values",
                terrain=Option("terrain", "FOLDER"),
            )
            new.flag(Code.MISSING, message, new, "t_lat")

    def follow(self, old: Notice | None, editor: NoticeEditor) -> None:
        notice = editor.notice
        antennas = same_antennas(old, notice) if old else {}
        follow_circles(old, editor)
        for after in notice.children("ANTENNA"):
            before = antennas.get(after)
            # For `edit`, the notice just before the change is newer than what it remembers.
            if not (editor.stated and before and powers_agree(before)):
                before = remembered_powers(notice, after) or before
            if before:
                follow_power(before, after, editor)
        stale = list(_stale_values(old, editor, antennas))
        filed = {
            (one.section, one.key) for one in derived_values(notice) if not one.sources(notice)
        }
        moved = [one for one in stale if SITE in one.changed]
        if moved:
            self._follow_site(editor, moved)
        # The heights come before their maximum, which may be taken from them.
        for one in sorted(stale, key=lambda one: one.derived.key != HEIGHTS):
            if one.derived.key == DENSITY:
                self._follow_signal(editor, one)
            elif one.derived.key == CARRIER:
                _follow_frequency(editor, one)
            elif SITE not in one.changed:
                _follow_top(editor, one)
        # An earlier edit may have moved the site without terrain, or an antenna may be new.
        if self.terrain and not moved and old and old.has(ALTITUDE) and notice.form_name in G_TYPES:
            self._fill(notice, [], self.terrain)
        # Another antenna's value is noted too, so that it is not taken for a copy of a new one.
        filed -= {(one.derived.section, one.derived.key) for one in stale}
        keys = {one.derived.key for one in stale}
        others = (one for one in derived_values(notice) if (one.section, one.key) in filed)
        notice.calculations += tuple(one.calculation() for one in others if one.key in keys)

    def follow_and_remember(self, old: Notice, editor: NoticeEditor) -> None:
        """Also note the values that the edit stated, so that they follow a later edit in Excel."""
        self.follow(old, editor)
        notice = editor.notice
        stated = [one for one in derived_values(notice) if editor.stated.issuperset(one.items)]
        notice.calculations += tuple(one.calculation() for one in stated)
        if any(item.supplied for one in notice.children("ANTENNA") for item in power_items(one)):
            remember_powers(notice)

    def fill_densities(self, notice: Notice) -> None:
        """Estimate the densities that are missing, if there is a method."""
        if self._density:
            self._fill(notice, notice.children("ANTENNA"))

    def _follow_site(self, editor: NoticeEditor, stale: list[_Stale]) -> None:
        notice, form = editor.notice, form_of(editor.notice.form_name)
        if not (form.is_ge06 or self.terrain):
            for one in stale:  # A T notice may go without these, so no gap would show.
                _remember(notice, one, followed=())
            return
        holders = [one.holder for one in stale]
        for one, holder in zip(stale, holders, strict=True):
            holder.items = [item for item in holder.items if item not in one.items]
            editor.forget(*one.items)
            old = _listed(one.items) if one.derived.key == HEIGHTS else joined(one.items)
            editor.note(one.derived.section, one.derived.key, old, "", "recalculated", _MOVED)
        if self.terrain:
            self._fill(notice, [], self.terrain)
        for holder in holders:  # Only now, so that new heights keep the cells of the old ones.
            editor.drop_if_empty(holder)
        if not form.is_ge06 and not notice.has(ALTITUDE):
            message = Message("the site has moved, and the terrain has no t_site_alt for it")
            notice.flag(Code.MISSING, message, notice, ALTITUDE)

    def _follow_signal(self, editor: NoticeEditor, stale: _Stale) -> None:
        notice, antenna = editor.notice, stale.derived.section
        if BANDWIDTH in stale.changed and self._density:
            reason = Message("the bandwidth has changed")
            editor.set(antenna, DENSITY, [], "recalculated", reason)
            self._fill(notice, [antenna])
            return
        if POWER in stale.changed:
            gain = round_half_away(stale.gain(), 1)
            reason = Message("the e.r.p. has changed by {amount} dB", amount=f"{gain:+}")
            editor.shift(antenna, DENSITY, gain, "recalculated", reason)
        _remember(notice, stale, followed=[POWER])

    def _fill(
        self, notice: Notice, antennas: list[Section], terrain: Terrain | None = None
    ) -> None:
        """Fill the heights from this terrain, and the density of these antennas."""
        form = form_of(notice.form_name)
        column = min(narrowed(by_procedure(notice), category_of(notice)) or by_procedure(notice))
        filler = Filler(notice, form, column, self.ledger)
        if terrain:
            fill_heights(filler, terrain)
        if antennas and self._density:
            estimate_densities(filler, self._density, antennas)
        for section, table in form.table.pair(notice):
            table.arrange(section)
        remember_calculations(notice, self._density)


def _stale_values(
    old: Notice | None, editor: NoticeEditor, antennas: dict[Section, Section]
) -> Iterator[_Stale]:
    notice = editor.notice
    earlier = {(one.section, one.key): one for one in derived_values(old)} if old else {}
    for derived in derived_values(notice):
        sources = sorted(derived.sources(notice), key=lambda one: len(derived.changed_since(one)))
        section = old if derived.section is notice else antennas.get(derived.section)
        before = earlier.get((section, derived.key)) if section else None
        if before and derived.comes_from(before.calculation()):
            # The workbook knows better whether the value was calculated since, and how.
            own = [one for one in sources if not before.changed_since(one)]
            settled = [one for one in sources if not derived.changed_since(one)]
            sources = own or settled or sources or [before.calculation()]
        if not sources or not (changed := derived.changed_since(sources[0])):
            continue
        basis = sources[0]
        items = [
            item
            for item, (name, text) in zip(derived.items, derived.values.items(), strict=False)
            if basis.values.get(name) == text and item.value is not None
            if item not in editor.stated
        ]
        if items:
            is_exact = before and not before.changed_since(basis)
            yield _Stale(derived, basis, changed, items, section if is_exact else None)


def _follow_frequency(editor: NoticeEditor, stale: _Stale) -> None:
    amount = stale.rise()
    reason = Message("t_freq_assgn has changed by {amount} MHz", amount=f"{amount:+f}")
    editor.shift(editor.notice, CARRIER, amount, "recalculated", reason)
    _remember(editor.notice, stale, followed=stale.changed)


def _follow_top(editor: NoticeEditor, stale: _Stale) -> None:
    """The antenna is higher or lower at the same site, and so is each effective height."""
    rise, antenna = stale.rise(), stale.derived.section
    reason = Message("the antenna's height has changed by {amount} m", amount=f"{rise:+}")
    if stale.derived.key == MAXIMUM:
        editor.shift(antenna, MAXIMUM, _rise_of_maximum(antenna, rise), "recalculated", reason)
    elif rise:
        holder, shifted = stale.holder, []
        for item in stale.items:
            assert isinstance(item.value, Decimal)
            shifted += editor.put(holder, item.key, [f"{item.value + rise:f}"])
        editor.note(
            antenna, HEIGHTS, _listed(stale.items), _listed(shifted), "recalculated", reason
        )
    _remember(editor.notice, stale, followed=stale.changed)


def _rise_of_maximum(antenna: Section, rise: Decimal) -> Decimal:
    """The same rise, unless the user has set a height above the maximum that it would give."""
    heights = [item.value for part in antenna.children(HEIGHTS) for item in part.items]
    known = [height for height in heights if isinstance(height, Decimal)]
    maximum = antenna.value(MAXIMUM, Decimal) or Decimal()
    return max(rise, max(known) - maximum) if len(known) == len(AZIMUTHS) else rise


def _remember(notice: Notice, stale: _Stale, followed: Iterable[str]) -> None:
    """Note what the value now rests on. An input that was not followed still makes it stale."""
    section, key, basis = stale.derived.section, stale.derived.key, stale.basis
    present = list(derived_values(notice))
    now = next(one for one in present if one.section is section and one.key == key)
    inputs = {**basis.inputs, **{name: now.inputs[name] for name in followed if now.inputs[name]}}
    used = [one for other in present if other is not now for one in other.sources(notice)]
    kept = [one for one in notice.calculations if one != basis or one in used]
    notice.calculations = (*kept, Calculation(key, now.values, inputs))


def _listed(heights: Iterable[Item]) -> str:
    return ", ".join(f"{split_azimuth(item.key)[1]}°: {item.text}" for item in heights)
