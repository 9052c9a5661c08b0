"""Time a migration that calculates effective heights for many distinct sites.

    python benchmarks/terrain.py [--sites 1000] [--runs 3]

The terrain is synthetic, on the grid of SRTM at 3 arc-seconds. Radials cross its tile edges.
"""

import argparse
import contextlib
import csv
import itertools
import tempfile
from pathlib import Path

import make_notices
import numpy as np
from speed import GE06, measure

SAMPLES = 1201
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


def write_tiles(folder: Path) -> None:
    folder.mkdir()
    for west, south in itertools.product(range(6, 10), range(46, 48)):
        x, y = np.meshgrid(
            np.linspace(west, west + 1, SAMPLES), np.linspace(south + 1, south, SAMPLES)
        )
        ground = 1400 + 700 * np.sin(40 * x) * np.cos(55 * y)
        (folder / f"N{south}E{west:03}.hgt").write_bytes(ground.astype(">i2").tobytes())


def sites_calculated(ledger: str) -> int:
    with Path(ledger).open(encoding="utf-8-sig", newline="") as file:
        return len({row["notice"] for row in csv.DictReader(file) if row["origin"] == "terrain"})


def main(sites: int, runs: int) -> None:
    count = round(sites * 1.5)  # Seven notices in ten have a transmitting site.
    make_notices.write(count, Path("old.txt"), old=True)
    write_tiles(Path("terrain"))
    Path("profile.toml").write_text(SYSTEM_TYPES)
    options = ["--profile", "profile.toml", "--terrain", "terrain", "--pwr-dens", "flat"]
    command = [*GE06, "migrate", "old.txt", "new.txt", *options, "--ledger", "ledger.csv"]
    [cost] = measure({"": command}, runs).values()
    print(f"Migrating {count:,} notices with {sites_calculated('ledger.csv'):,} sites: {cost}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=int, default=1000)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(**vars(arguments))
