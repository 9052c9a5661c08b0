"""Time how soon the app shows the effect of a changed answer, beside one `validate`.

The app runs in this process on loopback, with a temporary home folder, and is asked as its page
would ask it.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import make_notices
from timing import ROOT, Cost, call, median, print_headings, print_row, start

sys.path.append(str(ROOT))

import converter
from converter.app.storage.home import Home
from converter.app.web.server import Server
from tests.app.client import Client


def session(client: Client, source: Path) -> Iterator[tuple[str, Cost]]:
    """The steps of one migration, each with its cost."""
    files, answers, view = {"source": client.upload(source)}, {}, {}

    @call
    def ask() -> None:
        order = {"make": "migrate", "filling": {"answers": answers}}
        view.update(client.finish(client.start("ask", files, **order)))

    yield "`validate`, in the same process", call(lambda: converter.validate(source))()
    yield "The first showing of the questions", ask()
    answers |= {group["id"]: "primary" for group in view["categories"]}
    yield "All become primary, which names the lacking tiles", ask()
    question = next(one for one in view["questions"] if len(one["lists"]) == 1)
    answers[question["id"]] = next(iter(question["lists"][0]["codes"]))
    yield "A code is chosen", ask()
    assert sum(one["isAnswered"] for one in view["questions"]) == 1
    answers[view["categories"][0]["id"]] = "secondary"
    yield "One group becomes secondary", ask()


def main(runs: int = 1, notices: int = 3500) -> None:
    source = Path("t-notices.txt").absolute()
    make_notices.write(notices, source, old=True)
    converter.validate(source)  # So that no step pays for the imports.
    sessions = []
    for number in range(runs):
        with Server(Home(source.with_name(f"home-{number}"))) as server:
            sessions.append(dict(session(Client(server.address), source)))
    print_headings(f"{notices:,} T notices", "Time")
    for step in sessions[0]:
        print_row(step, median(costs[step] for costs in sessions).time)


if __name__ == "__main__":
    start(main)
