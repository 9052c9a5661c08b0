"""What amend makes of a workbook's source."""

import shutil

import pytest

import converter
from tests.support.jobs import brief, route
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, file_of, save
from tests.support.workbooks import cell, editing

NOT_FROM_OLD = "was not made from the old file"


def summary(result):
    return " ".join(note.message for note in result.notes)


@pytest.fixture
def edited():
    path = route(save(file_of(BASE, FIXED), "register.txt"), "xlsx")
    with editing(path) as book:
        cell(book["G12"], "t_addr_code").value = "B"
    return path


def test_a_workbook_that_was_made_from_old_needs_no_guess_by_dates(edited):
    later = save(file_of(FIXED, BASE).set(t_d_sent="2006-09-02"), "later.txt")
    result = converter.amend(later, edited, "out.txt")
    assert (result.made_from_old, brief(result)) == (True, [])
    assert NOT_FROM_OLD not in summary(result)


def test_the_files_in_the_wrong_order(edited):
    result = converter.amend(edited, "register.txt", "out.txt", strict=True)
    assert (brief(result), result.written) == (["warning swapped-files"], False)


def test_a_workbook_of_an_earlier_register(edited):
    result = converter.amend(save(file_of(BASE, FIXED, FIXED_IN_PLAN)), edited, "out.txt")
    assert (result.made_from_old, brief(result)) == (False, [])
    assert NOT_FROM_OLD in summary(result)


def test_a_copy_of_an_edited_workbook_cannot_tell(edited):
    shutil.copy(edited, "copy.xlsx")
    with editing("copy.xlsx") as book:
        cell(book["G11"], "t_addr_code").value = "B"
    result = converter.amend(edited, "copy.xlsx", "out.txt")
    assert (result.made_from_old, result.modified, brief(result)) == (None, 1, [])
