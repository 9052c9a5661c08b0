"""Time the conversions beside flatten-tool and the bare libraries, and the other jobs on files.

--large 0 leaves out the large files.
"""

import itertools
import sys
from collections import Counter
from pathlib import Path

import make_notices
from lxml import etree
from timing import ROOT, Job, ge06, measure, print_headings, print_row, process, start

NAMES = {"txt": "text", "xml": "XML", "xlsx": ".xlsx"}
# Each route reads what an earlier one wrote.
ROUTES = [("txt", "xml"), ("xml", "xlsx"), ("xlsx", "xml")]
SCHEMA_NOTICES = 1_000


def flatten_jobs(tool: str) -> dict[tuple[str, str], Job]:
    """Its best case: lower-case names, an id in every section, and no key that repeats.

    It would give each repeated key a row on a sheet of its own, where we give it a column.
    """
    with etree.xmlfile("flat.xml", encoding="utf-8") as file, file.element("enotice"):
        numbers = itertools.count(1)
        for _, notice in etree.iterparse("many.xml", tag="NOTICE"):
            for section in [element for element in notice.iter() if len(element)]:
                name_keys_once(section)
                section.tag = section.tag.lower()
                section.insert(0, etree.XML(f"<id>{next(numbers)}</id>"))
            file.write(notice)
            notice.clear()
    options = ["--xml", "--id-name", "id", "--root-list-path", "notice", "-f", "xlsx"]
    return {
        ("xml", "xlsx"): process(tool, "flatten", "flat.xml", *options, "-o", "flat.xlsx"),
        ("xlsx", "xml"): process(tool, "unflatten", "flat.xlsx", *options, "-o", "back.xml"),
    }


def name_keys_once(section: etree._Element) -> None:
    seen = Counter[str]()
    for key in (element for element in section if not len(element)):
        if azimuth := key.attrib.pop("azm", None):
            key.tag = f"{key.tag}_azm{int(azimuth):03}"
        seen[key.tag] += 1
        if seen[key.tag] > 1:
            key.tag = f"{key.tag}_{seen[key.tag]}"


def conversions(flatten_tool: str | None, runs: int, notices: int, large: int) -> None:
    make_notices.write(notices, Path("many.txt"))
    make_notices.write(large, Path("large.txt"))
    ge06("convert many.txt many.xml")()
    rivals = flatten_jobs(flatten_tool) if flatten_tool else {}
    sizes = f"{notices:,} notices", f"{large:,} notices"
    print_headings("Job", *sizes, "Bare libraries", "flatten-tool", "Times as fast")
    for old, new in ROUTES:
        files = f"many.{old}", f"many.{new}"
        jobs = {
            "ours": ge06(f"convert {' '.join(files)} --force"),
            "bare": process(sys.executable, ROOT / "benchmarks/floors.py", files[0], f"bare.{new}"),
        }
        if (old, new) in rivals:
            jobs["rival"] = rivals[old, new]
        costs = measure(jobs, runs)
        ours, rival = costs["ours"], costs.get("rival")
        print_row(
            f"From {NAMES[old]} to {NAMES[new]}",
            ours,
            ge06(f"convert large.{old} large.{new} --force")() if large else "",
            costs["bare"].time,
            rival or "",
            f"{rival.seconds / ours.seconds:.1f}" if rival else "",
        )


def write_edited() -> None:
    """One notice in ten is modified. Line by line, to keep this process's memory small."""
    edits = itertools.cycle([b"t_addr_code=B", *[b"t_addr_code=A"] * 9])
    with Path("many.txt").open("rb") as old, Path("new.txt").open("wb") as new:
        for line in old:
            new.write(next(edits) + b"\r\n" if line.startswith(b"t_addr_code") else line)


def other_jobs(runs: int, notices: int) -> None:
    write_edited()
    make_notices.write(9, Path("few.txt"))
    make_notices.write(SCHEMA_NOTICES, Path("schema.txt"))
    print_headings("Job", "Time and memory")
    for name, arguments, turns in (
        ("`validate` on nine notices", "validate few.txt", 7 * runs),
        (f"`validate --xsd` on {SCHEMA_NOTICES:,} notices", "validate --xsd schema.txt", 1),
        (
            f"`amend` on {notices:,} notices, a tenth of them changed",
            "amend many.txt new.txt sent.txt --force",
            runs,
        ),
        ("`apply` of those changes", "apply many.txt sent.txt next.txt --force", runs),
    ):
        print_row(name, measure({name: ge06(arguments)}, turns)[name])


def main(
    flatten_tool: str | None = None, runs: int = 3, notices: int = 10_000, large: int = 100_000
) -> None:
    conversions(flatten_tool, runs, notices, large)
    other_jobs(runs, notices)


if __name__ == "__main__":
    start(main)
