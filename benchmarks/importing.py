"""Time ge06 import against ge06 convert of the same notices, and print the figures as Markdown.

    python benchmarks/importing.py [--runs 3] [--small 10000] [--large 100000]

Each row of the made-up table is one valid notice, with seven values to convert. For the join, each
row's site stands in a second table of as many rows, in another order. The times are those of the
processor. It needs Linux or macOS.
"""

import argparse
import contextlib
import csv
import random
import resource
import statistics
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from openpyxl import Workbook
from speed import GE06, run_once

SAMPLE_MAP = Path(__file__).parent.parent / "fixtures" / "register.toml"
FURTHER_KEYS = 'category = "secondary"\nt_site_alt = "{Altitude}"\n'
HEADINGS = (
    "Licence;Status;Site;Longitude;Latitude;Frequencies;Emission;ERP;Azimuth;Height;Polarisation;"
    "Radius;In service;Altitude"
)

OF_THE_SITE = ("Site", "Longitude", "Latitude", "Altitude")
JOIN = '[source.join.site]\nfile = "sites.csv"\non = { "Site number" = "Number" }\n\n[head]'


def rows(count: int) -> Iterator[list[object]]:
    rng = random.Random(1)
    yield [*HEADINGS.split(";")]
    for number in range(count):
        yield [
            f"L-{number:07}",
            "active",
            f"SITE {rng.randrange(9999)}",
            round(rng.uniform(0, 5), 5),
            round(rng.uniform(44, 49), 5),
            rng.randint(18880, 34400) / 40,
            rng.choice(["16K0F3E", "200KG7W"]),
            rng.randint(1, 900),
            rng.randrange(359),
            rng.randint(5, 90),
            rng.choice(["vertical", "horizontal"]),
            rng.randint(5, 60),
            f"{rng.randint(1, 28):02}/{rng.randint(1, 12):02}/2020",
            rng.randint(50, 1500),
        ]


def write_csv(name: str, table: Iterable[list[object]]) -> None:
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(table)


def write_joined(count: int, chart: str) -> None:
    headings, *table = rows(count)
    of_site = [position for position, name in enumerate(headings) if name in OF_THE_SITE]
    own = [position for position in range(len(headings)) if position not in of_site]
    emitters = [[number, *(row[i] for i in own)] for number, row in enumerate(table)]
    sites = [[number, *(row[i] for i in of_site)] for number, row in enumerate(table)]
    random.Random(2).shuffle(sites)
    write_csv("emitters.csv", [["Site number", *(headings[i] for i in own)], *emitters])
    write_csv("sites.csv", [["Number", *(headings[i] for i in of_site)], *sites])
    for name in OF_THE_SITE:
        chart = chart.replace(f"{{{name}}}", f"{{site:{name}}}")
    Path("joined.toml").write_text(chart.replace("[head]", JOIN), "utf-8")


def write_inputs(count: int) -> None:
    write_csv("register.csv", rows(count))
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(count):
        sheet.append(row)
    book.save("register.xlsx")
    chart = SAMPLE_MAP.read_text("utf-8").replace('t_system_type = "NB"\n', FURTHER_KEYS)
    Path("map.toml").write_text(chart, "utf-8")
    write_joined(count, chart)
    run_once([*GE06, "import", "register.csv", "made.xml", "--map", "map.toml"])
    # By way of XML, so that the workbook has no ledger to slow its reading.
    run_once([*GE06, "convert", "made.xml", "notices.xlsx", "--force"])


def processor_seconds(command: list[str]) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    run_once(command)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main(runs: int, small: int, large: int) -> None:
    jobs = [
        [*GE06, "convert", "notices.xlsx", "out.xml"],
        [*GE06, "import", "register.csv", "out.xml", "--map", "map.toml"],
        [*GE06, "import", "register.xlsx", "out.xml", "--map", "map.toml"],
        [*GE06, "import", "emitters.csv", "out.xml", "--map", "joined.toml"],
    ]
    print("| Rows | Convert a workbook | Import CSV | Import a workbook | Import with a join |")
    print("|---|---|---|---|---|")
    for count in filter(None, (small, large)):
        write_inputs(count)
        rounds = [[processor_seconds(job) for job in jobs] for _ in range(runs)]
        base, *imports = map(statistics.median, zip(*rounds, strict=True))
        cells = (f"{seconds:.1f} s, {seconds / base:.2f} times" for seconds in imports)
        print(f"| {count:,} | {base:.1f} s | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=100_000, help="0 leaves it out")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
