"""The frequency, the emission, the service and its protection."""

from functools import cache
from itertools import permutations, product

from converter.kinds.emissions import hertz
from converter.specification import code_lists
from converter.specification.agreement import OFFSET_CARRIER, Band, band_of
from converter.validation.rules.case import Case
from converter.wording.catalogue import Code
from converter.wording.phrases import listing

_SYSTEM_TYPE = "t_system_type"


def carrier(case: Case) -> None:
    emission = case.get("t_emi_cls")
    if emission and emission[0] in OFFSET_CARRIER:
        case.require(case.notice, case.form.table, "t_freq_carr", f"emission {emission}")


def band_edge(case: Case) -> None:
    notice = case.notice
    frequency, bandwidth = case.get("t_freq_assgn"), case.get("t_bdwdth_cde")
    if frequency and bandwidth and (band := band_of(frequency)):
        half = hertz(bandwidth) / 2_000_000
        if frequency - half < band.low or frequency + half > band.high:
            message = f"{bandwidth} around {frequency} MHz reaches outside {band}; check both"
            notice.flag(Code.BAND_EDGE, message, notice, "t_freq_assgn")


def nature_of_service(case: Case) -> None:
    notice = case.notice
    station_class = case.get("t_stn_cls")
    if not station_class or "t_nat_srv" in case.form.own_lists:
        return
    usual = code_lists.services_of(station_class)
    for item in notice.every("t_nat_srv"):
        if usual and item.value and item.value not in usual:
            message = f"t_nat_srv is {item.text}; class {station_class} has {listing(usual, 'or')}"
            notice.flag_item(Code.SERVICE_FOR_CLASS, message, item)


def system_types(case: Case) -> None:
    """Annex 6."""
    notice, table = case.notice, case.form.table
    if not table.fields[_SYSTEM_TYPE].is_marked("X", case.columns):
        return
    station_class, band = case.get("t_stn_cls"), band_of(case.get("t_freq_assgn"))
    if not (station_class and band):
        case.require(notice, table, _SYSTEM_TYPE)
        return
    if tuple(item.value for item in notice.every(_SYSTEM_TYPE)) in _answers(station_class, band):
        return
    offered = code_lists.system_types(station_class, band)
    subject = f"class {station_class} in {band}"
    if unmet := [system for system, codes in offered.items() if not codes]:
        message = f"annex 6 has no t_system_type against {listing(unmet, 'or')} for {subject}"
        notice.flag(Code.NO_SYSTEM_TYPE, f"{message}; ask the Bureau", notice, _SYSTEM_TYPE)
    if _codes_suit(case, offered, subject):
        given = {code_lists.protected_systems()[item.text] for item in notice.every(_SYSTEM_TYPE)}
        if lacking := {s: codes for s, codes in offered.items() if codes and s not in given}:
            code, state = (Code.SYSTEM_TYPE, "incomplete") if given else (Code.MISSING, "missing")
            message = f"t_system_type is {state}; {subject} needs {_offer(lacking)}"
            notice.flag(code, message, notice, _SYSTEM_TYPE)


@cache
def _answers(station_class: str, band: Band) -> frozenset[tuple[str, ...]]:
    """Every list of codes that annex 6 allows in full."""
    choices = product(*code_lists.system_types(station_class, band).values())
    return frozenset(order for codes in choices for order in permutations(codes))


def _codes_suit(case: Case, offered: dict[str, list[str]], subject: str) -> bool:
    notice, answered, suit = case.notice, set(), True
    for item in notice.every(_SYSTEM_TYPE):
        if item.value is None:
            suit = False
            continue
        system = code_lists.protected_systems()[item.text]
        if system in answered:
            complaint = f"a second code against {system}"
        elif system not in offered or (offered[system] and item.text not in offered[system]):
            complaint = "which does not suit"
        else:
            answered.add(system)
            continue
        suit = False
        message = f"t_system_type is {item.text}, {complaint}; {subject} needs {_offer(offered)}"
        notice.flag_item(Code.SYSTEM_TYPE, message, item)
    return suit


def _offer(offered: dict[str, list[str]]) -> str:
    choices = [
        f"one code against {system}" + (f" ({listing(codes, 'or')})" if codes else "")
        for system, codes in offered.items()
    ]
    return listing(choices)
