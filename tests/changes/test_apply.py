"""Entering what was sent in the register, and joining files."""

import random
from pathlib import Path

import pytest

import converter
from benchmarks import make_notices
from tests.support.jobs import as_text, brief, ge06, rewritten, route
from tests.support.notices import (
    BASE,
    BROADCAST,
    FIXED,
    MODIFY,
    RADAR,
    SUPPRESS,
    T12,
    TYPICAL,
    file_of,
    read,
    save,
)
from tests.support.workbooks import add_own, cell, data_rows, editing, put_rows


def changed(notice, **values):
    [identifier] = notice.values("t_adm_ref_id")
    return notice.set(t_action="MODIFY", **values).add(f"t_trg_adm_ref_id={identifier}")


def cancelled(notice, action="SUPPRESS"):
    [identifier], [fragment], [provision] = map(
        notice.values, ("t_adm_ref_id", "t_fragment", "t_prov")
    )
    return SUPPRESS.set(
        t_action=action, t_trg_adm_ref_id=identifier, t_fragment=fragment, t_prov=provision
    )


def apply(register, *sent):
    files = [save(content, f"sent{number}.txt") for number, content in enumerate(sent, 1)]
    return converter.apply(save(register, "register.txt"), files, "out.txt")


def test_add_appends_modify_replaces_in_place_and_suppress_removes():
    result = apply(
        file_of(BASE, FIXED, RADAR), file_of(TYPICAL, changed(BASE, t_polar="H"), cancelled(FIXED))
    )
    assert read("out.txt") == rewritten(file_of(BASE.set(t_polar="H"), RADAR, TYPICAL))
    assert (result.added, result.modified, result.suppressed, result.notices, brief(result)) == (
        1,
        1,
        1,
        3,
        [],
    )


def test_several_files_are_played_in_order():
    renamed = BASE.set(t_adm_ref_id="B")
    apply(
        FIXED,
        BASE,
        changed(BASE, t_adm_ref_id="B"),
        changed(renamed, t_polar="H"),
        cancelled(FIXED),
        FIXED,
    )
    assert read("out.txt") == rewritten(file_of(renamed.set(t_polar="H"), FIXED))


def test_a_target_by_its_items():
    targets = [key for key, _ in MODIFY.values(r"(t_trg_\w+)")]
    recorded = MODIFY.set(t_action="ADD").drop(*targets)
    old = recorded.set(t_long="+0070600", t_lat="+453500", t_emi_cls="F7EWX", t_bdwdth_cde="2M50")
    assert apply(old, MODIFY).modified == 1
    assert read("out.txt") == rewritten(recorded)


@pytest.mark.parametrize(
    ("register", "sent", "code"),
    [
        (BASE, cancelled(FIXED), "absent-target"),
        (
            BASE,
            changed(BASE, t_fragment="GE06L", t_prov="GE06-4.2").drop("t_call_sign"),
            "absent-target",
        ),
        (file_of(BASE, BASE, FIXED), cancelled(BASE), "ambiguous-target"),
        (BASE, BASE.set(t_freq_assgn=190), "already-recorded"),
        (BASE, cancelled(BASE, "WITHDRAW"), "absent-target"),
        (BASE, file_of(FIXED, adm="F"), "other-administration"),
        (BASE, file_of(FIXED).set(t_num_notices=2), "notice-count"),
        (BASE, FIXED.drop("t_polar"), "missing"),
    ],
    ids=range(8),
)
def test_what_cannot_be_entered_is_one_error_in_the_sent_file(register, sent, code):
    result = apply(register, sent)
    assert [(f.code, f.file, f.line is not None) for f in result.errors] == [
        (code, "sent1.txt", True)
    ]
    assert not Path("out.txt").exists()


@pytest.mark.parametrize("action", ["CONFORM", "WITHDRAW"])
def test_no_other_action_of_a_carried_type_removes_an_assignment(action):
    [identifier] = BROADCAST.values("t_adm_ref_id")
    sent = BROADCAST.set(t_action=action).add(f"t_trg_adm_ref_id={identifier}")
    result = apply(file_of(BASE, BROADCAST), sent)
    assert ([f.key for f in result.errors], result.written) == (["t_action"], False)


def test_a_withdraw_takes_back_an_earlier_notice_of_the_same_call():
    withdrawals = file_of(cancelled(BASE, "WITHDRAW"), cancelled(FIXED, "WITHDRAW"))
    result = apply(BASE, file_of(changed(BASE, t_polar="H"), FIXED), withdrawals)
    assert (read("out.txt"), result.withdrawn) == (rewritten(BASE), 2)


@pytest.mark.parametrize("withdrawn", [0, 1])
def test_all_the_items_of_a_withdrawals_target_count(withdrawn):
    pair = [T12.drop("t_adm_ref_id").set(t_emi_cls=code) for code in ("F3EJN", "F1DBN")]
    keys = "freq_assgn", "long", "lat", "stn_cls", "emi_cls", "bdwdth_cde", "op_hh_fr", "op_hh_to"
    target = [f"t_trg_{key}={pair[withdrawn].values(f't_{key}')[0]}" for key in keys]
    withdrawal = cancelled(T12, "WITHDRAW").set(t_notice_type="T12", t_stn_cls="FB")
    apply(FIXED, file_of(*pair), withdrawal.drop("t_trg_adm_ref_id").add(*target))
    assert read("out.txt") == rewritten(file_of(FIXED, pair[1 - withdrawn]))


