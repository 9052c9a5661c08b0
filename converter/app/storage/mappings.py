"""The mappings that the home folder remembers."""

from converter.app.storage.home import Home
from converter.operations.map_preview import Draft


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
