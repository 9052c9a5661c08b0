import pytest

import converter
from converter.specification.dictionary import entries
from converter.wording.catalogue import Code


def test_a_key_has_its_meaning_values_conditions_and_annex():
    text = " ".join(converter.explain("t_pwr_dens").split())
    assert "highest density over any 4 kHz" in text
    assert "from -200 to 30 dBW/Hz" in text
    assert (
        "G11 ANTENNA (annex 2): optional under article 4, required under article 5, "
        "not allowed for a secondary service"
    ) in text


def test_every_key_section_and_code_is_explained():
    for name, entry in entries().items():
        assert converter.explain(name).startswith(f"{name}: {entry['label']}")
    for code in Code:
        assert str(code.explanation).split() == converter.explain(code.slug).split()[2:]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("T_BMWIDTH", "t_bmwdth"),
        ("ANTENNA/ANT_HGT/t_eff_hgt@azm120", "t_eff_hgt"),
        ("<coord>", "COORD"),
    ],
)
def test_names_as_users_meet_them(typed, name):
    assert converter.explain(typed) == converter.explain(name)


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(converter.Ge06Error, match="did you mean t_pwr_dens"):
        converter.explain("t_pwr_density")
