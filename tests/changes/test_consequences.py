"""What an edit leaves behind, and what a part of a file may suppress."""

import pytest

import converter
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    PROFILE,
    RADAR,
    RECEIVER,
    SECONDARY,
    T_FILE,
    file_of,
    save,
)
from tests.support.registers import OFFICE, plain, start, submit
from tests.support.workbooks import cell, editing

NOTIFICATION = (
    FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2")
    .add("t_d_inuse=2006-09-20")
    .add("t_pwr_dens=-38.0", into="ANTENNA")
)


def amended(old, new):
    return converter.amend(save(old, "old.txt"), save(new, "new.txt"), "sent.txt")


def notes(result, code):
    return [note.message for note in result.notes if note.code == code]


def keys(result, code="stale-value"):
    return [finding.key for finding in result.findings if finding.code == code]


@pytest.mark.parametrize("baseline", ["file", "register"])
@pytest.mark.parametrize("differs", [False, True])
def test_a_notification_is_checked_against_its_list_entry(baseline, differs):
    new = NOTIFICATION
    if differs:
        new = new.set(t_freq_assgn="650", t_pwr_ant="+20.0", t_pwr_dbw="+35.0", t_pwr_dens="-28.0")
    if baseline == "file":
        result = amended(FIXED, file_of(FIXED, new))
    else:
        start(FIXED)
        result = submit(plain(new))
    assert keys(result, "stale-agreement") == ["COORD"] * differs
    differences = (
        "This notification differs from its entry in the List: t_freq_assgn: 820 -> 650, "
        "ANTENNA/t_pwr_ant: +10.0 -> +20.0 and ANTENNA/t_pwr_dbw: +25.0 -> +35.0."
    )
    assert notes(result, "list-entry") == [differences] * differs


def test_a_circle_that_the_site_has_left():
    centred = RECEIVER.swap("+0070630\nt_lat=+460000", "+0070600\nt_lat=+463500")
    assert keys(amended(centred, centred.set(t_lat="+464500"))) == ["t_long"]
    assert keys(amended(centred, centred.set(t_lat="+463510"))) == []
    assert keys(amended(RECEIVER, RECEIVER.set(t_lat="+464500"))) == []


def test_a_link_that_no_longer_points_at_its_receiver():
    assert notes(amended(FIXED, FIXED.set(t_long="+0080000")), "link-direction")
    assert not notes(amended(FIXED, FIXED.set(t_lat="+464500")), "link-direction")


@pytest.mark.parametrize(
    ("changes", "stale"),
    [
        ({"t_pwr_dbw": "+28.0"}, ["t_pwr_ant"]),
        ({"t_pwr_ant": "+13.0"}, ["t_pwr_dbw"]),
        ({"t_gain_max": "16.1"}, ["t_pwr_dbw"]),
        ({"t_gain_max": "16.0"}, []),
        ({"t_pwr_dbw": "+28.0", "t_pwr_ant": "+13.0"}, []),
    ],
)
def test_an_erp_that_no_longer_matches(changes, stale):
    assert keys(amended(FIXED, FIXED.set(**changes))) == stale


def test_an_erp_that_is_only_one_decibel_off_gives_a_note():
    """Records in whole decibels may differ by that much."""
    result = amended(FIXED, FIXED.set(t_gain_max="16.0"))
    assert "differs by -1.0 dB" in str(notes(result, "stale-value"))


def test_the_other_antennas_are_counted():
    source = save(FIXED_IN_PLAN)
    converter.convert(source, "work.xlsx")
    with editing("work.xlsx") as book:
        cell(book["G11"], "ANTENNA/t_pwr_dbw").value = 24.5
    [note] = notes(converter.amend(source, "work.xlsx", "sent.txt"), "other-antennas")
    assert "1 other antenna keeps" in note


def test_a_migration_counts_its_categories():
    [note] = notes(converter.migrate(T_FILE, "work.xlsx", profile=PROFILE), "categories")
    assert "primary 4, secondary 0" in note


def test_new_notices_with_no_primary_allocation_are_counted():
    """Switzerland has no primary allocation to the aeronautical radionavigation service."""
    start(BASE)
    [note] = notes(submit(plain(RADAR.set(t_freq_assgn="500"), SECONDARY)), "categories")
    assert "primary 1, secondary 1. 1 primary notice is for a service with no primary" in note


def suppressed(old, new):
    result = converter.amend(old, new, "sent.txt", force=True)
    assert result.valid, result.findings
    return [one.identifier for one in result.suppressions]


@pytest.mark.parametrize("source", ["in.txt", "office.ge06"])
def test_amend_suppresses_only_within_a_selection(source):
    start(FIXED, BASE, RECEIVER)
    converter.convert(OFFICE, "all.xlsx")
    save(file_of(FIXED, BASE, RECEIVER))
    converter.convert(source, "part.xlsx", where="no=2..3")
    converter.convert("part.xlsx", "less.xlsx", where="no=1")
    converter.convert("part.xlsx", "copy.xlsx")
    with editing("part.xlsx") as book:
        book["G13"].delete_rows(3)
    for old in ("in.txt", "all.xlsx", "copy.xlsx"):
        assert suppressed(old, "part.xlsx") == ["SUI/ML/0005"]
        assert suppressed(old, "less.xlsx") == []
    assert suppressed(save(file_of(RECEIVER, FIXED, BASE), "other.txt"), "part.xlsx") == []
