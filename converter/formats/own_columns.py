"""The engineer's own columns as JSON, in which text, numbers, dates and truth values stay apart."""

import json
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import Any

from converter.model import OwnColumns, Stored

_READERS: dict[str, Callable[[Any], Stored]] = {
    "date": date.fromisoformat,
    "datetime": datetime.fromisoformat,
    "time": time.fromisoformat,
    "seconds": lambda seconds: timedelta(seconds=seconds),
}


def own_to_json(own: OwnColumns | None) -> str:
    """A value that JSON has no type for becomes a pair, such as `["date", "2026-03-01"]`."""
    rows = {path: dict(cells) for path, cells in (own or {}).items()}
    return json.dumps(rows, default=_pair, separators=(",", ":"))


def own_from_json(text: str) -> OwnColumns | None:
    rows = json.loads(text).items()
    return {path: {name: _value(v) for name, v in cells.items()} for path, cells in rows} or None


def _pair(value: date | time | timedelta) -> tuple[str, str | float]:
    if isinstance(value, timedelta):
        return "seconds", value.total_seconds()
    return type(value).__name__, value.isoformat()


def _value(entry: Stored | list[Any]) -> Stored:
    return _READERS[entry[0]](entry[1]) if isinstance(entry, list) else entry
