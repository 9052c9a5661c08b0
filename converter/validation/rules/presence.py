"""The X and - marks of annexes 2 to 5."""

from functools import cache

from converter.model import Record, Section
from converter.names import split_azimuth
from converter.specification.agreement import TARGET_KEYS, excluded_by
from converter.specification.forms import AnnexColumn, SectionTable, file_table, marked
from converter.validation.rules.case import Case, flag_missing
from converter.wording import Listing, Message
from converter.wording.catalogue import Code

# Whether these are needed depends on more than the column, so each has a rule of its own.
_DECIDED_ELSEWHERE = frozenset({"t_system_type", "ANT_HGT"})
# Other tools leave these out, for a station that works all day or whose place shows its geometry.
_IMPLIED = frozenset({"t_geo_type", "t_op_hh_fr", "t_op_hh_to"})


def check_file_section(record: Record) -> None:
    if not record.damaged:
        table = file_table(record.name)
        _flag_absent(record, record, table, marked(table, frozenset(AnnexColumn), "X"))


def required_items(case: Case) -> None:
    if not case.describes:
        table = case.form.table
        _flag_absent(case.notice, case.notice, table, _for_withdrawal(table, "required"))
        return
    for section, table in case.parts:
        unmet = _required(table, case.columns).difference(case.values[section])
        if unmet and unmet.difference([child.name for child in section.sections]):
            _flag_absent(case.notice, section, table, unmet)


@cache
def _required(table: SectionTable, columns: frozenset[AnnexColumn]) -> frozenset[str]:
    """The names that a section needs. One that is forbidden as a whole needs none."""
    is_forbidden = table.is_marked("-", columns)
    return frozenset() if is_forbidden else marked(table, columns, "X") - _DECIDED_ELSEWHERE


def expected_items(case: Case) -> None:
    notice = case.notice
    if case.describes or not notice.action:
        return
    if absent := sorted(_for_withdrawal(case.form.table, "expected") - notice.names()):
        message = Message(
            "the annexes ask for {keys} in a {action} too; add if known",
            keys=Listing(absent),
            action=notice.action,
        )
        notice.flag(Code.EXPECTED, message, notice, absent[0])


def identifying_items(case: Case) -> None:
    """Warns of a T notice that does not say what or where it is, since its table lets that pass."""
    notice, given = case.notice, case.values[case.notice]
    is_zone = "t_zone_id" in given or given.get("t_geo_type") == "ZONE"
    excused = excluded_by("ZONE" if is_zone else "CIRCLE")
    absent = [
        key
        for key in TARGET_KEYS
        if key not in given and key not in excused and key in case.form.table.fields
    ]
    if case.describes and not _IMPLIED.issuperset(absent) and "t_freq_assgn" in given:
        message = Message(
            "the notice has no {keys}; the Bureau needs each to identify the assignment",
            keys=Listing(absent),
        )
        notice.flag(Code.UNIDENTIFIED, message, notice, absent[0])


def forbidden_items(case: Case) -> None:
    for section, table in case.parts:
        forbidden = marked(table, case.columns, "-")
        for name in sorted(forbidden & section.names()) if forbidden else ():
            context = Listing((column.phrase for column in sorted(case.columns)), "or")
            message = Message(
                "{name} must not be sent {context}; remove it", name=name, context=context
            )
            harmless = section.value(name, bool) is False
            case.notice.flag(
                Code.FORBIDDEN, message, section, name, "warning" if harmless else None
            )


@cache
def _for_withdrawal(table: SectionTable, need: str) -> frozenset[str]:
    return frozenset(row.name for row in table.rows() if row.entry.get("withdrawal") == need)


def _flag_absent(
    record: Record, section: Section, table: SectionTable, names: frozenset[str]
) -> None:
    absent = names - section.names()
    if not absent:
        return
    rows = [row for row in table.rows() if row.name in absent]
    if table.is_by_azimuth:
        message = Message(
            "{section} has no {key} at {azimuths}°; give all {number} values",
            section=table.name,
            key=split_azimuth(rows[0].name)[0],
            azimuths=Listing(str(split_azimuth(row.name)[1]) for row in rows),
            number=len(table.fields),
        )
        record.flag(Code.MISSING, message, section, rows[0].name)
    else:
        for row in rows:
            flag_missing(record, section, row)
