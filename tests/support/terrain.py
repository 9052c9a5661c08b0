"""Synthetic terrain."""

from pathlib import Path

import numpy as np
import rasterio

VOID = -32768


def write_tile(ground, west=7, south=43):
    """An SRTM tile of `ground(longitudes, latitudes)`, in the folder that is returned."""
    places = np.meshgrid(np.linspace(west, west + 1, 1201), np.linspace(south + 1, south, 1201))
    heights = np.round(np.broadcast_to(ground(*places), (1201, 1201))).astype(">i2")
    name = f"{'NS'[south < 0]}{abs(south):02}{'EW'[west < 0]}{abs(west):03}.hgt"
    Path("terrain").mkdir(exist_ok=True)
    Path("terrain", name).write_bytes(heights.tobytes())
    return Path("terrain")


def write_tiff(name, ground, dtype="int16", *, cells=100, west=7, bands=1, unit=None, **options):
    """A GeoTIFF of one degree from 43° N, in the folder that is returned."""
    path, size = Path("terrain", name), 1 / cells
    path.parent.mkdir(parents=True, exist_ok=True)
    grid = rasterio.Affine(size, 0, west, 0, -size, 44)
    centres = grid @ np.meshgrid(np.arange(cells) + 0.5, np.arange(cells) + 0.5)
    heights = np.broadcast_to(
        ground(*centres) if callable(ground) else ground, (bands, cells, cells)
    )
    options = {"crs": "EPSG:4326", "transform": grid, "dtype": dtype} | options
    with rasterio.open(path, "w", "GTiff", cells, cells, bands, **options) as file:
        file.write(heights.astype(dtype))
        if unit:
            file.units = [unit]
    return Path("terrain")
