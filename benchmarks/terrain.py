"""Time a migration that calculates effective heights for many distinct sites.

The terrain is synthetic, on the grid of SRTM at 3 arc-seconds. Radials cross its tile edges. With
--download it comes from the tests' mirror on loopback, into a folder that is empty at first.
"""

import contextlib
import csv
import itertools
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import make_notices
import numpy as np
from timing import ROOT, ge06, measure, print_headings, print_row, start

SAMPLES = 1201
SQUARES = list(itertools.product(range(6, 10), range(46, 48)))
SYSTEM_TYPES = """
[[rule]]
when = { t_stn_cls = "FX", mhz = [174, 230] }
set = { t_system_type = ["FK", "XA"] }

[[rule]]
when = { t_stn_cls = "FX" }
set = { t_system_type = "FK" }

[[rule]]
when = { mhz = [174, 230] }
set = { t_system_type = ["NB", "XA"] }

[[rule]]
set = { t_system_type = "NB", t_ant_dir = "ND", t_polar = "V", t_hgt_agl = 20 }
"""


def ground(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return 1400 + 700 * np.sin(40 * x) * np.cos(55 * y)


def write_tiles(folder: Path) -> None:
    folder.mkdir()
    for west, south in SQUARES:
        x, y = np.meshgrid(
            np.linspace(west, west + 1, SAMPLES), np.linspace(south + 1, south, SAMPLES)
        )
        (folder / f"N{south}E{west:03}.hgt").write_bytes(ground(x, y).astype(">i2").tobytes())


@contextlib.contextmanager
def serving_tiles() -> Iterator[None]:
    sys.path.append(str(ROOT))
    from tests.support.mirror import Mirror

    with Mirror() as mirror:
        for square in SQUARES:
            mirror.add(*square, ground)
        os.environ |= {"GE06_TERRAIN_URL": mirror.address, "no_proxy": "*"}
        yield
        print(f"{len(mirror.requests)} requests, for {len(set(mirror.requests))} files.")


def sites_calculated(ledger: str) -> int:
    with Path(ledger).open(encoding="utf-8-sig", newline="") as file:
        return len({row["notice"] for row in csv.DictReader(file) if row["origin"] == "terrain"})


def main(sites: int = 1000, runs: int = 1, download: bool = False) -> None:
    count = round(sites * 1.5)  # Seven notices in ten have a transmitting site.
    make_notices.write(count, Path("old.txt"), old=True)
    Path("profile.toml").write_text(SYSTEM_TYPES)
    options = "--profile profile.toml --terrain terrain --pwr-dens flat --ledger ledger.csv"
    if download:
        options += " --download"
    else:
        write_tiles(Path("terrain"))
    with serving_tiles() if download else contextlib.nullcontext():
        [cost] = measure({"": ge06(f"migrate old.txt new.txt {options}")}, runs).values()
    calculated = sites_calculated("ledger.csv")
    print_headings("Job", "Time and memory")
    print_row(f"`migrate --terrain` on {count:,} notices with {calculated:,} sites", cost)


if __name__ == "__main__":
    start(main)
