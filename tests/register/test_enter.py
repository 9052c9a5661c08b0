"""Entering what was sent without the register."""

import shlex
from datetime import date
from pathlib import Path

import pytest

import converter
from tests.support.bureau import Line
from tests.support.jobs import ge06
from tests.support.notices import BROADCAST, Sample, file_of, save
from tests.support.registers import OFFICE, codes, filed, listed, send, start, submit, workbook


def add(name, remark="first", site=1):
    return Sample(Line(name, site, 400, remark).text())


def modify(name, remark, site=1):
    return add(name, remark, site).set(t_action="MODIFY").add(f"t_trg_adm_ref_id={name}")


def remove(name, action="SUPPRESS"):
    keys = f"t_notice_type=T12\nt_fragment=NTFD_RR\nt_action={action}\nt_trg_adm_ref_id={name}"
    return f"<NOTICE>\n{keys}\n</NOTICE>\n"


def sent(name, day, *notices, adm="SUI"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    text = file_of(*notices, adm=adm)
    return save(text.set(t_d_sent=day) if day else text.drop("t_d_sent"), name)


def remarks():
    return [value[0] for value in filed("t_remarks")]


@pytest.fixture(autouse=True)
def empty_register():
    start()


def test_files_go_by_date_and_then_by_the_numbers_in_their_names():
    sent("old/z.txt", "2010-01-01", add("A"))
    sent("old/sent-2.txt", "2011-01-01", modify("A", "second"))
    sent("old/sent-10.txt", "2011-01-01", modify("A", "third"))
    converter.convert(sent("b.txt", "2012-01-01", add("B", site=2)), "old/b.xml")
    save(b"%PDF-1.4\0", "old/scan.pdf"), save(b"Dear Sir,\nt_adm=SUI is ours.", "old/letter.txt")
    result = OFFICE.enter("old", recorded=True)
    assert [e.file for e in result.submissions] == ["z.txt", "sent-2.txt", "sent-10.txt", "b.xml"]
    assert (result.written, codes(result), len(result.other_files)) == (True, [], 2)
    assert (remarks(), OFFICE.status().recorded, OFFICE.status().pending) == (
        ["third", "first"],
        2,
        (),
    )
    assert OFFICE.file(4) == Path("old/b.xml").read_bytes()
    assert OFFICE.log("A")[0].filings[0].sent == date(2010, 1, 1)


def test_without_recorded_the_notices_are_pending():
    OFFICE.enter(
        [sent("1.txt", "2020-01-01", add("A")), sent("2.txt", "2020-02-01", modify("A", "x"))]
    )
    assert listed(OFFICE.status().pending) == ["1 ADD A", "2 MODIFY A"]
    OFFICE.returned(1, "A")
    assert listed(OFFICE.status().returned) == ["1 ADD A", "2 MODIFY A"]


@pytest.mark.parametrize("number", [None, 2])
def test_one_undo_takes_back_the_whole_call(number):
    OFFICE.enter(sent("1.txt", "2010-01-01", add("A")), recorded=True)
    files = [
        sent("2.txt", "2011-01-01", modify("A", "x")),
        sent("3.txt", "2012-01-01", remove("A")),
    ]
    OFFICE.enter(files, recorded=True)
    assert filed() == []
    OFFICE.undo(number)
    assert (remarks(), OFFICE.status().pending) == (["first"], ())
    assert str(converter.read(OFFICE).head["t_d_sent"]) == "2010-01-01"
    assert OFFICE.enter(files).written


def test_a_file_that_is_entered_already_is_skipped():
    first = sent("1.txt", "2010-01-01", add("A"))
    converter.convert(first, "1.xml")
    assert OFFICE.enter([first, "1.xml"]).already_entered == ("1.xml",)
    again = OFFICE.enter(first)
    assert (again.valid, again.written, again.already_entered) == (True, False, ("1.txt",))


def test_faulty_and_carried_notices_are_entered_and_counted():
    result = OFFICE.enter(sent("1.txt", "2010-01-01", add("A").set(t_freq_assgn="4x0"), BROADCAST))
    assert (result.written, result.faulty, result.carried, codes(result)) == (True, 1, 1, [])
    assert len(OFFICE.status().pending) == 2


def test_a_second_add_waits_and_takes_the_first_as_returned():
    files = [sent("1.txt", "2010-01-01", add("A")), sent("2.txt", "2010-02-01", add("A", "fixed"))]
    stopped = OFFICE.enter(files, recorded=True)
    assert (stopped.unconfirmed, stopped.unaccepted) == (True, {"second-add": 1})
    assert OFFICE.status().revision == 1
    assert OFFICE.enter(files, recorded=True, accept=["second-add"]).written
    history = [(f.submission, f.outcome) for event in OFFICE.log("A") for f in event.filings]
    assert history == [(1, "pending"), (1, "returned"), (2, "pending"), (2, "recorded")]
    assert (remarks(), OFFICE.status().returned) == (["fixed"], ())


def test_unknown_targets():
    notices = modify("PAPER", "new"), remove("GONE"), remove("NEVER", "WITHDRAW")
    result = OFFICE.enter(sent("1.txt", "2010-01-01", *notices), recorded=True, yes=True)
    assert codes(result) == ["unknown-target"] * 3
    assert (filed(), OFFICE.status().recorded, OFFICE.status().pending) == (["PAPER"], 1, ())
    assert [f.action for event in OFFICE.log("GONE") for f in event.filings] == ["SUPPRESS"]


def test_a_withdrawn_notice_is_never_recorded():
    files = (
        sent("1.txt", "2010-01-01", add("A")),
        sent("2.txt", "2010-01-05", remove("A", "WITHDRAW")),
    )
    assert codes(OFFICE.enter(files, recorded=True)) == []
    assert (filed(), OFFICE.status().recorded, OFFICE.status().pending) == ([], 0, ())


def test_of_two_notices_about_one_assignment_in_a_file_the_later_counts():
    result = OFFICE.enter(
        sent("1.txt", "2010-01-01", add("A"), modify("A", "x")), yes=True, recorded=True
    )
    assert (codes(result), remarks(), OFFICE.status().recorded) == (["duplicate-target"], ["x"], 1)
    both = sent("2.txt", "2011-01-01", remove("A"), add("A", "again"))
    assert (codes(OFFICE.enter(both, recorded=True)), remarks()) == ([], ["again"])


def test_a_file_with_no_date_follows_its_neighbour_by_name():
    sent("old/1.txt", "2010-01-01", add("A")), sent("old/3.txt", "2012-01-01", modify("A", "third"))
    sent("old/2.txt", None, modify("A", "second"))
    [warning] = OFFICE.enter("old", yes=True).findings
    assert (warning.code, warning.message.endswith("1.txt"), remarks()) == (
        "undated-file",
        True,
        ["third"],
    )


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (file_of(modify("A", "old")).set(t_d_sent="2009-01-01"), "out-of-order"),
        (file_of(add("C", site=3), adm="F"), "other-administration"),
        (file_of(add("C", site=3)).drop("TAIL"), "file-structure"),
    ],
)
def test_an_error_enters_nothing(text, code):
    OFFICE.enter(sent("1.txt", "2010-01-01", add("A")))
    result = OFFICE.enter([sent("2.txt", "2011-01-01", add("B", site=2)), save(text)], yes=True)
    assert (codes(result), result.written, filed()) == ([code], False, ["A"])


