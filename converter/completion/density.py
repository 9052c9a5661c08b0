"""Estimates t_pwr_dens from the power and the bandwidth."""

from converter.completion.filler import Filler
from converter.completion.results import DensityMethod
from converter.kinds.numbers import round_half_away
from converter.model import Section
from converter.specification.power import Terms, erp, reference_key, spread, terms_of

_KEY = "t_pwr_dens"


def estimate_densities(filler: Filler, method: DensityMethod) -> None:
    notice, table = filler.notice, filler.form.table.tables["ANTENNA"]
    bandwidth = notice.code("t_bdwdth_cde")
    if table.fields[_KEY].marks[filler.column] == "-" or (method == "flat" and not bandwidth):
        return
    width, decibels = spread(bandwidth if method == "flat" else None)
    for antenna in notice.children(table.name):
        terms = terms_of(antenna)
        if not antenna.has(_KEY) and (power := erp(antenna, terms)) is not None:
            density = round_half_away(power - decibels, 1)
            reason = f"{method}: e.r.p. of {power} dBW ({_basis(antenna, terms)}) over {width:f} Hz"
            filler.add_noted(antenna, table, _KEY, [str(density)], "estimated", reason)


def _basis(antenna: Section, terms: Terms) -> str:
    if key := reference_key(antenna, terms):
        return f"{' + '.join(terms)} with {key} {antenna.text(key)}"
    return f"{' + '.join(terms)}, taken as relative to a dipole since no reference is named"
