"""Time the app's search of a register beside one `validate`, and measure its largest replies.

The app is asked as in answers.py. Half of the stations have a pending notice.
"""

import gc
import json
from pathlib import Path
from typing import Any

from answers import Client, Home, Server
from make_notices import write
from timing import call, print_headings, print_row, start, times

import converter

AFTER_AN_ANSWER = "The first page, after the Bureau's answer is entered"
REQUESTS: dict[str, tuple[str, dict[str, Any]]] = {
    "The register's status": ("register", {}),
    "The first page, which reads the register": ("stations", {"show": "rows"}),
    "A search for a word": ("stations", {"show": "rows", "search": "site 12"}),
    "A search for a range of MHz": ("stations", {"show": "rows", "search": "470-600"}),
    "A filter": ("stations", {"show": "rows", "filters": {"t_notice_type": "G12"}}),
    "A typed condition, which reads it again": (
        "stations",
        {"show": "rows", "conditions": "t_polar=V"},
    ),
    "The map": ("stations", {"show": "map"}),
    "A page of plots": ("stations", {"show": "plots"}),
    "One station": ("station", {"number": 1}),
    "Selecting all for a change": ("edit-choices", {}),
    AFTER_AN_ANSWER: ("stations", {"show": "rows"}),
}


def main(notices: int = 10_000) -> None:
    gc.set_threshold(100_000)  # As when the app is started.
    home = Home(Path("home").absolute())
    home.folder.mkdir()
    write(notices // 2, Path("recorded.txt"))
    write(notices, Path("all.txt"))
    register = converter.Register(home.folder / "office.ge06")
    assert register.create("recorded.txt").written
    assert register.submit("all.txt", "sent.txt", yes=True).written
    validate = call(lambda: converter.validate("all.txt"))()
    print_headings(f"A register of {notices:,}", "Time", "Against `validate`", "Reply")
    with Server(home) as server:
        client, replies = Client(server.address), []
        for title, (job, parts) in REQUESTS.items():
            if title == AFTER_AN_ANSWER:
                register.recorded(1)

            def ask(job: str = job, parts: dict[str, Any] = parts) -> None:
                replies.append(client.finish(client.start(job, {}, register="office", **parts)))
                assert "error" not in replies[-1], replies[-1]

            cost = call(ask)()
            size = len(json.dumps(replies.pop(), separators=(",", ":")))
            print_row(title, cost.time, times(cost, validate), f"{size / 1e6:.2f} MB")


if __name__ == "__main__":
    start(main)
