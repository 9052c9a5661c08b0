"""Measure a `submit` that changes every assignment of a large register. The limit is 700 MB."""

import shutil
import sys
from pathlib import Path

import make_notices
from timing import ge06, print_headings, print_row, start

LIMIT = 700
NOTICES_AT_LIMIT = 35_000


def main(notices: int = NOTICES_AT_LIMIT) -> None:
    make_notices.write(notices, Path("recorded.txt"))
    ge06("register create office.ge06 recorded.txt")()
    ge06("edit office.ge06 edited.xlsx --change t_addr_code=B")()
    ge06("edit recorded.txt edited.txt --change t_addr_code=B")()
    print_headings(f"`submit` of {notices:,} MODIFY notices", "Time and memory")
    peaks = []
    for source, name in (("edited.xlsx", "From the workbook"), ("edited.txt", "From text")):
        shutil.copy("office.ge06", "copy.ge06")
        cost = ge06(f"register submit copy.ge06 {source} out.txt --yes --force")()
        peaks.append(cost.megabytes)
        print_row(name, cost)
    if notices <= NOTICES_AT_LIMIT and max(peaks) > LIMIT:
        sys.exit(f"That is more than {LIMIT} MB.")


if __name__ == "__main__":
    start(main)
