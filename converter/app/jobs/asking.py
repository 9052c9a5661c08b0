"""The questions about gaps, and the terrain that they need."""

from converter.app.interview import Interview
from converter.app.orders import Order
from converter.app.tasks import View
from converter.app.terrain import contents_of, folder_of
from converter.errors import Ge06Error
from converter.operations.tiles import download_tiles, lacking_tiles
from converter.review.contents import label_of
from converter.specification import code_lists, copernicus
from converter.summaries.completions import SECONDARY_MEANS
from converter.summaries.terrain import failed_downloads


def ask(order: Order) -> View:
    interview = Interview(order)
    return {
        "categories": [question.view() for question in interview.categories],
        "secondaryMeans": SECONDARY_MEANS,
        "isCategorised": interview.is_categorised,
        "questions": [question.view() for question in interview.questions],
        "sourceOfMeanings": code_lists.SOURCE_OF_MEANINGS,
        "density": sum(kin.count for kin in interview.need_density),
        "terrain": _terrain(order, interview) if interview.need_terrain else None,
        "mayRound": interview.survey.needs_rounding,
        "mayFitNames": interview.survey.has_unfit_names,
        "unasked": [
            {"key": key, "label": label_of(key), "count": count}
            for key, count in interview.unasked.most_common()
        ],
    }


def download(order: Order) -> View:
    """Fetch the lacking tiles into the home folder. Nothing else in the app uses a network."""
    folder = order.desk.home.terrain
    folder.mkdir(parents=True, exist_ok=True)
    sites = _sites(Interview(order))
    failures = download_tiles(folder, lacking_tiles(folder, sites), order.progress)
    # The list of tiles may fail while every tile comes, and then nothing is left to do.
    return {"failures": list(failed_downloads(failures)) if lacking_tiles(folder, sites) else []}


def _terrain(order: Order, interview: Interview) -> View:
    view = {"count": sum(kin.count for kin in interview.need_terrain), "source": copernicus.NAME}
    try:
        folder, sites = folder_of(order), _sites(interview)
        subject = ["tiles", hash(sites), str(folder), contents_of(folder)]
        return view | {"lacking": order.once(subject, lambda: lacking_tiles(folder, sites))}
    except Ge06Error as error:
        return view | {"fault": error.wording}


def _sites(interview: Interview) -> frozenset[tuple[float, float]]:
    return frozenset().union(*(kin.sites for kin in interview.need_terrain))
