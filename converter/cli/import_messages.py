"""What `import` and `map` print."""

from collections.abc import Collection

from converter.cli import messages
from converter.importing.results import Import
from converter.summaries import imports as import_summaries
from converter.wording.display import printable


def imported(result: Import, target: str, given: Collection[str]) -> str:
    rows = map(printable, import_summaries.rows(result))
    return "\n".join((*rows, messages.completion(result, target, given)))


def map_written(source: str, target: str) -> str:
    return printable(
        f'Wrote {target}. Replace each "?" and check each GUESS, then run: '
        f"ge06 import {source} notices.xlsx --map {target}"
    )