def test_a_fault_of_the_register_is_at_its_place_unless_it_is_fixed():
    faulty = BASE.set(t_polar="Q")
    assert [f.file for f in apply(faulty, FIXED).errors] == ["register.txt"]
    assert apply(faulty, changed(BASE)).written


def test_a_file_that_is_older_than_the_register_gives_a_warning():
    result = apply(BASE, file_of(changed(BASE, t_polar="H")).set(t_d_sent="2006-08-31"))
    assert brief(result) == ["warning other-header t_d_sent"]


@pytest.mark.parametrize("command", ["apply", "convert"])
def test_a_forgotten_output_does_not_replace_the_last_input(command):
    files = [save(notice, f"{n}.txt") for n, notice in enumerate((BASE, FIXED, RADAR))]
    done = ge06(command, *files)
    assert (done.returncode, Path("2.txt").read_bytes()) == (2, file_of(RADAR).encode())


def test_files_are_joined():
    second = route(
        save(file_of(FIXED, RADAR).add("t_email_addr=a@example.org", into="HEAD")), "xlsx"
    )
    result = converter.convert([save(BASE), second], "all.xlsx", sent="2006-09-02")
    expected = (
        file_of(BASE, FIXED, RADAR)
        .set(t_d_sent="2006-09-02")
        .add("t_email_addr=a@example.org", into="HEAD")
    )
    assert (brief(result), as_text("all.xlsx")) == ([], rewritten(expected))


@pytest.mark.parametrize(
    ("second", "found"),
    [
        (file_of(FIXED, adm="F"), "error other-administration t_adm"),
        (file_of(BASE), "error duplicate-id t_adm_ref_id"),
        (file_of(FIXED).set(t_num_notices=3), "error notice-count t_num_notices"),
        (file_of(FIXED).set(t_d_sent="2006-09-05"), "warning other-header t_d_sent"),
    ],
    ids=range(4),
)
def test_a_finding_names_the_joined_file_that_it_comes_from(second, found):
    result = converter.convert([save(BASE), save(second, "second.txt")], "all.txt")
    assert (brief(result), result.findings[0].file) == ([found], "second.txt")


def test_no_draft_hides_that_the_administrations_differ():
    files = [save(BASE), save(file_of(FIXED, adm="F"), "second.txt")]
    assert not converter.convert(files, "all.xlsx", draft=True).written


def edit_at_random(path, rng, fresh):
    """Delete, copy, rename, change and shuffle rows, as one month's work might."""
    with editing(path) as book:
        sheet = book[rng.choice([name for name in book.sheetnames if name[:2] == "G1"])]
        frequency = cell(sheet, "t_freq_assgn").column - 1
        rows, gone = data_rows(sheet), set()
        for row in rng.sample(rows, min(3, len(rows))):
            edit, number = rng.choice(["delete", "copy", "rename", "retune", "remark"]), next(fresh)
            if edit == "delete":
                rows.remove(row)
                gone.add(row[0])
            elif edit == "copy":
                rows.append([None, f"NEW/{number}", *row[2:]])
                rows[-1][frequency] += number / 1e5
            elif edit == "rename":
                row[1] = f"RENAMED/{number}"
            elif edit == "retune":
                row[frequency] += number / 1e5
            else:
                row[cell(sheet, "t_remarks").column - 1] = f"=remark {number}"
        rng.shuffle(rows)
        put_rows(sheet, rows)
        put_rows(
            book["Antennas"], [row for row in data_rows(book["Antennas"]) if row[0] not in gone]
        )


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_month_after_month_the_register_is_what_was_edited(seed):
    rng, fresh, register = random.Random(seed), iter(range(1, 1000)), Path("0.txt")
    make_notices.write(25, register, seed)
    totals = [0, 0, 0]
    for month in range(1, 11):
        new = route(register, "xlsx")
        edit_at_random(new, rng, fresh)
        sent = converter.amend(register, new, "sent.xml")
        assert sent.written, sent.findings
        kept = {notice["t_adm_ref_id"] for notice in converter.read(new).notices}
        assert not kept & {assignment.identifier for assignment in sent.suppressions}
        assert converter.apply(register, "sent.xml", f"{month}.txt").written
        register = Path(f"{month}.txt")
        assert converter.diff(register, new).differences == ()
        totals = [
            a + b for a, b in zip(totals, (sent.added, sent.modified, sent.suppressed), strict=True)
        ]
    assert all(totals)


def test_a_modified_notice_keeps_its_own_columns():
    with editing(register := route(save(BASE), "xlsx")) as book:
        add_own(book["G12"], "Licensee", "Firm 2")
    result = converter.apply(register, save(changed(BASE, t_addr_code="B"), "s.txt"), "out.xlsx")
    with editing("out.xlsx") as book:
        values = [cell(book["G12"], key).value for key in ("t_addr_code", "Licensee")]
    assert (values, brief(result)) == (["B", "Firm 2"], [])


@pytest.mark.parametrize(
    ("second", "warnings"),
    [({}, 1), ({"t_addr_code": "B"}, 0), ({"t_d_sent": "2006-12-01"}, 0)],
)
def test_two_files_of_one_day_that_modify_one_assignment(second, warnings):
    ann, bob = changed(BASE, t_addr_code="B"), file_of(changed(BASE, t_site_name="ELSEWHERE"))
    assert (
        brief(apply(BASE, ann, bob.set(**second)))
        == ["warning duplicate-target t_action"] * warnings
    )
