import pytest

import converter
from tests.support.jobs import brief
from tests.support.notices import G_FILE


@pytest.fixture(scope="module")
def document():
    return converter.read(G_FILE)


def written(document, **values):
    return converter.write(document.head, [document.notices[0] | values], "out.xml")


@pytest.mark.parametrize(
    ("key", "text", "likely"),
    [
        ("t_adm_ref_id", '="0012"', "0012"),
        ("t_adm_ref_id", "'0012", "0012"),
        ("t_site_name", "MÃ¼HLE", "MüHLE"),
        ("t_site_name", "GENÃ\u02c6VE", "GENÈVE"),
        ("t_site_name", "MÃƒÂ¼HLE", "MüHLE"),
        ("t_site_name", "Lâ€™ISLE", "L\u2019ISLE"),
        ("t_site_name", "Ð\u203aÑƒÐ³", "\u041b\u0443\u0433"),
        ("t_site_name", "JOHN&#39;S", "JOHN'S"),
        ("t_site_name", "A &amp;amp; B", "A & B"),
        ("t_remarks", ["Fine", "CAF&Eacute;"], "CAFÉ"),
    ],
)
def test_the_warning_gives_the_likely_text(document, key, text, likely):
    [finding] = written(document, **{key: text}).findings
    assert (finding.code, finding.key) == ("garbled-text", key)
    assert f'if it is "{likely}"' in finding.message


@pytest.mark.parametrize(
    "name",
    ["'s-Hertogenbosch", "SÃO JOÃO", "ÅÄÖ", "«KYLÄ»", "CHÂTEAU", "R&D; B", "VÄŽ", "NESTLÉ®", "NAN"],
)
def test_a_true_name_is_left_alone(document, name):
    assert written(document, t_site_name=name).findings == ()


def test_a_text_for_no_value_and_a_shortened_number(document):
    assert brief(written(document, t_site_name="NULL", t_adm_ref_id="1.23457E+11")) == [
        "warning garbled-text t_adm_ref_id",
        "warning placeholder t_site_name",
    ]
    assert brief(written(document, t_remarks=["N/A"])) == []


def test_a_garbled_identifier_can_be_the_target_of_its_correction(document):
    assert brief(written(document, t_action="MODIFY", t_trg_adm_ref_id="'0012")) == []
