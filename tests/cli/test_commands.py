import json
import re
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.support.jobs import ge06, route
from tests.support.notices import BASE, FIXED, G_FILE, T14, T_FILE, TYPICAL, file_of, read, save
from tests.support.workbooks import cell, editing, workbook_of

COMMANDS = """
    app validate convert report template migrate complete map import diff amend apply explain schema
    list edit
"""


def test_version():
    assert ge06("--version").stdout.decode().strip() == f"ge06 {version('ge06-notices')}"


@pytest.mark.parametrize("command", COMMANDS.split())
def test_help_shows_examples(command):
    text = re.sub(r"\x1b\[[0-9;]*m", "", ge06(command, "--help").stdout.decode())
    assert f"ge06 {command} " in text.partition("Examples:")[2]


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("convert good.txt out.xml", 0),
        ("convert good.txt out.xml --strict", 1),
        ("convert good.txt out.xml --category primary", 1),
        ("convert bad.txt out.xml", 1),
        ("convert good.txt out.xml --from xlsx", 2),
        ("convert good.txt out.xml --spelling other", 2),
        ("convert absent.txt out.xml", 2),
        ("validate good.txt bad.txt", 1),
        ("migrate good.txt out.xml --set t_polar", 2),
        ("migrate good.txt out.xml --article 6", 2),
        ("amend good.txt bad.txt out.xml", 1),
    ],
)
def test_exit_codes(arguments, code):
    save(G_FILE.read_bytes(), "good.txt")
    save(BASE.drop("t_polar"), "bad.txt")
    assert ge06(*arguments.split()).returncode == code
    assert Path("out.xml").exists() == (code == 0)


@pytest.mark.parametrize("arguments", ["convert in.txt out.xlsx --draft", "report in.txt out.html"])
def test_a_draft_and_a_review_are_written_with_exit_1(arguments):
    save(BASE.drop("t_polar"))
    done = ge06(*arguments.split())
    assert (done.returncode, done.stdout, len(list(Path().glob("out.*")))) == (1, b"", 1)


def test_validate_prints_to_standard_output():
    done = ge06("validate", G_FILE)
    assert (
        done.stdout.decode().splitlines()[-1] == f"{G_FILE}: valid; 9 notices, 0 errors, 1 warning."
    )
    assert done.errors == ""


def test_json_is_one_object_for_the_whole_call():
    path = workbook_of(TYPICAL, BASE)
    with editing(path) as book:
        edited = cell(book["G12"], "ANTENNA/t_hgt_agl")
        edited.value = 620
    assert json.loads(ge06("validate", "--format", "json", path, save(FIXED)).stdout) == {
        "valid": False,
        "notices": 3,
        "findings": [
            {
                "severity": "error",
                "code": "out-of-range",
                "message": "t_hgt_agl is 620; it must be from -100 to 500 m",
                "file": str(path),
                "line": None,
                "sheet": "G12",
                "cell": edited.coordinate,
                "notice": 2,
                "key": "t_hgt_agl",
            }
        ],
    }


def test_a_fault_that_repeats_is_counted_on_a_terminal_and_whole_in_json():
    faulty = TYPICAL.drop("t_addr_code")
    save(file_of(*(faulty.set(t_adm_ref_id=n, t_freq_assgn=500 + n) for n in range(100))))
    lines = ge06("validate", "in.txt").stdout.decode().splitlines()
    assert len(lines) == 7
    assert "t_addr_code occurs 100 times" in lines[5]
    assert len(json.loads(ge06("validate", "in.txt", "--format", "json").stdout)["findings"]) == 100


@pytest.mark.parametrize(("suffix", "name"), [("txt", "text"), ("xml", "xml"), ("xlsx", "xlsx")])
def test_standard_input_and_output(suffix, name):
    piped = ge06("convert", "-", "-", "--to", name, input=route(G_FILE, suffix).read_bytes()).stdout
    assert route(save(piped), "txt").read_bytes() == route(G_FILE, "txt").read_bytes()


def test_a_refused_migration_sums_up_the_gaps_and_the_way_forward():
    done = ge06("migrate", T_FILE, "new.txt")
    assert done.returncode == 1
    assert "4 notices have no t_system_type: use --profile or --set" in done.errors
    assert "2 notices have no ANT_HGT: use --terrain" in done.errors
    assert "or write worklist.xlsx" in done.errors


