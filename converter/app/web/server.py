"""Runs the app on this computer, until it is stopped."""

import time
from contextlib import ExitStack, closing
from pathlib import Path
from threading import Event
from typing import NamedTuple, Self

from flask import request

from converter.app.state import AppState
from converter.app.storage.home import Home
from converter.app.web.guards import Guard
from converter.app.web.listening import TICK_SECONDS, listen, serve
from converter.app.web.routes import make_app
from converter.app.web.tasks import Tasks


class Visit(NamedTuple):
    """Two addresses of one screen."""

    lasting: str
    once: str


class Server:
    """The server runs inside a `with` block, and leaves no temporary file or task behind."""

    def __init__(self, home: Home, port: int = 0) -> None:
        self.state = AppState(home)
        self._port = port
        self._stop_asked = Event()
        self._last_request = time.monotonic()

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            listener = stack.enter_context(listen(self._port))
            self._guard = Guard(listener.getsockname()[1])
            self.address, self.key = self._guard.address, self._guard.key
            stack.enter_context(closing(self.state))
            token, tasks = self._guard.token, stack.enter_context(Tasks())
            app = make_app(token, self.state, tasks, self._stop_asked.set)
            app.post(f"/{token}/visits")(self._handed_over)
            self._guard.protect(app)
            app.before_request(self._note_request)
            serve(app, listener, self._guard.has_token, stack)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def visit(self, file: Path | None = None) -> Visit:
        """Where the page shows a file that the command line named, or else its first screen."""
        lasting = self.address + (self.state.take(file) if file else "")
        return Visit(lasting, self._guard.ticket_to(lasting))

    def wait(self, idle_seconds: float = float("inf")) -> None:
        """Until the page asks to stop, or has not been used for so long."""
        while not self._stop_asked.wait(TICK_SECONDS):
            if time.monotonic() - self._last_request > idle_seconds:
                return

    def _handed_over(self) -> dict[str, str]:
        """A second start names a path, which a page may not."""
        self._guard.demand_key()
        name = request.get_json().get("file")
        return self.visit(Path(name) if name else None)._asdict()

    def _note_request(self) -> None:
        self._last_request = time.monotonic()
