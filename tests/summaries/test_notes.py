"""What a summary says that no finding does."""

import dataclasses
import json
from pathlib import Path

import pytest

import converter
from tests.support.jobs import ge06
from tests.support.notices import BASE, save

DOUBTED = BASE.set(t_long="-0070600")


@pytest.mark.parametrize(
    "command",
    [
        "validate new.txt",
        "convert new.txt out.txt",
        "complete new.txt out.txt",
        "report new.txt out.html",
        "amend old.txt new.txt out.txt",
        "diff old.txt new.txt",
    ],
)
def test_every_summary_counts_what_was_ignored_and_names_an_open_input(command):
    save(DOUBTED.set(t_polar="H"), "old.txt")
    save(DOUBTED, "new.txt")
    Path(".~lock.new.txt#").touch()
    done = ge06(*command.split(), "--strict", "--ignore", "outside-area,early-date")
    said = done.stdout.decode() + done.errors
    in_both = command.startswith("diff")
    assert ("2 findings: outside-area (2)." if in_both else "1 finding: outside-area (1).") in said
    assert "new.txt is open in Excel or LibreOffice; edits that are not saved" in said
    assert done.returncode == (1 if in_both else 0)


def test_they_are_plain_data_on_the_result_and_in_json():
    Path("sub").mkdir()
    source = str(Path(save(DOUBTED, "sub/plan.xlsx")))
    Path("sub/~$plan.xlsx").touch()
    expected = {"ignored": {"outside-area": 1}, "open_in_excel": [source]}
    result = converter.validate(source, ignore="outside-area")
    assert json.loads(json.dumps(dataclasses.asdict(result))).items() >= expected.items()
    assert result in {result}
    printed = ge06("validate", source, "--ignore", "outside-area", "--format", "json").stdout
    assert json.loads(printed).items() >= expected.items()


def test_there_are_none_without_a_cause():
    Path("~$other.txt").touch()
    result = converter.validate(save(BASE), ignore="outside-area")
    assert (result.ignored, result.open_in_excel) == ({}, ())
