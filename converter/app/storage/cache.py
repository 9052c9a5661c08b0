"""Keeps the few things that were used last."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

V = TypeVar("V")


class RecentCache(Generic[V]):
    def __init__(self, most: int) -> None:
        self._most = most
        self._values: dict[Hashable, V] = {}
        self._lock = Lock()

    def keep(self, key: Hashable, value: V) -> V:
        """What has been unused for longest makes room."""
        with self._lock:
            self._values.pop(key, None)
            self._values[key] = value
            if len(self._values) > self._most:
                del self._values[next(iter(self._values))]
        return value

    def get(self, key: Hashable) -> V | None:
        value = self._values.get(key)
        return None if value is None else self.keep(key, value)

    def once(self, key: Hashable, make: Callable[[], V]) -> V:
        value = self.get(key)
        return self.keep(key, make()) if value is None else value
