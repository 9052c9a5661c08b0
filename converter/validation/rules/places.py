"""Geometries, areas and administrations."""

from converter.model import Section
from converter.specification.agreement import GEOMETRIES, MULTIPOINT_POINTS, excluded_by
from converter.specification.code_lists import areas
from converter.specification.forms import SectionTable
from converter.validation.rules.case import Case, flag_missing
from converter.wording import Message, Term
from converter.wording.catalogue import Code


def geometry(case: Case) -> None:
    for section, table in case.parts:
        if "t_geo_type" in table.fields and (shape := case.values[section].get("t_geo_type")):
            _check_shape(case, section, table, shape)


def _check_shape(case: Case, section: Section, table: SectionTable, shape: str) -> None:
    notice, present = case.notice, section.names()
    foreign = [
        name
        for name in sorted(excluded_by(shape) & present)
        if name in table.fields or name in table.tables
    ]
    for name in foreign:
        message = Message(
            "{name} does not go with t_geo_type {shape}; remove it or change the geometry",
            name=name,
            shape=shape,
        )
        notice.flag(Code.GEOMETRY, message, section, name)
    if shape == "MULTIPOINT":
        count, (fewest, most) = len(section.children("POINT")), MULTIPOINT_POINTS
        if not fewest <= count <= most:
            message = Message(
                "a MULTIPOINT needs {fewest} to {most} POINT sections, and this has {number}",
                fewest=fewest,
                most=most,
                number=count,
            )
            notice.flag(Code.GEOMETRY, message, section, "POINT")
        return
    for name in GEOMETRIES[shape]:
        if name not in present:
            flag_missing(notice, section, table.row(name), f"t_geo_type {shape}")


def planning_area(case: Case) -> None:
    notice = case.notice
    symbol = case.get("t_ctry")
    if symbol and not areas()[symbol].in_planning_area:
        message = Message(
            "t_ctry is {symbol} ({area}), outside the GE06 planning area; correct it, or use "
            "{type}",
            symbol=symbol,
            area=Term(areas()[symbol].name),
            type=case.form.twin,
        )
        notice.flag(Code.PLANNING_AREA, message, notice, "t_ctry")


def coordination(case: Case) -> None:
    for section in case.notice.children("COORD"):
        for item in section.every("t_adm"):
            if item.value and not (area := areas()[item.text]).is_administration:
                message = Message(
                    "t_adm is {symbol} ({area}), a territory; name its administration",
                    symbol=item.text,
                    area=Term(area.name),
                )
                case.notice.flag_item(Code.NOT_AN_ADMINISTRATION, message, item)
