"""Time `list`, and an `edit` of 100 assignments with its `submit`, against `validate`."""

import shutil
from pathlib import Path

import make_notices
from timing import Cost, ge06, measure, print_headings, print_row, start, times

import converter


def edit_and_submit() -> Cost:
    shutil.copy("office.ge06", "R")
    edit = ge06("edit R part.xlsx --force --where no=1..100 --change power+=3")()
    submit = ge06("register submit R part.xlsx out.txt --yes --force")()
    return Cost(edit.seconds + submit.seconds, max(edit.megabytes, submit.megabytes))


def main(runs: int = 3, notices: int = 10_000) -> None:
    make_notices.write(notices, Path("recorded.txt"))
    converter.Register("office.ge06").create("recorded.txt")
    jobs = {
        "`validate`": ge06("validate recorded.txt"),
        "`list`": ge06("list office.ge06"),
        "`list --where border=F,50`": ge06("list office.ge06 --where border=F,50"),
        "`edit` of 100 and `submit`": edit_and_submit,
    }
    costs = measure(jobs, runs)
    print_headings("Job", "Cost", "Against `validate`")
    for job, cost in costs.items():
        print_row(job, cost, times(cost, costs["`validate`"]))


if __name__ == "__main__":
    start(main)
