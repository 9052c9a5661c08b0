"""What `--format json` prints for a register. It is English in every language."""

import json
from collections.abc import Iterable
from dataclasses import asdict

from converter import Assignment, Event, Filing, Status

_ASSIGNMENT_KEYS = ("identifier", "type", "fragment", "site", "frequency")
_FILING_KEYS = ("submission", "place", "action", "sent", "reason", "note", "on", "reference")


def status(state: Status) -> str:
    lists = {
        "pending": list(map(_filing, state.pending)),
        "returned": list(map(_filing, state.returned)),
        "expiring": [_about(one) | {"expiry": day} for one, day in state.expiring],
        "to_migrate": list(map(_about, state.to_migrate)),
        "discrepancies": [
            _about(d) | {"kind": d.kind, "file": d.file} for d in state.discrepancies
        ],
        "to_notify": list(map(_about, state.to_notify)),
    }
    return _dumped(vars(state) | lists)


def log(events: Iterable[Event]) -> str:
    def in_full(one: Filing) -> dict[str, object]:
        return _filing(one) | {"outcome": one.outcome, "values": list(map(asdict, one.values))}

    return _dumped([vars(e) | {"filings": list(map(in_full, e.filings))} for e in events])


def _about(assignment: Assignment) -> dict[str, object]:
    return {key: getattr(assignment, key) for key in _ASSIGNMENT_KEYS}


def _filing(filing: Filing) -> dict[str, object]:
    own = {key: getattr(filing, key) for key in _FILING_KEYS}
    return own | _about(filing) | {"identifier": filing.name}


def _dumped(value: object) -> str:
    return json.dumps(value, default=lambda moment: moment.isoformat())
