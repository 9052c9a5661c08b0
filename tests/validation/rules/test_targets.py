import pytest

from tests.support.jobs import check
from tests.support.notices import BASE, MODIFY, SUPPRESS, T_SUPPRESS

ITEMS = ["freq_assgn", "long", "lat", "stn_cls", "emi_cls", "bdwdth_cde", "op_hh_fr", "op_hh_to"]
BY_ITEMS = T_SUPPRESS.set(t_notice_type="G11").add(
    "t_adm_ref_id=A", "t_stn_cls=FX", "t_addr_code=A"
)


@pytest.mark.parametrize("action", ["MODIFY", "SUPPRESS", "WITHDRAW"])
def test_a_change_needs_a_target(action):
    notice = BASE.set(t_action=action)
    assert check(notice) == ["error target t_trg_adm_ref_id"]
    assert check(notice.add("t_trg_adm_ref_id=OLD")) == []


@pytest.mark.parametrize("item", ITEMS)
def test_a_target_by_items_must_be_complete(item):
    assert check(BY_ITEMS) == []
    assert check(BY_ITEMS.drop(f"t_trg_{item}")) == [f"error target t_trg_{item}"]


def test_a_typical_target_is_a_circle_or_a_zone():
    zone = MODIFY.drop("t_trg_long", "t_trg_lat").set(t_trg_geo_type="ZONE")
    assert check(zone.add("t_trg_zone_id=SUI")) == []
    assert check(zone) == ["error target t_trg_zone_id"]
    assert check(MODIFY.drop("t_trg_geo_type")) == ["error target t_trg_geo_type"]


def test_an_identifier_excuses_the_other_items():
    assert check(SUPPRESS.add("t_trg_freq_assgn=821")) == []


def test_a_target_on_an_add_is_a_warning():
    assert check(BASE.add("t_trg_adm_ref_id=OLD")) == ["warning needless-target t_trg_adm_ref_id"]


def test_a_t_notice_needs_a_target_too():
    assert "error target t_trg_lat" in check(T_SUPPRESS.drop("t_trg_lat"))
