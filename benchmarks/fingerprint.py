"""What the fingerprint adds to writing a workbook: fingerprint.py [NOTICES] [RUNS].

It is timed as it runs, since two whole runs differ by more than it costs.
"""

import contextlib
import statistics
import sys
import tempfile
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

import make_notices

import converter
from converter.formats.fingerprint import Fingerprint


def share_added(source: str) -> float:
    add, spent = Fingerprint.add, 0.0

    def timed(fingerprint, notice):
        nonlocal spent
        start = perf_counter()
        add(fingerprint, notice)
        spent += perf_counter() - start

    with patch.object(Fingerprint, "add", timed):
        start = perf_counter()
        converter.convert(source, "copy.xlsx", force=True)
        whole = perf_counter() - start
    return spent / (whole - spent)


def main(notices: int = 10_000, runs: int = 5) -> None:
    make_notices.write(notices, Path("many.txt"))
    print("| Job | The fingerprint adds |\n|---|---|")
    for suffix in ("txt", "xml", "xlsx"):
        if suffix != "txt":
            converter.convert("many.txt", f"many.{suffix}")
        share = statistics.median(share_added(f"many.{suffix}") for _ in range(runs))
        print(f"| {notices:,} notices, {suffix} to xlsx | {share:.1%} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(*map(int, sys.argv[1:]))
