"""Time how soon the app shows the effect of a changed answer, beside one `validate`.

    python benchmarks/answers.py [--notices 3500]

The app runs in this process on loopback, with a temporary home folder, and is asked as its page
would ask it. The times are those of the clock and, in brackets, of the processor.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import make_notices

sys.path.append(str(Path(__file__).resolve().parents[1]))

import converter
from converter.app.home import Home
from converter.app.server import Server
from tests.app.client import Client


def timed(label: str, work: Callable[[], object]) -> object:
    clock, processor = time.perf_counter(), time.process_time()
    outcome = work()
    print(
        f"{label:<40}{time.perf_counter() - clock:6.2f} s ({time.process_time() - processor:.2f} s)"
    )
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--notices", type=int, default=3500)
    count = parser.parse_args().notices
    with tempfile.TemporaryDirectory() as folder, Server(Home(Path(folder, "home"))) as server:
        source, client = Path(folder, "t-notices.txt"), Client(server.address)
        make_notices.write(count, source, old=True)
        files, answers = {"source": client.upload(source)}, {}

        def ask() -> dict:
            order = {"make": "migrate", "filling": {"answers": answers}}
            return client.finish(client.start("ask", files, **order))

        converter.validate(source)  # So that the next does not pay for the imports.
        timed(f"validate, {count:,} notices", lambda: converter.validate(source))
        view = timed("The first showing of the questions", ask)
        answers |= {group["id"]: "primary" for group in view["categories"]}
        view = timed("Primary, which names the lacking tiles", ask)
        question = next(one for one in view["questions"] if len(one["lists"]) == 1)
        answers[question["id"]] = next(iter(question["lists"][0]["codes"]))
        view = timed("A code is chosen", ask)
        assert sum(one["isAnswered"] for one in view["questions"]) == 1
        answers[view["categories"][0]["id"]] = "secondary"
        timed("One group becomes secondary", ask)


if __name__ == "__main__":
    main()
