"""Knows a workbook that was given out for fixing when it comes back, by any name."""

import json
from contextlib import suppress
from hashlib import sha256
from typing import NamedTuple

from converter.app.naming import Listed
from converter.app.storage.home import Home
from converter.errors import Ge06Error
from converter.operations.report import Review

_FACTS = ("identifier", "site", "frequency")


class Origin(NamedTuple):
    """What a workbook was given out with."""

    file: str
    """The name of the file that had the faults."""
    register: str
    notices: list[Listed]


class Drafts:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._of_samples: dict[str, Origin] = {}

    def give_out(self, workbook: Review, origin: Origin, *, is_sample: bool) -> None:
        notices = [{fact: notice[fact] or "" for fact in _FACTS} for notice in origin.notices]
        origin = origin._replace(notices=notices)
        if is_sample:
            self._of_samples[subject_of(workbook)] = origin
            return
        with suppress(OSError, Ge06Error):  # A home that is read-only holds up no fixing.
            self._home.remember(subject_of(workbook), origin._asdict())

    def origin_of(self, workbook: Review, *, is_sample: bool) -> Origin | None:
        if not workbook["stamp"]["sources"]:
            return None
        if is_sample:
            return self._of_samples.get(subject_of(workbook))
        match self._home.recall(subject_of(workbook)):
            case {"file": str(file), "register": str(register), "notices": list(notices)}:
                return Origin(file, register, list(filter(_is_sound, notices)))
        return None

    def forget(self, workbook: Review) -> None:
        """Once it is sent, a row that it lacks is no news."""
        self._of_samples.pop(subject_of(workbook), None)
        with suppress(OSError):
            self._home.forget(subject_of(workbook))


def subject_of(workbook: Review) -> str:
    """The name under which a workbook is remembered. It is a digest of the workbook's stamp."""
    stamp = json.dumps(workbook["stamp"], sort_keys=True)
    return f"mending-{sha256(stamp.encode()).hexdigest()[:16]}"


def _is_sound(notice: object) -> bool:
    return isinstance(notice, dict) and all(isinstance(notice.get(fact), str) for fact in _FACTS)
