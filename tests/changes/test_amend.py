from pathlib import Path

import pytest

import converter
from benchmarks import make_notices
from tests.support.jobs import brief, rewritten, route
from tests.support.notices import BASE, FIXED, SUPPRESS, T_OUT_OF_BAND, TYPICAL, file_of, read, save
from tests.support.workbooks import cell, editing


def amend(old, new):
    return converter.amend(save(old, "old.txt"), save(new, "new.txt"), "out.txt")


def test_the_notices_that_take_the_bureau_from_old_to_new():
    changed = FIXED.set(t_polar="V")
    result = amend(file_of(BASE, FIXED), file_of(changed, TYPICAL))
    assert (result.added, result.modified, result.suppressed, brief(result)) == (1, 1, 1, [])
    suppression = SUPPRESS.set(
        t_notice_type="G12",
        t_stn_cls="FB",
        t_adm_ref_id="SUI/FB/0003",
        t_trg_adm_ref_id="SUI/FB/0003",
    )
    modification = changed.set(t_action="MODIFY").add("t_trg_adm_ref_id=SUI/FX/0001")
    assert read("out.txt") == rewritten(file_of(suppression, modification, TYPICAL))


def test_a_new_identifier_targets_the_old_one():
    amend(BASE, BASE.set(t_adm_ref_id="NEW"))
    assert read("out.txt").values("t_(?:trg_)?adm_ref_id") == ["NEW", "SUI/FB/0003"]


def test_without_an_identifier_the_target_is_the_old_items():
    nameless = T_OUT_OF_BAND.drop("t_adm_ref_id")
    assert amend(nameless, nameless.set(t_site_alt="18")).modified == 1
    assert read("out.txt").values(r"t_trg_\w+") == [
        *("2177.5", "-0003445", "+445016", "FB", "G7W--", "15M0", "0000", "2400")
    ]


def test_with_no_differences_nothing_is_written():
    result = amend(file_of(BASE, FIXED), file_of(FIXED, BASE))
    assert (result.valid, result.written, Path("out.txt").exists()) == (True, False, False)


def test_the_output_is_validated():
    result = amend(BASE, BASE.set(t_polar="Q"))
    assert (brief(result), result.written) == (["error unknown-code t_polar"], False)


def test_a_cut_file_suppresses_nothing():
    assert not amend(file_of(BASE, FIXED), file_of(BASE).set(t_num_notices=2)).written


def test_only_an_add_can_be_amended():
    result = amend(file_of(BASE, SUPPRESS), file_of(BASE))
    assert ([f.code for f in result.errors], result.written) == (["cannot-amend"], False)


@pytest.mark.slow
def test_one_edited_height_in_1000_notices_is_one_value_and_one_modify():
    make_notices.write(1000, Path("filed.txt"))
    edited = route("filed.txt", "xlsx")
    with editing(edited) as book:
        key = "ANTENNA/ANT_HGT/t_eff_hgt@azm120"
        height, identifier = cell(book["G12"], key, 200), cell(book["G12"], "t_adm_ref_id", 200)
        before, height.value = height.value, -777
    [difference] = converter.diff("filed.txt", edited).differences
    assert difference.values == (converter.Change(key=key, old=str(before), new="-777"),)
    assert converter.amend("filed.txt", edited, "out.txt").written
    assert read("out.txt").values("t_(?:action|trg_adm_ref_id)") == ["MODIFY", identifier.value]
