"""What the page can ask of the app."""

import shutil
from collections.abc import Callable
from pathlib import Path

from flask import Blueprint, Flask, Response, jsonify, render_template, request, send_file
from werkzeug.exceptions import HTTPException, NotFound

import converter
from converter.app.controls import CONTROLS, for_page
from converter.app.guards import UPLOAD_BYTES
from converter.app.jobs import perform
from converter.app.orders import expect
from converter.app.store import Store, Stored
from converter.app.tasks import Tasks, View, sentence_for
from converter.review import page as review

_HERE = Path(__file__).parent
# Windows takes these from its registry, where another program may have spoilt them.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def make_app(token: str, store: Store, tasks: Tasks, stop: Callable[[], None]) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder="assets")
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    app.json.default = for_page  # type: ignore[attr-defined]
    app.json.sort_keys = False  # type: ignore[attr-defined]
    for routes in (_page(), _files(store), _work(store, tasks, stop)):
        app.register_blueprint(routes, url_prefix=f"/{token}")
    app.register_error_handler(Exception, _refusal)
    return app


def _page() -> Blueprint:
    routes = Blueprint("page", __name__)
    folders = {"assets": _HERE / "assets", "review": review.ASSETS, "samples": _HERE / "samples"}

    @routes.get("/")
    def index() -> str:
        settings = {
            "labels": {name: for_page(label) for name, label in CONTROLS.items()},
            "uploadBytes": UPLOAD_BYTES,
        }
        return render_template("index.html", catalogue=review.catalogue(), settings=settings)

    @routes.get("/<any(assets, review, samples):folder>/<name>")
    def shipped(folder: str, name: str) -> Response:
        for path in folders[folder].iterdir():
            if path.name == name and path.is_file():
                media_type = _MEDIA_TYPES.get(path.suffix, "application/octet-stream")
                return Response(path.read_bytes(), mimetype=media_type)
        raise NotFound

    @routes.get("/basemap")
    def basemap() -> Response:
        return jsonify(review.basemap())

    @routes.get("/explanation")
    def explanation() -> View:
        return {"text": for_page(converter.explain(request.args["name"].strip()))}

    return routes


def _files(store: Store) -> Blueprint:
    routes = Blueprint("files", __name__)

    @routes.post("/files")
    def upload() -> View:
        stream, stored = request.stream, Stored(request.args["name"])
        store.keep(stored)
        with stored.open() as file:
            shutil.copyfileobj(stream, file)
        return {"id": stored.id, "name": stored.name}

    @routes.get("/files/<identifier>")
    def download(identifier: str) -> Response:
        stored = store.find(identifier)
        return send_file(
            stored.open(), "application/octet-stream", as_attachment=True, download_name=stored.name
        )

    return routes


def _work(store: Store, tasks: Tasks, stop: Callable[[], None]) -> Blueprint:
    routes = Blueprint("work", __name__)

    @routes.post("/tasks")
    def start() -> View:
        body = expect(request.get_json(), dict)
        return {"id": tasks.start(lambda progress: perform(body, store, progress))}

    @routes.get("/tasks/<identifier>")
    def follow(identifier: str) -> View:
        return tasks.state(identifier)

    @routes.delete("/tasks/<identifier>")
    def cancel(identifier: str) -> View:
        tasks.cancel(identifier)
        return {}

    @routes.post("/stop")
    def stop_app() -> View:
        stop()
        return {}

    return routes


def _refusal(error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return Response(error.description, error.code, mimetype="text/plain")
    status = 400 if isinstance(error, converter.Ge06Error) else 500
    return Response(sentence_for(error), status, mimetype="text/plain")
