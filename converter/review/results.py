"""What the review page and the app show of notices and findings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cache
from typing import Any, cast

from converter.model import Category, Stamp
from converter.specification.identity import Brief
from converter.wording import Argument
from converter.wording.catalogue import Severity

Point = tuple[float, float]


@dataclass(frozen=True)
class FindingView:
    notice: int | None
    """The notice's number, if the notice is listed beside the finding."""
    name: Argument
    place: Argument
    message: Argument


@dataclass(frozen=True)
class Cause:
    severity: Severity
    code: str
    key: str
    explanation: Argument
    findings: Sequence[FindingView]
    count: int
    """The number of its findings. `findings` may have only the first of them."""


@dataclass(frozen=True)
class Pattern:
    title: Argument
    is_height: bool
    values: Sequence[float | None]


@dataclass(frozen=True)
class NoticeView:
    number: int
    identifier: str
    fragment: str
    type: str
    action: str
    provision: str
    category: Category | None
    frequency: str
    occupied: Point | None
    station_class: str
    site: str
    position: Point | None
    other_ends: Sequence[Point]
    doubtful: Sequence[Point]
    values: Sequence[tuple[str, Sequence[tuple[str, str]]]]
    patterns: Sequence[Pattern]


@dataclass(frozen=True)
class ChangeView:
    key: str
    label: Argument
    old: str | None
    new: str | None


@dataclass(frozen=True)
class AssignmentView:
    identifier: str | None
    type: str
    site: str
    frequency: str
    values: Sequence[ChangeView] = ()


@dataclass(frozen=True)
class Changes:
    suppressions: Sequence[AssignmentView]
    withdrawals: Sequence[AssignmentView]
    modifications: Sequence[AssignmentView]
    additions: Sequence[AssignmentView]
    totals: Sequence[int]
    """The number of assignments in each of the four lists, which may have only the first."""


@dataclass(frozen=True, kw_only=True)
class Review:
    """What the script `showReview` takes."""

    file: str
    valid: bool
    header: Sequence[tuple[Argument, str]]
    administration: str
    sent: str
    notices: Sequence[NoticeView]
    total: int
    """The number of notices in the file. `notices` may have only the first of them."""
    labels: Mapping[str, Argument]
    credit: Argument | None
    bands: Sequence[Point]
    notes: Sequence[Argument] = ()
    causes: Sequence[Cause] = ()
    changes: Changes | None = None
    fingerprint: str = field(repr=False)
    stamp: Stamp = field(repr=False)
    briefs: Sequence[Brief] = field(repr=False)


def json_default(say: Callable[[Argument], str]) -> Callable[[Any], object]:
    """The `default` of a JSON encoder for a page. It says wordings, and turns views into objects.

    A view's fields get names in camel case. Those without a `repr` are not for the page.
    """

    def default(value: Any) -> object:
        if is_dataclass(value):
            return {key: getattr(value, name) for name, key in _keys_of(cast(Any, type(value)))}
        return say(value)

    return default


@cache
def _keys_of(view: Any) -> list[tuple[str, str]]:
    names = [one.name for one in fields(view) if one.repr]
    return [(name, name[0] + name.title().replace("_", "")[1:]) for name in names]
