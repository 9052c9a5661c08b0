import re
from pathlib import Path

import pytest

import converter
from tests.support.jobs import as_text, brief, check, only_finding, rewritten, route
from tests.support.notices import BASE, FIXED, G_FILE, RADAR, TYPICAL, Sample, file_of, read, save

FILE = file_of(RADAR, TYPICAL)
DECLARING = FILE.swap("<HEAD>\n", "<HEAD>\nt_char_set=ISO-8859-1\n")


def each_value(text, change):
    return re.sub("(?m)^(.*?)=(.*)$", lambda match: change(match[1], match[2]), text)


def test_the_output_is_latin_1_with_crlf_and_a_computed_count():
    written = route(save(FILE), "txt").read_bytes()
    assert written.startswith(b"<HEAD>\r\nt_char_set=ISO-8859-1\r\nt_d_sent=2006-09-01\r\n")
    assert b"\r\nt_site_name=Z\xdcRICH\r\n" in written
    assert written.endswith(b"<TAIL>\r\nt_num_notices=2\r\n</TAIL>\r\n")
    assert written.count(b"\n") == written.count(b"\r\n")


@pytest.mark.parametrize(
    "variant",
    [
        FILE.replace("\n", "\r"),
        FILE.replace("\n", "\r\n"),
        FILE.replace("\n", "\r\r\n"),
        FILE.replace("\n", " \n\n\t  "),
        FILE.rstrip(),
        FILE + "\x1a",
        FILE.rstrip() + "\x1a",
        each_value(FILE, lambda key, value: f"{key} =\t{value}"),
        each_value(FILE, lambda key, value: f"{key}\u00a0=\u00a0{value}\u00a0"),
        each_value(FILE, lambda key, value: f"{key.upper()}={value}"),
        each_value(
            FILE, lambda k, v: f"{k}={v if k in ('t_site_name', 't_adm_ref_id') else v.lower()}"
        ),
        re.sub("<(.*)>", lambda match: f"< {match[1].lower()} >", FILE),
        FILE.drop("t_notice_type").add("t_notice_type=G12"),
    ],
    ids=range(13),
)
def test_layout_and_letter_case_make_no_difference(variant):
    assert check(variant) == []
    assert rewritten(variant) == rewritten(FILE)


def test_free_text_keeps_its_case_and_its_equals_signs():
    assert rewritten(BASE.add("t_remarks = a = B ; #c <d>")).values("t_remarks") == [
        "a = B ; #c <d>"
    ]


@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_the_encoding_is_found_from_the_bytes(codec):
    assert check(FILE.encode(codec)) == []
    assert check(DECLARING.encode(codec)) == ([] if codec == "cp1252" else ["warning encoding"])
    assert rewritten(DECLARING.encode(codec)).values("t_site_name") == ["ZÜRICH"]


@pytest.mark.parametrize("text", [FILE, DECLARING.set(t_char_set="UTF-8")], ids=["none", "utf-8"])
def test_a_stray_byte_in_utf_8_is_an_error_at_its_line_and_spoils_no_other_name(text):
    text = text.add("t_remarks=Gen?ve")
    finding = only_finding(text.encode().replace(b"?", b"\xe8"))
    assert (finding.code, finding.key) == ("bad-character", "t_remarks")
    assert finding.line == text.splitlines().index("t_remarks=Gen?ve") + 1


def test_declared_latin_1_that_partly_looks_like_utf_8_is_read_as_declared_with_a_warning():
    content = DECLARING.add("t_remarks=«KYLÄ»").encode("latin-1")
    assert check(content) == ["warning encoding"]
    assert rewritten(content).values("t_remarks") == ["«KYLÄ»"]


def test_latin_1_that_claims_to_be_utf_8_is_read_with_a_warning():
    content = DECLARING.set(t_char_set="UTF-8").encode("latin-1")
    assert check(content) == ["warning encoding"]
    assert rewritten(content).values("t_site_name") == ["ZÜRICH"]


