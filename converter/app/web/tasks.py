"""Runs jobs in the background, so that the page can follow them and cancel them."""

import logging
import secrets
import tempfile
from collections.abc import Callable
from contextvars import copy_context
from threading import Event, Thread
from typing import Self
from weakref import WeakSet

from converter.errors import OUT_OF_MEMORY, Ge06Error, describe_os_error
from converter.operations.hosting import Progress
from converter.wording import Argument, Message

_POLL_SECONDS = 0.25
_SECONDS_TO_UNWIND = 10
_SURPRISE = Message(
    "The app could not finish this because of an internal error. Your file is unchanged."
)


State = dict[str, object]
"""A task's `progress`, its job's view as the `result`, or an `error`."""
_CANCELLED: State = {"error": Message("Cancelled.")}


class _Cancelled(BaseException):
    """Not an Exception, which a reader might take for damage in the file."""


class Task:
    def __init__(self, work: Callable[[Progress], object]) -> None:
        self._share = 0.0
        self._outcome: State = _CANCELLED
        self._cancelled = Event()
        self._thread = Thread(target=copy_context().run, args=[self._run, work], daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        self._cancelled.set()

    def has_ended(self, within: float = 0) -> bool:
        self._thread.join(within)
        return not self._thread.is_alive()

    def state(self) -> State:
        """A cancelled task is over at once, although it may still be waiting for a server."""
        if self._cancelled.is_set():
            return _CANCELLED
        return self._outcome if self.has_ended(_POLL_SECONDS) else {"progress": self._share}

    def _advance(self, share: float) -> None:
        if self._cancelled.is_set():
            raise _Cancelled
        self._share = share

    def _run(self, work: Callable[[Progress], object]) -> None:
        try:
            self._outcome = {"result": work(self._advance)}
        except _Cancelled:
            pass
        except Exception as error:
            self._outcome = {"error": sentence_for(error)}


class Tasks:
    def __init__(self) -> None:
        self._tasks: dict[str, Task] = {}
        self._running: WeakSet[Task] = WeakSet()
        """Also the tasks that were cancelled and forgotten, until their threads end."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        tasks = list(self._running)
        for task in tasks:
            task.cancel()
        for task in tasks:
            task.has_ended(_SECONDS_TO_UNWIND)

    def start(self, work: Callable[[Progress], object]) -> str:
        identifier = secrets.token_hex(8)
        self._tasks[identifier] = task = Task(work)
        self._running.add(task)
        return identifier

    def state(self, identifier: str) -> State:
        """An outcome is given once, and then forgotten."""
        if (task := self._tasks.get(identifier)) is None:
            raise Ge06Error(Message("That task has ended. Start it again."))
        state = task.state()
        if "progress" not in state:
            self._tasks.pop(identifier, None)
        return state

    def cancel(self, identifier: str) -> None:
        if task := self._tasks.get(identifier):
            task.cancel()


def sentence_for(error: Exception) -> Argument:
    match error:
        case Ge06Error():
            return error.wording
        case MemoryError():
            return OUT_OF_MEMORY
        case OSError():
            return Message(
                "The app cannot use {file}: {reason}.",
                file=error.filename or tempfile.gettempdir(),
                reason=describe_os_error(error),
            )
    logging.getLogger(__name__).error(_SURPRISE, exc_info=error)
    return _SURPRISE
