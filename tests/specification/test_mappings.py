"""The tables are consistent with each other, and with the circular where it is at hand."""

import re

import pytest

from converter.specification import code_lists
from converter.specification.dictionary import entries, standard_spellings
from converter.specification.files import read_codes
from converter.specification.forms import G_TYPES, NOTICE_TYPES, form_of
from converter.specification.uses import uses_of
from tests.support.outside import outside_data


def annex(number):
    """The rows of an annex's table, as lists of cells."""
    circular = outside_data("spec/CR261-es.txt").read_text("utf-8")
    text = re.split(r"\nAnexo \d\n", circular)[number]
    return [line.split("\t") for line in re.sub("</?[iu]>", "", text).splitlines() if "\t" in line]


def test_every_entry_is_described_and_used():
    for name, entry in entries().items():
        assert entry["label"]
        assert entry["description"].endswith(".")
        assert uses_of(name) or name in ("HEAD", "NOTICE", "TAIL")


@pytest.mark.parametrize("notice_type", NOTICE_TYPES)
def test_every_row_has_three_marks_and_a_condition_if_it_needs_one(notice_type):
    for _, table in form_of(notice_type).table.walk():
        for row in table.rows():
            assert re.fullmatch("[XO+C-]{3}", "".join(row.marks))
            assert "condition" in row.entry or not {"+", "C"} & set(row.marks)


def test_the_code_lists_refer_to_known_codes():
    classes, services = map(code_lists.meanings, ("station_classes", "nature_of_service"))
    for row in read_codes("system_types"):
        assert set(row["station_classes"].split()) <= set(classes)
    for row in read_codes("class_services"):
        assert set(code_lists.services_of(row["station_class"])) <= set(services)


@pytest.mark.parametrize("notice_type", G_TYPES)
def test_the_marks_are_those_of_the_circular(notice_type):
    form, path, printed = form_of(notice_type), [], {}
    for label, *cells in annex(form.annex):
        closes, name = re.match(r"<?(/?)(\w+)", label).groups()
        name = standard_spellings().get(name, name)
        if closes:
            path.pop()
        elif path[:1] == ["NOTICE"] and cells[0] != "Art. 4":
            # The annexes repeat the + of an optional section on the keys that it must then hold.
            in_optional = path[-1] in ("ANT_DIAGR_H", "ANT_DIAGR_V", "ROTATIONAL", "POINT", "COORD")
            printed[*path[1:], name] = ("X", "X") if in_optional else tuple(cells[:2])
        if label.startswith("<") and not closes:
            path.append(name)
    assert printed == {
        (*where, row.name.partition("@")[0]): row.marks[:2]
        for where, table in form.table.walk()
        for row in table.rows()
        if row.in_circular
    }


def test_the_system_types_are_those_of_annex_6_and_nd():
    printed = [
        [code.split()[0], classes.replace(",", ""), *band.split(" - "), system]
        for code, classes, band, system in annex(6)
        if band[0].isdigit()
    ]
    ours = [[r[name] for name in r if name != "meaning"] for r in read_codes("system_types")]
    assert printed == [row for row in ours if row[0] != "ND"]
