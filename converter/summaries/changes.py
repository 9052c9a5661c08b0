"""What the MODIFY notices of a submission change."""

from collections.abc import Iterable, Iterator, Sequence

from converter.changes.results import Assignment, Change
from converter.names import split_azimuth, without_numbers
from converter.wording import Argument, Listing, Message, Plural, Typed, Wording

_NOTICES_IN_FULL = 20
_AZIMUTHS_IN_FULL = 6
_AGREED = "COORD/t_adm"


def modifications(assignments: Sequence[Assignment]) -> Iterator[Wording]:
    """Each with its old and new values or, if they are many, a count by key and each loss."""
    if len(assignments) > _NOTICES_IN_FULL:
        yield from _by_key(assignments)
        yield from _all_losses(assignments)
    elif assignments:
        yield Plural(
            "It modifies {count} assignment:", "It modifies {count} assignments:", len(assignments)
        )
        for assignment in assignments:
            yield indented(str(assignment))
            yield from (indented(indented(line)) for line in _in_full(assignment))


def old_and_new(change: Change) -> Wording:
    return Message(
        "{key}: {old} -> {new}",
        key=Typed(change.key, 200),
        old=_shown(change.old),
        new=_shown(change.new),
    )


def indented(line: Argument) -> Wording:
    return Message("  {line}", line=line)


def _in_full(assignment: Assignment) -> Iterator[Wording]:
    if lost := _lost(assignment):
        yield Message("loses {sections}", sections=lost)
    for path, changes in _kept_changes(assignment).items():
        if len(changes) <= _AZIMUTHS_IN_FULL or path == changes[0].key:
            yield from map(old_and_new, changes)
        else:
            yield Plural(
                "{count} value, such as {change}",
                "{count} values, such as {change}",
                len(changes),
                change=old_and_new(changes[0]),
            )


def _by_key(assignments: Sequence[Assignment]) -> Iterator[Wording]:
    yield Plural(
        "It modifies {count} assignment, in these keys:",
        "It modifies {count} assignments, in these keys:",
        len(assignments),
    )
    by_key: dict[str, dict[int, Change]] = {}
    for index, assignment in enumerate(assignments):
        for path, (change, *_) in _kept_changes(assignment).items():
            by_key.setdefault(without_numbers(path), {}).setdefault(index, change)
    for key, changes in sorted(by_key.items(), key=lambda entry: -len(entry[1])):
        index, example = next(iter(changes.items()))
        name = assignments[index].identifier or str(assignments[index])
        yield key_with_example(key, len(changes), name, example.old, example.new)


def key_with_example(
    key: str, count: int, notice: Argument, old: Argument | None, new: Argument | None
) -> Wording:
    line = Plural(
        "{key} in {count} notice, {notice}: {old} -> {new}",
        "{key} in {count} notices, such as {notice}: {old} -> {new}",
        count,
        key=Typed(key, 200),
        notice=notice,
        old=_shown(old),
        new=_shown(new),
    )
    return indented(line)


def _all_losses(assignments: Iterable[Assignment]) -> Iterator[Wording]:
    for assignment in assignments:
        if lost := _lost(assignment):
            yield indented(
                Message("{notice} loses {sections}", notice=str(assignment), sections=lost)
            )


def _lost(assignment: Assignment) -> Wording | None:
    """The sections that it loses, and the administrations that its COORD does."""
    lost: list[Argument] = [path for path in assignment.losses if path != "COORD"]
    agreed = [change.old for change in assignment.values if change.key == _AGREED and change.old]
    if agreed:
        names = Listing(agreed, most=len(agreed))
        lost.append(Message("COORD with {administrations}", administrations=names))
    return Listing(lost, most=len(lost)) if lost else None


def _kept_changes(assignment: Assignment) -> dict[str, list[Change]]:
    """The changes that are no losses, by their paths less any azimuth."""
    lost = tuple(f"{path}/" for path in (*assignment.losses, _AGREED))
    groups: dict[str, list[Change]] = {}
    for change in assignment.values:
        if change.new is not None or not f"{change.key}/".startswith(lost):
            groups.setdefault(split_azimuth(change.key)[0], []).append(change)
    return groups


def _shown(value: Argument | None) -> Argument:
    if value is None:
        return Message("(absent)")
    return value or Message("(empty)")