@pytest.mark.parametrize(
    ("text", "options"),
    [(FILE, {"encoding": "cp1251"}), (DECLARING.set(t_char_set="windows-1251"), {})],
)
def test_another_code_page_is_named_or_declared(text, options):
    source = save(text.set(t_site_name="КИЇВ").encode("cp1251"))
    assert ">КИЇВ<" in route(source, "xml", **options).read_text("utf-8")


def test_an_undeclared_alphabet_gives_a_warning():
    assert check(FILE.set(t_site_name="МИНСК").encode("cp1251")) == ["warning encoding"]


def test_a_wrong_encoding_option_never_damages_a_name_silently():
    assert check(FILE.encode("latin-1"), encoding="utf-8") == ["error bad-character t_site_name"]
    with pytest.raises(converter.Ge06Error, match="not an encoding"):
        check(FILE, encoding="base64")


def test_a_character_outside_latin_1_is_an_error_for_text_only():
    source = save(BASE.set(t_site_name="ŁÓDŹ"))
    result = converter.convert(source, "out.txt")
    assert brief(result) == ["error unwritable t_site_name"]
    assert not Path("out.txt").exists()
    assert ">ŁÓDŹ<" in route(source, "xlsx", "xml").read_text("utf-8")


@pytest.mark.parametrize(
    "variant",
    [
        "Dear Bureau,\nplease find <b>2</b> notices.\n" + FILE,
        FILE + "Regards\n",
        FILE.swap("t_action", "; checked\n  # t_polar=V\nt_action"),
    ],
    ids=["before", "after", "comments"],
)
def test_prose_and_comments_are_skipped_with_one_warning(variant):
    assert check(variant) == ["warning skipped-text"]
    assert rewritten(variant) == rewritten(FILE)


@pytest.mark.parametrize(
    ("old", "new", "line_of_fault"),
    [
        ("t_polar=H", "t_polar H", "t_polar H"),
        ("</ANT_HGT>\n", "", "</ANTENNA>"),
        ("</RX_STATION>\n</ANTENNA>", "</ANTENNA>\n</RX_STATION>", "</ANTENNA>"),
        ("<ANTENNA>\n", "", "</ANTENNA>"),
        ("<ANTENNA>", "<ANTENNA", "<ANTENNA"),
        ("</NOTICE>\n<NOTICE>", "<NOTICE> ", "<NOTICE> "),
        ("<NOTICE>\nt_notice_type=G11", "t_notice_type=G11", "t_notice_type=G11"),
    ],
)
def test_a_syntax_fault_is_one_error_at_its_line_and_reading_goes_on(old, new, line_of_fault):
    text = file_of(FIXED, TYPICAL.set(t_zone_id="XX")).swap(old, new)
    first, second = converter.validate(save(text)).findings
    assert (first.code, first.line) == ("syntax", text.split("\n").index(line_of_fault) + 1)
    assert (second.key, second.notice) == ("t_zone_id", 2)


def test_a_file_cut_at_any_line_is_refused():
    lines = file_of(TYPICAL).splitlines(keepends=True)
    for length in range(len(lines)):
        assert not converter.validate(save("".join(lines[:length]))).valid


def test_a_cut_file_gives_one_finding():
    assert "may be cut short" in only_finding(FILE.partition("<RX_STATION>")[0]).message


@pytest.mark.parametrize("suffix", ["txt", "xml", "xlsx"])
@pytest.mark.parametrize("name", ["notices", "notices.dat", "notices.xml"])
def test_the_format_is_recognised_from_the_content(suffix, name):
    assert as_text(route(G_FILE, suffix).rename(name)) == as_text(G_FILE)


def test_a_long_file_keeps_its_line_numbers_across_chunks():
    text = Sample(read(G_FILE).swap("<NOTICE>", "\n" * 70_000 + "<NOTICE>").set(t_polar="Q"))
    finding = converter.validate(save(text.replace("\n", "\r\n").encode("latin-1"))).errors[0]
    assert finding.line == text.split("\n").index("t_polar=Q") + 1
