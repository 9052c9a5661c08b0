"""The questions about gaps, and the terrain that they need."""

from converter.app.interview import Interview
from converter.app.jobs.request import JobRequest
from converter.app.jobs.terrain import contents_of, folder_of
from converter.app.web.tasks import View
from converter.errors import Ge06Error
from converter.operations.tiles import download_tiles, missing_tiles
from converter.review.contents import label_of
from converter.specification import code_lists, copernicus
from converter.summaries.completions import SECONDARY_MEANS
from converter.summaries.terrain import failed_downloads


def ask(request: JobRequest) -> View:
    interview = Interview(request)
    return {
        "categories": [question.view() for question in interview.categories],
        "secondaryMeans": SECONDARY_MEANS,
        "isCategorised": interview.is_categorised,
        "questions": [question.view() for question in interview.questions],
        "sourceOfMeanings": code_lists.SOURCE_OF_MEANINGS,
        "density": sum(group.count for group in interview.need_density),
        "terrain": _terrain(request, interview) if interview.need_terrain else None,
        "mayRound": interview.survey.needs_rounding,
        "mayFitNames": interview.survey.has_unfit_names,
        "unasked": [
            {"key": key, "label": label_of(key), "count": count}
            for key, count in interview.unasked.most_common()
        ],
    }


def download(request: JobRequest) -> View:
    """Fetch the lacking tiles into the home folder. Nothing else in the app uses a network."""
    folder = request.state.home.terrain
    folder.mkdir(parents=True, exist_ok=True)
    sites = _sites(Interview(request))
    failures = download_tiles(folder, missing_tiles(folder, sites), request.progress)
    # The list of tiles may fail while every tile comes, and then nothing is left to do.
    return {"failures": list(failed_downloads(failures)) if missing_tiles(folder, sites) else []}


def _terrain(request: JobRequest, interview: Interview) -> View:
    view = {
        "count": sum(group.count for group in interview.need_terrain),
        "source": copernicus.NAME,
    }
    try:
        folder, sites = folder_of(request), _sites(interview)
        subject = ["tiles", hash(sites), str(folder), contents_of(folder)]
        return view | {"lacking": request.once(subject, lambda: missing_tiles(folder, sites))}
    except Ge06Error as error:
        return view | {"fault": error.wording}


def _sites(interview: Interview) -> frozenset[tuple[float, float]]:
    return frozenset().union(*(group.sites for group in interview.need_terrain))
