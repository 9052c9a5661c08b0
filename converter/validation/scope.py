"""Whether a T notice belongs on a G form."""

from decimal import Decimal

from converter.kinds.coordinates import Angle
from converter.model import Coordinate, Notice, Record
from converter.specification.agreement import BANDS, OUTSIDE_PLANNING_AREA, band_of
from converter.specification.code_lists import in_planning_area
from converter.specification.forms import Form, form_of, t_only_codes
from converter.wording.phrases import listing

NO_FREQUENCY = "it gives no frequency; a profile rule can set migrate = true"


def frequency_of(notice: Notice) -> Decimal | None:
    own = notice.value("t_freq_assgn", Decimal)
    return notice.value("t_trg_freq_assgn", Decimal) if own is None else own


def reason_to_leave(notice: Notice, form: Form, head: Record) -> str | None:
    """Why the notice stays a T notice, or None if it should migrate."""
    frequency = frequency_of(notice)
    if frequency is not None and not band_of(frequency):
        return f"{frequency} MHz is outside the GE06 bands, {listing(BANDS)}"
    reason = (
        _outside_area(notice, head)
        or _beyond_g_range(notice, form)
        or _without_g_form(notice, form)
    )
    return reason or (NO_FREQUENCY if frequency is None else None)


def _outside_area(notice: Notice, head: Record) -> str | None:
    if area := notice.code("t_ctry") or notice.code("t_zone_id") or notice.code("t_trg_zone_id"):
        return None if in_planning_area(area) else f"{area} is outside the GE06 planning area"
    administration = head.code("t_adm")
    if administration and not in_planning_area(administration):
        return f"the administration {administration} is outside the GE06 planning area"
    prefix = "t_" if notice.has("t_long") else "t_trg_"
    keys = f"{prefix}long", f"{prefix}lat"
    site = [found.degrees for key in keys if (found := notice.value(key, Coordinate))]
    if len(site) == len(keys) and any(_inside(site, box) for box in OUTSIDE_PLANNING_AREA):
        return f"{' '.join(map(notice.text, keys))} is outside the GE06 planning area"
    return None


def _inside(site: list[float], box: list[tuple[int, int]]) -> bool:
    return all(low <= degrees <= high for degrees, (low, high) in zip(site, box, strict=True))


def _beyond_g_range(notice: Notice, form: Form) -> str | None:
    """The east of Russia is in the planning area's list, yet past the longitudes of a G form."""
    for section, table in form_of(form.twin).table.pair(notice):
        for item in section.items:
            if isinstance(item.value, Coordinate) and (field := table.fields.get(item.key)):
                kind = field.kind
                if isinstance(kind, Angle) and not kind.low <= item.value.degrees <= kind.high:
                    return (
                        f"{item.key} {item.text} is outside the GE06 planning area; {form.twin} "
                        f"takes {kind.low}° to {kind.high}°"
                    )
    return None


def _without_g_form(notice: Notice, form: Form) -> str | None:
    codes = t_only_codes(form.name)
    for section, table in form.table.pair(notice):
        for item in section.items:
            if item.value is not None:
                key = table.fields[item.key].entry.get("like", item.key)
                if item.value in codes.get(key, ()):
                    return f"{form.twin} has no {item.key} {item.text}"
    return None
