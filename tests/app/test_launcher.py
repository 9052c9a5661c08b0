"""Starting and stopping, from the command and by a double click."""

import json
import subprocess
import sys
import time
import webbrowser
from contextlib import contextmanager
from pathlib import Path
from queue import Queue
from threading import Thread
from urllib.parse import unquote, urlsplit

import pytest

import converter
from converter.app.web import desktop
from tests.app.client import Client
from tests.app.office import RECORDED
from tests.importing.databases import tables_of, write_database
from tests.support.jobs import COMMAND, ENVIRONMENT
from tests.support.notices import BASE, G_FILE

SECONDS = 60


@contextmanager
def started(home, temporary):
    temporary.mkdir()
    environment = ENVIRONMENT | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary.absolute()))
    command = [*COMMAND, "app", "--no-browser", "--home", str(home.folder)]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=environment, **streams) as process:
        try:
            yield process, Client(process.stdout.readline().strip())
        finally:
            process.kill()


@pytest.fixture
def browsed(monkeypatch):
    """The addresses that a browser is given. As after a double click, there is no console."""
    addresses = Queue()
    monkeypatch.setattr(webbrowser, "open", lambda address: addresses.put(address) or True)
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    return addresses


@pytest.fixture
def shown(monkeypatch):
    messages = Queue()
    monkeypatch.setattr(desktop, "show_message", lambda wording: messages.put(str(wording)))
    return messages


def double_click(home, *arguments):
    desktop.start([*map(str, arguments), "--home", str(home.folder)])


def followed(address):
    return Client(address).send("GET", urlsplit(address).path).getheader("Location")


@contextmanager
def running(home, find_address):
    thread = Thread(target=double_click, args=[home], daemon=True)
    thread.start()
    client = Client(find_address())
    try:
        yield client
    finally:
        client.send("POST", "stop")
        thread.join(SECONDS)
    assert not thread.is_alive()


@pytest.mark.parametrize("how", ["from the page", "killed"])
def test_no_temporary_file_is_left_and_a_database_is_copied_once(home, how):
    temporary = Path("temporary")
    with started(home, temporary) as (process, client):
        files = {"source": client.upload(write_database(tables_of([BASE])))}
        copies = []
        for options in ({"adm": "SUI"}, {"adm": "SUI", "all_bands": True}):
            assert client.finish(client.start("extract", files, options=options))["workbook"]
            copies.append([(path, path.stat().st_mtime_ns) for path in temporary.rglob("*.db3")])
        assert (len(copies[0]), copies[1]) == (1, copies[0])
        if how == "killed":
            process.kill()
        else:
            client.ask("POST", "stop")
        _, errors = process.communicate(timeout=SECONDS)
        assert (process.returncode == 0) == (how != "killed")
    deadline = time.monotonic() + SECONDS
    while list(temporary.iterdir()) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert (errors.count("\n"), list(temporary.iterdir()), home.folder.exists()) == (1, [], False)


def test_a_second_start_hands_its_file_to_the_app_that_runs(home, browsed, shown):
    register = converter.Register("far away.ge06")
    register.create([RECORDED])
    with running(home, lambda: followed(browsed.get(timeout=SECONDS))) as client:
        address = client.address.geturl()
        assert json.loads(home.running.read_text())["address"] == address
        routes = []
        for file in (G_FILE, "far away.ge06"):
            double_click(home, file)
            routes.append(followed(browsed.get(timeout=SECONDS)).removeprefix(address).split("/"))
        [(_, first, identifier), (_, second, key)] = routes
        assert (first, second) == ("open", "register")
        assert client.finish(client.start("open", {"source": identifier}))["name"] == G_FILE.name
        assert client.run("register", register=unquote(key))["recorded"] == 4
        with pytest.raises(SystemExit):
            double_click(home, "absent.txt")
        assert "absent.txt: there is no such file" in shown.get(timeout=SECONDS)
    log = home.log.read_text("utf-8")
    assert ("Started on port" in log, client.address.path in log) == (True, False)
    assert not home.running.exists()

    home.running.write_text(json.dumps({"address": address, "key": "left by a crash"}))
    with running(home, lambda: followed(browsed.get(timeout=SECONDS))) as client:
        assert [one["name"] for one in client.run("registers")["registers"]] == ["far away"]


def test_with_no_browser_it_shows_the_address_and_goes_on(home, shown, monkeypatch):
    monkeypatch.setattr(webbrowser, "open", lambda _: False)
    with running(home, lambda: shown.get(timeout=SECONDS).split()[-1]) as client:
        assert client.send("GET", "").status == 200
    assert "No browser" in home.log.read_text("utf-8")


def test_a_failure_to_start_is_shown_and_logged(home, shown, monkeypatch):
    monkeypatch.setattr("converter.app.web.launcher.Server", lambda *_: 1 / 0)
    with pytest.raises(SystemExit):
        double_click(home)
    assert f"Its log is {home.log}." in shown.get(timeout=SECONDS)
    assert "ZeroDivisionError" in home.log.read_text("utf-8")


def test_it_starts_without_a_home_folder_and_ends_when_long_unused(home, browsed, monkeypatch):
    home.folder.write_text("a file is in the way")
    monkeypatch.setattr(desktop, "_IDLE_SECONDS", 0)
    double_click(home)
    assert browsed.get(timeout=SECONDS).startswith("http://127.0.0.1:")
