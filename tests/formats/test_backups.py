"""The command keeps a file that an output replaces, and that copy costs no other file."""

from pathlib import Path

import pytest

import converter
from tests.support.folders import contents, files, locked, posix_only
from tests.support.jobs import ge06
from tests.support.notices import BASE, FIXED, TYPICAL, read, save


def test_a_join_of_two_with_no_output_keeps_the_second():
    south = Path(save(FIXED, "south.txt")).read_bytes()
    done = ge06("convert", save(BASE, "north.txt"), "south.txt", "--strict")
    assert done.returncode == 0
    assert "Replaced another south.txt, which is kept as south.txt.bak." in done.errors
    assert contents()["south.txt.bak"] == south
    assert read("south.txt").notices() == [BASE]


@pytest.mark.parametrize("force", [False, True])
@pytest.mark.parametrize(
    ("command", "target"),
    [
        ("convert in.txt out.xml", "out.xml"),
        ("complete in.txt out.txt", "out.txt"),
        ("migrate in.txt out.txt", "out.txt"),
        ("amend in.txt new.txt out.txt", "out.txt"),
        ("report in.txt out.html", "out.html"),
        ("schema .", "enotice.xsd"),
    ],
)
def test_every_command_keeps_it_unless_forced(command, target, force):
    save(BASE)
    save(BASE.set(t_polar="H"), "new.txt")
    save(b"earlier", target)
    done = ge06(*command.split(), *(["--force"] if force else []))
    assert done.returncode == 0, done.errors
    holders = [name for name, content in contents().items() if content == b"earlier"]
    assert holders == ([] if force else [f"{target}.bak"])
    assert (f"{target}.bak" in done.errors) != force


def test_python_keeps_none_even_after_a_command():
    ge06("convert", save(BASE), "out.txt")
    converter.convert(save(FIXED), "out.txt")
    assert files() == ["in.txt", "out.txt"]


def test_an_equal_output_leaves_the_copy_alone():
    ge06("convert", save(BASE), save(b"south", "out.txt"))
    before = contents()
    assert "kept" not in ge06("convert", "in.txt", "out.txt").errors
    assert contents() == before


def test_each_earlier_file_is_kept_once_and_an_empty_one_not_at_all():
    save(BASE)
    for content, copy in [(b"a", ".bak"), (b"b", ".2.bak"), (b"a", ".bak"), (b"", None)]:
        said = ge06("convert", "in.txt", save(content, "out.txt")).errors
        assert f"kept as out.txt{copy}." in said if copy else "kept" not in said
    copies = {name: content for name, content in contents().items() if name.endswith(".bak")}
    assert copies == {"out.txt.bak": b"a", "out.txt.2.bak": b"b"}


def test_the_copy_passes_over_an_input_a_folder_and_another_output():
    source = Path(save(BASE, "out.txt.bak")).read_bytes()
    Path("out.txt.2.bak").mkdir()
    ge06("complete", "out.txt.bak", save(b"earlier", "out.txt"), "--ledger", "out.txt.3.bak")
    assert (contents()["out.txt.bak"], contents()["out.txt.4.bak"]) == (source, b"earlier")


@posix_only
def test_a_link_is_no_copy_and_a_linked_output_is_kept_beside_its_file():
    Path("far").mkdir()
    Path("out.txt").symlink_to(save(b"earlier", "far/real.txt"))
    Path("far/real.txt.bak").symlink_to("real.txt")
    copy = Path("far/real.txt.2.bak").resolve()
    assert f"kept as {copy}." in ge06("convert", save(BASE), "out.txt").errors
    assert (copy.read_bytes(), read("far/real.txt").notices()) == (b"earlier", [BASE])


@posix_only
def test_the_longest_name_has_a_copy():
    ge06("convert", save(BASE), save(b"earlier", f"{'é' * 125}.txt"))
    assert b"earlier" in contents().values()


def test_a_wildcard_does_not_pick_up_the_copy():
    ge06("convert", save(BASE, "in.xml"), save(TYPICAL.drop("t_zone_id"), "out.txt"))
    assert ge06("validate", "*.txt").returncode == 0


def test_nothing_is_kept_if_nothing_is_written():
    done = ge06("convert", save(BASE.drop("t_polar")), save(b"earlier", "out.txt"))
    assert (done.returncode, files()) == (1, ["in.txt", "out.txt"])


@pytest.mark.parametrize("held", ["out.txt", "out.csv"])
def test_a_locked_output_takes_every_copy_back(monkeypatch, held):
    ge06("complete", save(BASE), "out.txt", "--ledger", "out.csv")
    save(BASE.drop("t_polar"))
    before = contents()
    with locked(held, monkeypatch):
        done = ge06("complete", "in.txt", "out.txt", "--ledger", "out.csv", "--set", "t_polar=H")
    assert (done.returncode, "kept" in done.errors, contents()) == (2, False, before)
