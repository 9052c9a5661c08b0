"""Arguments arrive as typed, on Windows too, and only a list of inputs takes wildcards."""

import json
import os
from pathlib import Path

import pytest

from converter.cli.wildcards import expand
from tests.support.jobs import ENVIRONMENT, ge06
from tests.support.notices import BASE, read, save

FAULTY = BASE.drop("t_polar")


def test_an_output_with_brackets_does_not_replace_another_file():
    other = Path(save(b"earlier", "out1.txt"))
    assert ge06("convert", save(BASE), "out[1].txt").returncode == 0
    assert other.read_bytes() == b"earlier"
    assert "<NOTICE>" in read("out[1].txt")


def test_an_input_with_brackets_is_the_file_that_is_checked():
    save(BASE, "plan1.txt")
    assert ge06("validate", "plan[1].txt").returncode == 2
    assert ge06("validate", save(FAULTY, "plan[1].txt")).returncode == 1


def test_neither_variables_nor_the_home_folder_are_expanded():
    setting = "t_site_name=$$ 5%% $SITE %SITE% ${SITE} *"
    arguments = "complete", save(BASE.drop("t_site_name")), "~", "--to", "text", "--set", setting
    done = ge06(*arguments, env=ENVIRONMENT | {"SITE": "Biel"})
    assert done.returncode == 0, done.errors
    assert setting in read("~").splitlines()


@pytest.mark.parametrize(
    ("typed", "files"),
    [
        (["*.txt"], ["a.txt", "b.txt", "b[1].txt"]),
        (["?.txt", "c.xlsx"], ["a.txt", "b.txt", "c.xlsx"]),
        (["b[1]*"], ["b[1].txt"]),
        (["[ab].txt"], ["[ab].txt"]),
        (["*.xlsx"], ["c.xlsx"]),
        (["~$c.xlsx"], ["~$c.xlsx"]),
        (["*/a.txt"], ["old.txt/a.txt"]),
        (["*.xml", "-"], ["*.xml", "-"]),
    ],
)
def test_what_a_wildcard_stands_for(typed, files):
    Path("old.txt").mkdir()
    for name in ("b.txt", "a.txt", "b[1].txt", "c.xlsx", "~$c.xlsx", "old.txt/a.txt"):
        Path(name).touch()
    assert list(map(Path, expand(typed))) == list(map(Path, files))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such names")
def test_a_file_that_has_the_very_name_wins():
    for name in ("a?.txt", "ab.txt"):
        Path(name).touch()
    assert expand(["a?.txt"]) == ["a?.txt"]


def test_every_match_is_checked_and_a_pattern_with_none_is_named():
    save(BASE, "a.txt")
    save(FAULTY, "b.txt")
    done = ge06("validate", "*.txt", "*.xml", "--format", "json")
    assert {f["file"] for f in json.loads(done.stdout)["findings"]} == {"b.txt", "*.xml"}
    assert done.returncode == 2
    assert "*.xml: no file matches" in done.errors


def test_a_pattern_is_never_taken_for_inputs_and_an_output():
    before = [Path(save(BASE, name)).read_bytes() for name in ("a.txt", "b.txt")]
    assert ge06("convert", "*.txt").returncode == 2
    assert [Path(name).read_bytes() for name in ("a.txt", "b.txt")] == before


def test_an_output_is_never_a_pattern():
    other = Path(save(b"earlier", "out.xml"))
    done = ge06("convert", save(BASE), "ou?.xml")
    assert other.read_bytes() == b"earlier"
    if os.name == "nt":
        assert (done.returncode, "not a possible name" in done.errors) == (2, True)


@pytest.mark.parametrize("option", ["--profile", "--terrain"])
def test_a_second_source_of_values_is_refused(option):
    run = ge06("complete", save(BASE), "out.txt", option, "a", f"{option}=b")
    assert (run.returncode, Path("out.txt").exists()) == (2, False)
    assert f"{option} is given as a and b" in run.errors


def test_a_script_may_override_its_own_choice():
    run = ge06("convert", save(BASE), "out.txt", "--sent", "2006-10-01", "--sent", "2006-10-02")
    assert (run.returncode, read("out.txt").values("t_d_sent")) == (0, ["2006-10-02"])
    assert "the last is used" in run.errors
    assert "given" not in ge06("validate", "out.txt", "--format=text", "--format=text").errors


def test_an_option_is_explained_by_its_help():
    assert "Transliterate and shorten" in ge06("explain", "fit-names").stdout.decode()
    assert "Transliterate and shorten" in ge06("explain", "--", "--fit-names").stdout.decode()
    assert "warning" in ge06("explain", "encoding").stdout.decode()
