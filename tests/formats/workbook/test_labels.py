"""What a workbook says to its user, on which its reading never depends."""

from openpyxl import load_workbook

import converter
from converter.wording.languages import Language, current_language
from tests.support.jobs import as_text, brief, route
from tests.support.notices import BASE, G_FILE, save
from tests.support.workbooks import cell, editing


class Wordy(Language):
    def text(self, template):
        return f"¿¿¿¿¿¿¿¿¿¿ {template} ??????????"


def test_a_workbook_in_another_language_reads_the_same_and_keeps_excel_s_limits():
    token = current_language.set(Wordy())
    try:
        path = route(G_FILE, "xlsx")
    finally:
        current_language.reset(token)
    assert as_text(path) == as_text(G_FILE)
    with editing(path) as book:
        sheet = book["G12"]
        assert all(label.value.startswith("¿") for label in sheet[1])
        for check in sheet.data_validations.dataValidation:
            assert max(len(check.prompt), len(check.error or "")) <= 255
            assert len(check.promptTitle) <= 32
        cell(sheet, "t_d_inuse", 2).value = None
    assert "error bad-heading" in brief(converter.validate(path))


def test_system_types_show_their_meanings_in_the_lists_and_in_a_worklist_s_note():
    converter.complete(save(BASE.drop("t_system_type")), "work.xlsx")
    book = load_workbook("work.xlsx")
    meanings = {
        (code, meaning)
        for row in book["Lists"].values
        for code, meaning in zip(row[::2], row[1::2], strict=True)
    }
    pair = "Against DVB-T: Mobile in general. Against T-DAB: Land mobile."
    assert {("NB", "Mobile in general"), ("NB, MA", pair)} <= meanings
    assert "NB (Mobile in general)" in cell(book["G12"], "t_system_type").comment.text
