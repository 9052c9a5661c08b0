"""A notice's calculations as the text of one cell, which stays in its row whatever is sorted."""

import json
from collections.abc import Sequence

from converter.formats.workbook.values import fits_cell
from converter.model import Calculation, Raw


def calculations_text(calculations: Sequence[Calculation]) -> str:
    """The earliest of them, if a cell cannot hold all."""
    text = json.dumps(calculations, separators=(",", ":"))
    return text if fits_cell(text) else calculations_text(calculations[: len(calculations) // 2])


def calculations_in(cell: Raw) -> tuple[Calculation, ...]:
    """A cell that was typed over holds none."""
    if not (cell and isinstance(cell, str)):
        return ()
    try:
        return tuple(
            Calculation(str(key), _texts(values), _texts(inputs))
            for key, values, inputs in json.loads(cell)
        )
    except (ValueError, TypeError, RecursionError):
        return ()


def _texts(entries: dict[str, object]) -> dict[str, str]:
    return {name: str(value) for name, value in dict(entries).items()}
