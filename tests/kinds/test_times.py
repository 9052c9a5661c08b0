from datetime import date, datetime, time, timedelta

import pytest

from tests.support.values import reading


@pytest.mark.parametrize(
    "raw",
    [
        "2006-09-20",
        "2006/09/20",
        "20.09.2006",
        "20/09/2006",
        date(2006, 9, 20),
        datetime(2006, 9, 20),
    ],
)
def test_forms_of_a_date(raw):
    assert reading("t_d_inuse", raw) == "2006-09-20"


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ("03/04/2006", "ambiguous-value"),
        ("03-04-2006", "ambiguous-value"),
        ("03.04.2006", "2006-04-03"),
        ("04/04/2006", "2006-04-04"),
        ("2008-02-29", "2008-02-29"),
        ("2006-02-29", "bad-value"),
        ("20/09/06", "bad-value"),
        (38980.0, "bad-value"),
        (datetime(2006, 9, 20, 8, 30), "bad-value"),
    ],
)
def test_a_date_is_never_guessed(raw, expected):
    assert reading("t_d_inuse", raw) == expected


@pytest.mark.parametrize(
    ("key", "raw", "expected"),
    [
        ("t_op_hh_fr", "00:00", "0000"),
        ("t_op_hh_fr", "6:30", "0630"),
        ("t_op_hh_fr", 0.0, "0000"),
        ("t_op_hh_fr", 630.0, "0630"),
        ("t_op_hh_fr", time(6, 30), "0630"),
        ("t_op_hh_fr", "2359", "2359"),
        ("t_op_hh_fr", "2400", "out-of-range"),
        ("t_op_hh_fr", "0660", "bad-value"),
        ("t_op_hh_fr", 6.0, "ambiguous-value"),
        ("t_op_hh_fr", time(6, 30, 15), "bad-value"),
        ("t_op_hh_to", "24:00", "2400"),
        ("t_op_hh_to", 2400.0, "2400"),
        ("t_op_hh_to", timedelta(days=1), "2400"),
        ("t_op_hh_to", datetime(1900, 1, 1), "2400"),
        ("t_op_hh_to", "0001", "0001"),
        ("t_op_hh_to", "0000", "out-of-range"),
        ("t_op_hh_to", "2401", "out-of-range"),
    ],
)
def test_forms_of_hours(key, raw, expected):
    assert reading(key, raw) == expected
