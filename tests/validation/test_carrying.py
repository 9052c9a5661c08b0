import pytest

import converter
from tests.support.jobs import as_text, brief, check, only_finding, rewritten, route
from tests.support.notices import BASE, BROADCAST, FIXED_IN_PLAN, RECEIVER, TYPICAL, file_of, save

OWN_SECTION = (
    "<LICENCE>\nno=0042\nno=1.50\n<HOLDER>\nname=a=b\n</HOLDER>\n<VOID>\n</VOID>\n</LICENCE>"
)


@pytest.mark.parametrize(
    "content",
    [
        BASE.add("licence_no=000417", "licence_no=1e3"),
        BASE.add(OWN_SECTION, OWN_SECTION),
        FIXED_IN_PLAN.add("own=1", into="POINT").add(OWN_SECTION, into="RX_STATION"),
        BASE.add("2nd key (é)=x", "a:b=y", "_x0041_=z", "xmlns=w", "gain@azm015=v"),
        RECEIVER.add("t_call_sign=hb 1"),
        BROADCAST.add("t_remarks="),
        file_of(TYPICAL).add("office=Biel", into="HEAD").add("checksum=00", into="TAIL"),
    ],
)
def test_unknown_content_survives_every_format(content):
    direct = rewritten(content)
    assert set(content.splitlines()) <= set(direct.splitlines())
    assert as_text(route(save(content), "xml", "xlsx")) == direct
    assert as_text(route(save(content), "xlsx", "xml")) == direct


def test_a_near_miss_of_a_key_gets_a_suggestion():
    finding = only_finding(BASE.add("t_remark=x"))
    assert (finding.severity, finding.code) == ("warning", "unknown-item")
    assert "did you mean t_remarks?" in finding.message


def test_a_key_of_another_type_is_carried():
    assert check(RECEIVER.add("t_site_alt=372")) == ["warning unknown-item t_site_alt"]


def test_xml_that_the_schemas_do_not_cover_says_so():
    source = save(BASE.add("licence_no=1"))
    assert "warning outside-schema" in brief(converter.convert(source, "out.xml"))
    assert "warning outside-schema" not in brief(converter.convert(source, "out.txt"))
