"""Recognises a draft when it comes back corrected, whatever its name is then."""

import json
from contextlib import suppress
from hashlib import sha256
from typing import NamedTuple

from converter.app.storage.files import StoredFile
from converter.app.storage.home import Home
from converter.errors import Ge06Error
from converter.operations.hosting import staged
from converter.operations.register.background import AssignmentKey, Brief
from converter.review.results import Review

_FACTS = ("identifier", "site", "frequency")
_STAMP_FACTS = ("sources", "register", "revision", "workbook", "lost")


class Origin(NamedTuple):
    """What a workbook was given out with."""

    file: str
    """The name of the file that had the faults."""
    register: str
    notices: list[Brief]
    recorded: StoredFile | None = None
    """The file of what the Bureau has, without which the notices would be sent as ADD."""
    encoding: str = ""
    """The encoding that the user chose for that file."""


class Drafts:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._of_samples: dict[str, Origin] = {}

    def give_out(self, workbook: Review, origin: Origin, *, is_sample: bool) -> None:
        subject, recorded = subject_of(workbook), origin.recorded
        if is_sample:
            self._of_samples[subject] = origin
            return
        rows = ((one.key.identifier, one.site, one.frequency) for one in origin.notices)
        notices = [dict(zip(_FACTS, row, strict=True)) for row in rows]
        memory = origin._asdict() | {"notices": notices, "recorded": recorded and recorded.name}
        with suppress(OSError, Ge06Error):  # A draft can be saved even if the home is read-only.
            self._home.remember(subject, memory)
            if recorded:
                with staged(self._home.attachment(subject)) as copy:
                    copy.write(recorded.read())

    def origin_of(self, workbook: Review, *, is_sample: bool) -> Origin | None:
        subject = subject_of(workbook)
        if not workbook.stamp.sources:
            return None
        if is_sample:
            return self._of_samples.get(subject)
        match memory := self._home.recall(subject):
            case {"file": str(file), "register": str(register), "notices": list(notices)}:
                briefs = [_brief(one) for one in notices if _is_sound(one)]
                recorded = self._recorded(subject, memory.get("recorded"))
                return Origin(file, register, briefs, recorded, str(memory.get("encoding", "")))
        return None

    def _recorded(self, subject: str, name: object) -> StoredFile | None:
        try:
            file = StoredFile(str(name), self._home.attachment(subject).read_bytes())
        except OSError:
            return None
        file.id = file.digest()  # What is worked out from a file is remembered by its id.
        return file if name else None

    def forget(self, workbook: Review) -> None:
        """Forget a draft that has been sent."""
        self._of_samples.pop(subject_of(workbook), None)
        with suppress(OSError):
            self._home.forget(subject_of(workbook))


def subject_of(workbook: Review) -> str:
    """The name under which a workbook is remembered. It is a digest of the workbook's stamp."""
    facts = {name: getattr(workbook.stamp, name) for name in _STAMP_FACTS}
    stamp = json.dumps(facts, sort_keys=True)
    return f"mending-{sha256(stamp.encode()).hexdigest()[:16]}"


def _brief(notice: dict[str, str]) -> Brief:
    key = AssignmentKey("", notice["identifier"], None)
    return Brief(key, "", notice["site"], notice["frequency"])


def _is_sound(notice: object) -> bool:
    return isinstance(notice, dict) and all(isinstance(notice.get(fact), str) for fact in _FACTS)
