"""Time `import` beside `convert` of the same notices from a workbook.

Each row of the made-up table is one valid notice, with seven values to convert. For the join, each
row's site is in a second table of as many rows, in another order. --large 0 leaves out the
large join.
"""

import csv
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from openpyxl import Workbook
from timing import ROOT, ge06, measure, print_headings, print_row, start, times

SAMPLE_MAP = ROOT / "fixtures" / "register.toml"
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


def write_map() -> str:
    table_map = SAMPLE_MAP.read_text("utf-8").replace('t_system_type = "NB"\n', FURTHER_KEYS)
    Path("map.toml").write_text(table_map, "utf-8")
    return table_map


def write_joined(count: int, table_map: str) -> None:
    headings, *table = rows(count)
    of_site = [position for position, name in enumerate(headings) if name in OF_THE_SITE]
    own = [position for position in range(len(headings)) if position not in of_site]
    emitters = [[number, *(row[i] for i in own)] for number, row in enumerate(table)]
    sites = [[number, *(row[i] for i in of_site)] for number, row in enumerate(table)]
    random.Random(2).shuffle(sites)
    write_csv("emitters.csv", [["Site number", *(headings[i] for i in own)], *emitters])
    write_csv("sites.csv", [["Number", *(headings[i] for i in of_site)], *sites])
    for name in OF_THE_SITE:
        table_map = table_map.replace(f"{{{name}}}", f"{{site:{name}}}")
    Path("joined.toml").write_text(table_map.replace("[head]", JOIN), "utf-8")


def write_tables(count: int) -> None:
    write_csv("table.csv", rows(count))
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(count):
        sheet.append(row)
    book.save("table.xlsx")


def compare(count: int, imports: dict[str, str], runs: int) -> None:
    jobs = {name: ge06(f"import {table} made.xml") for name, table in imports.items()}
    costs = measure(jobs, runs)
    # By way of XML, so that the workbook has no ledger to slow its reading.
    ge06("convert made.xml notices.xlsx --force")()
    [converting] = measure({"": ge06("convert notices.xlsx out.xml")}, runs).values()
    for name, cost in costs.items():
        print_row(f"{count:,} rows of {name}", cost.time, converting.time, times(cost, converting))


def main(runs: int = 1, notices: int = 10_000, large: int = 100_000) -> None:
    table_map = write_map()
    plain = {"CSV": "--map map.toml table.csv", "a workbook": "--map map.toml table.xlsx"}
    joined = {"CSV with a join": "--map joined.toml emitters.csv"}
    print_headings("Table", "`import`", "`convert`", "Ratio")
    write_tables(notices)
    write_joined(notices, table_map)
    compare(notices, plain | joined, runs)
    if large:
        write_joined(large, table_map)
        compare(large, joined, runs)


if __name__ == "__main__":
    start(main)
