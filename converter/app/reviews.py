"""The review of a file. The last few are remembered, since most jobs start from one."""

from converter.app.mending import Origin, subject_of
from converter.app.naming import Listed
from converter.app.orders import READING, Order
from converter.app.shelf import Shelved
from converter.app.store import Stored
from converter.findings import Result
from converter.model import Notice, Record
from converter.operations.joining import notices_of
from converter.operations.reading import ReadOptions, open_input
from converter.operations.report import Review, review_of


def review(order: Order, file: Stored) -> tuple[Review, Result]:
    options = order.options(*READING)

    def made() -> tuple[Review, Result]:
        with file.open() as content:
            return review_of(content, ReadOptions(**options, progress=order.progress))

    return order.once(["review", file.id, options], made)


def stations_of(order: Order, shelved: Shelved) -> Review:
    """The review of a register."""
    status, options = shelved.register.status(), ReadOptions(progress=order.progress)
    subject = ["stations", str(shelved.path), status.id, status.revision]
    return order.once(subject, lambda: review_of(shelved.path, options)[0])


def notices_in(order: Order, file: Stored) -> tuple[Record, list[Notice]]:
    """Its HEAD, and the notices that its review lists."""
    options = ReadOptions(**order.options(*READING))
    with file.open() as content, open_input(content, options) as source:
        head = next(source.records)
        return head, [notice for notice in notices_of(source.records, []) if not notice.stray]


def has_notices(order: Order) -> bool:
    """Whether the source is a file of notices, and no table."""
    return order.part("make", str) != "table"


def origin_of(order: Order) -> Origin | None:
    """What the source was given out with, if it is a mended workbook."""
    if not has_notices(order):
        return None
    source = review(order, order.file("source"))[0]
    return order.desk.mending.origin_of(source, is_sample=order.is_sample)


def give_out(order: Order, workbook: Stored) -> str:
    """Remember a workbook that is to be mended, and give what it will be known by.

    A row that an earlier round has lost stays with it.
    """
    given, (file, lost) = review(order, workbook)[0], lost_notices(order)
    name = file if lost else order.file("source").name
    origin = Origin(name, order.part("register", str), [*given["notices"], *lost])
    order.desk.mending.give_out(given, origin, is_sample=order.is_sample)
    if order.is_sample:
        order.desk.sample_marks.update(given["stamp"]["sources"])
    return subject_of(given)


def lost_notices(order: Order) -> tuple[str, list[Listed]]:
    """The name of the file that the source was mended or edited from, and what it lacks of that."""
    if origin := origin_of(order):
        return origin.file, lacking(order, origin.notices)
    earlier = order.optional_file("earlier")
    # In a comparison, what the new file lacks is suppressed, or was said to stay.
    if earlier is None or order.optional_file("old") or not has_notices(order):
        return "", []
    return earlier.name, lacking(order, review(order, earlier)[0]["notices"])


def lacking(order: Order, before: list[Listed]) -> list[Listed]:
    """Those of these notices that the order's own files lack."""
    files = order.file("source"), *order.files("others")
    now = [notice for file in files for notice in review(order, file)[0]["notices"]]
    kept = set(map(identity_of, now))
    gone = [notice for notice in before if identity_of(notice) not in kept]
    # Without an identifier, a notice that was mended cannot be told from one that is gone.
    return gone if len(now) < len(before) else [notice for notice in gone if notice["identifier"]]


def identity_of(notice: Listed) -> object:
    """What tells a notice from the others of its file, even while it has faults."""
    return notice["identifier"] or (notice["site"], notice["frequency"])