def test_a_run_that_stops_prints_the_command_that_accepts_its_causes():
    sent("my files/1.txt", None, modify("A", "x"), modify("B", "x", 2))
    assert (
        ge06("register", "enter", "office.ge06", "my files", "--dry-run", "--yes").returncode == 0
    )
    stopped = ge06("register", "enter", "office.ge06", "my files", "--accept", "undated-file")
    assert (stopped.returncode, "unknown-target (2)" in stopped.errors, filed()) == (1, True, [])
    assert ge06(*shlex.split(stopped.errors.splitlines()[-1])[1:]).returncode == 0
    assert filed() == ["A", "B"]


@pytest.mark.parametrize(
    ("notice", "left"),
    [(remove("A"), []), (modify("A", "x").set(t_adm_ref_id="B"), ["B"])],
    ids=["SUPPRESS", "renaming"],
)
def test_a_notice_that_is_sent_again_takes_the_first_as_returned(notice, left):
    OFFICE.enter(sent("1.txt", "2010-01-01", add("A")), recorded=True)
    files = sent("2.txt", "2011-01-01", notice), sent("3.txt", "2011-02-01", notice)
    assert codes(OFFICE.enter(files, yes=True)) == ["unknown-target"]
    assert [filing.submission for filing in OFFICE.status().pending] == [3]
    OFFICE.recorded(3)
    assert (filed(), OFFICE.status().recorded, OFFICE.status().returned) == (left, len(left), ())


