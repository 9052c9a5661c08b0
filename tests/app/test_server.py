"""Starting, cancelling and stopping."""

import subprocess
import sys
import webbrowser
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread

import pytest

import converter
from converter import app
from converter.app import store
from converter.app.server import Server
from tests.app.client import Client
from tests.support.jobs import COMMAND, ENVIRONMENT
from tests.support.notices import G_FILE


@contextmanager
def started(temporary):
    temporary.mkdir()
    environment = ENVIRONMENT | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary.absolute()))
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "app", "--no-browser"], env=environment, **streams) as process:
        try:
            yield process, Client(process.stdout.readline().strip())
        finally:
            process.kill()


@pytest.mark.parametrize("how", ["from the page", "killed"])
def test_no_temporary_file_is_left(how):
    with started(Path("temporary")) as (process, client):
        assert client.fetch(client.run("check", G_FILE, save="xlsx")).startswith(b"PK")
        if how == "killed":
            process.kill()
        else:
            client.ask("POST", "stop")
        _, errors = process.communicate(timeout=30)
        assert (process.returncode == 0) == (how != "killed")
    assert errors.count("\n") == 1
    assert list(Path("temporary").iterdir()) == []


def test_a_port_in_use_gets_a_sentence(client):
    port = client.address.port
    with pytest.raises(converter.Ge06Error, match=f"Cannot use port {port}: "), Server(port):
        pass


def test_the_double_click_needs_no_console_and_ends_when_long_unused(monkeypatch):
    statuses = []
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(app, "_IDLE_SECONDS", 0)
    monkeypatch.setattr(webbrowser, "open", lambda a: statuses.append(Client(a).send("GET", "")))
    thread = Thread(target=app.main, daemon=True)
    thread.start()
    thread.join(30)
    assert ([response.status for response in statuses], thread.is_alive()) == ([200], False)


def test_a_cancelled_job_stops_and_disturbs_no_other(client, monkeypatch):
    asked, convert = Event(), converter.convert

    def late(*files, **options):
        asked.wait(30)
        return convert(*files, **options)

    monkeypatch.setattr(converter, "convert", late, raising=False)
    files = {"source": client.upload(G_FILE)}
    cancelled, other = (client.start("check", files, save="xml") for _ in range(2))
    client.ask("DELETE", f"tasks/{cancelled}")
    asked.set()
    assert client.finish(cancelled) == {"error": "Cancelled."}
    assert client.fetch(client.finish(other)).count(b"<NOTICE") == 9


def test_a_fault_of_ours_gets_a_sentence_and_the_app_goes_on(client, monkeypatch):
    monkeypatch.setattr(converter, "convert", lambda *_, **__: 1 / 0, raising=False)
    assert "a fault of its own" in client.run("check", G_FILE, save="xml")["error"]
    assert client.run("check", G_FILE)["valid"]


def test_the_file_unused_for_longest_makes_room(monkeypatch):
    monkeypatch.setattr(store, "_FILES_KEPT", 2)
    with store.Store() as files:
        first, second, third = map(store.Stored, "abc")
        for file in (first, second, first, third):
            files.keep(file)
        assert files.find(first.id) is first
        with pytest.raises(converter.Ge06Error, match="drop it again"):
            files.find(second.id)


def test_the_other_commands_do_not_load_it():
    probe = "import sys, converter.cli; print({'flask', 'waitress'} & sys.modules.keys())"
    printed = subprocess.check_output([sys.executable, "-c", probe], env=ENVIRONMENT, text=True)
    assert printed.strip() == "set()"
