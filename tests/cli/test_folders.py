"""Commands on a folder. `.ci/windows` runs these under Wine too."""

import json
import operator
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

import converter
from converter.operations import folders
from converter.operations.workers import in_parallel
from converter.wording import Message, say
from converter.wording.languages import language_for, speaking
from tests.support.archives import STRAY, write_archive
from tests.support.jobs import COMMAND, ENVIRONMENT, as_text, ge06, heed_ctrl_c, route
from tests.support.mirror import LIST, tile_path
from tests.support.notices import BASE, PROFILE, T11, T12, TYPICAL, file_of, read, save
from tests.support.programs import program
from tests.support.schemas import PLAIN

BAD = BASE.set(t_polar="Q")


@pytest.fixture
def workers(monkeypatch):
    """Two workers, however small the folder and the machine are."""
    monkeypatch.setattr(folders, "_BYTES_FOR_A_PROCESS", 1)
    monkeypatch.setattr(folders, "cores", lambda: 2)


def folder_of(files):
    for name, content in files.items():
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        save(content, f"in/{name}")
    return "in"


def names_in(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return sorted(path.relative_to(folder).as_posix() for path in files)


def statuses(result):
    return {Path(row.file).name: row.status for row in result.files}


def to_xml(folder="in", out="out", **options):
    return converter.convert(folder, out, target_format="xml", **options)


def test_twenty_years_go_to_xml_in_one_command(workers):
    files = write_archive("archive")
    done = ge06("convert", "archive", "xml", "--to", "xml")
    printed = done.stdout.decode()
    assert done.returncode == 0, printed
    outputs = [Path("xml", f.relative_to("archive")).with_suffix(".xml") for f in files]
    assert sorted(Path("xml").rglob("*.*")) == sorted(outputs)
    assert f"Skipped {len(STRAY)} other files" in printed
    [line] = [line for line in printed.splitlines() if "needs-migration" in line]
    assert "36 times in 12 files" in line
    for source, output in list(zip(files, outputs, strict=True))[::8]:
        assert as_text(output) == as_text(source)
    command = [program("xmllint"), "--noout", "--schema", PLAIN, *outputs]
    assert subprocess.run(command, capture_output=True, check=True).stderr.count(b"validates") == 40


def test_a_faulty_file_does_not_stop_the_others(workers):
    folder_of({"a.txt": BASE, "b.txt": BAD, "c.xml": b"<ENOTICE><HEAD>", "notes.txt": "Hello"})
    done = ge06("convert", "in", "out", "--to", "xml", "--draft", "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["valid"]) == (1, False)
    assert [(row["status"], row["output"]) for row in result["files"]] == [
        ("written", str(Path("out/a.xml"))),
        ("draft", str(Path("out/b.xlsx"))),
        ("failed", None),
    ]
    assert result["other_files"] == [str(Path("in/notes.txt"))]
    assert names_in("out") == ["a.xml", "b.xlsx"]
    assert [error.key for error in converter.validate("out/b.xlsx").errors] == ["t_polar"]


def test_a_file_that_cannot_be_opened_is_one_row(monkeypatch):
    folder_of({"a.txt": BASE, "locked.txt": BASE})
    real_open = Path.open

    def refuse(path, *arguments, **options):
        if path.name == "locked.txt":
            raise PermissionError
        return real_open(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", refuse)
    result = to_xml()
    assert statuses(result) == {"a.txt": "written", "locked.txt": "failed"}
    assert [error.code for error in result.errors] == ["unreadable"]


@pytest.mark.parametrize("to", ["xml", "xlsx"])
def test_a_second_run_does_only_what_is_left(to):
    folder_of({"same.txt": BASE, "edited.txt": BASE, "fixed.txt": BAD})
    converter.convert("in", "out", target_format=to)
    folder_of({"fixed.txt": BASE})
    edited = Path(f"out/edited.{to}")
    edited.write_text("my work")
    result = converter.convert("in", "out", target_format=to)
    assert statuses(result) == {
        "same.txt": "unchanged",
        "edited.txt": "failed",
        "fixed.txt": "written",
    }
    assert ([e.code for e in result.errors], edited.read_text()) == (["output-exists"], "my work")
    assert converter.convert("in", "out", target_format=to, force=True).valid
    assert as_text(edited) == as_text("in/edited.txt")


def test_the_old_output_of_a_file_that_now_fails_is_named():
    to_xml(folder_of({"a.txt": BASE}))
    assert [note.code for note in to_xml(folder_of({"a.txt": BAD})).notes] == ["earlier-output"]


def test_two_inputs_never_share_an_output():
    xml = route(save(TYPICAL), "xml").read_bytes()
    folder_of({"a.txt": BASE, "A.xml": xml, "a.txt.dat": BASE, "SUI.001": BASE, "SUI.002": BASE})
    assert to_xml().valid
    assert names_in("out") == ["A.xml", "SUI.001.xml", "SUI.002.xml", "a.txt.dat.xml", "a.txt.xml"]
    assert Path("out/A.xml").read_bytes() == xml


def test_outputs_inside_the_folder_are_not_converted_again():
    folder_of({"a.txt": BASE})
    to_xml(out="in/xml")
    result = to_xml(out="in/xml")
    assert (statuses(result), result.other_files) == ({"a.txt": "unchanged"}, ())


def test_an_input_is_never_replaced_even_with_force():
    folder_of({"a.txt": BASE, "in/a.txt": TYPICAL})
    before = Path("in/a.txt").read_bytes()
    result = converter.convert("in", ".", target_format="text", force=True)
    assert "is also an input" in result.errors[0].message
    assert Path("in/a.txt").read_bytes() == before


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("convert in out", "Give --to xml"),
        ("convert in all.xml", "all.xml must be a folder"),
        ("convert in - --to xml", "- must be a folder"),
        ("convert in in --to xml", "Choose another folder"),
        ("convert empty out --to xml", "empty has no file of notices"),
        ("convert in out --to xml --where t_polr=V", "t_polar"),
        ("convert in out --to xml --encoding nosuch", "nosuch"),
        ("migrate in out --to xml --ledger all.csv", "all.csv must be a folder"),
        ("migrate in out --to xml --profile absent.toml", "absent.toml"),
        ("apply in/a.txt out.txt", "Give the old file"),
    ],
)
def test_wrong_usage_writes_nothing(command, said):
    folder_of({"a.txt": BASE})
    Path("empty").mkdir()
    done = ge06(*command.split())
    assert (done.returncode, said in done.errors) == (2, True), done.errors
    assert names_in(".") == ["in/a.txt"]


def test_an_encoding_for_the_folder_warns_about_a_file_that_declares_another():
    text = file_of(BASE.set(t_site_name="GENÈVE")).add("t_char_set=ISO-8859-1", into="HEAD")
    result = converter.validate(folder_of({"a.txt": text.encode("latin-1")}), encoding="cp1251")
    assert "encoding" in [warning.code for warning in result.warnings]


def test_validate_takes_our_workbooks_and_files_beside_a_folder():
    folder_of({"a.xlsx": route(save(BASE), "xlsx").read_bytes(), "b.txt": BAD})
    done = ge06("validate", "in", save(TYPICAL), "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["notices"]) == (1, 3)
    assert [row["status"] for row in result["files"]] == ["valid", "failed"]
    table = [line.split() for line in ge06("validate", "in").stdout.decode().splitlines()]
    assert ["b.txt", "failed", "1", "unknown-code", "(1)"] in table


def test_a_migration_gives_each_file_what_it_would_get_alone(workers):
    folder_of({"a.txt": file_of(T11, adm="F"), "b/c.txt": file_of(T12, adm="F")})
    options = {"profile": PROFILE, "pwr_dens": "flat"}
    result = converter.migrate(
        "in", "out", target_format="text", draft=True, ledger="ledgers", **options
    )
    assert (result.migrated, statuses(result)) == (2, {"a.txt": "draft", "c.txt": "draft"})
    assert (result.missing_tiles, names_in("out")) == (("N43E007",), ["a.xlsx", "b/c.xlsx"])
    converter.migrate("in/b/c.txt", "alone.xlsx", ledger="alone.csv", **options)
    assert Path("ledgers/b/c.csv").read_bytes() == Path("alone.csv").read_bytes()
    assert Path("out/b/c.xlsx").read_bytes() == Path("alone.xlsx").read_bytes()
    printed = ge06("migrate", "in", "other", "--to", "xml").stdout.decode()
    assert "2 notices have no t_pwr_dens" in printed
    [categories] = [note.message for note in result.notes if note.code == "categories"]
    assert "primary 2, secondary 0" in categories


def test_a_migration_in_which_no_file_can_be_read(monkeypatch):
    def refuse(*_):
        raise MemoryError

    monkeypatch.setattr("converter.operations.migrate.open_input", refuse)
    done = ge06("migrate", folder_of({"a.txt": T11}), "out", "--to", "xml")
    assert (done.returncode, b"not enough memory" in done.stdout) == (1, True)


def test_a_server_that_refuses_is_not_asked_again_for_each_file(mirror):
    mirror.answers = dict.fromkeys((LIST, tile_path(7, 43)), 403)
    folder_of({f"{name}.txt": file_of(T11, adm="F") for name in "abc"})
    result = converter.migrate("in", "out", target_format="xml", terrain="tiles", download=True)
    assert (len(mirror.requests), len(result.download_failures)) == (2, 2)
    assert ({error.code for error in result.errors}, result.migrated) == ({"missing"}, 3)


def test_a_file_with_no_match_is_no_failure_unless_all_are():
    folder_of({"a.txt": file_of(BASE, TYPICAL), "b.txt": TYPICAL})
    result = to_xml(where="t_notice_type=G12")
    assert (result.valid, statuses(result)) == (True, {"a.txt": "written", "b.txt": "unselected"})
    assert as_text("out/a.xml").values("t_notice_type") == ["G12"]
    assert not to_xml(where="t_notice_type=G11").valid


@pytest.mark.parametrize(("kind", "code"), [("G12", 0), ("G11", 1)])
def test_a_join_needs_a_match_in_one_of_its_files(kind, code):
    files = save(TYPICAL, "a.txt"), save(BASE, "b.txt")
    done = ge06("convert", *files, "both.txt", "--where", f"t_notice_type={kind}")
    assert (done.returncode, "nothing-selected" in done.errors) == (code, bool(code))
    assert code or read("both.txt").values("t_notice_type") == ["G12"]


def test_the_workers_are_other_processes_that_speak_the_users_language():
    assert os.getpid() not in dict(in_parallel(operator.call, [os.getpid] * 4, 2)).values()
    with speaking(language_for("fr")):
        [(_, said)] = in_parallel(say, [Message("Examples:")], 2)
    assert said.startswith("Exemples")


def test_an_error_in_a_worker_is_raised_here_and_no_task_is_lost():
    with pytest.raises(ZeroDivisionError):
        list(in_parallel(partial(operator.truediv, 1), [1, 0, 2], 2))


def test_the_work_is_done_here_if_no_worker_starts(monkeypatch):
    monkeypatch.setattr(sys, "executable", "python-that-is-gone")
    assert dict(in_parallel(abs, [-1, -2], 2)) == {-1: 1, -2: 2}


SCRIPT = """
import sys, converter
from converter.operations import folders
folders._BYTES_FOR_A_PROCESS, folders.cores = 1, lambda: 2
print("started", flush=True)
converter.convert("in", "out", target_format="xml", progress=lambda _: {progress})
"""


def test_a_script_with_no_main_guard_runs_once():
    folder_of({"a.txt": BASE, "b.txt": TYPICAL})
    command = [sys.executable, save(SCRIPT.format(progress=None), "script.py")]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, check=True)
    assert (done.stdout.split(), names_in("out")) == ([b"started"], ["a.xml", "b.xml"])


@pytest.mark.skipif(os.name == "nt", reason="it sends a signal to a group of processes")
def test_ctrl_c_leaves_whole_outputs_and_no_process():
    write_archive("in", notices=20)
    script = save(SCRIPT.format(progress="(print(flush=True), sys.stdin.read())"), "script.py")
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    options = {"env": ENVIRONMENT, "preexec_fn": heed_ctrl_c, "start_new_session": True}
    with subprocess.Popen([COMMAND[0], script], **pipes, **options) as process:
        assert [process.stdout.readline().strip() for _ in range(2)] == [b"started", b""]
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60)[1].count(b"KeyboardInterrupt") == 1
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
    [name] = names_in("out")
    assert converter.validate(f"out/{name}").valid


