"""Notes, dates and references; the list of stations; and what `status` says is not notified."""

import csv
import json
from datetime import date, timedelta
from pathlib import Path

import pytest

import converter
from converter.operations.register.stations import history_of, stations_of
from tests.support.jobs import ge06, route
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, RECEIVER, SECONDARY, TYPICAL
from tests.support.registers import OFFICE, codes, plain, send, start, submit, workbook
from tests.support.workbooks import add_own, editing


def register(*arguments):
    done = ge06("register", arguments[0], "office.ge06", *arguments[1:])
    assert done.returncode == 0, done.errors
    return done.stdout.decode()


def exported(name):
    OFFICE.export("out")
    with Path("out", name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_every_view_of_the_log_has_the_note_the_dates_and_the_reference():
    start()
    result = send(BASE, TYPICAL, note="=File 17/2", sent="2013-05-02")
    register("returned", 1, "#1", "--on", "2013-06-11", "--reference", "Letter 31A")
    assert "note: =File 17/2, answered on 2013-06-11, reference: Letter 31A" in register("status")
    register("recorded", 1, "--on", "2013-07-09", "--reference", "BR IFIC 2748")
    assert b"17/2" not in result.content

    sending, returned, recorded = OFFICE.log()[1:]
    assert (sending.sent, sending.fragments) == (date(2013, 5, 2), ("NTFD_RR",))
    assert (sending.note, returned.on) == ("=File 17/2", date(2013, 6, 11))
    assert recorded.reference == "BR IFIC 2748"
    for view in ([], ["SUI/FB/0003"], ["--where", "t_site_name=gruy*"]):
        text = register("log", *view)
        assert "sent on 2013-05-02, fragment: NTFD_RR, note: =File 17/2" in text
        assert "answered on 2013-06-11, reference: Letter 31A" in text
        events = json.loads(register("log", *view, "--format", "json"))
        [event] = [event for event in events if event["kind"] == "returned"]
        assert [event[key] for key in ("sent", "on")] == ["2013-05-02", "2013-06-11"]
    last = exported("log.csv")[-1]
    cells = [last[key] for key in ("sent", "note", "on", "reference", "fragment")]
    assert cells == ["'2013-05-02", "'=File 17/2", "'2013-07-09", "BR IFIC 2748", "NTFD_RR"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"on": "2013-02-30"}, "--on"),
        ({"on": "2013-05-01"}, "before the submission was sent on 2013-05-02"),
        ({"on": date.today() + timedelta(2)}, "in the future"),
        ({"reference": "x" * 2001}, "--reference"),
    ],
)
def test_a_bad_detail_changes_nothing(options, words):
    start()
    send(BASE, sent="2013-05-02")
    with pytest.raises(converter.Ge06Error, match=words):
        OFFICE.recorded(1, **options)
    assert OFFICE.status().revision == 2


def test_a_condition_finds_the_notice_that_left_a_frequency_and_no_later_one():
    start(BASE, TYPICAL)
    send(BASE.set(t_freq_assgn=185)), send(BASE.set(t_freq_assgn=186))
    found = OFFICE.log(where="t_freq_assgn=184..184.5")
    assert [[f.frequency for f in event.filings] for event in found] == [["184.0125"], ["185"]]
    assert "No notice" in register("log", "--where", "t_freq_assgn=1")


def test_a_line_break_in_an_own_column_is_exported_as_one():
    start(BASE)
    with editing(book := route(OFFICE, "xlsx")) as sheets:
        add_own(sheets["G12"], "Comment", "Ask Anna\n=first")
    submit(book)
    assert exported("own-columns.csv")[0]["value"] == "Ask Anna\n'=first"


def test_the_category_that_a_workbook_states_is_remembered():
    start(SECONDARY)
    assert codes(converter.validate(OFFICE)) == ["read-as-secondary"]
    assert submit(route(OFFICE, "xlsx")).filings == ()
    assert codes(converter.validate(OFFICE)) == []
    submit(route(OFFICE, "xlsx"))
    assert OFFICE.undo().number == 2
    assert codes(converter.validate(OFFICE)) == ["read-as-secondary"]


@pytest.mark.parametrize(
    "notification",
    [
        FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2", t_freq_assgn=821),
        FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2", t_adm_ref_id="OTHER"),
        FIXED_IN_PLAN.set(t_plan_adm_ref_id="SUI/FX/0001"),
    ],
    ids=["identifier", "items", "link"],
)
def test_status_lists_what_is_coordinated_and_not_yet_notified(notification):
    start(FIXED, BASE)
    send(FIXED.set(t_adm_ref_id="PENDING", t_freq_assgn=830))
    listed = json.loads(register("status", "--format", "json"))["to_notify"]
    assert [one["identifier"] for one in listed] == ["SUI/FX/0001"]
    assert "1 assignment is coordinated, and not yet notified" in register("status")
    OFFICE.enter(plain(notification))
    assert OFFICE.status().to_notify == ()


def test_status_tells_a_list_entry_from_its_notification():
    start()
    OFFICE.enter(plain(FIXED, FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2")))
    assert "SUI/FX/0001: ADD (GE06L), ADD (NTFD_RR)" in register("status")


def test_the_list_has_every_station_that_there_has_been():
    start(RECEIVER, BASE, TYPICAL)
    submit(workbook(BASE.set(t_addr_code="C"), TYPICAL, FIXED))
    OFFICE.returned(1, "SUI/FB/0003", why="No"), OFFICE.recorded(1, "SUI/ML/0005")
    send(SECONDARY), OFFICE.undo()
    stations = stations_of(OFFICE)
    assert [(one.identifier, one.row, one.state, bool(one.recorded)) for one in stations] == [
        ("SUI/ML/0005", None, "suppressed", False),
        ("SUI/FB/0003", 1, "returned", True),
        ("SUI/FB/0007", 2, "recorded", True),
        ("SUI/FX/0001", 3, "pending", False),
    ]
    assert [(v.key, v.old, v.new) for v in stations[1].values] == [("t_addr_code", "A", "C")]
    history = history_of(OFFICE, stations[0].number)
    assert [event.filings[0].action for event in history] == ["ADD", "SUPPRESS", "SUPPRESS"]
