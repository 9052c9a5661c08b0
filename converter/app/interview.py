"""Works out what must be asked about an order's gaps, and what its answers so far leave open.

An answer counts only while its question is asked, so nothing that is remembered acts unseen.
"""

from collections import Counter
from contextlib import nullcontext
from typing import Any

from converter.app.calls import name_after
from converter.app.making import make, recipe_of
from converter.app.orders import READING, Order, expect
from converter.app.profiles import profile_of
from converter.app.questions import SYSTEM_TYPE, Matter, Question, matter_of
from converter.app.terrain import folder_of
from converter.completion.settings import CATEGORY
from converter.errors import Ge06Error
from converter.operations.gap_survey import GapSurvey, Kin, survey_gaps
from converter.operations.reading import ReadOptions
from converter.operations.tiles import has_terrain
from converter.specification.annex_columns import SECONDARY, by_procedure, describes
from converter.wording import Message

FILLING_MAKERS = ("migrate", "complete", "table")
_OWN_OPTIONS = {"migrate": ("round",), "complete": ("fill_optional",)}
_DENSITY = "t_pwr_dens"
_FROM_TERRAIN = frozenset({"ANT_HGT", "t_eff_hgt", "t_eff_hgtmax", "t_site_alt"})


class Interview:
    def __init__(self, order: Order) -> None:
        self._order = order
        self._answers = expect(order.part("filling", dict).get("answers") or {}, dict)
        self._own_profile = order.optional_file("profile")
        self.survey, open_kins = order.once(["survey", recipe_of(order)], self._surveyed)
        self._questions: dict[Matter, Question] = {}
        self.categories = self._ask({kin: [CATEGORY] for kin in open_kins})
        self.is_categorised = all(question.rule for question in self.categories)
        self.questions: list[Question] = []
        self.left: dict[Kin, list[str]] = {}
        """The gaps that the answers leave."""
        if self.is_categorised:
            self._ask_the_rest()

    @property
    def need_terrain(self) -> list[Kin]:
        return [kin for kin, keys in self.left.items() if not _FROM_TERRAIN.isdisjoint(keys)]

    @property
    def need_density(self) -> list[Kin]:
        return [kin for kin, keys in self.left.items() if _DENSITY in keys]

    @property
    def unasked(self) -> Counter[str]:
        """How many notices lack each key that only the worklist can fill."""
        counts = Counter[str]()
        for kin, keys in self.left.items():
            for key in keys:
                if not (key in _FROM_TERRAIN or key == _DENSITY or matter_of(kin, key)):
                    counts[key] += kin.count
        return counts

    def filling(self) -> dict[str, Any]:
        """The options with which the maker fills the gaps."""
        order = self._order
        if not self.is_categorised:
            raise Ge06Error(
                Message("Go back, and say whether the service is primary or secondary.")
            )
        if fault := next(filter(None, (question.fault for question in self.questions)), None):
            raise Ge06Error(Message("Go back, and mend an answer: {fault}.", fault=fault))
        own = _OWN_OPTIONS.get(order.part("make", str), ())
        options = order.options("fit_names", *own, part="filling")
        fills_all = "fill_optional" in options
        if profile := profile_of(order, self._rules(), self._own_profile):
            options["profile"] = profile
        if self.need_density or fills_all:
            options |= order.options("pwr_dens", part="filling")
        if (self.need_terrain or fills_all) and has_terrain(folder := folder_of(order)):
            options |= {"terrain": str(folder)} | order.options("missing_is_sea", part="filling")
        ledger = order.new_file(name_after(order.file("source"), "ledger", "csv"))
        return options | {"ledger": ledger}

    def _ask_the_rest(self) -> None:
        """An answer may open another gap, as a directional antenna needs an azimuth."""
        tried = None
        while (rules := self._rules()) != tried:
            tried, profile = rules, profile_of(self._order, rules)
            with profile.open() if profile else nullcontext() as file:
                self.left = self.survey.gaps(file)
            self.questions += self._ask(self.left)
        self.questions.sort(key=lambda question: question.matter[:2])

    def _ask(self, gaps: dict[Kin, list[str]]) -> list[Question]:
        """The questions about these gaps that have not been asked yet."""
        new: dict[Matter, Question] = {}
        for kin, keys in gaps.items():
            for matter in filter(None, (matter_of(kin, key) for key in keys)):
                if matter not in self._questions:
                    question = Question(matter, self._answers.get(matter.id))
                    new.setdefault(matter, question).kins.append(kin)
        self._questions |= new
        return sorted(new.values(), key=lambda question: question.matter[:2])

    def _rules(self) -> list[dict[str, Any]]:
        return list(filter(None, (question.rule for question in self._questions.values())))

    def _surveyed(self) -> tuple[GapSurvey, list[Kin]]:
        """The survey of the notices that have gaps, and those whose category is open."""
        order, profile, maker = self._order, self._own_profile, self._order.part("make", str)
        is_table = maker == "table"
        source = make(order, {}).file if is_table else order.file("source")
        options = ReadOptions(**order.options(*READING), progress=order.progress)
        article = order.options("article").get("article", 5) if maker == "migrate" else None
        with source.open() as file, profile.open() if profile else nullcontext() as rules:
            survey = survey_gaps(file, options, rules, article)
        # A table with no system type would pass as secondary, without anyone's having said so.
        is_mapped = is_table and CATEGORY in order.part("map", dict).get("notice", {})
        kins = [kin for kin, keys in survey.gaps().items() if keys or is_table]
        open_kins = [
            kin
            for kin in kins
            if _may_be_either(kin) and (is_table or kin.notice.category != "secondary")
        ]
        return survey._replace(kins=kins), [] if options.category or is_mapped else open_kins


def _may_be_either(kin: Kin) -> bool:
    notice = kin.notice
    is_settled = kin.has_category or notice.has(SYSTEM_TYPE)
    return describes(notice) and not is_settled and bool(by_procedure(notice) & SECONDARY)
