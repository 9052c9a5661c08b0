import pytest

import converter
from converter.operations.reading import ReadOptions, open_inputs
from converter.validation import checked
from tests.support.jobs import brief, check, only_finding
from tests.support.notices import (
    BASE,
    BROADCAST,
    FIXED,
    G_FILE,
    MODIFY,
    SUPPRESS,
    T_OUT_OF_BAND,
    TYPICAL,
    file_of,
    save,
)


def test_the_sample_has_one_finding():
    result = converter.validate(G_FILE)
    assert (result.valid, result.notices) == (True, 9)
    assert brief(result) == ["warning read-as-secondary category"]
    assert result.findings[0].notice == 9


def test_strict_stops_at_a_warning():
    assert not converter.validate(G_FILE, strict=True).valid
    assert converter.validate(save(BASE), strict=True).valid


@pytest.mark.parametrize("stated", [0, 2])
def test_the_count_must_match(stated):
    assert check(file_of(BASE).set(t_num_notices=stated)) == ["error notice-count t_num_notices"]


def test_an_identifier_is_unique_among_the_adds_of_a_fragment():
    twin = TYPICAL.set(t_adm_ref_id="SUI/FB/0003")
    finding = only_finding(file_of(BASE, twin))
    assert (finding.code, finding.notice) == ("duplicate-id", 2)
    assert "notice 1 (line 5)" in finding.message
    assert check(file_of(BASE, FIXED.set(t_adm_ref_id="SUI/FB/0003"))) == []
    assert check(file_of(BASE, twin.set(t_action="MODIFY").add("t_trg_adm_ref_id=A"))) == []


@pytest.mark.parametrize(
    "difference",
    [
        {"t_freq_assgn": "185"},
        {"t_long": "+0070601"},
        {"t_lat": "+463501"},
        {"t_stn_cls": "FL"},
        {"t_emi_cls": "F1D"},
        {"t_bdwdth_cde": "16K0"},
        {"t_op_hh_to": "2300"},
    ],
)
def test_two_adds_with_the_same_identifying_items_are_a_warning(difference):
    copy = BASE.set(t_adm_ref_id="OTHER", t_hgt_agl="40")
    assert check(file_of(BASE, copy)) == ["warning duplicate-assignment t_freq_assgn"]
    assert check(file_of(BASE, copy.set(**difference))) == []


@pytest.mark.parametrize("symbol", ["USA", "MNG", "CNR"])
def test_g_notices_come_from_an_administration_of_the_planning_area(symbol):
    assert check(file_of(BASE, adm=symbol)) == ["error planning-area t_adm"]
    assert check(file_of(T_OUT_OF_BAND, adm=symbol)) == []


def test_a_carried_type_gives_one_warning():
    assert check(file_of(BASE, BROADCAST, BROADCAST)) == ["warning unknown-type t_notice_type"]


def test_digital_broadcasting_should_not_be_mixed_with_g_notices():
    digital, warning = (
        BROADCAST.set(t_notice_type="GT1"),
        "warning mixed-broadcasting t_notice_type",
    )
    assert warning in check(file_of(BASE, digital))
    assert warning not in check(file_of(T_OUT_OF_BAND, digital))


@pytest.mark.parametrize(
    ("notice", "key", "other"),
    [(SUPPRESS, "t_trg_adm_ref_id", "OTHER"), (MODIFY, "t_trg_freq_assgn", "822")],
)
def test_two_notices_for_one_target_are_a_warning(notice, key, other):
    finding = only_finding(file_of(notice, notice))
    assert (finding.code, finding.key, finding.notice) == ("duplicate-target", key, 2)
    assert "notice 1 (line 5)" in finding.message
    assert check(file_of(notice, notice.set(**{key: other}))) == []


def test_a_target_is_one_whatever_the_action_but_not_across_fragments():
    modify = BASE.set(t_action="MODIFY").add(SUPPRESS.part("t_trg_adm_ref_id"))
    assert check(file_of(SUPPRESS, modify)) == ["warning duplicate-target t_trg_adm_ref_id"]
    assert check(file_of(SUPPRESS.set(t_fragment="GE06L", t_prov="GE06-4.2"), modify)) == []


def test_a_duplicate_names_the_other_file():
    with open_inputs([save(BASE, "a.txt"), save(BASE, "b.txt")], ReadOptions()) as inputs:
        (head, first, _), (_, second, tail) = (opened.records for opened in inputs)
    [fault] = [f for record in checked([head, first, second, tail]) for f in record.faults]
    assert "notice 1 of a.txt (line 5)" in str(fault.message)