def test_set_may_repeat():
    settings = ["--set", "t_system_type=NB", "--set", "t_system_type=XA", "--pwr-dens", "flat"]
    assert ge06("migrate", save(T14.set(t_freq_assgn=200)), "new.txt", *settings).returncode == 0
    assert read("new.txt").values("t_system_type") == ["NB", "XA"]


def test_diff():
    old, new = save(BASE, "old.txt"), save(BASE.set(t_polar="H"), "new.txt")
    assert ge06("diff", old, old).returncode == 0
    done = ge06("diff", old, new)
    assert (done.returncode, done.stdout.decode().splitlines()[1]) == (
        1,
        "  ANTENNA/t_polar: V -> H",
    )
    assert json.loads(ge06("diff", old, new, "--format", "json").stdout) == {
        "same": False,
        "differences": [
            {
                "change": "changed",
                "type": "G12",
                "identifier": "SUI/FB/0003",
                "old_notice": 1,
                "new_notice": 1,
                "values": [{"key": "ANTENNA/t_polar", "old": "V", "new": "H"}],
            }
        ],
    }


def test_amend_states_its_suppressions_or_that_nothing_differs():
    old, new = save(file_of(BASE, FIXED, TYPICAL), "old.txt"), save(BASE, "new.txt")
    assert "It suppresses 2 assignments" in ge06("amend", old, new, "out.txt").errors
    done = ge06("amend", old, old, "none.txt")
    assert (done.returncode, done.errors.startswith("No differences")) == (0, True)


def test_complete_shows_the_warnings_of_the_notices_that_it_changed():
    changed = BASE.drop("t_pwr_dens").add("licence=1")
    source = save(file_of(changed, TYPICAL.add("owner=2")))
    done = ge06("complete", source, "out.txt", "--pwr-dens", "flat")
    assert (done.returncode, "licence" in done.errors, "owner" in done.errors) == (0, True, False)
    assert "1 warning is about a notice that was not changed" in done.errors
    strict = ge06("complete", source, "out.txt", "--pwr-dens", "flat", "--strict")
    assert (strict.returncode, "owner" in strict.errors) == (1, True)


def test_the_help_puts_the_register_before_amend_and_apply():
    listed = ge06("--help").stdout.decode().partition("Options")[2]
    assert listed.index(" register ") < listed.index(" amend ") < listed.index(" explain ")


def test_amend_recalculates_only_when_asked():
    [mast], [highest] = (map(int, BASE.values(key)) for key in ("t_hgt_agl", "t_eff_hgtmax"))
    files = save(BASE, "old.txt"), save(BASE.set(t_hgt_agl=mast + 5), "new.txt")
    assert "stale-value" in ge06("amend", *files, "stale.txt").errors
    done = ge06("amend", *files, "sent.txt", "--recalculate", "--ledger", "ledger.csv")
    assert ("Recalculated:" in done.errors, "stale-value" in done.errors) == (True, False)
    assert read("sent.txt").values("t_eff_hgtmax") == [str(highest + 5)]
    assert "t_eff_hgtmax" in Path("ledger.csv").read_text("utf-8")


def test_complete_recalculates_a_density_that_it_calculated():
    ge06("complete", save(TYPICAL.drop("t_pwr_dens")), "a.xlsx", "--pwr-dens", "flat")
    [before] = read(route("a.xlsx", "txt")).values("t_pwr_dens")
    with editing("a.xlsx") as book:
        for key in ("t_pwr_ant", "t_pwr_dbw"):
            cell(book["G14"], f"ANTENNA/{key}").value += 3
    assert "warning[stale-value]" in ge06("complete", "a.xlsx", "stale.txt").errors
    done = ge06("complete", "a.xlsx", "b.txt", "--recalculate")
    assert "Recalculated:" in done.errors
    assert float(*read("b.txt").values("t_pwr_dens")) == pytest.approx(float(before) + 3)


@pytest.mark.parametrize(("name", "target"), [("report", "a.html"), ("convert", "a.xml")])
def test_where_selects_and_writes_nothing_if_nothing_matches(name, target):
    source = save(file_of(BASE, TYPICAL))
    done = ge06(name, source, target, "--where", "t_notice_type=G11")
    assert (done.returncode, Path(target).exists()) == (1, False)
    assert done.errors.splitlines()[-1] == "Nothing written: 0 notices, 1 error, 0 warnings."
    done = ge06(name, source, target, "--where", "t_notice_type=G14")
    assert f"Wrote {target}: 1 notice," in done.errors
