"""Fetches files from the bucket or its mirror. Nothing else in the package reaches a network."""

import os
import re
import ssl
import time
from collections.abc import Callable
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.request import HTTPRedirectHandler, HTTPSHandler, Request, build_opener

import truststore

from converter.errors import UsageError
from converter.formats.source import Progress
from converter.specification.copernicus import BUCKET
from converter.wording import Count, Message, Typed, Wording

MIRROR_VARIABLE = "GE06_TERRAIN_URL"

_ADDRESS = re.compile(
    r"https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?(/[\w.~%/-]*)?", re.I | re.A
)
_PROXY_LIMIT = Message(
    "ge06 cannot use a proxy script (PAC) or a Windows login at a proxy (NTLM); if your office has "
    "a proxy, set HTTPS_PROXY to an address that needs neither"
)
_PIECE = 65_536
_PASSING = {408, 429, 500, 502, 503, 504}


class FetchError(Exception):
    """A file could not be downloaded."""

    def __init__(self, reason: Wording, *, may_pass: bool = False) -> None:
        self.reason = reason
        self.may_pass = may_pass


class AbsentError(FetchError):
    """The server has no such file."""


class _UnreachableError(FetchError):
    """No connection could be made, so every other file would fail too."""


class BucketServer:
    def __init__(self) -> None:
        self.address = (os.environ.get(MIRROR_VARIABLE, "").strip() or BUCKET["address"]).rstrip(
            "/"
        )
        if not _ADDRESS.fullmatch(self.address):
            message = Message(
                "{variable} must be an address such as https://host/folder, with no password.",
                variable=MIRROR_VARIABLE,
            )
            raise UsageError(message)
        # The system decides which certificates to trust, so an office's own authority counts.
        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        self._opener = build_opener(_SafeRedirects, HTTPSHandler(context=context))
        self._failures = 0
        self._given_up: Wording | None = None

    def fetch(self, path: str, check: Callable[[bytes], None], progress: Progress) -> bytes:
        """The whole file, which `check` has passed. After some failures it stops asking."""
        if self._given_up:
            raise FetchError(self._given_up)
        try:
            content = self._fetch_with_retries(f"{self.address}/{path}", progress)
            check(content)
        except AbsentError:
            raise
        except FetchError as error:
            self._failures += 1
            if isinstance(error, _UnreachableError):
                self._given_up = error.reason
            elif self._failures >= BUCKET["failures_in_a_row"]:
                self._given_up = Message("too many earlier downloads failed")
            raise
        self._failures = 0
        return content

    def _fetch_with_retries(self, address: str, progress: Progress) -> bytes:
        for pause in BUCKET["seconds_before_retries"]:
            try:
                return self._fetch_once(address, progress)
            except FetchError as error:
                if not error.may_pass:
                    raise
            time.sleep(pause)
        return self._fetch_once(address, progress)

    def _fetch_once(self, address: str, progress: Progress) -> bytes:
        request = Request(address, headers={"User-Agent": "ge06"})
        try:
            with self._opener.open(request, timeout=BUCKET["seconds_of_silence"]) as response:
                return _read(response, progress)
        except HTTPError as error:
            error.close()
            raise _refusal(error.code) from error
        except URLError as error:
            raise _unreachable(error.reason) from error
        except TimeoutError as error:
            raise FetchError(Message("the server did not answer in time"), may_pass=True) from error
        except (OSError, HTTPException) as error:
            raise _cut_short() from error
        except ValueError as error:
            raise _unreachable(error) from error


class _SafeRedirects(HTTPRedirectHandler):
    """Follows a redirection, unless it leaves HTTPS or leads to another kind of address."""

    def redirect_request(self, request: Request, *answer: Any) -> Request | None:
        onward = super().redirect_request(request, *answer)
        return onward if onward and onward.type in ("https", request.type) else None


def _read(response: HTTPResponse, progress: Progress) -> bytes:
    size, content = response.length, bytearray()
    deadline = time.monotonic() + BUCKET["seconds_for_a_file"]
    while max(size or 0, len(content)) <= BUCKET["largest_file_bytes"]:
        if time.monotonic() > deadline:
            raise FetchError(Message("the download was too slow"))
        piece = response.read1(_PIECE)
        if not piece:
            if size and len(content) < size:
                raise _cut_short()
            return bytes(content)
        content += piece
        progress(len(content) / size if size else 0)
    limit = Count(BUCKET["largest_file_bytes"])
    raise FetchError(Message("the file is larger than the limit of {limit} bytes", limit=limit))


def _cut_short() -> FetchError:
    return FetchError(Message("the connection broke before the file was complete"), may_pass=True)


def _refusal(status: int) -> FetchError:
    if status == HTTPStatus.NOT_FOUND:
        return AbsentError(Message("the server has no such file (404)"))
    if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        return _UnreachableError(
            Message("the proxy asks for a login (407); {limit}", limit=_PROXY_LIMIT)
        )
    if status in _PASSING:
        message = Message("the server is busy or failing ({status})", status=status)
        return FetchError(message, may_pass=True)
    return FetchError(Message("the server or a proxy refused ({status})", status=status))


def _unreachable(cause: object) -> FetchError:
    if isinstance(cause, ssl.SSLCertVerificationError):
        return _UnreachableError(Message("this computer does not trust the server's certificate"))
    detail = Typed(getattr(cause, "strerror", None) or str(cause), 100)
    message = Message(
        "the server cannot be reached ({detail}); {limit}", detail=detail, limit=_PROXY_LIMIT
    )
    return _UnreachableError(message, may_pass=True)
