"""Runs waitress on a loopback port that is the app's alone."""

import logging
import os
import socket
from collections.abc import Callable
from contextlib import ExitStack
from threading import Event, Thread
from typing import Any

from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import TcpWSGIServer

from converter.app.web.guards import LOOPBACK, UPLOAD_BYTES
from converter.errors import Ge06Error
from converter.wording import Message, Option

TICK_SECONDS = 0.2  # Windows delivers Ctrl+C only between waits.
_THREADS = 8


def listen(port: int) -> socket.socket:
    listener = socket.socket()
    # On Windows, SO_REUSEADDR would let another program take the port over.
    option = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
    try:
        listener.setsockopt(socket.SOL_SOCKET, option, 1)
        listener.bind((LOOPBACK, port))
    except OSError as error:
        listener.close()
        message = Message(
            "Cannot use port {port}: {reason}. Start the app without {option}.",
            port=port,
            reason=(error.strerror or os.strerror(error.errno or 0)).lower(),
            option=Option("port"),
        )
        raise Ge06Error(message) from error
    return listener


def serve(
    app: Any, listener: socket.socket, has_token: Callable[[str], bool], stack: ExitStack
) -> None:
    """Serve until the stack is closed. Waitress's own loop ends only on a signal."""

    class Parser(HTTPRequestParser):
        path: str
        headers: dict[str, str]

        def parse_header(self, header_plus: bytes) -> None:
            """Waitress stores a body before the app sees its request, but not a stranger's."""
            super().parse_header(header_plus)
            if not has_token(self.path):
                self.body_rcv, self.content_length, self.expect_continue = None, 0, False
                self.headers["CONNECTION"] = "close"

    class Channel(HTTPChannel):
        parser_class = Parser

    class Waitress(TcpWSGIServer):
        channel_class = Channel

        def set_reuse_addr(self) -> None:
            """`listen` has chosen."""

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    server = Waitress(
        app,
        channels,
        _sock=listener,
        sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
        bind_socket=False,
        threads=_THREADS,
        max_request_body_size=UPLOAD_BYTES + 1,
    )
    is_over = Event()

    def turn() -> None:
        while not is_over.is_set():
            wasyncore.loop(TICK_SECONDS, map=channels, count=1)

    thread = Thread(target=turn, daemon=True)
    thread.start()
    stack.callback(wasyncore.close_all, channels)
    stack.callback(thread.join)
    stack.callback(is_over.set)
    stack.callback(server.task_dispatcher.shutdown)
