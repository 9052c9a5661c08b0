"""What is no finding, and yet must be confirmed like one before a submission is saved."""

from collections.abc import Iterator

from converter.app.jobs.making import Made
from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import has_notices, identity_of, lacking, lost_notices, review
from converter.app.misfits import Caution, misfits
from converter.app.naming import Listed, listing_of
from converter.app.precedents import Precedents
from converter.app.web.tasks import View
from converter.completion.results import Completion
from converter.operations.report import Review
from converter.wording import Plural, Wording


def cautions(
    request: JobRequest,
    made: Made,
    changes: View | None,
    submission: Review | None,
    precedents: Precedents,
) -> list[View]:
    """They have the shape of causes, with a title in place of findings."""
    titles = [*_removals(changes), *_replacements(made, changes)] if changes else []
    titles += _gaps(request, changes)
    found = [
        *(misfits(request, submission, precedents) if submission else ()),
        *map(Caution, titles),
    ]
    shape: View = {"severity": "warning", "code": "", "key": "", "findings": []}
    return [shape | {"title": title, "toEnter": file} for title, file in found]


def _removals(changes: View) -> Iterator[Wording]:
    if gone := changes["suppressions"]:
        yield Plural(
            "The Bureau will delete {count} assignment: {names}",
            "The Bureau will delete {count} assignments: {names}",
            len(gone),
            names=listing_of(gone),
        )
    if gone := changes["withdrawals"]:
        yield Plural(
            "The Bureau will drop {count} pending notice: {names}",
            "The Bureau will drop {count} pending notices: {names}",
            len(gone),
            names=listing_of(gone),
        )


def _replacements(made: Made, changes: View) -> Iterator[Wording]:
    """An answer is given for a gap in the file, where the Bureau may well have a value."""
    ledger = made.result.ledger if isinstance(made.result, Completion) else ()
    answered = {(row.identifier, row.key) for row in ledger if row.origin == "profile"}
    by_key: dict[str, list[Listed]] = {}
    for one in changes["modifications"] if answered else ():
        for key in dict.fromkeys(value["key"] for value in one["values"] if value["old"]):
            if (one["identifier"] or "", key) in answered:
                by_key.setdefault(key, []).append(one)
    for key, assignments in by_key.items():
        yield Plural(
            "Your answer for {key} replaces the value that the Bureau has for {count} assignment: "
            "{names}",
            "Your answer for {key} replaces the values that the Bureau has for {count} "
            "assignments: {names}",
            len(assignments),
            key=key,
            names=listing_of(assignments),
        )


def _gaps(request: JobRequest, changes: View | None) -> Iterator[Wording]:
    """The notices of an earlier file that the source lacks, unless they are sent as removals."""
    losses, old = [lost_notices(request)], request.optional_file("old")
    if old and request.part("register", str) and has_notices(request):
        losses.append((old.name, lacking(request, review(request, old)[0]["notices"])))
    removals = [*changes["suppressions"], *changes["withdrawals"]] if changes else []
    removed = {one["identifier"] or "" for one in removals}
    named: set[object] = set()
    for file, notices in losses:
        lost = [
            n for n in notices if n["identifier"] not in removed and identity_of(n) not in named
        ]
        named.update(map(identity_of, lost))
        if lost:
            yield Plural(
                "{count} notice of {file} is not in this file: {names}",
                "{count} notices of {file} are not in this file: {names}",
                len(lost),
                file=file,
                names=listing_of(lost),
            )
