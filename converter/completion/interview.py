"""Works out what must be asked about a file's gaps, and what the answers so far leave open.

An answer counts only while its question is asked, so nothing that is remembered acts unseen.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from io import BytesIO
from typing import Any

import tomli_w

from converter.completion.gap_survey import GapGroup, GapSurvey
from converter.completion.heights import FROM_TERRAIN
from converter.completion.questions import Question, QuestionKey, question_key
from converter.completion.settings import CATEGORY
from converter.errors import Ge06Error
from converter.formats.source import File
from converter.formats.toml import read_document
from converter.specification.derived import DENSITY
from converter.wording import Message, say

_HEADING = Message(
    "For each key the first rule that matches wins. A filed value is never replaced."
)


class Interview:
    def __init__(self, survey: GapSurvey, answers: Mapping[str, object]) -> None:
        """The `answers` are given by the ids of their questions."""
        self.survey, self._answers = survey, answers
        self._questions: dict[QuestionKey, Question] = {}
        self.categories = self._ask({group: [CATEGORY] for group in survey.open_category})
        self.is_categorised = all(question.rule for question in self.categories)
        self.questions: list[Question] = []
        self.left: dict[GapGroup, list[str]] = {}
        """The gaps that the answers leave."""
        if self.is_categorised:
            self._ask_the_rest()

    @property
    def need_terrain(self) -> list[GapGroup]:
        return [group for group, keys in self.left.items() if set(keys) & set(FROM_TERRAIN)]

    @property
    def need_density(self) -> list[GapGroup]:
        return [group for group, keys in self.left.items() if DENSITY in keys]

    @property
    def unasked(self) -> Counter[str]:
        """For each key that only the worklist can fill, how many notices do not have it."""
        counts = Counter[str]()
        for group, keys in self.left.items():
            for key in keys:
                if not (key in FROM_TERRAIN or key == DENSITY or question_key(group, key)):
                    counts[key] += group.count
        return counts

    @property
    def sites(self) -> frozenset[tuple[float, float]]:
        """The sites that need terrain."""
        return frozenset().union(*(group.sites for group in self.need_terrain))

    @property
    def rules(self) -> list[dict[str, Any]]:
        """The answers as the rules of a profile."""
        return list(filter(None, (question.rule for question in self._questions.values())))

    def check_answers(self) -> None:
        if not self.is_categorised:
            raise Ge06Error(
                Message("Go back, and say whether the service is primary or secondary.")
            )
        if fault := next(filter(None, (question.fault for question in self.questions)), None):
            raise Ge06Error(Message("Go back, and fix an answer: {fault}.", fault=fault))

    def _ask_the_rest(self) -> None:
        """An answer may open another gap, as a directional antenna needs an azimuth."""
        tried = None
        while (rules := self.rules) != tried:
            tried = rules
            self.left = self.survey.gaps(BytesIO(profile_text(rules)) if rules else None)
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


def profile_text(answers: Iterable[dict[str, Any]], earlier: File | None = None) -> bytes:
    """A profile with the rules of an earlier one, and then the answers."""
    rules = [*(read_document(earlier)["rule"] if earlier else ()), *answers]
    return "\n".join([f"# {say(_HEADING)}\n", *map(_written, rules)]).encode()


def _written(rule: dict[str, Any]) -> str:
    tables = (f"[rule.{name}]\n{tomli_w.dumps(table)}" for name, table in rule.items())
    return "[[rule]]\n" + "".join(tables)
