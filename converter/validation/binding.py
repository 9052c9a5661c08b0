"""Gives each item its typed value and canonical text, from the table of its section."""

from converter.catalogue import Code
from converter.kinds.base import as_typed
from converter.model import Notice, Record, Section
from converter.tables.forms import NOTICE_TYPES, Table, file_table, form_of
from converter.validation.carrying import carry_item, carry_section, carry_whole
from converter.validation.variants import standardise_items, standardise_sections


def interpret(record: Record) -> None:
    if not isinstance(record, Notice):
        _bind(record, record, file_table(record.name))
        return
    if not record.form_name and (item := record.item("t_notice_type")):
        name = as_typed(item.raw).upper()
        record.form_name = name if name in NOTICE_TYPES else ""
    if record.form_name:
        _bind(record, record, form_of(record.form_name).table)
    else:
        carry_whole(record, record)


def _bind(record: Record, section: Section, table: Table) -> None:
    if not _read_plain_values(section, table):
        standardise_items(record, section, table)
        _read_and_report_values(record, section, table)
    if section.sections:
        standardise_sections(record, section, table)
    table.arrange(section)
    if not record.damaged:
        _check_repeats(record, section, table)
    for child in section.sections:
        if inner := table.tables.get(child.name):
            _bind(record, child, inner)
        else:
            carry_section(record, child, table)


def _read_plain_values(section: Section, table: Table) -> bool:
    """The hot path. It gives up at the first item that needs a closer look."""
    fields = table.fields
    for item in section.items:
        field = fields.get(item.key)
        if field is None:
            return False
        item.value, item.text, code, _ = field.read(item.raw)
        if code:
            return False
    return True


def _read_and_report_values(record: Record, section: Section, table: Table) -> None:
    for item in section.items:
        field = table.fields.get(item.key)
        if field is None:
            carry_item(record, item, table)
            continue
        item.value, item.text, code, complaint = field.read(item.raw)
        if code:
            kept = item.value is not None
            record.flag_item(code, f"{item.key} {complaint}", item, "warning" if kept else "error")
            record.carries |= kept and code is Code.UNKNOWN_CODE


def _check_repeats(record: Record, section: Section, table: Table) -> None:
    """Canonical order has put equal names side by side."""
    previous = ""
    for item in section.items:
        if item.key == previous and (field := table.fields.get(previous)) and not field.repeats:
            first = section.text(item.key)
            message = f"{item.key} is given again, as {item.text} after {first}; keep one"
            record.flag_item(Code.REPEATED, message, item)
        previous = item.key
    for child in section.sections:
        if child.name == previous and (inner := table.tables.get(previous)) and not inner.repeats:
            message = f"{child.name} may stand only once in this {section.name}; keep one"
            record.flag_section(Code.REPEATED, message, child)
        previous = child.name
