"""The review of a file. The last few are remembered, since most jobs start from one."""

from collections.abc import Sequence

from converter import Result
from converter.app.jobs.request import READING, JobRequest, keep_apart
from converter.app.storage.drafts import Origin, subject_of
from converter.app.storage.files import StoredFile
from converter.operations.reading import ReadOptions
from converter.operations.register.background import Brief, missing_notices
from converter.operations.report import review_of
from converter.review.results import Review


def review(request: JobRequest, file: StoredFile) -> tuple[Review, Result]:
    options = request.options(*READING)

    def made() -> tuple[Review, Result]:
        with file.open() as content:
            return review_of(content, ReadOptions(**options, progress=request.progress))

    return request.once(["review", file.id, options], made)


def has_notices(request: JobRequest) -> bool:
    """Whether the source is a file of notices, and not a table."""
    return request.part("make", str) != "table"


def origin_of(request: JobRequest) -> Origin | None:
    """What the source was given out with, if it is a draft that has come back."""
    if not has_notices(request):
        return None
    source = review(request, request.file("source"))[0]
    return request.state.drafts.origin_of(source, is_sample=request.is_sample)


def recorded_file(request: JobRequest) -> StoredFile | None:
    """The file whose assignments the Bureau has, according to the user."""
    recorded = request.optional_file("recorded") or request.optional_file("old")
    source = request.optional_file("source")
    keep_apart(*filter(None, (recorded, source)))
    origin = origin_of(request) if source and not recorded else None
    return origin.recorded if origin else recorded


def give_out(request: JobRequest, workbook: StoredFile, register: str = "") -> str:
    """Remember a draft, with any rows that an earlier round lost, and return its subject."""
    given, (file, lost) = review(request, workbook)[0], lost_notices(request)
    name = file if lost else request.file("source").name
    encoding = request.options("encoding").get("encoding", "")
    origin = Origin(name, register, [*given.briefs, *lost], recorded_file(request), encoding)
    request.state.drafts.give_out(given, origin, is_sample=request.is_sample)
    if request.is_sample:
        request.state.sample_marks.update(given.stamp.sources)
    return subject_of(given)


def lost_notices(request: JobRequest) -> tuple[str, list[Brief]]:
    """The name of the file that the source was made from, and the notices that it has lost."""
    if origin := origin_of(request):
        return origin.file, missing_from(request, origin.notices)
    earlier = request.optional_file("earlier")
    # In a comparison, what is not in the new file is suppressed, or was said to stay.
    if earlier is None or request.optional_file("old") or not has_notices(request):
        return "", []
    return earlier.name, missing_from(request, review(request, earlier)[0].briefs)


def missing_from(request: JobRequest, before: Sequence[Brief]) -> list[Brief]:
    """The notices of `before` that the request's own files do not have."""
    files = request.file("source"), *request.files("others")
    return missing_notices(before, [b for file in files for b in review(request, file)[0].briefs])
