"""Profiles and `--set`: rules that say what only the administration can know."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from converter.completion.conditions import Condition, parse_condition
from converter.completion.settings import Setting, SettingError, parse_setting
from converter.errors import Ge06Error, describe_os_error
from converter.findings import Origin
from converter.model import Notice
from converter.names import hint


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    origin: Origin
    conditions: tuple[Condition, ...]
    settings: tuple[Setting, ...]

    def matches(self, notice: Notice) -> bool:
        return all(condition(notice) for condition in self.conditions)


def rules_from_settings(settings: Mapping[str, object]) -> list[Rule]:
    rules = []
    for key, value in settings.items():
        with _blaming(f"--set {key}"):
            rules.append(Rule(f"--set {key}", "set", (), (parse_setting(key, value),)))
    return rules


def read_profile(path: Path) -> list[Rule]:
    with _blaming(str(path)):
        document = _load(path)
        _refuse_other_keys(document, "rule")
        written = document.get("rule")
        if not isinstance(written, list) or not written:
            raise SettingError("a profile is one or more [[rule]] tables, with double brackets")
    rules = []
    for number, table in enumerate(written, 1):
        with _blaming(f"{path}, rule {number}"):
            rules.append(_rule(f"rule {number} of {path.name}", table))
    return rules


def _load(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
        is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
        return tomllib.loads(
            content.decode("utf-16" if is_utf16 else "utf-8-sig"), parse_float=Decimal
        )
    except OSError as error:
        raise SettingError(describe_os_error(error)) from error
    except UnicodeError as error:
        raise SettingError("save the profile as UTF-8") from error
    except (ValueError, RecursionError) as error:
        raise SettingError(f"this is not TOML: {error}") from error


def _rule(name: str, table: object) -> Rule:
    if not isinstance(table, dict):
        raise SettingError("write it as a [[rule]] table")
    _refuse_other_keys(table, "when", "set")
    when, values = table.get("when", {}), table.get("set")
    if not (isinstance(when, dict) and isinstance(values, dict) and values):
        raise SettingError('a rule is when = { t_stn_cls = "FX" } and set = { t_polar = "V" }')
    conditions = tuple(parse_condition(*pair) for pair in when.items())
    return Rule(name, "profile", conditions, tuple(parse_setting(*pair) for pair in values.items()))


def _refuse_other_keys(table: Mapping[str, object], *known: str) -> None:
    for key in table:
        if key not in known:
            raise SettingError(f"{key} is not known here{hint(key, known, 0.5)}")


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except SettingError as error:
        raise Ge06Error(f"{place}: {error}.") from error
