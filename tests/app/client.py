"""Talks to an app that the test has started, as its page would."""

import json
import re
import shlex
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote, urlsplit

from typer.testing import CliRunner

from converter.cli.commands import program
from tests.support.notices import ROOT

SAMPLES = ROOT / "converter" / "app" / "samples"


class Client:
    def __init__(self, address):
        self.address = urlsplit(address)
        self._requests = {}

    def send(self, method, path, body=None, **headers):
        """A path that does not start with a slash gets the token."""
        connection = HTTPConnection(self.address.netloc, timeout=60)
        whole = path if path.startswith("/") else self.address.path + path
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method, whole, body, headers)
        response = connection.getresponse()
        response.content = response.read()
        connection.close()
        return response

    def ask(self, *request, **headers):
        response = self.send(*request, **headers)
        assert response.status == 200, response.content
        return json.loads(response.content)

    def upload(self, path, name=None):
        path = Path(path)
        return self.ask("POST", f"files?name={quote(name or path.name)}", path.read_bytes())["id"]

    def start(self, job, files, **order):
        request = {"job": job, "files": files, **order}
        task = self.ask("POST", "tasks", json.dumps(request), Content_Type="application/json")["id"]
        self._requests[task] = request
        return task

    def finish(self, task):
        while "progress" in (state := self.ask("GET", f"tasks/{task}")):
            pass
        view = state.get("result", state)
        return view | {"request": self._requests[task]} if "signature" in view else view

    def run(self, job, source=None, **order):
        """`source` is a path, or paths by role."""
        paths = source if isinstance(source, dict) else {"source": source}
        files = {role: self.upload(path) for role, path in paths.items() if path}
        return self.finish(self.start(job, files, **order))

    def save(self, view, what="output", accept=None):
        """What the last step saves. Unless `accept` says otherwise, every warning is ticked."""
        accept = view["toAccept"] if accept is None else accept
        request = view["request"] | {"job": "save", "signature": view["signature"]}
        return self.finish(self.start(**request, save=what, accept=accept))

    def fetch(self, view):
        return self.send("GET", f"files/{view['download']['id']}").content


def repeat(commands):
    """Run what the page shows, in the folder of the test."""
    for command in commands.splitlines():
        name, *arguments = shlex.split(command)
        done = CliRunner().invoke(program, arguments, catch_exceptions=False)
        assert (name, done.exit_code in (0, 1)) == ("ge06", True), done.output


def repeat_apart(commands, home):
    """Run what the page shows, and then put the home folder's registers back as they were."""
    before = {path: path.read_bytes() for path in home.glob("*.ge06")}
    home.mkdir(exist_ok=True)
    repeat(commands)
    for path in home.glob("*.ge06"):
        path.unlink()
    for path, content in before.items():
        path.write_bytes(content)


def mentions(text):
    """The options, commands and settings of a map that a text names."""
    commands = "|".join(command.name for command in program.registered_commands)
    return re.findall(rf"(?<![\w!-])--[a-z][a-z-]+|\bge06 (?:{commands})\b|\[source]", text)
