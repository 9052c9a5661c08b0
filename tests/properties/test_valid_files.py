from collections import Counter

from hypothesis import given

import converter
from tests.properties.strategies import valid_files
from tests.support.jobs import as_text, route
from tests.support.notices import save
from tests.support.schemas import passes_both


@given(valid_files())
def test_any_valid_file_survives_every_route(text):
    source = save(text.encode("utf-8-sig"))
    direct = as_text(source)
    assert Counter(direct.drop("t_char_set").split("\n")) == Counter(text.split("\n"))
    assert as_text(route(source, "xml", "xlsx")) == direct
    assert converter.diff(source, route(source, "xml", spelling="cr261")).differences == ()


@given(valid_files())
def test_xml_that_we_pass_is_valid_against_both_schemas(text):
    known = "".join(line for line in text.splitlines(True) if not line.startswith("own_key="))
    assert passes_both(route(save(known), "xml").read_text("utf-8"))
