"""Slips with the rows, the heights and the date of a plain file."""

import re

import pytest

import converter
from converter.summaries import amendments
from tests.support.jobs import brief, route
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, file_of, save

HEIGHTS = list(range(10, 46))


def with_heights(notice, heights):
    values = iter(heights)
    pattern = re.compile(r"(t_eff_hgt@azm[0-9]+=).*")
    return type(notice)(pattern.sub(lambda found: f"{found[1]}{next(values)}", notice))


STATION = with_heights(BASE, HEIGHTS)


def amend(old, new, **options):
    return converter.amend(save(old, "old.txt"), save(new, "new.txt"), "out.txt", **options)


def test_the_last_word_on_a_workbook_of_an_earlier_file():
    workbook = route(save(file_of(BASE, FIXED)), "xlsx")
    result = converter.amend(save(file_of(BASE, FIXED, FIXED_IN_PLAN)), workbook, "out.txt")
    *_, last = map(str, amendments.amend(result, "out.txt"))
    assert last.startswith("CHECK BEFORE YOU SEND out.txt")
    assert "ge06 register create" in last


@pytest.mark.parametrize(("day", "found"), [("2006-08-31", 1), ("2006-09-01", 0)])
def test_a_date_of_sending_before_the_register(day, found):
    old = file_of(BASE).set(t_d_sent="2006-09-01")
    result = amend(old, old.set(t_addr_code="B"), sent=day)
    assert brief(result) == ["warning other-header t_d_sent"] * found


@pytest.mark.parametrize(("action", "remedy"), [("SUPPRESS", "delete its row"), ("MODIFY", "keep")])
def test_an_action_that_was_typed_over(action, remedy):
    [finding] = amend(BASE, BASE.set(t_action=action)).findings
    assert (finding.code, remedy in finding.message) == ("cannot-amend", True)


@pytest.mark.parametrize("heights", [[10, *HEIGHTS[:-1]], [*HEIGHTS[1:], 45]])
def test_heights_pasted_one_column_off(heights):
    assert "warning moved-values ANT_HGT" in brief(amend(STATION, with_heights(BASE, heights)))


def test_a_row_typed_over_with_another_station_keeps_its_heights():
    other = STATION.set(t_adm_ref_id="SUI/FB/0099", t_lat="+470000")
    assert "warning copied-heights ANT_HGT" in brief(amend(STATION, other))
