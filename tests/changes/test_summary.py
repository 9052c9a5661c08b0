"""What amend says that it sends."""

import pytest

import converter
from converter.summaries import amendments
from tests.support.notices import BASE, FIXED, TYPICAL, file_of, save

SECOND = FIXED.part("ANTENNA").drop("ANT_HGT").set(t_polar="V")


def said(old, new):
    result = converter.amend(save(old, "old.txt"), save(new, "new.txt"), "out.txt", sent="today")
    return [str(line) for line in amendments.amend(result, "out.txt")][1:]


def test_each_modification_with_its_old_and_new_values():
    assert said(file_of(BASE, FIXED), file_of(BASE, FIXED.set(t_polar="V").drop("t_d_expiry"))) == [
        "It modifies 1 assignment:",
        "  SUI/FX/0001, GRUYERES, 820 MHz",
        "    t_d_expiry: 2010-01-01 -> (absent)",
        "    ANTENNA/t_polar: H -> V",
    ]


def test_many_heights_take_one_line():
    lower = BASE.set(**{f"t_eff_hgt@azm{a}": -7 for a in range(200, 300, 10)})
    [line] = said(BASE, lower)[2:]
    assert line.startswith("    10 values, such as ANTENNA/ANT_HGT/t_eff_hgt@azm200: ")


@pytest.mark.parametrize(
    ("old", "new", "lost"),
    [
        (FIXED.add(SECOND), FIXED, "ANTENNA[2]"),
        (
            FIXED.add(SECOND.part("RX_STATION").set(t_site_name="B"), into="ANTENNA"),
            FIXED,
            "ANTENNA/RX_STATION[2]",
        ),
        (FIXED, FIXED.drop("COORD"), "COORD with D and I"),
        (FIXED, FIXED.swap("t_adm=I\n", ""), "COORD with I"),
    ],
)
def test_a_loss_is_named_and_is_no_warning(old, new, lost):
    assert said(old, new)[2:] == [f"    loses {lost}"]
    assert converter.amend("old.txt", "new.txt", "out.txt", strict=True).valid


def test_many_modifications_are_counted_by_key_and_a_loss_is_still_named():
    olds = [TYPICAL.set(t_adm_ref_id=f"A{n}", t_freq_assgn=500 + n) for n in range(20)]
    news = [notice.set(t_addr_code="B") for notice in olds]
    assert said(file_of(*olds, FIXED.add(SECOND)), file_of(*news, FIXED)) == [
        "It modifies 21 assignments, in these keys:",
        "  t_addr_code in 20 notices, such as A0: A -> B",
        "  SUI/FX/0001, GRUYERES, 820 MHz loses ANTENNA[2]",
    ]
