"""Keeps other users of this computer, and other sites in the browser, out of the app."""

import secrets

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"
UPLOAD_BYTES = 2_000_000_000
"""Room for the database of a BR IFIC."""
NOTICE_FILE_BYTES = 200_000_000
"""For any other file, since the page holds all of its notices."""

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


def guard(app: Flask, token: str, port: int) -> None:
    suffix = "" if port == 80 else f":{port}"  # A browser leaves the usual port out.
    hosts = {f"{LOOPBACK}{suffix}", f"localhost{suffix}"}

    @app.before_request
    def admit() -> None:
        host = request.headers.get("Host")
        own_origin = f"http://{host}"
        offered = request.path.removeprefix("/").partition("/")[0]
        if not (
            host in hosts
            and request.headers.get("Origin", own_origin) == own_origin
            and secrets.compare_digest(offered.encode(), token.encode())
        ):
            abort(403, "Open the whole address that the app gave when it started.")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
