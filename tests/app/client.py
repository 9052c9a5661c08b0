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
        body = json.dumps({"job": job, "files": files, **order})
        return self.ask("POST", "tasks", body, Content_Type="application/json")["id"]

    def finish(self, task):
        while "progress" in (state := self.ask("GET", f"tasks/{task}")):
            pass
        return state.get("result", state)

    def run(self, job, source=None, **order):
        """`source` is a path, or paths by role."""
        paths = source if isinstance(source, dict) else {"source": source}
        files = {role: self.upload(path) for role, path in paths.items() if path}
        return self.finish(self.start(job, files, **order))

    def save(self, view, what="submission"):
        """What the last step saves."""
        return self.run("save", ticket=view["ticket"], save=what)

    def fetch(self, view):
        return self.send("GET", f"files/{view['download']['id']}").content


def repeat(commands):
    """Run what the page shows, in the folder of the test."""
    for command in commands.splitlines():
        name, *arguments = shlex.split(command)
        done = CliRunner().invoke(program, arguments, catch_exceptions=False)
        assert (name, done.exit_code in (0, 1)) == ("ge06", True), done.output


def mentions(text):
    """The options, commands and settings of a map that a text names."""
    commands = "|".join(command.name for command in program.registered_commands)
    return re.findall(rf"(?<![\w!-])--[a-z][a-z-]+|\bge06 (?:{commands})\b|\[source]", text)
