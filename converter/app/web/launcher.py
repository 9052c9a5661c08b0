"""Starts the app, or opens the one that already runs with the same home folder."""

import json
import logging
import os
import time
import webbrowser
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

from filelock import FileLock, Timeout

from converter.app.storage.home import Home
from converter.app.web.guards import KEY_HEADER, LOOPBACK
from converter.app.web.server import Server, Visit
from converter.errors import Ge06Error
from converter.wording import Message, Wording

_SECONDS_TO_COME_UP = 30
_SECONDS_TO_ANSWER = 120  # It copies the file that it is handed.
_PAUSE_SECONDS = 0.2

_log = logging.getLogger(__name__)


def launch(
    home: Home,
    file: Path | None = None,
    *,
    port: int = 0,
    browse: bool = True,
    may_join: bool = True,
    announce: Callable[[str], None] = lambda _: None,
    warn: Callable[[Wording], None],
    idle_seconds: float = float("inf"),
) -> None:
    """Serve until the app is stopped or, if it `may_join` one that runs, hand that the file.

    `announce` is given the address, and `warn` what to say if there is no browser.
    """
    with ExitStack() as stack:
        deadline = time.monotonic() + _SECONDS_TO_COME_UP
        while not (is_first := _claim(home, stack)) and may_join:
            if visit := _hand_over(home, file):
                _log.info("Turned to the app that runs")
                announce(visit.lasting)
                if browse:
                    _browse(visit, warn)
                return
            if time.monotonic() > deadline:
                raise Ge06Error(
                    Message(
                        "Another app uses {home} and does not answer. Stop it, and start again.",
                        home=home.folder,
                    )
                )
            time.sleep(_PAUSE_SECONDS)
        server = stack.enter_context(Server(home, port))
        visit = server.visit(file)
        if is_first:
            _publish(home, server, stack)
        _log.info("Started on port %s", urlsplit(server.address).port)
        stack.callback(_log.info, "Stopped")
        announce(visit.lasting)
        if browse:
            # Some browsers do not return until they are closed.
            Thread(target=_browse, args=[visit, warn], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.wait(idle_seconds)


def _claim(home: Home, stack: ExitStack) -> bool:
    """False if another app holds the home folder. The system frees the lock of one that died."""
    try:
        if home.folder.is_dir():
            stack.enter_context(FileLock(home.running.with_suffix(".lock"), timeout=0))
    except Timeout:
        return False
    except OSError:
        _log.warning("The home folder cannot be locked", exc_info=True)
    return True


def _publish(home: Home, server: Server, stack: ExitStack) -> None:
    """Store the address for a second start, where only this user can read it."""
    word = {"address": server.address, "key": server.key, "pid": os.getpid()}
    with suppress(OSError):
        home.running.unlink(missing_ok=True)
        home.running.touch(0o600)
        stack.callback(home.running.unlink, missing_ok=True)
        home.running.write_text(json.dumps(word), "utf-8")


def _hand_over(home: Home, file: Path | None) -> Visit | None:
    """Give the file to the running app. Return None while that is starting or stopping."""
    body = json.dumps({"file": str(file.absolute()) if file else None})
    try:
        word = json.loads(home.running.read_text("utf-8"))
        address = urlsplit(word["address"])
        headers = {KEY_HEADER: word["key"], "Content-Type": "application/json"}
        with closing(HTTPConnection(LOOPBACK, address.port, _SECONDS_TO_ANSWER)) as connection:
            connection.request("POST", f"{address.path}visits", body, headers)
            response = connection.getresponse()
            answer = response.read().decode()
    except (OSError, ValueError, KeyError, HTTPException):
        return None
    if response.status == HTTPStatus.BAD_REQUEST:
        raise Ge06Error(answer)
    return Visit(**json.loads(answer)) if response.status == HTTPStatus.OK else None


def _browse(visit: Visit, warn: Callable[[Wording], None]) -> None:
    """Other users can read a browser's command line, so that gets the address which works once."""
    with suppress(webbrowser.Error, OSError):
        if webbrowser.open(visit.once):
            return
    warn(
        Message("No browser was found. Open this address in one: {address}", address=visit.lasting)
    )
