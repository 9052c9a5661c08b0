"""What the doubts and the guards cost: rules.py [--runs 5] [--notices 10000].

The checks are timed as they run, since two whole runs of a job differ by more than they cost.
Start-up is the least processor time of a process with and without them. It needs Linux or macOS.
"""

import argparse
import contextlib
import os
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

import make_notices

import converter
from converter.comparison import guarding
from converter.formats.fingerprint import Fingerprint
from converter.validation import rules
from converter.validation.copied_heights import HeightWatch
from converter.validation.rules import doubts

SAMPLE = Path(__file__).parent.parent / "fixtures" / "g-notices.txt"
SLIPS = re.compile("magnitudes|texts|repeats|diagrams|wide_bandwidth")
COMMAND = "from converter.cli import main; main()"
# Stands in for the package before it is imported, so that its import is saved as well.
WITHOUT = """\
import sys, types
nothing = lambda *arguments, **options: None
sys.modules["converter.validation.rules.doubts"] = types.SimpleNamespace(
    check_credibility=nothing, check_head=nothing
)
"""


class Stopwatch:
    def __init__(self) -> None:
        self.seconds = 0.0

    def timing(self, function: Callable) -> Callable:
        def timed(*arguments, **options):
            start = perf_counter()
            result = function(*arguments, **options)
            self.seconds += perf_counter() - start
            return result

        return timed


def time_all_doubts(stack: contextlib.ExitStack, watch: Stopwatch) -> None:
    for owner, name in ((rules, "check_credibility"), (HeightWatch, "check")):
        stack.enter_context(patch.object(owner, name, watch.timing(getattr(owner, name))))


def time_slips(stack: contextlib.ExitStack, watch: Stopwatch) -> None:
    """The checks for the slips of tables and workbooks, in one notice and in a change."""
    slips = [
        rule for rule in doubts._WARNINGS if SLIPS.search(f"{rule.__module__}.{rule.__name__}")
    ]

    def all_slips(assignment):
        for rule in slips:
            rule(assignment)

    others = [rule for rule in doubts._WARNINGS if rule not in slips]
    stack.enter_context(patch.object(doubts, "_WARNINGS", (watch.timing(all_slips), *others)))
    for owner, name in (
        (HeightWatch, "check"),
        (Fingerprint, "add"),
        (guarding, "flag_other_station"),
    ):
        stack.enter_context(patch.object(owner, name, watch.timing(getattr(owner, name))))
    flag_moved_values = watch.timing(guarding.flag_moved_values)

    def after_the_changes(modifications, existing):
        """The result of `amend` lists the changes with or without this guard."""
        flag_moved_values([(old, step) for old, step in modifications if step.changes], existing)

    stack.enter_context(patch.object(guarding, "flag_moved_values", after_the_changes))


def share_added(job: Callable[[], converter.Result], choose: Callable) -> float:
    watch = Stopwatch()
    with contextlib.ExitStack() as stack:
        choose(stack, watch)
        start = perf_counter()
        result = job()
        whole = perf_counter() - start
    if result.findings or not result.written:
        sys.exit(f"The generated notices should be written with no finding: {result.findings[:1]}")
    return watch.seconds / (whole - watch.seconds)


def jobs(notices: int) -> dict[str, Callable[[], converter.Result]]:
    make_notices.write(notices, Path("many.txt"))
    named = {
        f"{old} to {new}": partial(converter.convert, f"many.{old}", f"many.{new}", force=True)
        for old, new in (("txt", "xml"), ("xml", "txt"), ("xml", "xlsx"), ("xlsx", "xml"))
    }
    text = Path("many.txt").read_bytes()
    for label, count in (("one in a hundred", max(notices // 100, 1)), ("all", notices)):
        old = Path(f"old-{count}.txt")
        old.write_bytes(text.replace(b"t_op_agcy=002", b"t_op_agcy=003", count))
        amend = partial(converter.amend, old, "many.xlsx", "changes.txt", force=True)
        named[f"amend from a workbook, {label} changed"] = amend
    return named


def seconds_to_validate(program: str, file: str) -> float:
    command = [sys.executable, "-c", program, "validate", file]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit(f"Failed: ge06 validate {file}")
    return usage.ru_utime + usage.ru_stime


def seconds_added(file: str, runs: int) -> float:
    programs = WITHOUT + COMMAND, COMMAND
    rounds = [[seconds_to_validate(program, file) for program in programs] for _ in range(runs)]
    before, after = map(min, zip(*rounds, strict=True))
    return after - before


def main(runs: int, notices: int) -> None:
    print(f"| {notices:,} notices | All doubts add | The checks for slips add |\n|---|---|---|")
    for name, job in jobs(notices).items():
        doubted, slips = (
            statistics.median(share_added(job, choose) for _ in range(runs))
            for choose in (time_all_doubts, time_slips)
        )
        print(f"| {name} | {doubted:.1%} | {slips:.1%} |", flush=True)
    print("\n| Job | The doubts add |\n|---|---|")
    Path("russian.txt").write_bytes(SAMPLE.read_bytes().replace(b"t_ctry=F", b"t_ctry=RUS"))
    for job, file in (("Nine notices", SAMPLE), ("With a doubted site in Russia", "russian.txt")):
        print(f"| {job}, start-up included | {seconds_added(str(file), 4 * runs) * 1000:.0f} ms |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--notices", type=int, default=10_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
