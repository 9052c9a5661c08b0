"""Time ge06 and its rivals as whole processes, and print the figures as Markdown.

    python benchmarks/speed.py [--flatten-tool PATH] [--release PATH] [--runs 3] [--large 100000]

It needs Linux or macOS, for the peak memory of a child process.
"""

import argparse
import contextlib
import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import make_notices
from lxml import etree

GE06 = [sys.executable, "-m", "converter"]
SAMPLE = Path(__file__).parent.parent / "fixtures" / "g-notices.txt"
ROUTES = [("txt", "xml"), ("xml", "txt"), ("xml", "xlsx"), ("xlsx", "xml")]
FLOORS = Path(__file__).with_name("floors.py").absolute()
SCHEMA_NOTICES = 3_000


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


class Rivals(NamedTuple):
    flatten_tool: str | None
    release: str | None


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
    """Its best case: lower-case names, an id in every section, and no key that repeats.

    It would give each repeated key a row on a sheet of its own, where we give it a column.
    """
    with etree.xmlfile("flat.xml", encoding="utf-8") as file, file.element("enotice"):
        numbers = itertools.count(1)
        for _, notice in etree.iterparse(f"{count}.xml", tag="NOTICE"):
            for section in [element for element in notice.iter() if len(element)]:
                name_keys_once(section)
                section.tag = section.tag.lower()
                section.insert(0, etree.XML(f"<id>{next(numbers)}</id>"))
            file.write(notice)
            notice.clear()
    options = ["--xml", "--id-name", "id", "--root-list-path", "notice", "-f", "xlsx"]
    return {
        ("xml", "xlsx"): [tool, "flatten", "flat.xml", *options, "-o", "flat.xlsx"],
        ("xlsx", "xml"): [tool, "unflatten", "flat.xlsx", *options, "-o", "back.xml"],
    }


def name_keys_once(section: etree._Element) -> None:
    seen = Counter[str]()
    for key in (element for element in section if not len(element)):
        if azimuth := key.attrib.pop("azm", None):
            key.tag = f"{key.tag}_azm{int(azimuth):03}"
        seen[key.tag] += 1
        if seen[key.tag] > 1:
            key.tag = f"{key.tag}_{seen[key.tag]}"


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_headings(*headings: str) -> None:
    print()
    print_row(*headings)
    print_row(*["---"] * len(headings))


def beside(other: Cost | None, ours: Cost) -> str:
    return f"{other} ({other.seconds / ours.seconds:.1f} times)" if other else ""


def conversions(rivals: Rivals, runs: int, small: int, large: int) -> None:
    peer = flatten_commands(rivals.flatten_tool, small) if rivals.flatten_tool else {}
    sizes = f"{small:,} notices", f"{large:,} notices"
    print_headings("Job", sizes[0], "flatten-tool", "The release", "Bare libraries", sizes[1])
    for old, new in ROUTES:
        files = f"{small}.{old}", f"out.{new}"
        commands = {
            "ours": [*GE06, "convert", *files, "--force"],
            "peer": peer.get((old, new)),
            "release": rivals.release and [rivals.release, "convert", *files, "--force"],
            "floor": [sys.executable, str(FLOORS), *files],
        }
        costs = measure({name: command for name, command in commands.items() if command}, runs)
        if large:
            costs["large"] = run_once([*GE06, "convert", f"{large}.{old}", f"out.{new}", "--force"])
        others = (beside(costs.get(name), costs["ours"]) for name in [*commands, "large"][1:])
        print_row(f"{old} to {new}", costs["ours"], *others)


def register(runs: int, count: int) -> None:
    """One notice in ten is modified. Reading is `validate` on the same inputs."""
    edits = itertools.cycle([b"t_addr_code=B", *[b"t_addr_code=A"] * 9])
    # Line by line, since a child's peak memory starts from that of this process.
    with Path(f"{count}.txt").open("rb") as old, Path("new.txt").open("wb") as new:
        for line in old:
            new.write(next(edits) + b"\r\n" if line.startswith(b"t_addr_code") else line)
    print_headings("Job", f"{count:,} notices", "Reading its inputs")
    for job, *inputs, output in (
        ("amend", f"{count}.txt", "new.txt", "sent.txt"),
        ("apply", f"{count}.txt", "sent.txt", "next.txt"),
    ):
        commands = {job: [*GE06, job, *inputs, output, "--force"], "": [*GE06, "validate", *inputs]}
        ours, reading = measure(commands, runs).values()
        print_row(job, ours, beside(reading, ours))


def checks(rivals: Rivals) -> None:
    make_notices.write(SCHEMA_NOTICES, Path("schema.txt"))
    print_headings("Job", "Time and memory", "The release")
    for job, arguments, turns in (
        ("validate on nine notices", [str(SAMPLE)], 21),
        (f"validate --xsd on {SCHEMA_NOTICES:,} notices", ["--xsd", "schema.txt"], 1),
    ):
        commands = {"ours": [*GE06, "validate", *arguments]}
        if rivals.release:
            commands["release"] = [rivals.release, "validate", *arguments]
        costs = measure(commands, turns)
        print_row(job, costs["ours"], beside(costs.get("release"), costs["ours"]))


def main(flatten_tool: str | None, release: str | None, runs: int, small: int, large: int) -> None:
    for count in filter(None, (small, large)):
        write_inputs(count)
    conversions(Rivals(flatten_tool, release), runs, small, large)
    register(runs, small)
    checks(Rivals(flatten_tool, release))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flatten-tool", type=os.path.abspath)
    parser.add_argument("--release", type=os.path.abspath, help="the ge06 of another version")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=100_000, help="0 leaves it out")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
