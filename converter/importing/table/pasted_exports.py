"""Finds a second export that was pasted below the first, with other columns."""

from collections.abc import Collection
from itertools import islice

from converter.errors import Ge06Error
from converter.importing.maps.matching import comparable
from converter.importing.table.rows import Table
from converter.kinds.base import as_typed
from converter.model import column_letters
from converter.wording import Message, Typed


def refuse_other_headings(table: Table, positions: Collection[int]) -> None:
    """Stop at a row that has most of the headings, but another in one of these columns."""
    worded = [title for title in table.titles if any(map(str.isalpha, title))]
    titles = set(map(comparable, worded))
    spellings = {spelt for title in worded for spelt in (title, title.upper(), title.lower())}
    # The row right below the headings may well give them in another language.
    below = islice(table.grid.rows, table.header_row + 1, None)
    for number, cells in enumerate(below, table.header_row + 2):
        if spellings.isdisjoint(cells):  # As nearly every row is.
            continue
        shared = len(titles.intersection(map(comparable, cells)))
        if shared < 2 or 2 * shared < len(titles):
            continue
        for position in positions:
            found = as_typed(cells[position]) if position < len(cells) else ""
            if comparable(found) != comparable(table.titles[position]):
                raise Ge06Error(
                    Message(
                        '{name}:{row} has the headings again, but column {letters} is "{found}" '
                        'and not "{heading}". Give the rows below it the same columns and units, '
                        "or put them in a file of their own.",
                        name=table.file_name,
                        row=number,
                        letters=column_letters(position + 1),
                        found=Typed(found),
                        heading=Typed(table.titles[position]),
                    )
                )
