import pytest

import converter
from converter.specification.dictionary import entries
from converter.wording.catalogue import Code


def explained(name):
    return " ".join(converter.explain(name).split())


def test_a_key_has_its_meaning_values_conditions_and_annex():
    text = explained("t_pwr_dens")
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
        start = f"{code.slug} ({code.severity}) {code.explanation}"
        assert explained(code.slug).startswith(" ".join(start.split()))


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


@pytest.mark.parametrize(
    ("typed", "parts"),
    [
        ("NB", ["NB: Mobile in general", "t_system_type", "DVB-T in 174-862 MHz", "one secondary"]),
        ("fb", ["FB: Base station", "t_stn_cls"]),
        ("ND", ["ND: Meaning not known", "ND: Non-directional"]),
        ("SUI", ["SUI: Switzerland", "t_ctry"]),
        ("rr11.2", ["RR11.2: Notification of a transmitting station"]),
        ("F3E", ["class of emission", "E: Telephony"]),
        ("t_system_type", ["XA Private mobile radio", "one secondary source"]),
    ],
)
def test_a_code_of_a_list_has_each_of_its_meanings(typed, parts):
    assert [part for part in parts if part not in explained(typed)] == []


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("polarisation", "t_polar: Polarisation"),
        ("Polarization", "t_polar: Polarisation"),
        ("power density", "t_pwr_dens: Power density"),
        ("microphones", "NR: Radio microphones"),
        ("Switzerland", "SUI: Switzerland"),
        ("erp", "t_pwr_eiv"),
        ("azimuth", "t_azm_max_e"),
    ],
)
def test_ordinary_words(words, expected):
    assert expected in explained(words)


@pytest.mark.parametrize("typed", ["", " ", "?", "zz", "(", "marmalade", "x" * 5000])
def test_what_means_nothing_is_refused(typed):
    with pytest.raises(converter.Ge06Error, match="is not a key"):
        converter.explain(typed)
