"""A workbook knows where it came from: the fingerprint of its source, or a register."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
from openpyxl import load_workbook

import converter
from converter.formats import load_format
from converter.formats.fingerprint import Fingerprint, lineage
from converter.formats.options import WriteOptions
from converter.formats.workbook.stamps import intact_stamp, stamp_text
from converter.model import Stamp
from converter.wording import Message
from tests.support.jobs import as_text, brief, rewritten, route
from tests.support.notices import BASE, FIXTURES, MIXED_FILE, RECEIVER, T_FILE, file_of, save
from tests.support.workbooks import cell, editing, records_of, workbook_of

OF_A_REGISTER = Stamp(register="a1 & é", revision=7, workbook="b2")
STATUS = "returned: =1+1"


def fingerprint(path):
    whole = Fingerprint()
    list(whole.taking(records_of(path)))
    return str(whole)


def stamp(path):
    return records_of(path)[0].stamp


def origin(path):
    return replace(stamp(path), sources=())


def given_out(content=BASE, name="given.xlsx", as_of=OF_A_REGISTER):
    """A workbook as a register writes it."""
    head, first, *rest = records_of(save(content))
    head.stamp, first.status = as_of, Message("returned: {why}", why="=1+1")
    with Path(name).open("wb") as file:
        load_format("xlsx").write([head, first, *rest], file, WriteOptions(stamped=True))
    return Path(name)


def test_the_same_notices_have_one_fingerprint_in_every_format():
    book = route(MIXED_FILE, "xlsx")
    others = book, route(MIXED_FILE, "xml"), route(MIXED_FILE, "txt", spelling="cr261")
    assert {fingerprint(path) for path in others} == {fingerprint(MIXED_FILE)}
    assert stamp(book).sources == (fingerprint(MIXED_FILE),)


def test_a_fingerprint_follows_meaning_and_not_order_or_spelling():
    def of(*notices):
        return fingerprint(save(file_of(*notices)))

    assert of(BASE, RECEIVER) == of(
        RECEIVER, BASE.set(t_freq_assgn=BASE.values("t_freq_assgn")[0] + "00")
    )
    others = BASE.set(t_hgt_agl="21"), BASE.add("t_remarks=x"), BASE.drop("t_polar")
    assert len({of(BASE), of(BASE, BASE), *map(of, others)}) == 5


def test_a_released_workbook_keeps_its_fingerprint():
    assert stamp(FIXTURES / "formats/2/mixed.xlsx").sources == (fingerprint(MIXED_FILE),)
    assert stamp(FIXTURES / "formats/1/mixed.xlsx") == Stamp()


def test_a_worklist_knows_its_notices_before_and_after_each_job():
    converter.migrate(T_FILE, "first.xlsx")
    converter.complete("first.xlsx", "second.xlsx", pwr_dens="flat")
    assert stamp("second.xlsx").sources == tuple(
        map(fingerprint, (T_FILE, "first.xlsx", "second.xlsx"))
    )


def test_of_many_sources_the_first_and_the_latest_stay():
    assert lineage(*"aabcdefgh") == tuple("adefgh")


def test_any_change_to_a_stamp_shows():
    whole = replace(OF_A_REGISTER, sources=("01", "02"))
    text = stamp_text(whole)
    assert intact_stamp(text) == whole
    assert not any(intact_stamp(text[:at] + text[at + 1 :]) for at in range(len(text)))


def test_a_register_s_stamp_and_status_survive_every_job_and_reach_no_notice():
    converter.migrate(given_out(T_FILE.read_bytes()), "migrated.xlsx")
    converter.complete("migrated.xlsx", "completed.xlsx")
    assert not converter.convert("completed.xlsx", "faulty.xlsx").valid
    head, first, *_ = records_of("faulty.xlsx")
    assert (replace(head.stamp, sources=()), first.status, first.own) == (
        OF_A_REGISTER,
        STATUS,
        None,
    )
    assert "Findings" in load_workbook("faulty.xlsx").sheetnames


def test_a_status_is_no_own_column_and_a_submission_inherits_no_stamp():
    path = given_out()
    assert brief(converter.validate(path, strict=True)) == []
    assert as_text(path) == rewritten(BASE)
    converter.amend(save(BASE.set(t_site_name="OLD")), path, "sent.xlsx")
    assert stamp("sent.xlsx") == Stamp(sources=(fingerprint("sent.xlsx"),))


def damaged(path, *, head=..., guide=...):
    with editing(path) as book:
        if head is not ...:
            cell(book["Head"], "stamp").value = head
        if guide is not ...:
            book["Guide"].cell(book["Guide"].max_row, 2).value = guide
    return path


@pytest.mark.parametrize("damage", [{"head": "x"}, {"guide": None}])
def test_either_copy_of_a_stamp_will_do(damage):
    assert origin(damaged(given_out(), **damage)) == OF_A_REGISTER


@pytest.mark.parametrize(
    "damage",
    [{"head": None, "guide": None}, {"head": stamp_text(Stamp())}],
    ids=["both deleted", "Head of another workbook"],
)
def test_a_register_s_workbook_never_passes_for_a_plain_one(damage):
    path = damaged(given_out(), **damage)
    assert brief(converter.validate(path)) == ["warning lost-stamp"]
    assert origin(route(path, "xlsx")) == Stamp(lost=True)


def test_a_plain_workbook_without_its_stamp_is_only_of_unknown_origin():
    path = damaged(workbook_of(BASE), head=None, guide=None)
    assert (stamp(path), brief(converter.validate(path))) == (Stamp(), [])


def test_a_join_keeps_one_register_s_stamp_and_loses_two():
    ours, plain = given_out(), save(RECEIVER, "plain.txt")
    assert brief(converter.convert([plain, ours], "one.xlsx")) == []
    assert origin("one.xlsx") == OF_A_REGISTER
    later = given_out(RECEIVER, "later.xlsx", replace(OF_A_REGISTER, revision=8))
    assert brief(converter.convert([ours, later], "two.xlsx")) == ["warning lost-stamp"]
    assert origin("two.xlsx") == Stamp(lost=True)


@pytest.mark.parametrize(
    "numbers",
    [(), (1,), (254, 255, 510, 511, 1_000_000), Random(1).sample(range(1, 200_000), 35_000)],
    ids=len,
)
def test_a_selection_passes_from_workbook_to_workbook(numbers):
    selected = replace(OF_A_REGISTER, selection=frozenset(numbers))
    assert origin(route(given_out(as_of=selected), "xlsx")) == selected


def test_a_selection_that_no_cell_can_hold_is_refused_and_never_cut():
    numbers = frozenset(Random(1).sample(range(1, 1_000_000), 300_000))
    with pytest.raises(converter.Ge06Error, match="Select fewer notices"):
        stamp_text(replace(OF_A_REGISTER, selection=numbers))


def test_the_selection_of_a_plain_file_is_kept_and_a_join_of_it_suppresses_nothing():
    part = given_out(as_of=Stamp(selection=frozenset({4})))
    assert stamp(route(part, "xlsx")).selection == {4}
    assert stamp(route([save(RECEIVER), part], "xlsx")).selection == frozenset()


def test_the_selection_of_layout_3_is_still_read():
    assert stamp(FIXTURES / "formats/3/drafts/selection.xlsx").selection == {2, 300, 35_000}
