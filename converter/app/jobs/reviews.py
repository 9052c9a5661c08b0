"""The review of a file. The last few are remembered, since most jobs start from one."""

from converter.app.jobs.request import READING, JobRequest
from converter.app.naming import Listed
from converter.app.storage.drafts import Origin, subject_of
from converter.app.storage.files import StoredFile
from converter.app.storage.registers import RegisterFile
from converter.findings import Result
from converter.model import Notice, Record
from converter.operations.joining import notices_of
from converter.operations.reading import ReadOptions, open_input
from converter.operations.report import Review, review_of


def review(request: JobRequest, file: StoredFile) -> tuple[Review, Result]:
    options = request.options(*READING)

    def made() -> tuple[Review, Result]:
        with file.open() as content:
            return review_of(content, ReadOptions(**options, progress=request.progress))

    return request.once(["review", file.id, options], made)


def stations_of(request: JobRequest, register_file: RegisterFile) -> Review:
    """The review of a register."""
    status, options = register_file.register.status(), ReadOptions(progress=request.progress)
    subject = ["stations", str(register_file.path), status.id, status.revision]
    return request.once(subject, lambda: review_of(register_file.path, options)[0])


def notices_in(request: JobRequest, file: StoredFile) -> tuple[Record, list[Notice]]:
    """Its HEAD, and the notices that its review lists."""
    options = ReadOptions(**request.options(*READING))
    with file.open() as content, open_input(content, options) as source:
        head = next(source.records)
        return head, [notice for notice in notices_of(source.records, []) if not notice.stray]


def has_notices(request: JobRequest) -> bool:
    """Whether the source is a file of notices, and no table."""
    return request.part("make", str) != "table"


def origin_of(request: JobRequest) -> Origin | None:
    """What the source was given out with, if it is a fixed workbook."""
    if not has_notices(request):
        return None
    source = review(request, request.file("source"))[0]
    return request.state.drafts.origin_of(source, is_sample=request.is_sample)


def give_out(request: JobRequest, workbook: StoredFile) -> str:
    """Remember a workbook that is to be fixed, and give what it will be known by.

    A row that an earlier round has lost stays with it.
    """
    given, (file, lost) = review(request, workbook)[0], lost_notices(request)
    name = file if lost else request.file("source").name
    origin = Origin(name, request.part("register", str), [*given["notices"], *lost])
    request.state.drafts.give_out(given, origin, is_sample=request.is_sample)
    if request.is_sample:
        request.state.sample_marks.update(given["stamp"]["sources"])
    return subject_of(given)


def lost_notices(request: JobRequest) -> tuple[str, list[Listed]]:
    """The name of the file that the source was fixed or edited from, and what it lacks of that."""
    if origin := origin_of(request):
        return origin.file, lacking(request, origin.notices)
    earlier = request.optional_file("earlier")
    # In a comparison, what the new file lacks is suppressed, or was said to stay.
    if earlier is None or request.optional_file("old") or not has_notices(request):
        return "", []
    return earlier.name, lacking(request, review(request, earlier)[0]["notices"])


def lacking(request: JobRequest, before: list[Listed]) -> list[Listed]:
    """The notices of `before` that the request's own files do not have."""
    files = request.file("source"), *request.files("others")
    now = [notice for file in files for notice in review(request, file)[0]["notices"]]
    kept = set(map(identity_of, now))
    gone = [notice for notice in before if identity_of(notice) not in kept]
    # Without an identifier, a notice that was fixed cannot be told from one that is gone.
    return gone if len(now) < len(before) else [notice for notice in gone if notice["identifier"]]


def identity_of(notice: Listed) -> object:
    """What tells a notice from the others of its file, even while it has faults."""
    return notice["identifier"] or (notice["site"], notice["frequency"])
