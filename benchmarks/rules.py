"""Find the share that the plausibility checks, the guards and the fingerprint add to a job.

They are timed as they run, since two whole runs of a job differ by more than they cost.
"""

import contextlib
import re
import statistics
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

import make_notices
from speed import NAMES, ROUTES
from timing import call, print_headings, print_row, start

import converter
from converter.changes import checks
from converter.formats.fingerprint import Fingerprint
from converter.validation import rules
from converter.validation.copied_heights import HeightIndex
from converter.validation.rules import plausibility

MISTAKES = re.compile("magnitudes|texts|repeats|diagrams|wide_bandwidth")


class Stopwatch:
    def __init__(self, patches: contextlib.ExitStack) -> None:
        self.seconds = 0.0
        self._patches = patches

    def timing(self, function: Callable) -> Callable:
        def timed(*arguments, **options):
            began = perf_counter()
            result = function(*arguments, **options)
            self.seconds += perf_counter() - began
            return result

        return timed

    def replace(self, owner: object, name: str, stand_in: object) -> None:
        self._patches.enter_context(patch.object(owner, name, stand_in))

    def watch(self, owner: object, name: str) -> None:
        self.replace(owner, name, self.timing(getattr(owner, name)))


def time_plausibility(stopwatch: Stopwatch) -> None:
    stopwatch.watch(rules, "check_credibility")
    stopwatch.watch(HeightIndex, "check")


def time_mistakes(stopwatch: Stopwatch) -> None:
    """The checks for the mistakes of tables and workbooks, in one notice and in a change."""
    mistakes = [
        rule
        for rule in plausibility._WARNINGS
        if MISTAKES.search(f"{rule.__module__}.{rule.__name__}")
    ]

    def all_mistakes(assignment):
        for rule in mistakes:
            rule(assignment)

    others = [rule for rule in plausibility._WARNINGS if rule not in mistakes]
    stopwatch.replace(plausibility, "_WARNINGS", (stopwatch.timing(all_mistakes), *others))
    stopwatch.watch(HeightIndex, "check")
    stopwatch.watch(Fingerprint, "add")
    stopwatch.watch(checks, "flag_other_station")
    flag_moved_values = stopwatch.timing(checks.flag_moved_values)

    def after_the_changes(modifications, existing):
        """The result of `amend` lists the changes with or without this guard."""
        flag_moved_values([(old, step) for old, step in modifications if step.changes], existing)

    stopwatch.replace(checks, "flag_moved_values", after_the_changes)


def shares_added(job: Callable[[], converter.Result]) -> list[float]:
    """What all plausibility checks add, and what the checks for mistakes add."""

    def cleanly() -> None:
        result = job()
        if result.findings or not result.written:
            sys.exit(f"The notices should be written with no finding: {result.findings[:1]}")

    with contextlib.ExitStack() as patches:
        plausible, mistakes = Stopwatch(patches), Stopwatch(patches)
        time_mistakes(mistakes)
        time_plausibility(plausible)
        whole = call(cleanly)().seconds
    return [part.seconds / (whole - part.seconds) for part in (plausible, mistakes)]


def jobs(notices: int) -> dict[str, Callable[[], converter.Result]]:
    make_notices.write(notices, Path("many.txt"))
    convert = partial(converter.convert, force=True)
    named = {
        f"From {NAMES[old]} to {NAMES[new]}": partial(convert, f"many.{old}", f"many.{new}")
        for old, new in ROUTES
    }
    text = Path("many.txt").read_bytes()
    for label, count in (("one in a hundred", max(notices // 100, 1)), ("all", notices)):
        old = Path(f"old-{count}.txt")
        old.write_bytes(text.replace(b"t_op_agcy=002", b"t_op_agcy=003", count))
        amend = partial(converter.amend, old, "many.xlsx", "changes.txt", force=True)
        named[f"`amend` from a workbook, {label} changed"] = amend
    return named


def main(runs: int = 1, notices: int = 10_000) -> None:
    print_headings(f"{notices:,} notices", "All checks add", "The checks for mistakes add")
    for name, job in jobs(notices).items():
        columns = zip(*(shares_added(job) for _ in range(runs)), strict=True)
        print_row(name, *(f"{statistics.median(shares):.1%}" for shares in columns))


if __name__ == "__main__":
    start(main)
