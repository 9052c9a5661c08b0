"""Estimates t_pwr_dens from the power and the bandwidth."""

from converter.completion.filler import Filler
from converter.completion.results import DensityMethod
from converter.kinds.numbers import round_half_away
from converter.model import Notice, Section
from converter.specification.annex_columns import by_procedure, category_of, describes, narrowed
from converter.specification.derived import DENSITY
from converter.specification.forms import form_of
from converter.specification.power import Terms, erp, reference_key, spread, terms_of
from converter.wording import Message


def has_no_optional_density(notice: Notice) -> bool:
    """Whether an antenna has none where that is no gap, as under article 4."""
    field = form_of(notice.form_name).table.tables["ANTENNA"].fields[DENSITY]
    columns = narrowed(by_procedure(notice), category_of(notice))
    is_optional = describes(notice) and field.is_marked("O", columns)
    return is_optional and not all(antenna.has(DENSITY) for antenna in notice.children("ANTENNA"))


def estimate_densities(filler: Filler, method: DensityMethod, antennas: list[Section]) -> None:
    notice, table = filler.notice, filler.form.table.tables["ANTENNA"]
    bandwidth = notice.code("t_bdwdth_cde")
    if table.fields[DENSITY].marks[filler.column] == "-" or (method == "flat" and not bandwidth):
        return
    width, decibels = spread(bandwidth if method == "flat" else None)
    for antenna in antennas:
        terms = terms_of(antenna)
        if not antenna.has(DENSITY) and (power := erp(antenna, terms)) is not None:
            density = round_half_away(power - decibels, 1)
            reason = Message(
                "{method}: e.r.p. of {power} dBW ({basis}) over {width} Hz",
                method=method,
                power=power,
                basis=_basis(antenna, terms),
                width=f"{width:f}",
            )
            filler.add_noted(antenna, table, DENSITY, [str(density)], "estimated", reason)


def _basis(antenna: Section, terms: Terms) -> Message:
    total = " + ".join(terms)
    if key := reference_key(antenna, terms):
        return Message("{total} with {key} {code}", total=total, key=key, code=antenna.text(key))
    return Message(
        "{total}, taken as relative to a dipole since no reference is named", total=total
    )
