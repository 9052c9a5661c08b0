"""Finds the 36 columns of a diagram, or of effective heights, among the headings."""

import re
from collections.abc import Sequence

from converter.names import AZIMUTHS

_LAST_NUMBER = re.compile(r"(?<![0-9])([0-9]{1,3})(?:[.,]0+)?[^0-9]*$")


def azimuth_runs(headings: Sequence[str]) -> list[int]:
    """Where each run of headings such as 0°, 10° ... 350° starts."""
    numbers = [int(found[1]) if (found := _LAST_NUMBER.search(h)) else None for h in headings]
    wanted = list(AZIMUTHS)
    return [i for i in range(len(numbers)) if numbers[i : i + len(wanted)] == wanted]
