"""Any damage gives findings or a clean refusal, and what passes is stable."""

from contextlib import suppress
from datetime import datetime, time, timedelta
from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

import converter
from tests.support.jobs import route
from tests.support.notices import FIXED_IN_PLAN, MODIFY, PROFILE, RADAR, T12, T13, file_of, save
from tests.support.workbooks import editing

TEXT = file_of(RADAR, MODIFY, T12, T13, FIXED_IN_PLAN)
SCRAPS = st.binary(max_size=6) | st.sampled_from(
    [
        b"<NOTICE>\n",
        b"</ANTENNA>\n",
        b"<POINT>\n",
        b"<HEAD>",
        b"=",
        b"\n",
        b"&",
        b"<!--",
        b"@azm",
        b"1e99",
    ]
)
CELLS = (
    st.none()
    | st.booleans()
    | st.integers(-5, 10)
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=8)
    | st.sampled_from(["#N/A", "=A1", "no", "NOTICE/A[2]", "HEAD", "t_lat", "T11", "_x0000_"])
    | st.sampled_from([datetime(1900, 1, 1), time(6), timedelta(days=3)])
)
thorough = settings(max_examples=3 * settings().max_examples)


@cache
def sample(suffix):
    return route(save(TEXT), suffix).read_bytes()


@st.composite
def damaged(draw, suffix):
    content = sample(suffix)
    pieces = content.splitlines(True) if draw(st.booleans()) else [bytes([b]) for b in content]
    places = st.randoms(use_true_random=True).map(lambda rng: rng.randrange(len(pieces) + 1))
    for _ in range(draw(st.integers(1, 3))):
        start, elsewhere = draw(places), draw(places)
        insertion = draw(st.sampled_from([[], pieces[elsewhere : elsewhere + 2], [draw(SCRAPS)]]))
        pieces[start : start + draw(st.integers(0, 3))] = insertion
    return b"".join(pieces)


def survives(source):
    with suppress(converter.Ge06Error):
        converter.report(source, "review.html")
        converter.migrate(source, "migrated.xml", profile=PROFILE, pwr_dens="flat")
        converter.amend(save(TEXT, "old.txt"), source, "amended.xml")
    with suppress(converter.Ge06Error):
        result = converter.convert(source, "once.xml")
        assert result.written == result.valid == (not result.errors)
        if result.valid:
            assert converter.convert("once.xml", "twice.xml").valid
            assert converter.diff("once.xml", "twice.xml").differences == ()


@thorough
@given(st.data(), st.sampled_from(["txt", "xml"]))
def test_damaged_text_and_xml(data, suffix):
    survives(save(data.draw(damaged(suffix))))


@given(st.data(), st.sampled_from(["txt", "xml"]))
def test_a_draft_of_a_damaged_file_can_be_read(data, suffix):
    source = save(data.draw(damaged(suffix)))
    try:
        result = converter.convert(source, "draft.xlsx", draft=True, force=True)
    except converter.Ge06Error:
        return
    if result.written:
        assert converter.validate("draft.xlsx").notices == result.notices


@given(st.data())
def test_a_damaged_archive(data):
    survives(save(data.draw(damaged("xlsx"))))


@settings(max_examples=settings().max_examples // 2)
@given(st.randoms(use_true_random=True), st.lists(CELLS, min_size=1, max_size=8))
def test_any_value_in_any_cell(rng, values):
    path = save(sample("xlsx"), "book.xlsx")
    with editing(path) as book:
        for value in values:
            sheet = rng.choice(book.worksheets[1:-1])
            sheet.cell(rng.randint(2, 4), rng.randint(1, rng.choice([6, 60]))).value = value
    survives(path)
    with suppress(converter.Ge06Error):
        converter.convert(path, "draft.xlsx", draft=True, force=True)
