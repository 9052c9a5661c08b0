"""Synthetic terrain."""

from pathlib import Path

import numpy as np

VOID = -32768


def write_tile(ground, west=7, south=43):
    """An SRTM tile of `ground(longitudes, latitudes)`, in the folder that is returned."""
    places = np.meshgrid(np.linspace(west, west + 1, 1201), np.linspace(south + 1, south, 1201))
    heights = np.round(np.broadcast_to(ground(*places), (1201, 1201))).astype(">i2")
    name = f"{'NS'[south < 0]}{abs(south):02}{'EW'[west < 0]}{abs(west):03}.hgt"
    Path("terrain").mkdir(exist_ok=True)
    Path("terrain", name).write_bytes(heights.tobytes())
    return Path("terrain")
