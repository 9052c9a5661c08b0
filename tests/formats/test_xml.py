import re
from pathlib import Path

import pytest
from lxml import etree

import converter
from tests.support.jobs import brief, check, only_finding, rewritten, route
from tests.support.notices import BASE, G_FILE, RADAR, Sample, save

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="a.xsd"'


@pytest.fixture
def xml():
    return Sample(route(save(RADAR), "xml").read_text("utf-8"))


def test_the_output_is_the_bureau_s_form():
    root = etree.parse(route(G_FILE, "xml")).getroot()
    assert [child.tag for child in root] == ["HEAD", *["NOTICE"] * 9, "TAIL"]
    assert (root.tag, root.getroottree().docinfo.encoding) == ("ENOTICE", "UTF-8")
    assert root.find("HEAD/t_char_set") is None
    assert root.xpath("NOTICE[1]/t_nat_srv/text()") == ["CO", "CP"]
    assert root.xpath("NOTICE[1]/ANTENNA/ANT_HGT/t_eff_hgt[@azm='10']/text()") == ["232"]
    assert root.findtext("NOTICE/t_remarks") == '=see the letter of 3 July; gain < 16 dB & "mixed"'
    assert root.findtext("TAIL/t_num_notices") == "9"


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: xml.swap("UTF-8", "UTF-16").encode("utf-16"),
        lambda xml: xml.swap("UTF-8", "ISO-8859-1").encode("latin-1"),
        lambda xml: xml.encode("utf-8-sig"),
        lambda xml: "\n  " + xml,
        lambda xml: xml.partition("\n")[2],
        lambda xml: re.sub(r">\s+<", "><", xml),
        lambda xml: xml.swap("ZÜRICH", "Z<!-- a comment -->&#220;<?pi ?>RICH"),
        lambda xml: xml.swap("ZÜRICH", "\n   <![CDATA[ZÜRICH]]>\n  "),
        lambda xml: xml.swap("<ENOTICE", f"<ENOTICE {XSI}"),
        lambda xml: xml.swap("<ENOTICE", '<ENOTICE xmlns="urn:example:notices"'),
        lambda xml: xml.swap('azm="0"', 'azm="000"'),
        lambda xml: re.sub(
            "(<t_notice_type>.*?</t_notice_type>)(.*)(</NOTICE>)", r"\2\1\3", xml, flags=re.S
        ),
        lambda xml: re.sub(r"</?\w+", lambda match: match[0].lower(), xml),
    ],
)
def test_forms_of_xml_give_the_same_notices(xml, change):
    variant = change(xml)
    assert variant != xml
    assert check(variant) == []
    assert rewritten(variant) == rewritten(RADAR)


def test_a_declaration_that_the_bytes_contradict_gives_a_warning(xml):
    assert check(xml.encode("latin-1")) == ["warning encoding"]
    assert rewritten(xml.encode("latin-1")) == rewritten(RADAR)


@pytest.mark.parametrize("entity", ['"ZURICH"', 'SYSTEM "name.txt"'])
def test_a_doctype_is_refused_and_no_entity_is_expanded(xml, entity):
    Path("name.txt").write_text("ZURICH")
    doctype = f"<!DOCTYPE ENOTICE [<!ENTITY name {entity}>]>\n<ENOTICE>"
    finding = only_finding(xml.swap("<ENOTICE>", doctype).swap("ZÜRICH", "&name;"))
    assert (finding.code, finding.line) == ("doctype", 2)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("</t_polar>", "</t_polarisation>", "error syntax"),
        ("ZÜRICH", "A & B", "error syntax"),
        ("ZÜRICH", "&nbsp;", "error syntax"),
        ("ZÜRICH", "A<b>B</b>", "error syntax"),
        ("<t_polar>", '<t_polar unit="x">', "error syntax"),
        ("</t_polar>", "</t_polar>loose", "error syntax"),
        ("ZÜRICH", "A&#10;t_polar=V", "error bad-character t_site_name"),
        ("<t_polar>H</t_polar>", "<t_polar/>", "error empty-value t_polar"),
    ],
)
def test_a_fault_is_reported_at_its_line(xml, old, new, expected):
    result = converter.validate(save(xml.swap(old, new)))
    assert set(brief(result)) == {expected}
    assert result.findings[0].line == xml.partition(old)[0].count("\n") + 1


def test_another_root_is_refused(xml):
    assert check(xml.replace("ENOTICE", "NOTICES")) == ["error file-structure"]


def test_a_line_break_in_a_remark_starts_another(xml):
    variant = xml.swap("<t_action>", "<t_remarks>one, two\n  three</t_remarks><t_action>")
    assert rewritten(variant).values("t_remarks") == ["one, two", "three"]


@pytest.mark.parametrize(
    ("old", "new", "marker"),
    [
        (">H</t_polar>", ">Q</t_polar>", "<t_polar>"),
        ("<t_polar>H</t_polar>", "<t_polar/>", "<t_polar/>"),
        ("<t_polar>H</t_polar>", "", "<ANTENNA>"),
    ],
)
def test_lines_past_65535_are_exact(xml, old, new, marker):
    text = xml.swap("<HEAD>", "\n" * 70_000 + "<HEAD>").swap(old, new)
    assert only_finding(text).line == text.partition(marker)[0].count("\n") + 1


def test_markup_in_a_value_stays_text():
    remark = "</t_remarks><t_polar>V</t_polar>]]>&amp;"
    root = etree.parse(route(save(BASE.add(f"t_remarks={remark}")), "xml"))
    assert root.findtext("NOTICE/t_remarks") == remark
