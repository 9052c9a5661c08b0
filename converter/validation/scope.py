"""Whether a T notice belongs on a G form."""

from decimal import Decimal

from converter.kinds.coordinates import Angle
from converter.model import Coordinate, Notice, Record
from converter.specification.agreement import BANDS, OUTSIDE_PLANNING_AREA, band_of
from converter.specification.code_lists import in_planning_area
from converter.specification.forms import Form, form_of, t_only_codes
from converter.wording import Listing, Message, Wording

NO_FREQUENCY = Message("it gives no frequency; a profile rule can set migrate = true")
BAD_FREQUENCY = Message("its frequency is not a valid number; correct it, and migrate again")


def frequency_of(notice: Notice) -> Decimal | None:
    own = notice.value("t_freq_assgn", Decimal)
    return notice.value("t_trg_freq_assgn", Decimal) if own is None else own


def reason_to_leave(notice: Notice, form: Form, head: Record) -> Wording | None:
    """Why the notice stays a T notice, or None if it should migrate."""
    frequency = frequency_of(notice)
    if frequency is not None and not band_of(frequency):
        return Message(
            "{frequency} MHz is outside the GE06 bands, {bands}",
            frequency=frequency,
            bands=Listing(map(str, BANDS)),
        )
    reason = (
        _outside_area(notice, head)
        or _beyond_g_range(notice, form)
        or _without_g_form(notice, form)
    )
    if reason or frequency is not None:
        return reason
    is_given = notice.text("t_freq_assgn") or notice.text("t_trg_freq_assgn")
    return BAD_FREQUENCY if is_given else NO_FREQUENCY


def _outside_area(notice: Notice, head: Record) -> Wording | None:
    if area := notice.code("t_ctry") or notice.code("t_zone_id") or notice.code("t_trg_zone_id"):
        return None if in_planning_area(area) else _outside(area)
    administration = head.code("t_adm")
    if administration and not in_planning_area(administration):
        return Message(
            "the administration {symbol} is outside the GE06 planning area", symbol=administration
        )
    prefix = "t_" if notice.has("t_long") else "t_trg_"
    keys = f"{prefix}long", f"{prefix}lat"
    site = [found.degrees for key in keys if (found := notice.value(key, Coordinate))]
    if len(site) == len(keys) and any(_inside(site, box) for box in OUTSIDE_PLANNING_AREA):
        return _outside(" ".join(map(notice.text, keys)))
    return None


def _outside(place: str) -> Wording:
    return Message("{place} is outside the GE06 planning area", place=place)


def _inside(site: list[float], box: list[tuple[int, int]]) -> bool:
    return all(low <= degrees <= high for degrees, (low, high) in zip(site, box, strict=True))


def _beyond_g_range(notice: Notice, form: Form) -> Wording | None:
    """Names a coordinate that the G form cannot hold, as in the east of Russia."""
    for section, table in form_of(form.twin).table.pair(notice):
        for item in section.items:
            if isinstance(item.value, Coordinate) and (field := table.fields.get(item.key)):
                kind = field.kind
                if isinstance(kind, Angle) and not kind.low <= item.value.degrees <= kind.high:
                    return Message(
                        "{key} {value} is outside the GE06 planning area; {type} takes {low}° to "
                        "{high}°",
                        key=item.key,
                        value=item.text,
                        type=form.twin,
                        low=kind.low,
                        high=kind.high,
                    )
    return None


def _without_g_form(notice: Notice, form: Form) -> Wording | None:
    codes = t_only_codes(form.name)
    for section, table in form.table.pair(notice):
        for item in section.items:
            if item.value is not None:
                key = table.fields[item.key].entry.get("like", item.key)
                if item.value in codes.get(key, ()):
                    return Message(
                        "{type} has no {key} {value}", type=form.twin, key=item.key, value=item.text
                    )
    return None
