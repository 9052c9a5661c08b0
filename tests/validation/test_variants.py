import pytest

from tests.support.jobs import check, rewritten
from tests.support.notices import FIXED, FIXED_IN_PLAN, MODIFY, RADAR

ONE_SECTOR = RADAR.drop("ROTATIONAL")


@pytest.mark.parametrize(
    ("clean", "old", "new", "warned"),
    [
        (FIXED, "t_bdwdth_cde", "t_bdwidth_cde", None),
        (FIXED, "t_bmwdth", "t_bmwidth", None),
        (MODIFY, "t_trg_bdwdth_cde", "t_trg_bdwidth_cde", None),
        (FIXED, "COORD>", "COORDINATION>", None),
        (FIXED, "@azm000", "@azm0", None),
        (FIXED, "t_nat_srv=CO\nt_nat_srv=CP", "t_nat_srv=CO, CP", None),
        (FIXED_IN_PLAN, "</POINT>\n<POINT>\n", "", None),
        (RADAR, "t_ctry", "t_etry", "t_ctry"),
        (FIXED, "t_adm=D\n", "t_adm=D\n</COORD>\n<COORD>\n", "COORD"),
        (ONE_SECTOR, ONE_SECTOR.part("ROTATIONAL"), "t_azm_fr=250\nt_azm_to=360\n", "t_azm_fr"),
    ],
)
def test_a_variant_gives_the_same_notice(clean, old, new, warned):
    variant = clean.replace(old, new)
    assert variant != clean
    assert rewritten(variant) == rewritten(clean)
    assert check(variant) == ([f"warning rearranged {warned}"] if warned else [])


def test_the_circular_s_spelling_is_written_on_request():
    text = rewritten(MODIFY.add("t_remarks=t_bdwdth_cde"), spelling="cr261")
    assert text.values("t_bdwidth_cde") + text.values("t_trg_bdwidth_cde") == ["6M25", "2M50"]
    assert text.values("t_remarks") == ["t_bdwdth_cde"]
    assert rewritten(FIXED, spelling="cr261").values("t_bmwidth") == ["30.0"]
