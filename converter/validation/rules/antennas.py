"""Power, direction, effective heights and diagrams."""

from decimal import Decimal

from converter.model import Section
from converter.specification.agreement import DIAGRAM_POLARISATIONS, PLAN_PROVISION
from converter.specification.forms import AnnexColumn, SectionTable
from converter.validation.rules.case import Case, flag_missing
from converter.wording import Message
from converter.wording.catalogue import Code


def power(case: Case) -> None:
    for antenna, table in case.antennas:
        if "t_pwr_dbw" in case.values[antenna] or table.fields["t_pwr_dbw"].is_marked(
            "X", case.columns
        ):
            continue
        absent = [key for key in ("t_pwr_ant", "t_gain_max") if not antenna.has(key)]
        if absent:
            key = absent[0] if len(absent) == 1 else "t_pwr_dbw"
            message = Message(
                "{key} is missing from ANTENNA; give t_pwr_dbw, or t_pwr_ant and t_gain_max",
                key=key,
            )
            case.notice.flag(Code.MISSING, message, antenna, key)


def direction(case: Case) -> None:
    notice = case.notice
    for antenna, table in case.antennas:
        if "t_azm_max_e" not in table.fields:
            continue
        values = case.values[antenna]
        sectors = "ROTATIONAL" if antenna.children("ROTATIONAL") else None
        pointing = "t_azm_max_e" if "t_azm_max_e" in values else sectors
        directivity, azimuth = values.get("t_ant_dir"), values.get("t_azm_max_e")
        if directivity == "D" and not pointing:
            cause = Message("a directional antenna with no ROTATIONAL sector")
            flag_missing(notice, antenna, table.row("t_azm_max_e"), cause)
        elif directivity == "ND" and pointing:
            message = Message(
                "t_ant_dir is ND, but the antenna has {name}; check which is right", name=pointing
            )
            notice.flag(Code.DIRECTION, message, antenna, pointing)
        stated = table.fields["t_azm_max_e"].entry["stated_maximum"]
        if azimuth and azimuth > stated:
            message = Message(
                "t_azm_max_e is {azimuth}; the circular stops at {limit}, so consider 0",
                azimuth=azimuth,
                limit=stated,
            )
            notice.flag(Code.AZIMUTH, message, antenna, "t_azm_max_e")


def effective_heights(case: Case) -> None:
    for index, (antenna, table) in enumerate(case.antennas):
        heights = table.tables.get("ANT_HGT")
        if heights is None or heights.is_marked("-", case.columns):
            continue
        given = antenna.children(heights.name)
        if given and index:
            message = Message(
                "ANT_HGT is given for the first antenna only; remove it from this one"
            )
            case.notice.flag(Code.FORBIDDEN, message, antenna, heights.name)
        elif given:
            _compare_with_maximum(case, antenna, given[0], heights)
        elif not index and heights.is_marked("X", case.columns):
            case.require(antenna, table, heights.name)


def _compare_with_maximum(
    case: Case, antenna: Section, heights: Section, table: SectionTable
) -> None:
    maximum, values = case.values[antenna].get("t_eff_hgtmax"), _numbers(heights)
    if maximum is None or not values or (greatest := max(values)) == maximum:
        return
    highest = next(item for item in heights.items if item.value == greatest)
    if greatest > maximum:
        message = Message(
            "{key} is {value}, above t_eff_hgtmax {maximum}; correct one",
            key=highest.key,
            value=highest.text,
            maximum=maximum,
        )
        case.notice.flag_item(Code.HEIGHT_ABOVE_MAXIMUM, message, highest)
    elif len(values) == len(table.fields):
        message = Message(
            "t_eff_hgtmax is {maximum}; it should equal the greatest height, {greatest}",
            maximum=maximum,
            greatest=highest.text,
        )
        case.notice.flag(Code.MAXIMUM_ABOVE_HEIGHTS, message, antenna, "t_eff_hgtmax")


def diagrams(case: Case) -> None:
    notice = case.notice
    under_plan = case.get("t_prov") == PLAN_PROVISION and case.columns == {AnnexColumn.ARTICLE_5}
    for section, table in case.parts:
        if section.name in DIAGRAM_POLARISATIONS:
            values = _numbers(section)
            if len(values) == len(table.fields) and min(values) > 0:
                message = Message(
                    "the least attenuation in {section} is {least} dB, not 0; normalise it",
                    section=section.name,
                    least=min(values),
                )
                notice.flag_section(Code.DIAGRAM_NOT_NORMALISED, message, section)
        elif under_plan and section.name == "ANTENNA" and section.code("t_ant_dir") == "D":
            polarisation = section.code("t_polar")
            for name, polarisations in DIAGRAM_POLARISATIONS.items():
                if (
                    polarisation
                    and polarisation in polarisations
                    and case.is_missing(section, name)
                ):
                    cause = Message(
                        "polarisation {code} under {provision}",
                        code=polarisation,
                        provision=PLAN_PROVISION,
                    )
                    flag_missing(notice, section, table.row(name), cause)


def _numbers(section: Section) -> list[Decimal]:
    return [item.value for item in section.items if type(item.value) is Decimal]
