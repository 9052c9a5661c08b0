"""The frequency, the emission, the service and its protection."""

from functools import cache
from itertools import permutations, product

from converter.kinds.emissions import hertz
from converter.specification import code_lists
from converter.specification.agreement import OFFSET_CARRIER, Band, band_of
from converter.validation.rules.case import Case, flag_missing
from converter.wording import Listing, Message, Wording
from converter.wording.catalogue import Code

_SYSTEM_TYPE = "t_system_type"


def carrier(case: Case) -> None:
    emission = case.get("t_emi_cls")
    if emission and emission[0] in OFFSET_CARRIER and case.is_missing(case.notice, "t_freq_carr"):
        cause = Message("emission {code}", code=emission)
        flag_missing(case.notice, case.notice, case.form.table.row("t_freq_carr"), cause)


def band_edge(case: Case) -> None:
    notice = case.notice
    frequency, bandwidth = case.get("t_freq_assgn"), case.get("t_bdwdth_cde")
    if frequency and bandwidth and (band := band_of(frequency)):
        half = hertz(bandwidth) / 2_000_000
        if frequency - half < band.low or frequency + half > band.high:
            message = Message(
                "{bandwidth} around {frequency} MHz reaches outside {band}; check both",
                bandwidth=bandwidth,
                frequency=frequency,
                band=str(band),
            )
            notice.flag(Code.BAND_EDGE, message, notice, "t_freq_assgn")


def nature_of_service(case: Case) -> None:
    notice = case.notice
    station_class = case.get("t_stn_cls")
    if not station_class or "t_nat_srv" in case.form.own_lists:
        return
    usual = code_lists.services_of(station_class)
    for item in notice.every("t_nat_srv"):
        if usual and item.value and item.value not in usual:
            message = Message(
                "t_nat_srv is {value}; class {station_class} has {services}",
                value=item.text,
                station_class=station_class,
                services=Listing(usual, "or"),
            )
            notice.flag_item(Code.SERVICE_FOR_CLASS, message, item)


def system_types(case: Case) -> None:
    """Checks the codes against annex 6."""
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
    subject = Message(
        "class {station_class} in {band}", station_class=station_class, band=str(band)
    )
    if unmet := [system for system, codes in offered.items() if not codes]:
        message = Message(
            "annex 6 has no t_system_type against {systems} for {subject}; ask the Bureau",
            systems=Listing(unmet, "or"),
            subject=subject,
        )
        notice.flag(Code.NO_SYSTEM_TYPE, message, notice, _SYSTEM_TYPE)
    if _codes_suit(case, offered, subject):
        given = {code_lists.protected_systems()[item.text] for item in notice.every(_SYSTEM_TYPE)}
        if missing := {s: codes for s, codes in offered.items() if codes and s not in given}:
            if given:
                code, fault = Code.SYSTEM_TYPE, Message("t_system_type is incomplete")
            else:
                code, fault = Code.MISSING, Message("t_system_type is missing")
            notice.flag(code, _with_offer(fault, subject, missing), notice, _SYSTEM_TYPE)


@cache
def _answers(station_class: str, band: Band) -> frozenset[tuple[str, ...]]:
    """Every list of codes that annex 6 allows in full."""
    choices = product(*code_lists.system_types(station_class, band).values())
    return frozenset(order for codes in choices for order in permutations(codes))


def _codes_suit(case: Case, offered: dict[str, list[str]], subject: Wording) -> bool:
    notice, answered, suit = case.notice, set(), True
    for item in notice.every(_SYSTEM_TYPE):
        if item.value is None:
            suit = False
            continue
        system = code_lists.protected_systems()[item.text]
        if system in answered:
            fault = Message(
                "t_system_type is {code}, a second code against {system}",
                code=item.text,
                system=system,
            )
        elif system not in offered or (offered[system] and item.text not in offered[system]):
            fault = Message("t_system_type is {code}, which does not suit", code=item.text)
        else:
            answered.add(system)
            continue
        suit = False
        notice.flag_item(Code.SYSTEM_TYPE, _with_offer(fault, subject, offered), item)
    return suit


def _with_offer(fault: Wording, subject: Wording, offered: dict[str, list[str]]) -> Wording:
    choices = [
        Message(
            "one code against {system}: {codes}",
            system=system,
            codes=Listing(map(code_lists.with_meaning, codes), "or"),
        )
        if codes
        else Message("one code against {system}", system=system)
        for system, codes in offered.items()
    ]
    return Message(
        "{fault}; {subject} needs {codes}", fault=fault, subject=subject, codes=Listing(choices)
    )
