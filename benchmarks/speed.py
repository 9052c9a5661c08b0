"""Time ge06 and flatten-tool as whole processes, and print the figures as Markdown.

    python benchmarks/speed.py --flatten-tool PATH [--runs 3] [--small 10000] [--large 100000]

It needs Linux or macOS, for the peak memory of a child process.
"""

import argparse
import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import make_notices
from lxml import etree

GE06 = [sys.executable, "-m", "converter"]
SAMPLE = Path(__file__).parent.parent / "fixtures" / "g-notices.txt"
ROUTES = [("txt", "xml"), ("xml", "txt"), ("xml", "xlsx"), ("xlsx", "xml")]
SCHEMA_NOTICES = 300


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def run_once(command: list[str]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(command)}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6)


def measure(commands: dict[str, list[str]], runs: int) -> dict[str, Cost]:
    """The median of each. They take turns, so that a busy minute does not fall on one alone."""
    rounds = [{name: run_once(command) for name, command in commands.items()} for _ in range(runs)]
    return {
        name: Cost(*map(statistics.median, zip(*(costs[name] for costs in rounds), strict=True)))
        for name in commands
    }


def write_inputs(count: int) -> None:
    make_notices.write(count, Path(f"{count}.txt"))
    for suffix in ("xml", "xlsx"):
        run_once([*GE06, "convert", f"{count}.txt", f"{count}.{suffix}"])


def flatten_commands(tool: str, count: int) -> dict[tuple[str, str], list[str]]:
    """flatten-tool wants lower-case names, and links its sheets by an id in every section."""
    with etree.xmlfile("flat.xml", encoding="utf-8") as file, file.element("enotice"):
        number = 0
        for _, notice in etree.iterparse(f"{count}.xml", tag="NOTICE"):
            for section in [element for element in notice.iter() if len(element)]:
                number += 1
                section.tag = section.tag.lower()
                section.insert(0, etree.XML(f"<id>{number}</id>"))
            file.write(notice)
            notice.clear()
    options = ["--xml", "--id-name", "id", "--root-list-path", "notice", "-f", "xlsx"]
    return {
        ("xml", "xlsx"): [tool, "flatten", "flat.xml", *options, "-o", "flat.xlsx"],
        ("xlsx", "xml"): [tool, "unflatten", "flat.xlsx", *options, "-o", "back.xml"],
    }


def main(flatten_tool: str | None, runs: int, small: int, large: int) -> None:
    counts = {"small": small, "large": large} if large else {"small": small}
    for count in counts.values():
        write_inputs(count)
    rival = flatten_commands(flatten_tool, small) if flatten_tool else {}
    print(f"| Job | {small:,} notices | flatten-tool | Faster by | {large:,} notices | Growth |")
    print("|---|---|---|---|---|---|")
    for old, new in ROUTES:
        commands = {
            size: [*GE06, "convert", f"{count}.{old}", f"out.{new}", "--force"]
            for size, count in counts.items()
        }
        if (old, new) in rival:
            commands["rival"] = rival[old, new]
        costs = measure(commands, runs)
        ours = costs["small"]
        cells = [f"{old} to {new}", ours]
        for other in (costs.get("rival"), costs.get("large")):
            cells += [other, f"{other.seconds / ours.seconds:.1f} times"] if other else ["", ""]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
    [start_up] = measure({"": [*GE06, "validate", str(SAMPLE)]}, 21).values()
    print(f"\nValidating nine notices, start-up included: {start_up}.")
    make_notices.write(SCHEMA_NOTICES, Path("schema.txt"))
    [schema] = measure({"": [*GE06, "validate", "--xsd", "schema.txt"]}, runs).values()
    print(f"Validating {SCHEMA_NOTICES} notices with --xsd: {schema}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flatten-tool", type=os.path.abspath)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=100_000, help="0 leaves it out")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
