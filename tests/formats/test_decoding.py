"""`--encoding` holds for every input, whatever each shows of its own."""

import pytest

import converter
from tests.support.jobs import brief, check, route
from tests.support.notices import BASE, FIXED, file_of, read, save


def named(notice, name, codec, declared="ISO-8859-1"):
    text = file_of(notice.set(t_site_name=name))
    return (text.add(f"t_char_set={declared}", into="HEAD") if declared else text).encode(codec)


@pytest.fixture
def dos():
    return save(named(FIXED, "ZÜRICH", "cp850", None), "dos.txt")


@pytest.mark.parametrize(
    ("codec", "declared"), [("latin-1", "ISO-8859-1"), ("utf-8", "UTF-8"), ("utf-8", None)]
)
def test_a_second_input_in_another_encoding_gives_a_warning(dos, codec, declared):
    second = save(named(BASE, "GENèVE", codec, declared))
    result = converter.convert([dos, second], "out.xml", encoding="cp850")
    assert [(f.file, f.severity) for f in result.findings if f.code == "encoding"] == [
        (second, "warning")
    ]


def test_so_does_the_old_file_of_an_amendment(dos):
    old = save(named(FIXED, "ZüRICH", "latin-1"))
    result = converter.amend(old, dos, "out.txt", encoding="cp850")
    assert "warning encoding" in brief(result)


@pytest.mark.parametrize("name", ["BIEL", "MÜHLE"])
def test_one_that_reads_right_gives_none_although_it_declares_another(dos, name):
    second = save(named(BASE, name, "cp850"))
    assert converter.convert([dos, second], "out.txt", encoding="cp850", strict=True).written
    assert {"ZÜRICH", name} <= set(read("out.txt").values("t_site_name"))


def test_the_only_text_input_is_what_the_option_is_for(dos):
    czech = save(named(BASE, "Děčín", "cp1250"))
    book = route(dos, "xlsx", encoding="cp850")
    assert converter.convert([book, czech], "out.xml", encoding="cp1250", strict=True).written


def test_utf_8_gives_a_warning_even_alone():
    content = named(BASE, "GENèVE", "utf-8", None)
    assert "warning encoding" in check(content, encoding="cp1252")
    assert check(content, encoding="UTF8") == []
