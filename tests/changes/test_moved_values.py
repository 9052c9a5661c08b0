"""Slips with a whole column, and edits in bulk that look a little like them."""

import random

import pytest

import converter
from tests.support.notices import FIXED, RADAR, TYPICAL, file_of, save
from tests.support.workbooks import cell, editing, workbook_of

POWERS = [17, 3, 25, 8, 21, 12, 30, 5]
BARE = TYPICAL.drop("t_pwr_dens", "t_system_type")


def stations(key, values, base=BARE):
    return [
        base.set(t_adm_ref_id=f"A{n}", t_freq_assgn=500 + n).set(**{key: value})
        for n, value in enumerate(values)
    ]


def moved(olds, news):
    old, new = save(file_of(*olds), "old.txt"), save(file_of(*news), "new.txt")
    findings = converter.amend(old, new, "out.txt").findings
    assert not [finding for finding in findings if finding.severity == "error"]
    return [finding for finding in findings if finding.code == "moved-values"]


def moved_keys(key, old, new):
    return [finding.key for finding in moved(stations(key, old), stations(key, new))]


SLIPS = {
    "sorted": (POWERS, sorted(POWERS)),
    "reversed": ([1, 2, 3, 4], [4, 3, 2, 1]),
    "three go round": ([1, 2, 3, 9], [2, 3, 1, 9]),
    "sorted, then edited": (POWERS, [*sorted(POWERS)[:-1], 31]),
    "three go round among edits": (POWERS, [3, 25, 17, 9, 20, 13, 29, 6]),
    "sorted with two values": ([9, 1, 9, 1, 1, 9], [1, 1, 1, 9, 9, 9]),
    "one row low": (POWERS, [17, *POWERS[:-1]]),
    "one row high": (POWERS, [*POWERS[1:], 5]),
    "two rows low": (POWERS, [17, 3, *POWERS[:-2]]),
    "two cells one row low": (POWERS, [17, 17, 3, *POWERS[3:]]),
    "even steps one row low": ([1, 2, 3, 4, 5], [1, 1, 2, 3, 4]),
    "mostly equal, one row low": ([1, 1, 1, 5, 5, 5, 9, 9], [1, 1, 1, 1, 5, 5, 5, 9]),
    "two values, one row low": ([1, 1, 9, 9, 1, 9], [1, 1, 1, 9, 9, 1]),
    "one row low among edits": (POWERS, [17, 17, 3, 25, 8, 13, 29, 6]),
}
MEANT = {
    "two are swapped": (POWERS, [3, 17, *POWERS[2:]]),
    "a swap and an edit": (POWERS, [3, 17, 26, *POWERS[3:]]),
    "all get one value": (POWERS, [25] * 8),
    "all rise by one step": ([1, 2, 3, 4, 5, 6, 7, 8], [2, 3, 4, 5, 6, 7, 8, 9]),
    "all fall by one step": ([3, 1, 4, 2, 5, 3], [2, 0, 3, 1, 4, 2]),
    "some rise to round numbers": ([20, 5, 10, 15, 25], [25, 10, 10, 20, 25]),
    "most go one way": ([1, 1, 1, 1, 9], [9, 9, 9, 9, 1]),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_mistake(name):
    assert moved_keys("t_pwr_dbw", *SLIPS[name]) == ["t_pwr_dbw"]


@pytest.mark.parametrize("name", MEANT)
def test_what_may_well_be_meant(name):
    assert moved_keys("t_pwr_dbw", *MEANT[name]) == []


def test_one_row_low_in_a_table_of_several_types_that_is_in_order_of_frequency():
    def table(frequencies):
        return [
            base.set(t_adm_ref_id=f"A{n}", t_freq_assgn=frequencies[n])
            for n, base in enumerate([BARE, FIXED, RADAR, BARE.set(t_zone_id="LIE")])
        ]

    assert len(moved(table([500, 508, 516, 524]), table([500, 500, 508, 516]))) == 1


def test_many_values_that_are_all_calculated_anew():
    chance = random.Random(1)
    old = [chance.randint(1, 30) for _ in range(100)]
    assert moved_keys("t_pwr_dbw", old, [value + chance.randint(-3, 3) for value in old]) == []


def test_the_warning_names_the_key_and_the_notices():
    old, new = (stations("t_freq_assgn", values) for values in ([600, 608, 616], [616, 600, 608]))
    [finding] = moved(old, new)
    assert "3 notices have the t_freq_assgn that another had (A0, A1 and A2)" in finding.message


@pytest.mark.parametrize("whole", [True, False])
def test_heights_move_as_one_block_or_as_one_column(whole):
    def with_heights(tops):
        azimuths = range(0, 360 if whole else 10, 10)
        return [
            notice.set(**{f"t_eff_hgt@azm{a:03}": top - a % 70 for a in azimuths})
            for top, notice in zip(tops, stations("t_addr_code", "AAA", FIXED), strict=True)
        ]

    [finding] = moved(with_heights([1, 5, 9]), with_heights([5, 9, 1]))
    assert finding.key == ("ANT_HGT" if whole else "t_eff_hgt@azm000")


def test_a_column_of_second_antennas_in_a_workbook():
    second = FIXED.part("ANTENNA").drop("ANT_HGT")
    notices = stations("t_addr_code", "AAAA", FIXED)
    path = workbook_of(*(one.add(second.set(t_hgt_agl=30 + n)) for n, one in enumerate(notices)))
    with editing(path) as book:
        for row, height in enumerate([33, 32, 31, 30], 3):
            cell(book["Antennas"], "ANTENNA/t_hgt_agl", row).value = height
    findings = converter.amend("in.txt", path, "out.txt").findings
    assert [(f.sheet, f.key) for f in findings if f.code == "moved-values"] == [
        ("Antennas", "t_hgt_agl")
    ]
