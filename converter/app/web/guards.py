"""Keeps other users of this computer, and other sites in the browser, out of the app."""

import secrets

from flask import Flask, Response, request
from werkzeug.exceptions import Forbidden

from converter.wording import Message, say

LOOPBACK = "127.0.0.1"
KEY_HEADER = "Launch-Key"
UPLOAD_BYTES = 2_000_000_000
"""Room for the database of a BR IFIC."""
NOTICE_FILE_BYTES = 200_000_000
"""The size limit of any other file, since the page holds all of its notices."""

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = Message("Start the app again, or open the full address that it showed when it started.")


class Guard:
    def __init__(self, port: int) -> None:
        self.token = secrets.token_urlsafe(24)
        self.key = secrets.token_urlsafe(24)
        """The secret that a second start presents. No browser ever has it."""
        self._origin = f"http://{LOOPBACK}:{port}"
        self.address = f"{self._origin}/{self.token}/"
        suffix = "" if port == 80 else f":{port}"  # A browser leaves the usual port out.
        self._hosts = {f"{LOOPBACK}{suffix}", f"localhost{suffix}"}
        self._tickets: dict[str, str] = {}

    def protect(self, app: Flask) -> None:
        app.before_request(self._admit)
        app.after_request(_restricted)

    def has_token(self, path: str) -> bool:
        return _is_secret(path.removeprefix("/").partition("/")[0], self.token)

    def ticket_to(self, address: str) -> str:
        """An address that leads to this one, once."""
        path = f"/{secrets.token_urlsafe(24)}"
        self._tickets[path] = address
        return self._origin + path

    def demand_key(self) -> None:
        if not _is_secret(request.headers.get(KEY_HEADER, ""), self.key):
            raise Forbidden(say(_REFUSAL))

    def _admit(self) -> Response | None:
        host = request.headers.get("Host")
        own_origin = f"http://{host}"
        if host in self._hosts and request.headers.get("Origin", own_origin) == own_origin:
            if self.has_token(request.path):
                return None
            if address := self._tickets.pop(request.path, None):
                return Response(status=303, headers={"Location": address})
        raise Forbidden(say(_REFUSAL))


def _is_secret(offered: str, secret: str) -> bool:
    return secrets.compare_digest(offered.encode(), secret.encode())


def _restricted(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
