"""Cancelling, and faults of the app's own."""

import subprocess
import sys
from threading import Event

import pytest

import converter
from converter.app.storage import files as store
from converter.app.web import language
from converter.app.web.server import Server
from converter.wording.languages import ENGLISH, Language
from tests.app.client import Client
from tests.app.sending import PLAIN
from tests.app.test_questions import PRIMARY
from tests.support.jobs import ENVIRONMENT
from tests.support.mirror import LIST
from tests.support.notices import G_FILE, T_FILE, save


def test_a_port_in_use_gets_a_sentence(client, home):
    port = client.address.port
    with pytest.raises(converter.Ge06Error, match=f"Cannot use port {port}: "), Server(home, port):
        pass


def test_a_cancelled_job_stops_and_disturbs_no_other(client, monkeypatch):
    asked, convert = Event(), converter.convert

    def late(*files, **options):
        asked.wait(30)
        return convert(*files, **options)

    monkeypatch.setattr(converter, "convert", late, raising=False)
    files = {"source": client.upload(G_FILE)}
    cancelled, other = (client.start("prepare", files, sending=PLAIN) for _ in range(2))
    client.ask("DELETE", f"tasks/{cancelled}")
    asked.set()
    assert client.finish(cancelled) == {"error": "Cancelled."}
    assert client.fetch(client.save(client.finish(other))).count(b"<NOTICE") == 9


def test_a_stalled_download_is_over_as_soon_as_it_is_cancelled(client, mirror):
    asked, released = Event(), Event()
    mirror.answers[LIST] = lambda _: (asked.set(), released.wait(60))
    filling = {"answers": PRIMARY}
    files = {"source": client.upload(T_FILE)}
    task = client.start("download", files, make="migrate", filling=filling)
    assert asked.wait(60)
    client.ask("DELETE", f"tasks/{task}")
    assert client.ask("GET", f"tasks/{task}") == {"error": "Cancelled."}
    released.set()


def test_a_fault_of_ours_gets_a_sentence_and_the_app_goes_on(client, monkeypatch):
    monkeypatch.setattr(converter, "convert", lambda *_, **__: 1 / 0, raising=False)
    assert "an internal error" in client.run("prepare", G_FILE, sending=PLAIN)["error"]
    assert client.run("check", G_FILE)["valid"]


def test_the_file_unused_for_longest_makes_room(monkeypatch):
    monkeypatch.setattr(store, "_FILES_KEPT", 2)
    files = store.FileStore()
    first, second, third = map(store.StoredFile, "abc")
    for file in (first, second, first, third):
        files.keep(file)
    assert files.find(first.id) is first
    with pytest.raises(converter.Ge06Error, match="drop it again"):
        files.find(second.id)


def test_the_other_commands_do_not_load_it():
    probe = "import sys, converter.cli; print({'flask', 'waitress'} & sys.modules.keys())"
    printed = subprocess.check_output([sys.executable, "-c", probe], env=ENVIRONMENT, text=True)
    assert printed.strip() == "set()"


def test_it_speaks_the_browsers_language_until_another_is_chosen(client, home, monkeypatch):
    class French(Language):
        code = "fr"

        def text(self, template):
            return {"{name} is empty.": "{name} est vide."}.get(template, template)

    monkeypatch.setattr(language, "language_codes", lambda: ["en", "fr"])
    monkeypatch.setattr(language, "language_for", {"en": ENGLISH, "fr": French()}.get)
    assert b'<html lang="en">' in client.send("GET", "", Accept_Language="de, en").content
    assert b'<html lang="fr">' in client.send("GET", "", Accept_Language="en;q=0.5, fr").content
    client.ask("PUT", "language", '{"language": "fr"}', Content_Type="application/json")
    with Server(home) as again:
        later = Client(again.address)
        assert later.run("open", save(b"", "a.txt"))["error"] == "a.txt est vide."
        assert later.run("prepare", G_FILE)["commands"][0].endswith(" --language fr")
