"""Time the commands on a register.

Each submission of the history modifies one notice in 200, and all but the last are recorded. The
same jobs on a register with one submission show what the history costs.
"""

import re
import shutil
from io import BytesIO
from pathlib import Path

import make_notices
from timing import Cost, Job, ge06, measure, print_headings, print_row, start, times

import converter
from converter.formats import load_format
from converter.formats.options import WriteOptions
from converter.operations.reading import ReadOptions, open_input

HEAD = b"<HEAD>\r\nt_adm=SUI\r\n</HEAD>\r\n"


def file_of(notices: list[bytes]) -> bytes:
    return b"%s%s<TAIL>\r\nt_num_notices=%d\r\n</TAIL>\r\n" % (
        HEAD,
        b"".join(notices),
        len(notices),
    )


def write_register(name: str, submissions: int) -> None:
    notices = re.findall(rb"(?s)<NOTICE>.*?</NOTICE>\r\n", Path("recorded.txt").read_bytes())
    register = converter.Register(name)
    register.create("recorded.txt")
    for number in range(1, submissions + 1):
        remark = b"t_remarks=Submission %d\r\n</NOTICE>" % number
        part = [
            notice.replace(b"</NOTICE>", remark) for notice in notices[(number - 1) % 200 :: 200]
        ]
        register.submit(BytesIO(file_of(part)), BytesIO(), target_format="text", yes=True)
        if number < submissions:
            register.recorded(number)


def write_edited(register: str, name: str) -> None:
    """The register's workbook, with one notice in ten changed."""
    with open_input(register, ReadOptions()) as opened, Path(name).open("wb") as file:
        records = list(opened.records)
        for notice in records[1:-1:10]:
            [item] = notice.every("t_addr_code")
            item.value = item.text = "B"
        load_format("xlsx").write(records, file, WriteOptions(stamped=True))


def jobs(name: str, submissions: int) -> dict[str, str]:
    write_register(f"{name}.ge06", submissions)
    write_edited(f"{name}.ge06", f"{name}.xlsx")
    return {
        "status": "register status R",
        "log": "register log R",
        "log ID": f"register log R {submissions}#1",
        "recorded": f"register recorded R {submissions}",
        "returned": f"register returned R {submissions} #1",
        "convert": "convert R out.xlsx --force",
        "submit": f"register submit R {name}.xlsx out.txt --yes --force",
    }


def on_a_copy(register: str, arguments: str) -> Job:
    def run() -> Cost:
        shutil.copy(f"{register}.ge06", "R")
        return ge06(arguments)()

    return run


def main(runs: int = 1, notices: int = 10_000, submissions: int = 200) -> None:
    make_notices.write(notices, Path("recorded.txt"))
    long, short = jobs("long", submissions), jobs("short", 1)
    converter.convert("long.ge06", "plain.txt")
    yardsticks = {
        "convert": "convert plain.txt out.xlsx --force",
        "submit": "amend plain.txt long.xlsx out.txt --force",
    }
    print_headings("Job", f"{submissions} submissions", "One submission", "Against", "Ratio")
    for job in long:
        yardstick = yardsticks.get(job, "--version")
        turns = {
            "long": on_a_copy("long", long[job]),
            "short": on_a_copy("short", short[job]),
            "yardstick": ge06(yardstick),
        }
        old, young, other = measure(turns, runs if job in yardsticks else 3 * runs).values()
        against = f"`{yardstick.split()[0]}`: {other.time}"
        print_row(f"`{job}`", old.time, young.time, against, times(old, other))
    large = converter.Register("large.ge06")
    large.create(adm="SUI")
    large.submit("recorded.txt", "large.txt", yes=True)
    turns = {"large": on_a_copy("large", "register recorded R 1"), "start": ge06("--version")}
    job_cost, other = measure(turns, 3 * runs).values()
    against = f"`--version`: {other.time}"
    print_row(
        f"`recorded`, {notices:,} at once", "", job_cost.time, against, times(job_cost, other)
    )


if __name__ == "__main__":
    start(main)
