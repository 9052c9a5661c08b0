"""What the page can ask of the app."""

import shutil
from collections.abc import Callable, Mapping
from pathlib import Path

from flask import Blueprint, Flask, Response, jsonify, render_template, request, send_file
from flask.json.provider import DefaultJSONProvider
from werkzeug.exceptions import HTTPException, NotFound

from converter.app import samples
from converter.app.jobs.dispatch import perform
from converter.app.jobs.request import JobRequest, expect
from converter.app.state import AppState
from converter.app.storage import mappings
from converter.app.storage.backups import BACKUPS_KEPT
from converter.app.storage.files import StoredFile
from converter.app.web.guards import UPLOAD_BYTES
from converter.app.web.labels import CONTROLS, for_page
from converter.app.web.language import follow_language, language_names
from converter.app.web.tasks import State, Tasks, sentence_for
from converter.errors import Ge06Error
from converter.operations import hosting
from converter.operations.explain import look_up
from converter.operations.legal_choices import legal_choices
from converter.review.results import json_default
from converter.wording import Message

_ASSETS = {"assets": Path(__file__).parents[1] / "assets", "review": hosting.ASSETS}
# Windows takes these from its registry, where another program may have changed them.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def make_app(token: str, state: AppState, tasks: Tasks, stop: Callable[[], None]) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=_ASSETS["assets"])
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    # The wordings of a view are rendered as it is sent.
    app.json = voice = DefaultJSONProvider(app)
    voice.default = json_default(lambda wording: state.scratch.hidden_in(for_page(wording)))
    voice.sort_keys = False
    for routes in (_page(state), _files(state), _memory(state), _work(state, tasks, stop)):
        app.register_blueprint(routes, url_prefix=f"/{token}")
    follow_language(app, state.home, f"/{token}/language")
    app.register_error_handler(Exception, _refusal)
    return app


def _page(state: AppState) -> Blueprint:
    routes = Blueprint("page", __name__)
    shipped_files = {
        f"{name}/{path.relative_to(folder).as_posix()}": path
        for name, folder in _ASSETS.items()
        for path in folder.rglob("*")
        if path.suffix in _MEDIA_TYPES
    }

    @routes.get("/")
    def index() -> str:
        return render_template(
            "index.html",
            title=for_page(Message("GE06 notices")),
            noscript=for_page(hosting.NO_SCRIPT),
            catalogue=hosting.catalogue(),
            settings={
                "labels": CONTROLS,
                "uploadBytes": UPLOAD_BYTES,
                "homeWarning": state.home.warning,
                "backupsKept": BACKUPS_KEPT,
                "legal": legal_choices(),
                "languages": language_names(),
            },
        )

    @routes.get("/<any(assets, review):folder>/<path:name>")
    def shipped(folder: str, name: str) -> Response:
        if path := shipped_files.get(f"{folder}/{name}"):
            return Response(path.read_bytes(), mimetype=_MEDIA_TYPES[path.suffix])
        raise NotFound

    @routes.get("/basemap")
    def basemap() -> Response:
        return jsonify(hosting.basemap())

    @routes.get("/explanation")
    def explanation() -> Mapping[str, object]:
        """Each topic is its name, title and text."""
        try:
            found = look_up(request.args["name"].strip())
        except Ge06Error as error:
            return {"failure": error.wording}
        return {"answers": found.answers, "related": found.related}

    return routes


def _files(state: AppState) -> Blueprint:
    routes, store = Blueprint("files", __name__), state.store

    @routes.post("/files")
    def upload() -> Mapping[str, object]:
        stream, stored = request.stream, store.keep(StoredFile(request.args["name"]))
        with stored.open() as file:
            shutil.copyfileobj(stream, file)
        return {"id": stored.id}

    @routes.post(f"/samples/<any{samples.NAMES}:name>")
    def sample(name: str) -> Mapping[str, object]:
        return {"id": store.keep(samples.sample_file(name)).id}

    @routes.get("/files/<identifier>")
    def download(identifier: str) -> Response:
        stored = store.find(identifier)
        return send_file(
            stored.open(), "application/octet-stream", as_attachment=True, download_name=stored.name
        )

    return routes


def _memory(state: AppState) -> Blueprint:
    routes = Blueprint("memory", __name__)
    # The list of registers is remembered too, and that is not for a page to change.
    address = "/memory/<any(notices, table, latest):kind>-<name>"

    @routes.get(address)
    def recall(kind: str, name: str) -> Mapping[str, object]:
        return mappings.recall(state.home, f"{kind}-{name}")

    @routes.put(address)
    def remember(kind: str, name: str) -> Mapping[str, object]:
        return mappings.remember(state.home, f"{kind}-{name}", expect(request.get_json(), dict))

    return routes


def _work(state: AppState, tasks: Tasks, stop: Callable[[], None]) -> Blueprint:
    routes = Blueprint("work", __name__)

    @routes.post("/tasks")
    def start() -> Mapping[str, object]:
        body = expect(request.get_json(), dict)
        return {"id": tasks.start(lambda progress: perform(JobRequest(body, state, progress)))}

    @routes.get("/tasks/<identifier>")
    def follow(identifier: str) -> State:
        return tasks.state(identifier)

    @routes.delete("/tasks/<identifier>")
    def cancel(identifier: str) -> Mapping[str, object]:
        tasks.cancel(identifier)
        return {}

    @routes.post("/stop")
    def stop_app() -> Mapping[str, object]:
        stop()
        return {}

    return routes


def _refusal(error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return Response(error.description, error.code, mimetype="text/plain")
    status = 400 if isinstance(error, Ge06Error) else 500
    return Response(for_page(sentence_for(error)), status, mimetype="text/plain")
