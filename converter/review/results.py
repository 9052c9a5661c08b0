"""What the review page and the app show of notices and findings."""

from collections.abc import Callable, Container, Mapping, Sequence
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
    key: str = ""
    """The key whose value the user can fix, if the notice is listed."""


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
    faulty: Mapping[str, str]
    """For the code and key of each finding, the path of the value."""


@dataclass(frozen=True)
class ChangeView:
    key: str
    label: Argument
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Row:
    """A station in the app's list."""

    id: int = 0
    """The notice's number in a file, or the number that a register gives the station for good."""
    number: int = 0
    """The notice's number; 0 for a station that the register no longer has."""
    identifier: str
    type: str
    site: str
    frequency: str
    station_class: str = ""
    power: str = ""
    operator: str = ""
    action: str = ""
    """In a register, the action of the station's open notice."""
    severity: str = ""
    findings: int = 0
    status: str = ""
    submission: int | None = None
    differences: Sequence[ChangeView] = ()
    """The first recorded values that differ from the filed ones."""
    more_differences: int = 0


@dataclass(frozen=True, kw_only=True)
class ItemView:
    """An item that a user can choose to change."""

    path: str
    label: Argument
    section: Argument | None
    unit: str
    is_number: bool
    repeats: bool = False
    codes: Mapping[str, Argument] = field(default_factory=dict)
    description: Argument | None = None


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
    digests: Container[int] = field(repr=False)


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
