"""Only the app's own page is answered, and it can name no file but terrain."""

from pathlib import Path

import pytest

from converter.app import guards
from converter.app.jobs import opening
from tests.support.notices import G_FILE, T_FILE

REQUESTS = [("GET", ""), ("GET", "assets/main.js"), ("POST", "files?name=a"), ("POST", "stop")]


def test_it_listens_on_loopback_and_sends_a_strict_policy(client):
    response = client.send("GET", "")
    assert (client.address.hostname, response.status) == ("127.0.0.1", 200)
    policy = response.getheader("Content-Security-Policy")
    assert policy.startswith("default-src 'none'")
    assert {word for rule in policy.split(";") for word in rule.split()[1:]} == {"'none'", "'self'"}


@pytest.mark.parametrize(("method", "path"), REQUESTS)
def test_a_request_needs_the_token(client, method, path):
    token = client.address.path.strip("/")
    for start in ("/", f"/{token[:-1]}/", f"/{token}x/", "/%C3%A9/"):
        response = client.send(method, start + path)
        assert (response.status, token.encode() in response.content) == (403, False)


@pytest.mark.parametrize(("method", "path"), REQUESTS)
@pytest.mark.parametrize(
    "header",
    [
        {"Host": "other.example"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused(client, method, path, header):
    assert client.send(method, path, **header).status == 403


def test_its_own_origin_is_answered(client):
    origin = f"http://{client.address.netloc}"
    assert client.send("POST", "files?name=a.txt", b"a", Origin=origin).status == 200


def test_an_upload_past_the_limit_is_refused_before_it_is_read(client):
    length = str(guards.UPLOAD_BYTES + 1)
    assert client.send("POST", "files?name=a.txt", Content_Length=length).status == 413
    assert client.run("check", G_FILE)["valid"]


def test_a_notice_file_too_large_for_a_page_gets_a_sentence(client, monkeypatch):
    monkeypatch.setattr(opening, "NOTICE_FILE_BYTES", 1000)
    assert "past the limit of 1,000. Divide it" in client.run("open", G_FILE)["error"]


def test_only_the_files_that_ship_are_served(client):
    assert client.send("GET", "assets/main.js").getheader("Content-Type").startswith("text/javas")
    for path in ("assets/../server.py", "assets/..%2Fserver.py", "samples/..", "jobs/opening.py"):
        assert client.send("GET", path).status == 404


def test_a_name_is_never_a_path(client):
    for name in (str(Path("plan.txt").absolute()), "..\\folder\\plan.txt"):
        files = {"source": client.upload(G_FILE, name)}
        view = client.finish(client.start("check", files, save="xml"))
        assert view["download"]["name"] == "plan.xml"
    assert list(Path().iterdir()) == []


def test_no_option_names_a_file(client):
    options = {"ledger": "ledger.csv", "profile": "absent.toml", "target": "out.txt"}
    assert client.run("migrate", T_FILE, options=options)["counts"].startswith("5 migrated")
    assert "no longer has" in client.finish(client.start("check", {"source": str(G_FILE)}))["error"]
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    "order",
    [
        {"job": "other"},
        {"job": "check", "save": "../out.txt"},
        {"job": "migrate", "options": {"terrain": ["a"]}},
        {"job": "migrate", "answers": [{"set": 1}]},
        {"job": "amend"},
    ],
    ids=str,
)
def test_a_malformed_order_gets_a_sentence(client, order):
    assert "did not understand" in client.run(source=T_FILE, **order)["error"]
