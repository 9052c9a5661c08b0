"""Runs one function on many files, with a process for each core.

`multiprocessing` is not used. On Windows its workers run the caller's script again, so a script
without an `if __name__ == "__main__"` guard would repeat all that it does. These workers are new
interpreters that import only this package. They return data and write no output, so they can be
stopped at any moment.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, TypeVar

from converter.wording.languages import ENGLISH, current_language, language_for, speaking

T = TypeVar("T")
R = TypeVar("R")

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve()"
)
_SECONDS_BETWEEN_LOOKS = 0.2  # On Windows, Ctrl+C does not interrupt a wait with no time limit.


def cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_parallel(
    job: Callable[[T], R], tasks: Sequence[T], processes: int
) -> Generator[tuple[T, R], None, None]:
    """Each task with its result, as they finish. Closing the generator stops the workers.

    If a worker cannot start or cannot finish a task, this process does the task itself. So an
    exception is raised here, with its own traceback.
    """
    # In a program that embeds Python, such as QGIS, the executable is that program.
    if processes < 2 or not Path(sys.executable or "").name.lower().startswith("py"):
        yield from ((task, job(task)) for task in tasks)
        return
    waiting = SimpleQueue[T]()
    for task in tasks:
        waiting.put(task)
    finished = SimpleQueue[tuple[T, bytes] | None]()
    setup = pickle.dumps(sys.path) + pickle.dumps((current_language.get().code, job))
    with ExitStack() as stack:
        running = 0
        with suppress(OSError):
            for _ in range(processes):
                _start(stack, setup, waiting, finished)
                running += 1
        while running:
            try:
                answer = finished.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except Empty:
                continue
            if answer is None:
                running -= 1
            else:
                yield answer[0], pickle.loads(answer[1])
    while not waiting.empty():
        task = waiting.get()
        yield task, job(task)


def serve() -> None:
    """The life of a worker. It ends when its input closes, as it does if the parent dies."""
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    code, job = pickle.load(requests)
    gc.set_threshold(100_000)  # As in the command: the model has no cycles.
    with speaking(language_for(code) or ENGLISH), suppress(EOFError):
        while True:
            _send(answers, pickle.dumps(pickle.dumps(job(pickle.load(requests)))))


def _start(
    stack: ExitStack,
    setup: bytes,
    waiting: SimpleQueue[T],
    finished: SimpleQueue[tuple[T, bytes] | None],
) -> None:
    flags = ["-I" if sys.flags.isolated else "-P", *(["-B"] if sys.dont_write_bytecode else [])]
    process = subprocess.Popen(
        [sys.executable, *flags, "-c", _START],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    feeder = Thread(target=_feed, args=(process, setup, waiting, finished), daemon=True)
    feeder.start()
    stack.callback(feeder.join)
    stack.callback(process.kill)


def _feed(
    process: subprocess.Popen[bytes],
    setup: bytes,
    waiting: SimpleQueue[T],
    finished: SimpleQueue[tuple[T, bytes] | None],
) -> None:
    """Give a worker one task after another. If it stops, its task goes back to the queue."""
    assert process.stdin and process.stdout
    try:
        with suppress(Empty, OSError, EOFError, pickle.UnpicklingError), process:
            _send(process.stdin, setup)
            while True:
                task = waiting.get_nowait()
                try:
                    _send(process.stdin, pickle.dumps(task))
                    finished.put((task, pickle.load(process.stdout)))
                except BaseException:
                    waiting.put(task)
                    raise
    finally:
        finished.put(None)


def _send(pipe: IO[bytes], content: bytes) -> None:
    pipe.write(content)
    pipe.flush()
