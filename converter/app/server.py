"""Runs the app on this computer, until it is stopped."""

import logging
import secrets
import socket
import time
from contextlib import ExitStack
from threading import Event, Thread
from typing import Any, Self

from waitress import wasyncore
from waitress.server import create_server

from converter.app.guards import LOOPBACK, UPLOAD_BYTES, guard
from converter.app.routes import make_app
from converter.app.store import Store
from converter.app.tasks import Tasks
from converter.errors import Ge06Error, describe_os_error

_TICK_SECONDS = 0.2  # Windows delivers Ctrl+C only between waits.
_THREADS = 8


class Server:
    """It serves inside a `with` block, and leaves no file and no work behind."""

    def __init__(self, port: int = 0) -> None:
        self.address = ""
        self._port = port
        self._stop_asked = Event()
        self._last_request = time.monotonic()

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            listener = stack.enter_context(_listen(self._port))
            port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
            store, tasks = stack.enter_context(Store()), stack.enter_context(Tasks())
            app = make_app(token, store, tasks, self._stop_asked.set)
            guard(app, token, port)
            app.before_request(self._note_request)
            _serve(app, listener, stack)
            self.address = f"http://{LOOPBACK}:{port}/{token}/"
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def wait(self, idle_seconds: float = float("inf")) -> None:
        """Until the page asks to stop, or has not been used for so long."""
        while not self._stop_asked.wait(_TICK_SECONDS):
            if time.monotonic() - self._last_request > idle_seconds:
                return

    def _note_request(self) -> None:
        self._last_request = time.monotonic()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = str(describe_os_error(error)).partition(" (")[0].partition(";")[0]
        raise Ge06Error(f"Cannot use port {port}: {reason}; leave --port out.") from error


def _serve(app: Any, listener: socket.socket, stack: ExitStack) -> None:
    """Waitress's own loop ends only on a signal, so ours turns it."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    server = create_server(
        app, channels, sockets=[listener], threads=_THREADS, max_request_body_size=UPLOAD_BYTES + 1
    )
    is_over = Event()

    def turn() -> None:
        while not is_over.is_set():
            wasyncore.loop(_TICK_SECONDS, map=channels, count=1)

    thread = Thread(target=turn, daemon=True)
    thread.start()
    stack.callback(wasyncore.close_all, channels)
    stack.callback(thread.join)
    stack.callback(is_over.set)
    stack.callback(server.task_dispatcher.shutdown)
