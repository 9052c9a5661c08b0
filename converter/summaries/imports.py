"""What the command and the app say about the rows of an import."""

from collections import Counter
from collections.abc import Iterator

from converter.importing.results import Import
from converter.wording.phrases import counted, listing

_REASONS_SHOWN = 8


def rows(result: Import) -> Iterator[str]:
    """Accounts for every row that was read."""
    fates = []
    if result.left_out:
        fates.append(f"{result.rows_left_out:,} left out")
    if result.rows_grouped:
        fates.append(f"{result.rows_grouped:,} grouped with an earlier row")
    if result.notices_split:
        fates.append(f"{counted(result.notices_split, 'further notice')} from lists")
    read, made = counted(result.rows_read, "row"), counted(result.notices, "notice")
    yield f"Read {read}{f', with {listing(fates)},' if fates else ''} and made {made}."
    reasons = Counter(result.left_out).most_common()
    for reason, count in reasons[:_REASONS_SHOWN]:
        yield f"Left out {counted(count, 'row')}: {reason}."
    if others := sum(count for _, count in reasons[_REASONS_SHOWN:]):
        yield f"Left out {counted(others, 'more row')}, for rarer reasons."
