"""The questions about gaps, and the terrain that they need."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from converter import Ge06Error
from converter.app.jobs.calls import name_after
from converter.app.jobs.making import make, recipe_of
from converter.app.jobs.request import READING, JobRequest, expect
from converter.app.jobs.terrain import contents_of, folder_of
from converter.app.storage.files import StoredFile
from converter.completion.results import QuestionView
from converter.operations.questions import (
    SOURCE_OF_MEANINGS,
    TERRAIN_SOURCE,
    GapSurvey,
    Interview,
    profile_text,
    survey_gaps,
)
from converter.operations.reading import ReadOptions
from converter.operations.report import label_of
from converter.operations.tiles import download_tiles, has_terrain, missing_tiles
from converter.summaries.completions import SECONDARY_MEANS
from converter.summaries.terrain import failed_downloads
from converter.wording import Argument, Wording

_OWN_OPTIONS = {"migrate": ("round",), "complete": ("fill_optional",), "table": ()}


@dataclass(frozen=True)
class TerrainNeed:
    count: int
    missing: Sequence[str] | None = None
    fault: Argument | None = None
    source: str = TERRAIN_SOURCE


@dataclass(frozen=True)
class Unasked:
    key: str
    label: Argument
    count: int


@dataclass(frozen=True, kw_only=True)
class Questions:
    categories: Sequence[QuestionView]
    is_categorised: bool
    questions: Sequence[QuestionView]
    density: int
    terrain: TerrainNeed | None
    may_round: bool
    may_fit_names: bool
    unasked: Sequence[Unasked]
    secondary_means: Wording = SECONDARY_MEANS
    source_of_meanings: Argument = SOURCE_OF_MEANINGS


@dataclass(frozen=True)
class Downloaded:
    failures: Sequence[Wording]


def ask(request: JobRequest) -> Questions:
    interview = _interview(request)
    return Questions(
        categories=[question.view() for question in interview.categories],
        is_categorised=interview.is_categorised,
        questions=[question.view() for question in interview.questions],
        density=sum(group.count for group in interview.need_density),
        terrain=_terrain(request, interview) if interview.need_terrain else None,
        may_round=interview.survey.needs_rounding,
        may_fit_names=interview.survey.has_unfit_names,
        unasked=[Unasked(key, label_of(key), n) for key, n in interview.unasked.most_common()],
    )


def download(request: JobRequest) -> Downloaded:
    """Fetch the missing tiles into the home folder. Nothing else in the app uses a network."""
    folder = request.state.home.terrain
    folder.mkdir(parents=True, exist_ok=True)
    sites = _interview(request).sites
    failures = download_tiles(folder, missing_tiles(folder, sites), request.progress)
    # The list of tiles may fail while every tile comes, and then nothing is left to do.
    return Downloaded(list(failed_downloads(failures)) if missing_tiles(folder, sites) else [])


def filling_of(request: JobRequest) -> dict[str, Any]:
    """The options with which the request's job fills gaps, if it does."""
    own = _OWN_OPTIONS.get(request.part("make", str))
    if own is None:
        return {}
    interview = _interview(request)
    interview.check_answers()
    options = request.options("fit_names", *own, part="filling")
    fills_all = "fill_optional" in options
    if profile := _profile(request, interview):
        options["profile"] = profile
    if interview.need_density or fills_all:
        options |= request.options("pwr_dens", part="filling")
    if (interview.need_terrain or fills_all) and has_terrain(folder := folder_of(request)):
        options |= {"terrain": str(folder)} | request.options("missing_is_sea", part="filling")
    ledger = request.new_file(name_after(request.file("source"), "ledger", "csv"))
    return options | {"ledger": ledger}


def _interview(request: JobRequest) -> Interview:
    survey = request.once(["survey", recipe_of(request)], lambda: _survey(request))
    return Interview(survey, expect(request.part("filling", dict).get("answers") or {}, dict))


def _survey(request: JobRequest) -> GapSurvey:
    maker, profile = request.part("make", str), request.optional_file("profile")
    source = make(request, {}).file if maker == "table" else request.file("source")
    with ExitStack() as stack:
        return survey_gaps(
            stack.enter_context(source.open()),
            ReadOptions(**request.options(*READING), progress=request.progress),
            profile=stack.enter_context(profile.open()) if profile else None,
            article=request.options("article").get("article", 5) if maker == "migrate" else None,
            mapped=request.part("map", dict).get("notice", {}) if maker == "table" else None,
        )


def _profile(request: JobRequest, interview: Interview) -> StoredFile | None:
    """The job reads the answers from this file, as the command would."""
    opened = request.optional_file("profile")
    if not interview.rules:
        return opened
    with ExitStack() as stack:
        text = profile_text(interview.rules, stack.enter_context(opened.open()) if opened else None)
    return request.new_file(name_after(opened or request.file("source"), "answers", "toml"), text)


def _terrain(request: JobRequest, interview: Interview) -> TerrainNeed:
    count = sum(group.count for group in interview.need_terrain)
    try:
        folder, sites = folder_of(request), interview.sites
        subject = ["tiles", hash(sites), str(folder), contents_of(folder)]
        return TerrainNeed(count, request.once(subject, lambda: missing_tiles(folder, sites)))
    except Ge06Error as error:
        return TerrainNeed(count, fault=error.wording)
