#!/usr/bin/env python3
"""Time a folder of small files against the same number of notices in one file."""

from pathlib import Path

import make_notices
from timing import ge06, measure, print_headings, print_row, start, times


def main(files: int = 200, notices: int = 50, runs: int = 3) -> None:
    Path("archive").mkdir()
    for number in range(files):
        make_notices.write(notices, Path(f"archive/{number}.txt"), seed=number)
    make_notices.write(files * notices, Path("one.txt"))
    outputs = iter(range(runs))
    pairs = {
        "convert to XML": (
            ge06("convert one.txt one.xml --force"),
            # A new folder each time, since an output that is up to date is not written again.
            lambda: ge06(f"convert archive xml-{next(outputs)} --to xml")(),
        ),
        "validate": (ge06("validate one.txt"), ge06("validate archive")),
    }
    print_headings("Job", "One file", f"{files} files of {notices}", "Ratio")
    for name, (one, folder) in pairs.items():
        costs = measure({"one": one, "folder": folder}, runs)
        print_row(
            name, costs["one"].time, costs["folder"].time, times(costs["folder"], costs["one"])
        )


if __name__ == "__main__":
    start(main)
