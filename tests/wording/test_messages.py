"""A message is data until a voice says it."""

import copy
import dataclasses
import json
import pickle
import shlex

import pytest

import converter
from converter.wording import (
    ByInterface,
    Command,
    Count,
    Listing,
    Message,
    Option,
    Plural,
    Typed,
    Wording,
    say,
)
from tests.support.notices import G_FILE, ROOT

CONTROLS = {"terrain": Message("Terrain folder"), "complete": Message("Fill gaps")}


def test_each_face_names_an_option_and_a_command_in_its_own_way():
    message = Message(
        "run {job} with {option}", job=Command("complete"), option=Option("terrain", "FOLDER")
    )
    assert str(message) == "run ge06 complete with --terrain FOLDER"
    assert say(message, CONTROLS) == "run “Fill gaps” with “Terrain folder”"


def test_a_face_may_have_its_own_sentence():
    wording = ByInterface(command=Message("type it"), page=Message("click it"))
    assert (say(wording), say(wording, CONTROLS)) == ("type it", "click it")


@pytest.mark.parametrize("text", ["export --terrain.csv", "ge06 complete", "{name} {0} %s"])
def test_a_users_text_is_left_alone(text):
    assert say(Message("{name} is empty", name=Typed(text)), CONTROLS) == f"{text} is empty"


@pytest.mark.parametrize(
    ("wording", "text"),
    [
        (Plural("{count} row", "{count} rows", 1), "1 row"),
        (Plural("{count} row", "{count} rows", 0), "0 rows"),
        (Plural("{count} row", "{count} rows", 1200), "1,200 rows"),
        (Count(1200), "1,200"),
        (Listing("A"), "A"),
        (Listing("ABC", "or"), "A, B or C"),
        (Listing("ABCDE", most=2), "A, B and 3 more"),
        (Typed("x" * 61), "x" * 60 + "..."),
    ],
)
def test_english(wording, text):
    assert str(wording) == text


def test_a_result_holds_plain_english_for_programs():
    result = converter.migrate(ROOT / "fixtures/t-notices.txt", "worklist.xlsx")
    finding, decision = result.findings[0], result.ledger[0]
    assert (type(finding.message), type(decision.reason)) == (str, str)
    assert json.loads(json.dumps(dataclasses.asdict(finding)))["message"] == finding.message
    assert converter.Finding(**dataclasses.asdict(finding)) == finding
    assert converter.Decision(*decision) == decision
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result


def test_an_error_holds_plain_english_for_programs():
    with pytest.raises(converter.Ge06Error) as caught:
        converter.validate("absent.txt")
    english = "Cannot read absent.txt: there is no such file or folder; check the name."
    assert caught.value.args == pickle.loads(pickle.dumps(caught.value)).args == (english,)


def test_a_valid_file_builds_no_message(monkeypatch):
    converter.convert(G_FILE, "first.xml")  # Loads the modules and the tables.
    built = []
    for kind in (Message, *Wording.__subclasses__()):
        monkeypatch.setattr(kind, "__init__", lambda *given, **_: built.append(given[1:]))
    assert converter.convert(G_FILE, "second.xml").valid
    assert built == []


def test_a_suggested_command_can_be_pasted():
    command = Command("import", "two words.csv", Option("map", "my map.toml"))
    assert shlex.split(str(command)) == ["ge06", "import", "two words.csv", "--map", "my map.toml"]
