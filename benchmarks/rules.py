"""What the rules for doubtful notices cost: rules.py [--runs 5] [--notices 10000].

In a conversion the rules are timed as they run, since two whole runs differ by more than they cost.
Start-up is the least processor time of a process with and without them. It needs Linux or macOS.
"""

import argparse
import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

import make_notices

import converter
from converter.validation import rules

SAMPLE = Path(__file__).parent.parent / "fixtures" / "g-notices.txt"
COMMAND = "from converter.cli import main; main()"
# Stands in for the package before it is imported, so that its import is saved as well.
WITHOUT = """\
import sys, types
nothing = lambda *arguments, **options: None
sys.modules["converter.validation.rules.doubts"] = types.SimpleNamespace(
    check_credibility=nothing, check_head=nothing
)
"""


def share_added(source: str, target: str) -> float:
    check, spent = rules.check_credibility, 0.0

    def timed(case, *, with_advice):
        nonlocal spent
        start = perf_counter()
        check(case, with_advice=with_advice)
        spent += perf_counter() - start

    with patch.object(rules, "check_credibility", timed):
        start = perf_counter()
        result = converter.convert(source, target, force=True)
        whole = perf_counter() - start
    if result.findings:
        sys.exit(f"The generated notices should draw no finding: {result.findings[0]}")
    return spent / (whole - spent)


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
    make_notices.write(notices, Path("many.txt"))
    print("| Job | The rules add |\n|---|---|")
    for old, new in (("txt", "xml"), ("xml", "txt"), ("xml", "xlsx"), ("xlsx", "xml")):
        share = statistics.median(share_added(f"many.{old}", f"many.{new}") for _ in range(runs))
        print(f"| {notices:,} notices, {old} to {new} | {share:.1%} |", flush=True)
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
