"""Estimates t_pwr_dens from the power and the bandwidth."""

from decimal import Decimal

from converter.completion.filling import Filler
from converter.completion.interface import DensityMethod
from converter.kinds.emissions import hertz
from converter.kinds.numbers import round_half_away
from converter.model import Section
from converter.tables.files import read_toml

_KEY = "t_pwr_dens"


def estimate_densities(filler: Filler, method: DensityMethod) -> None:
    notice, table = filler.notice, filler.form.table.tables["ANTENNA"]
    width = Decimal(read_toml("calculations")["power_density"]["reference_bandwidth_hz"])
    bandwidth = notice.code("t_bdwdth_cde")
    if table.fields[_KEY].marks[filler.column] == "-" or (method == "flat" and not bandwidth):
        return
    if method == "flat" and bandwidth:
        width = max(width, hertz(bandwidth))
    for antenna in notice.children(table.name):
        if not antenna.has(_KEY) and (found := _erp(antenna)):
            erp, basis = found
            density = round_half_away(erp - 10 * width.log10(), 1)
            reason = f"{method}: e.r.p. of {erp} dBW ({basis}) over {width:f} Hz"
            filler.add_noted(antenna, table, _KEY, [str(density)], "estimated", reason)


def _erp(antenna: Section) -> tuple[Decimal, str] | None:
    """The effective radiated power, and what it was taken from."""
    has_radiated = antenna.has("t_pwr_dbw")
    keys = ["t_pwr_dbw"] if has_radiated else ["t_pwr_ant", "t_gain_max"]
    reference = "t_pwr_eiv" if has_radiated else "t_gain_type"
    terms = [term for key in keys if (term := antenna.value(key, Decimal)) is not None]
    if len(terms) < len(keys):
        return None
    total, basis = sum(terms, Decimal()), " + ".join(keys)
    if not antenna.has(reference):
        return total, f"{basis}, taken as relative to a dipole since {reference} is absent"
    correction = read_toml("calculations")["power_density"]["to_erp"].get(antenna.code(reference))
    if correction is None:
        return None
    return total + correction, f"{basis} with {reference} {antenna.text(reference)}"