def sent_on(day, notice):
    return file_of(notice).set(t_d_sent=day)


@pytest.fixture
def history():
    """The names sort as 1, 10, 2 in a shell, and the newest file is not last by number either."""
    target = f"t_trg_adm_ref_id={BASE.values('t_adm_ref_id')[0]}"
    change = BASE.set(t_action="MODIFY").add(target)
    return folder_of(
        {
            "sent-1.txt": sent_on("2010-01-10", BASE),
            "sent-2.txt": sent_on("2011-01-10", change.set(t_freq_assgn=190)),
            "sent-10.txt": sent_on("2019-01-10", change.set(t_freq_assgn=200)),
            "sent-11.txt": sent_on("2015-01-10", change.set(t_freq_assgn=195)),
            "letter.doc": b"\0\1",
        }
    )


def test_apply_takes_a_folder_by_date(history):
    done = ge06("apply", history, "now.txt")
    assert (done.returncode, "Skipped 1 other file" in done.errors) == (0, True), done.errors
    assert "CHECK" not in done.errors
    now = read("now.txt")
    assert (now.values("t_freq_assgn"), now.values("t_d_sent")) == (["200"], ["2019-01-10"])
    assert now.values("t_action") == ["ADD"]


def test_apply_takes_a_folder_after_an_old_file_and_never_replaces_its_files(history):
    Path("in/sent-1.txt").rename("old.txt")
    assert converter.apply("old.txt", history, "now.txt").modified == 3
    assert read("now.txt").values("t_freq_assgn") == ["200"]
    with pytest.raises(converter.Ge06Error, match="also an input"):
        converter.apply("old.txt", history, "in/sent-2.txt", force=True)


def test_files_named_out_of_date_order_end_the_summary_with_a_warning(history):
    done = ge06("apply", "in/sent-1.txt", "in/sent-10.txt", "in/sent-2.txt", "now.txt")
    assert done.returncode == 0
    assert done.errors.splitlines()[-1].startswith("CHECK BEFORE YOU SEND: in/sent-2.txt")


def test_apply_warns_about_a_file_of_a_folder_with_no_date():
    folder_of({"a.txt": BASE, "b.txt": file_of(TYPICAL).drop("t_d_sent")})
    assert [w.code for w in converter.apply("in", "now.txt").warnings] == ["undated-file"]
