"""What the command and the app say about the rows of an import."""

from collections import Counter
from collections.abc import Iterator

from converter.importing.maps.map_errors import setting_named
from converter.importing.results import Import
from converter.wording import Listing, Message, Plural, Wording
from converter.wording.english import wording_of

_REASONS_SHOWN = 8


def rows(result: Import) -> Iterator[Wording]:
    """Sentences that account for every row that was read."""
    read = Plural("{count} row", "{count} rows", result.rows_read)
    made = Plural("{count} notice", "{count} notices", result.notices)
    if fates := list(_fates(result)):
        yield Message(
            "Read {rows}, with {fates}, and made {notices}.",
            rows=read,
            fates=Listing(fates),
            notices=made,
        )
    else:
        yield Message("Read {rows} and made {notices}.", rows=read, notices=made)
    reasons = Counter(result.left_out).most_common()
    for reason, count in reasons[:_REASONS_SHOWN]:
        yield Plural(
            "Left out {count} row: {reason}.",
            "Left out {count} rows: {reason}.",
            count,
            reason=wording_of(reason),
        )
    if others := sum(count for _, count in reasons[_REASONS_SHOWN:]):
        yield Plural(
            "Left out {count} more row, for other reasons.",
            "Left out {count} more rows, for other reasons.",
            others,
        )

    for name, count in result.unmatched.items():
        yield Plural(
            "{count} row has no match in the join {name}, so those cells are empty.",
            "{count} rows have no match in the join {name}, so those cells are empty.",
            count,
            name=name,
        )
    if count := result.rows_hidden:
        yield Plural(
            "Imported {count} hidden row too; delete it, or leave it out with {only}.",
            "Imported {count} hidden rows too; delete them, or leave them out with {only}.",
            count,
            only=setting_named("only"),
        )
    if count := result.antennas_dropped:
        yield Plural(
            "Left out {count} antenna that equals another of its notice.",
            "Left out {count} antennas that each equal another of their notice.",
            count,
        )


def _fates(result: Import) -> Iterator[Wording]:
    if count := result.rows_left_out:
        yield Plural("{count} left out", "{count} left out", count)
    if count := result.rows_grouped:
        yield Plural(
            "{count} grouped with an earlier row", "{count} grouped with an earlier row", count
        )
    if count := result.notices_split:
        yield Plural(
            "{count} further notice from lists", "{count} further notices from lists", count
        )
