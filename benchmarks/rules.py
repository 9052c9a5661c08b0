"""What the rules for doubtful notices cost: rules.py [--runs 5] [--notices 10000].

Each job runs as a whole process, in turn with and without those rules. The figures are the least
processor time of each side. It needs Linux or macOS.
"""

import argparse
import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import make_notices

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


def seconds(program: str, arguments: list[str]) -> float:
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([sys.executable, "-c", program, *arguments], **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: ge06 {' '.join(arguments)}")
    return usage.ru_utime + usage.ru_stime


def compare(job: str, arguments: list[str], runs: int) -> None:
    rounds = [[seconds(p, arguments) for p in (WITHOUT + COMMAND, COMMAND)] for _ in range(runs)]
    before, after = map(min, zip(*rounds, strict=True))
    added = f"{(after - before) * 1000:.0f} ms, {after / before - 1:.1%}"
    print(f"| {job} | {before:.3f} s | {after:.3f} s | {added} |", flush=True)


def main(runs: int, notices: int) -> None:
    make_notices.write(notices, Path("many.txt"))
    russian = SAMPLE.read_text("latin-1").replace("t_ctry=F\n", "t_ctry=RUS\n")
    Path("russian.txt").write_text(russian, "latin-1")
    print("| Job | Without | With | Added |\n|---|---|---|---|")
    for suffix in ("xml", "xlsx"):
        arguments = ["convert", "many.txt", f"out.{suffix}", "--force"]
        compare(f"{notices:,} notices, txt to {suffix}", arguments, runs)
    compare("Validating nine notices", ["validate", str(SAMPLE)], 4 * runs)
    compare("The same, with a doubted site in Russia", ["validate", "russian.txt"], 4 * runs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--notices", type=int, default=10_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
