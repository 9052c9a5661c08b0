"""Finds the rules that did not do what their author can only have meant."""

import re
from collections.abc import Iterator

from converter.completion.profile import Rule
from converter.completion.settings import Setting
from converter.model import Fault, Notice
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code


class RuleUsage:
    def __init__(self, rules: list[Rule]) -> None:
        self.used: set[Rule] = set()
        self._rules = rules
        self._listed = {identifier for rule in rules for identifier in rule.identifiers}
        self._met: set[str] = set()
        self._overruled: dict[tuple[Rule, str], Rule] = {}

    @property
    def unmet_identifiers(self) -> list[str]:
        """The identifiers that a rule lists, and that no notice had."""
        return sorted(self._listed - self._met)

    def meet(self, notice: Notice) -> None:
        if self._listed:
            self._met.update((notice.text("t_adm_ref_id"), notice.text("t_trg_adm_ref_id")))

    def note_choice(self, winner: Rule, chosen: Setting, matching: list[Rule]) -> None:
        """A gap was filled from `winner`. Note each exception to it that came too late."""
        self.used.add(winner)
        for rule in matching[matching.index(winner) + 1 :]:
            if rule.is_exception_to(winner) and any(map(chosen.contradicts, rule.settings)):
                self._overruled[rule, chosen.key] = winner

    def faults(self) -> list[Fault]:
        return [Fault(Code.UNUSED_SETTING, message) for message in self._warnings()]

    def _warnings(self) -> Iterator[Wording]:
        others = {_loosely(identifier): identifier for identifier in self._met - self._listed}
        for rule in self._rules:
            if rule not in self.used and rule.origin == "profile":
                yield Message("{rule} matched no notice; check it", rule=rule.name)
            elif rule not in self.used:
                yield Message("{rule} filled no gap; check it", rule=rule.name)
            for typed in sorted(rule.identifiers - self._met):
                if meant := others.get(_loosely(typed)):
                    yield Message(
                        "{rule} lists {typed}, which no notice has; did you mean {meant}?",
                        rule=rule.name,
                        typed=Typed(typed),
                        meant=Typed(meant),
                    )
        for (rule, key), winner in self._overruled.items():
            yield Message(
                "{rule} does not set {key}, since {winner} comes first and sets it; move the "
                "narrower rule above the wider one",
                rule=rule.name,
                key=key,
                winner=winner.name,
            )


def _loosely(identifier: str) -> tuple[str, ...]:
    """The words and numbers of a text, without case, separators or leading zeros. O is 0."""
    parts = re.findall(r"[0-9]+|[^\W0-9_]+", identifier.upper().replace("O", "0"))
    return tuple(part.lstrip("0") for part in parts)
