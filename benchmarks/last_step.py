"""Measure the app's reply for the last step of a large submission. The limit is 5 MB."""

import json
import sys
from pathlib import Path

import make_notices
from answers import Client, Home, Server
from timing import ge06, print_headings, print_row, start

LIMIT = 5


def main(notices: int = 35_000) -> None:
    make_notices.write(notices, Path("recorded.txt"))
    ge06("edit recorded.txt edited.txt --change power+=1")()
    cases = {
        "Every notice is added": ({"source": "recorded.txt"}, {"startsEmpty": True}),
        "Every notice is modified": ({"old": "recorded.txt", "source": "edited.txt"}, {"plain": 1}),
    }
    print_headings(f"{notices:,} notices", "Reply")
    for name, (files, sending) in cases.items():
        with Server(Home(Path("home"))) as server:
            view = Client(server.address).run("prepare", files, sending=sending)
        assert view["valid"], view["causes"][:1]
        size = len(json.dumps(view, separators=(",", ":"))) / 1e6
        print_row(name, f"{size:.1f} MB")
        if size > LIMIT:
            sys.exit(f"That is more than {LIMIT} MB.")


if __name__ == "__main__":
    start(main)
