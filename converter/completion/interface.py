"""The choices that completion takes."""

from typing import Literal

DensityMethod = Literal["flat", "carrier"]
