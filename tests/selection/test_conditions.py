"""The expected numbers are read from fixtures/g-notices.txt."""

import pytest

import converter
from converter.errors import UsageError
from tests.support.notices import BASE, BROADCAST, FIXED, G_FILE, T11, file_of, save
from tests.support.registers import OFFICE, send, start


def numbers(*where, source=G_FILE):
    return list(converter.select(source, where=where).numbers)


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("t_op_agcy=2", [1, 2]),
        ("T_OP_AGCY = 014", [2]),
        ("t_op_agcy=003..020", [2]),
        ("t_stn_cls=al,ML", [4, 5]),
        ("'t_stn_cls=AL'", [4]),
        ("t_site_name=zur*", [4]),
        ("t_site_name=la dole,ZURICH", [2, 4]),
        ("t_site_name=ZUR", []),
        ("t_site_name=[GZ]*", []),
        ("t_remarks=Second remark, with a comma", [2]),
        ("t_emi_cls=F3*", [3, 9]),
        ("t_freq_assgn=820.000", [1]),
        ("t_freq_assgn=820;838", [1, 4]),
        ("t_freq_assgn=796.5..821", [1, 6, 7]),
        ("t_freq_assgn=834.2..", [4, 5]),
        ("t_d_expiry=..2010-01-01", [1]),
        ("t_d_expiry=..31.12.2009", []),
        ("t_lat=+470000..", [4]),
        ("latitude=46.4..46.5", [2]),
        ("t_polar=V", [2, 3, 5, 9]),
        ("t_polar!=V", [1, 4, 6, 7, 8]),
        ("ANTENNA[1]/t_polar=V", [3, 9]),
        ("t_call_sign!=", [2, 3]),
        ("t_site_name=", [6, 7, 8]),
        ("t_ctry=F", []),
        ("RX_STATION/t_ctry=F", [2]),
        ("COORD/t_adm=I", [1]),
        ("t_adm_ref_id=sui/fx/000?", [1, 2, 7, 8]),
        ("t_is_resub=yes", [2]),
        ("t_bdwidth_cde=200K", [5]),
        ("no=1,7..8", [1, 7, 8]),
        ("category=secondary", [9]),
        # La Dôle is 78.6 km from Gruyères, and the circle of notice 7 is 64.9 km to its south.
        ("near=46.58333,7.1,64", [1, 3, 5, 9]),
        ("near=46.58333,7.1,66", [1, 3, 5, 7, 9]),
        ("near!=46.58333,7.1,66", [2, 4]),
        # La Dôle is 2 km from France and Zürich 22 km from Germany.
        ("border=F,5", [2]),
        ("border=D,30", [4]),
        ("border=D,10", []),
        ("border=SUI,5", [2]),
    ],
)
def test_a_condition(condition, expected):
    assert numbers(condition) == expected


def test_all_conditions_must_hold():
    assert numbers("t_stn_cls=FB", "t_site_name=gru*", "t_freq_assgn=470..") == [9]


def test_other_types_are_selected_too():
    source = save(file_of(BASE, T11, BROADCAST))
    assert numbers("t_notice_type=T11", source=source) == [2]
    assert numbers(f"t_notice_type={BROADCAST.values('t_notice_type')[0]}", source=source) == [3]
    assert numbers(f"t_freq_assgn={BROADCAST.values('t_freq_assgn')[0]}", source=source) == [3]


def test_the_status_in_a_register_and_in_its_workbook():
    start(FIXED)
    send(BASE)
    converter.convert(OFFICE, "all.xlsx")
    for source in (OFFICE, "all.xlsx"):
        assert numbers("status=recorded", source=source) == [1]
        assert numbers("status=pending", source=source) == [2]


@pytest.mark.parametrize(
    ("condition", "advice"),
    [
        ("t_polr=V", "did you mean t_polar"),
        ("t_polar=X", "it must be H, V"),
        ("t_polar!=X", "it must be H, V"),
        ("t_ctry=FR", "did you mean F"),
        ("t_freq_assgn=651,675", "comma in a number is ambiguous"),
        ("t_freq_assgn=790..694", "lower end"),
        ("t_freq_assgn=694...790", "694..790"),
        ("t_freq_assgn=694-790", "694..790"),
        ("t_freq_assgn>=694", "694..790"),
        ("t_polar==V", "t_polar=V"),
        ("t_stn_cls=FB,", "empty"),
        ("COORD/t_polar=V", "not a key of the section COORD"),
        ("t_eff_hgt=5", "t_eff_hgt@azm000"),
        ("near=46,58,7,10,25", "near=46.58,7.10,25"),
        ("near=146,7,25", "latitude"),
        ("border=F", "border=F,50"),
        ("border=France,50", "did you mean F"),
        ("no=1.5", "no is 1.5"),
        ("status=open", "recorded, pending or returned"),
    ],
)
def test_a_wrong_condition_is_refused_before_any_work(condition, advice):
    with pytest.raises(UsageError, match=advice):
        converter.select("absent.txt", where=condition)


def test_a_value_that_cannot_be_tested_is_reported():
    source = save(file_of(FIXED, BASE.set(t_freq_assgn="81x2")))
    [warning] = converter.select(source, where="t_freq_assgn=800..").findings
    assert (warning.severity, warning.identifier) == ("warning", "SUI/FB/0003")
    assert not converter.convert(source, "out.txt", where="t_freq_assgn=800..").written
    assert converter.convert(source, "out.txt", where=["t_freq_assgn=800..", "no=1"]).written
