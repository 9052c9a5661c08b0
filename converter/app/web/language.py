"""The language of the page: the one that was chosen on it, or else the browser's."""

from flask import Flask, request

from converter.app.jobs.request import bad_request, expect
from converter.app.storage.home import Home
from converter.wording.languages import ENGLISH, current_language, language_codes, language_for

_SUBJECT = "chosen-language"


def follow_language(app: Flask, home: Home, address: str) -> None:
    """Each request is answered in that language, and a task keeps that of its request."""
    chosen = home.recall(_SUBJECT)

    @app.before_request
    def speak() -> None:
        tags = [str(chosen.get("language")), *request.accept_languages.values()]
        current_language.set(next(filter(None, map(language_for, tags)), ENGLISH))

    @app.put(address)
    def choose_language() -> dict[str, str]:
        code = expect(expect(request.get_json(), dict).get("language"), str)
        if code not in language_codes():
            raise bad_request()
        chosen["language"] = code
        home.remember(_SUBJECT, chosen)
        return {}


def language_names() -> list[tuple[str, str]]:
    """Each code, with the language's own name for itself."""
    from babel import Locale

    return [(code, (Locale(code).display_name or code).capitalize()) for code in language_codes()]