@pytest.mark.parametrize(
    ("added", "warnings", "left"),
    [("2008-01-01", ["ambiguous-target"], ["first"]), ("2014-12-01", [], [])],
)
def test_a_withdraw_after_a_modify_ends_the_add_only_if_that_is_recent(added, warnings, left):
    sent("old/1.txt", added, add("A")), sent("old/2.txt", "2015-01-01", modify("A", "x"))
    sent("old/3.txt", "2015-01-09", remove("A", "WITHDRAW"))
    assert codes(OFFICE.enter("old", recorded=True, yes=True)) == warnings
    assert (remarks(), OFFICE.status().recorded, OFFICE.status().pending) == (left, len(left), ())


def test_progress_rises_through_all_the_files():
    files = [sent(f"{n}.txt", "2010-01-01", add(f"A{n}", site=n)) for n in range(4)]
    shares = []
    OFFICE.enter(files, progress=shares.append)
    assert (shares == sorted(shares), {0.25, 0.5, 0.75, 1} <= set(shares)) == (True, True)


def test_a_repeated_cause_is_counted_and_a_dry_run_lists_it_all():
    file = sent("1.txt", "2010-01-01", *(modify(f"A{n}", "x", n) for n in range(30)))
    counted = ge06("register", "enter", "office.ge06", file).errors
    listed_all = ge06("register", "enter", "office.ge06", file, "--dry-run").errors
    assert [text.count("MODIFY; the assignment") for text in (counted, listed_all)] == [5, 30]
    assert "30 times" in counted


def test_a_backup_is_restored_although_a_returned_notice_was_sent_again_after_it():
    first = send(add("A"), add("B", site=2))
    OFFICE.backup("monday.bak")
    OFFICE.returned(1, "A", why="Wrong class")
    OFFICE.recorded(1)
    Path("sent").mkdir()
    send(add("A", "fixed"), target="sent/2.txt")
    send(modify("B", "later", 2), target="sent/3.txt")
    OFFICE.recorded(2)
    expected = remarks(), OFFICE.status().recorded, listed(OFFICE.status().pending)
    later_workbook = workbook(add("A", "fixed"), add("B", "later", 2))

    Path("monday.bak").replace(OFFICE)
    with pytest.raises(converter.Ge06Error, match="register enter"):
        submit(later_workbook)
    save(first.content, "sent/1.txt")
    result = OFFICE.enter("sent", accept=["second-add"])
    assert [event.submission for event in result.submissions] == [2, 3]
    OFFICE.recorded(1), OFFICE.recorded(2)
    restored = remarks(), OFFICE.status().recorded, listed(OFFICE.status().pending)
    assert restored == expected == (["fixed", "later"], 2, ["3 MODIFY B"])
