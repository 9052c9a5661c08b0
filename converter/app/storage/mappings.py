"""The mappings and answers that the home folder remembers."""

from threading import Lock
from typing import Any

from converter.app.storage.home import Home
from converter.operations.map_preview import Draft, reusable_answers

_WRITING = Lock()


def recall(home: Home, subject: str) -> dict[str, Any]:
    """What is remembered. Only the same notices get the answers that belong to one station."""
    memory = home.recall(subject)
    match subject.partition("-")[0], memory:
        case "latest", _:
            return reusable_answers(memory)
        case "table", {"filling": {"answers": dict(answers)} as filling}:
            filling["answers"] = reusable_answers(answers)
    return memory


def remember(home: Home, subject: str, memory: dict[str, Any]) -> dict[str, bool]:
    """Store it, unless it lists the revisions `seen` by its tab and the stored one is another."""
    seen = memory.pop("seen", None)
    with _WRITING:
        stored = home.recall(subject)
        if stored and isinstance(seen, list) and stored.get("revision", "") not in seen:
            return {"isStale": True}
        home.remember(subject, memory)
    return {}


def finished_mappings(home: Home) -> dict[str, Draft]:
    """The mappings by subject, the latest first. Unfinished and damaged ones are left out."""
    mappings = {}
    for subject in home.subjects("table"):
        match home.recall(subject):
            case {
                "choices": {"mapping": {"isWhole": True}},
                "map": {"source": dict(source), "head": dict(head), "notice": dict(notice)},
            } if all(isinstance(one, dict) for one in (*notice.values(), source.get("join", {}))):
                mappings[subject] = {"source": source, "head": head, "notice": notice}
    return mappings
