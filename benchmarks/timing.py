"""How every benchmark starts, times its jobs and prints its table. It needs Linux or macOS."""

import argparse
import contextlib
import inspect
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
GE06 = [sys.executable, "-m", "converter"]

_SECONDS_FOR_A_RUN = 5


class Cost(NamedTuple):
    seconds: float
    megabytes: float = 0

    @property
    def time(self) -> str:
        return f"{self.seconds:.{2 if self.seconds < 1 else 1}f} s"

    def __str__(self) -> str:
        return f"{self.time}, {self.megabytes:,.0f} MB"


Job = Callable[[], Cost]


def process(*command: object) -> Job:
    """A whole process, by the clock. Its peak memory starts from that of this one."""
    words = list(map(str, command))

    def run() -> Cost:
        start = time.perf_counter()
        child = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"Failed: {' '.join(words)}")
        unit = 1 if sys.platform == "darwin" else 1024
        return Cost(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6)

    return run


def ge06(arguments: str) -> Job:
    return process(*GE06, *arguments.split())


def call(function: Callable[[], object]) -> Job:
    """Work in this process, by the clock."""

    def run() -> Cost:
        start = time.perf_counter()
        function()
        return Cost(time.perf_counter() - start)

    return run


def measure(jobs: Mapping[str, Job], runs: int) -> dict[str, Cost]:
    """The median of each job. They take turns, so that a busy minute does not fall on one alone.

    A long job evens out the machine's changes of speed by itself, so it gets fewer runs.
    """
    costs: dict[str, list[Cost]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            if sum(cost.seconds for cost in costs[name]) < runs * _SECONDS_FOR_A_RUN:
                costs[name].append(job())
    return {name: median(costs[name]) for name in jobs}


def median(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def times(cost: Cost, yardstick: Cost) -> str:
    return f"{cost.seconds / yardstick.seconds:.2f}"


def print_headings(*headings: str) -> None:
    print(f"\n| {' | '.join(headings)} |\n{'|---' * len(headings)}|")


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def start(main: Callable[..., None]) -> None:
    """Run a benchmark in a temporary folder. Each parameter is an option; None is for a path."""
    parser = argparse.ArgumentParser(description=sys.modules[main.__module__].__doc__)
    for name, parameter in inspect.signature(main).parameters.items():
        flag, default = f"--{name.replace('_', '-')}", parameter.default
        if default is None:
            parser.add_argument(flag, type=os.path.abspath, metavar="PATH")
        elif default is False:
            parser.add_argument(flag, action="store_true")
        else:
            parser.add_argument(flag, type=int, default=default, help=f"default: {default}")
    options = vars(parser.parse_args())
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**options)
