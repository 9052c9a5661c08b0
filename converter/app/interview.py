"""Works out what must be asked about a request's gaps, and what its answers so far leave open.

An answer counts only while its question is asked, so nothing that is remembered acts unseen.
"""

from collections import Counter
from contextlib import nullcontext
from typing import Any

from converter.app.jobs.calls import name_after
from converter.app.jobs.making import make, recipe_of
from converter.app.jobs.request import READING, JobRequest, expect
from converter.app.jobs.terrain import folder_of
from converter.app.profiles import profile_of
from converter.app.questions import SYSTEM_TYPE, Question, QuestionKey, question_key
from converter.completion.settings import CATEGORY
from converter.errors import Ge06Error
from converter.operations.gap_survey import GapGroup, GapSurvey, survey_gaps
from converter.operations.reading import ReadOptions
from converter.operations.tiles import has_terrain
from converter.specification.annex_columns import SECONDARY, by_procedure, describes
from converter.wording import Message

FILLING_MAKERS = ("migrate", "complete", "table")
_OWN_OPTIONS = {"migrate": ("round",), "complete": ("fill_optional",)}
_DENSITY = "t_pwr_dens"
_FROM_TERRAIN = frozenset({"ANT_HGT", "t_eff_hgt", "t_eff_hgtmax", "t_site_alt"})


class Interview:
    def __init__(self, request: JobRequest) -> None:
        self._order = request
        self._answers = expect(request.part("filling", dict).get("answers") or {}, dict)
        self._own_profile = request.optional_file("profile")
        self.survey, open_groups = request.once(["survey", recipe_of(request)], self._surveyed)
        self._questions: dict[QuestionKey, Question] = {}
        self.categories = self._ask({group: [CATEGORY] for group in open_groups})
        self.is_categorised = all(question.rule for question in self.categories)
        self.questions: list[Question] = []
        self.left: dict[GapGroup, list[str]] = {}
        """The gaps that the answers leave."""
        if self.is_categorised:
            self._ask_the_rest()

    @property
    def need_terrain(self) -> list[GapGroup]:
        return [group for group, keys in self.left.items() if not _FROM_TERRAIN.isdisjoint(keys)]

    @property
    def need_density(self) -> list[GapGroup]:
        return [group for group, keys in self.left.items() if _DENSITY in keys]

    @property
    def unasked(self) -> Counter[str]:
        """How many notices lack each key that only the worklist can fill."""
        counts = Counter[str]()
        for group, keys in self.left.items():
            for key in keys:
                if not (key in _FROM_TERRAIN or key == _DENSITY or question_key(group, key)):
                    counts[key] += group.count
        return counts

    def filling(self) -> dict[str, Any]:
        """The options with which the maker fills the gaps."""
        request = self._order
        if not self.is_categorised:
            raise Ge06Error(
                Message("Go back, and say whether the service is primary or secondary.")
            )
        if fault := next(filter(None, (question.fault for question in self.questions)), None):
            raise Ge06Error(Message("Go back, and mend an answer: {fault}.", fault=fault))
        own = _OWN_OPTIONS.get(request.part("make", str), ())
        options = request.options("fit_names", *own, part="filling")
        fills_all = "fill_optional" in options
        if profile := profile_of(request, self._rules(), self._own_profile):
            options["profile"] = profile
        if self.need_density or fills_all:
            options |= request.options("pwr_dens", part="filling")
        if (self.need_terrain or fills_all) and has_terrain(folder := folder_of(request)):
            options |= {"terrain": str(folder)} | request.options("missing_is_sea", part="filling")
        ledger = request.new_file(name_after(request.file("source"), "ledger", "csv"))
        return options | {"ledger": ledger}

    def _ask_the_rest(self) -> None:
        """An answer may open another gap, as a directional antenna needs an azimuth."""
        tried = None
        while (rules := self._rules()) != tried:
            tried, profile = rules, profile_of(self._order, rules)
            with profile.open() if profile else nullcontext() as file:
                self.left = self.survey.gaps(file)
            self.questions += self._ask(self.left)
        self.questions.sort(key=lambda question: question.topic[:2])

    def _ask(self, gaps: dict[GapGroup, list[str]]) -> list[Question]:
        """The questions about these gaps that have not been asked yet."""
        new: dict[QuestionKey, Question] = {}
        for group, keys in gaps.items():
            for topic in filter(None, (question_key(group, key) for key in keys)):
                if topic not in self._questions:
                    question = Question(topic, self._answers.get(topic.id))
                    new.setdefault(topic, question).groups.append(group)
        self._questions |= new
        return sorted(new.values(), key=lambda question: question.topic[:2])

    def _rules(self) -> list[dict[str, Any]]:
        return list(filter(None, (question.rule for question in self._questions.values())))

    def _surveyed(self) -> tuple[GapSurvey, list[GapGroup]]:
        """The survey of the notices that have gaps, and those whose category is open."""
        request, profile, maker = self._order, self._own_profile, self._order.part("make", str)
        is_table = maker == "table"
        source = make(request, {}).file if is_table else request.file("source")
        options = ReadOptions(**request.options(*READING), progress=request.progress)
        article = request.options("article").get("article", 5) if maker == "migrate" else None
        with source.open() as file, profile.open() if profile else nullcontext() as rules:
            survey = survey_gaps(file, options, rules, article)
        # A table with no system type would pass as secondary, without anyone's having said so.
        is_mapped = is_table and CATEGORY in request.part("map", dict).get("notice", {})
        groups = [group for group, keys in survey.gaps().items() if keys or is_table]
        open_groups = [
            group
            for group in groups
            if _may_be_either(group) and (is_table or group.notice.category != "secondary")
        ]
        return survey._replace(groups=groups), [] if options.category or is_mapped else open_groups


def _may_be_either(group: GapGroup) -> bool:
    notice = group.notice
    is_settled = group.has_category or notice.has(SYSTEM_TYPE)
    return describes(notice) and not is_settled and bool(by_procedure(notice) & SECONDARY)
