"""The list of the stations of a register or a file: its pages, map and plots, and one station."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from converter import Ge06Error
from converter.app.jobs.calls import Call
from converter.app.jobs.register_views import FilingView, StepView, filing_view, step_views
from converter.app.jobs.request import READING, JobRequest, bad_request, expect
from converter.app.jobs.reviews import review
from converter.app.storage.files import StoredFile
from converter.operations import stations
from converter.operations.reading import ReadOptions
from converter.operations.register.stations import history_of
from converter.operations.report import bounded_causes, change_views, review_of
from converter.operations.select import select
from converter.operations.stations import FILTERS, Listed, StationList
from converter.review.results import Cause, ChangeView, NoticeView, Point, Review, Row
from converter.wording import Argument, Message

_PAGE_SIZES = {"rows": 50, "plots": 12}
_MOST_PLACES = 60_000
_MOST_CHOICES = 1000
_NAMED_ON_THE_MAP = 5000


@dataclass(frozen=True)
class Filter:
    name: str
    counts: Sequence[tuple[str, int]]


@dataclass(frozen=True, kw_only=True)
class StationPage:
    total: int
    matching: int
    changeable: int
    """How many of the matching stations are still there to be changed."""
    filters: Sequence[Filter]
    start: int = 0
    size: int = 0
    rows: Sequence[Row] = ()
    plots: Sequence[NoticeView] = ()
    places: Sequence[tuple[object, ...]] = ()
    """For each notice: its number, position, other ends, doubtful places, identifier and site."""
    occupied: Sequence[Point] = ()
    bands: Sequence[Point] = ()
    credit: Argument | None = None


@dataclass(frozen=True, kw_only=True)
class StationView:
    row: Row
    notice: NoticeView | None
    labels: Mapping[str, Argument]
    causes: Sequence[Cause]
    differences: Sequence[ChangeView] = ()
    """The recorded values as `old`, beside the filed values that differ."""
    filing: FilingView | None = None
    history: Sequence[StepView] = ()


def source_of(request: JobRequest) -> StoredFile | Path:
    """The file of the request or, if it has none, the path of its register."""
    return request.optional_file("source") or request.register().path


def list_of(request: JobRequest) -> StationList:
    if file := request.optional_file("source"):
        subject = ["list", file.id, request.options(*READING)]
        return request.once(subject, lambda: stations.list_of_file(review(request, file)[0]))
    path, options = request.register().path, ReadOptions(progress=request.progress)

    def reviewed(digest: str) -> Review:
        return request.once(["review", str(path), digest], lambda: review_of(path, options)[0])

    subject = ["list", str(path), stations.state_of(path)]
    return request.once(subject, lambda: stations.list_of_register(path, reviewed))


def filters_of(request: JobRequest) -> dict[str, str]:
    chosen = request.part("filters", dict)
    return {name: expect(chosen[name], str) for name in FILTERS if chosen.get(name)}


def found(request: JobRequest, whole: StationList) -> Sequence[Listed]:
    """The stations that fit the search and the typed conditions, whatever the filters."""
    listed = stations.searched(list(whole.by_id.values()), request.part("search", str))
    where = stations.split_conditions(request.part("conditions", str))
    if not where:
        return listed
    source, options = source_of(request), {"where": where, **request.options(*READING)}
    call = Call("list", select, [source], options | {"columns": ["no"]})
    state = source.id if isinstance(source, StoredFile) else stations.state_of(source)
    subject = ["select", request.part("register", str), state, options]
    numbers = request.once(subject, lambda: set(call.run(request.progress).numbers))
    return [one for one in listed if one.row.number in numbers]


def page(request: JobRequest) -> StationPage:
    whole, chosen, show = list_of(request), filters_of(request), request.part("show", str)
    listed = found(request, whole)
    matching = stations.filtered(listed, chosen)
    notices = [one.notice for one in matching if one.notice]
    counts = {name: stations.counts_of(listed, chosen, name) for name in FILTERS}
    view = StationPage(
        total=len(whole.by_id),
        matching=len(matching),
        changeable=len(notices),
        filters=[
            Filter(name, sorted(count.most_common(_MOST_CHOICES))) for name, count in counts.items()
        ],
    )
    if show == "map":
        occupied = [notice.occupied for notice in notices if notice.occupied]
        return replace(view, places=_places(notices), occupied=occupied, bands=whole.review.bands)
    if show not in _PAGE_SIZES:
        raise bad_request()
    size = _PAGE_SIZES[show]
    start = size * max(0, min(request.part("page", int), (len(matching) - 1) // size))
    shown = matching[start : start + size]
    view = replace(view, start=start, size=size, rows=[one.row for one in shown])
    if show == "rows":
        return view
    plots = [replace(one.notice, values=()) for one in shown if one.notice]
    return replace(view, plots=plots, credit=whole.review.credit)


def _places(notices: Sequence[NoticeView]) -> list[tuple[object, ...]]:
    """A crowded map has no room for names. Past the limit, only sites and marked places show."""
    has_names = len(notices) <= _NAMED_ON_THE_MAP
    has_ends = sum(1 + len(notice.other_ends) for notice in notices) <= _MOST_PLACES
    return [
        (
            one.number,
            one.position,
            [at for at in one.other_ends if has_ends or at in one.doubtful],
            one.doubtful,
            *((one.identifier, one.site) if has_names else ()),
        )
        for one in notices
    ]


def station(request: JobRequest) -> StationView:
    """One station, by its id or by the number of its notice."""
    whole, number = list_of(request), request.part("number", int)
    by_number = (one for one in whole.by_id.values() if number and one.row.number == number)
    one = whole.by_id.get(request.part("id", int)) or next(by_number, None)
    if one is None:
        raise Ge06Error(Message("That station is no longer in the list. Load the page again."))
    causes = [
        replace(cause, findings=own, count=len(own))
        for cause in whole.review.causes
        if one.notice and (own := [f for f in cause.findings if f.notice == one.row.number])
    ]
    view = StationView(
        row=one.row, notice=one.notice, labels=whole.review.labels, causes=bounded_causes(causes)
    )
    if (known := whole.stations.get(one.row.id)) is None:
        return view
    return replace(
        view,
        differences=change_views(known.values),
        filing=filing_view(known.filing) if known.filing else None,
        history=step_views(history_of(request.register().register, known.number)),
    )
