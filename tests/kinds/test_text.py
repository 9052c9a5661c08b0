from datetime import date

import pytest

from tests.support.values import reading


@pytest.mark.parametrize(
    ("key", "length"),
    [
        ("t_adm_ref_id", 20),
        ("t_trg_adm_ref_id", 20),
        ("t_plan_adm_ref_id", 20),
        ("t_station_id", 20),
        ("t_call_sign", 10),
        ("t_site_name", 30),
        ("t_op_agcy", 3),
        ("t_addr_code", 2),
    ],
)
def test_lengths_of_the_annexes(key, length):
    assert reading(key, "A" * length) == "A" * length
    assert reading(key, "A" * (length + 1)) == "too-long"


@pytest.mark.parametrize(
    ("key", "raw", "expected"),
    [
        ("t_site_name", "\u00a0La Dôle\t", "La Dôle"),
        ("t_site_name", "DO\u0302LE", "DÔLE"),
        ("t_site_name", "LA\nDOLE", "bad-character"),
        ("t_site_name", "LA\u2028DOLE", "bad-character"),
        ("t_site_name", "DOLE\x1c", "bad-character"),
        ("t_site_name", "\x1b[2J", "bad-character"),
        ("t_site_name", "D\ufffdLE", "bad-character"),
        ("t_site_name", date(2006, 3, 1), "bad-value"),
        ("t_adm_ref_id", 417.0, "417 converted"),
        ("t_adm_ref_id", 1.2345678901234567e19, "bad-value"),
        ("t_adm_ref_id", "00417", "00417"),
        ("t_op_agcy", 2.0, "002"),
        ("t_addr_code", "a", "A"),
    ],
)
def test_forms_of_text(key, raw, expected):
    assert reading(key, raw) == expected


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (True, False),
        (1.0, 0.0),
        ("1", "0"),
        ("true", "False"),
        ("yes", "no"),
        ("VRAI", "FAUX"),
        ("VERDADERO", "FALSO"),
        ("WAHR", "FALSCH"),
    ],
)
def test_forms_of_a_boolean(true, false):
    assert (reading("t_is_resub", true), reading("t_is_resub", false)) == ("TRUE", "FALSE")


def test_other_words_are_not_booleans():
    assert reading("t_is_resub", "maybe") == reading("t_is_resub", 2.0) == "bad-value"
