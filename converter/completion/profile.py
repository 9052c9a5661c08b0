"""Profiles and `--set`: rules that say what only the administration can know."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath

from converter.completion.conditions import Condition, parse_condition
from converter.completion.settings import Setting, parse_setting, values_of
from converter.findings import Origin
from converter.formats.source import File, name_of
from converter.formats.toml import SettingError, locating_errors, read_document, refuse_other_keys
from converter.model import Notice
from converter.selection.keys import standard_key
from converter.wording import ByInterface, Message, Option, Wording

_IDENTIFIERS = ("t_adm_ref_id", "t_trg_adm_ref_id")


@dataclass(frozen=True, eq=False)
class Rule:
    name: Wording
    origin: Origin
    conditions: tuple[Condition, ...]
    settings: tuple[Setting, ...]
    tested: frozenset[str] = frozenset()
    """The keys of its conditions."""
    identifiers: frozenset[str] = frozenset()
    """The identifiers that the rule's conditions list."""

    def is_exception_to(self, other: "Rule") -> bool:
        """Whether it singles out some of the notices of another rule of the profile."""
        names_stations = bool(self.identifiers) and not other.identifiers
        return other.origin == "profile" and (names_stations or self.tested > other.tested)

    def matches(self, notice: Notice) -> bool:
        return all(condition(notice) for condition in self.conditions)


def rules_from_settings(settings: Mapping[str, object]) -> list[Rule]:
    rules = []
    for key, value in settings.items():
        name = ByInterface(
            command=Option("set", key), page=Message("the answer for {key}", key=key)
        )
        with locating_errors(name):
            rules.append(Rule(name, "set", (), (parse_setting(key, value),)))
    return rules


def read_profile(file: File) -> list[Rule]:
    path = PurePath(name_of(file))
    with locating_errors(str(path)):
        document = read_document(file)
        refuse_other_keys(document, "rule")
        written = document.get("rule")
        if not isinstance(written, list) or not written:
            raise SettingError(
                Message("a profile is one or more [[rule]] tables, with double brackets")
            )
    rules = []
    for number, table in enumerate(written, 1):
        with locating_errors(Message("{file}, rule {number}", file=path, number=number)):
            name = Message("rule {number} of {file}", number=number, file=path.name)
            rules.append(_rule(name, table))
    return rules


def _rule(name: Wording, table: object) -> Rule:
    if not isinstance(table, dict):
        raise SettingError(Message("write it as a [[rule]] table"))
    refuse_other_keys(table, "when", "set")
    when, values = table.get("when", {}), table.get("set")
    if not (isinstance(when, dict) and isinstance(values, dict) and values):
        raise SettingError(
            Message(
                "a rule is {when} and {set}",
                when='when = { t_stn_cls = "FX" }',
                set='set = { t_polar = "V" }',
            )
        )
    conditions = tuple(parse_condition(*pair) for pair in when.items())
    settings = tuple(parse_setting(*pair) for pair in values.items())
    tests = {standard_key(key): value for key, value in when.items()}
    listed = (one.strip() for key in _IDENTIFIERS if key in tests for one in values_of(tests[key]))
    return Rule(name, "profile", conditions, settings, frozenset(tests), frozenset(listed))
