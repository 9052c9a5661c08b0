"""Only the app's own page is answered, and it can name no file but terrain."""

import json
import socket
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from converter.app.jobs import opening
from converter.app.web import guards
from converter.app.web.listening import listen
from tests.app.office import new_register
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
    assert "above the limit of 1,000. Divide it" in client.run("open", G_FILE)["error"]


def test_only_the_files_that_ship_are_served(client):
    assert client.send("GET", "assets/main.js").getheader("Content-Type").startswith("text/javas")
    for path in (
        "assets/index.html",
        "assets/../server.py",
        "assets/..%2Fserver.py",
        "samples/..",
        "jobs/opening.py",
    ):
        assert client.send("GET", path).status == 404


def test_a_name_is_never_a_path(client):
    for name in (str(Path("plan.txt").absolute()), "..\\folder\\plan.txt"):
        files = {"source": client.upload(G_FILE, name)}
        view = client.finish(client.start("export", files, save="workbook"))
        assert view["download"]["name"] == "plan.xlsx"
    assert list(Path().iterdir()) == []


def test_no_option_names_a_file(client):
    options = {"ledger": "ledger.csv", "profile": "absent.toml", "target": "out.txt"}
    assert client.run("ask", T_FILE, make="migrate", options=options, filling=options)["categories"]
    assert "no longer has" in client.finish(client.start("check", {"source": str(G_FILE)}))["error"]
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    "order",
    [
        {"job": "other"},
        {"job": "export", "save": "../out.txt"},
        {"job": "prepare", "sending": {"format": "../out.txt"}},
        {"job": "prepare", "make": "other"},
        {"job": "ask", "make": "migrate", "filling": {"answers": [{"set": 1}]}},
        {"job": "enter", "register": 1},
    ],
    ids=str,
)
def test_a_malformed_order_gets_a_sentence(client, order):
    assert "did not understand" in client.run(source=T_FILE, **order)["error"]


def test_the_address_for_the_browser_works_once_and_has_no_token(server, client):
    once = server.visit().once
    assert client.address.path.strip("/") not in once
    first, second = (client.send("GET", urlsplit(once).path) for _ in range(2))
    assert (first.status, first.getheader("Location"), second.status) == (303, server.address, 403)
    assert [client.send("GET", "").status for _ in range(2)] == [200, 200]


def test_a_body_with_no_token_is_refused_before_it_is_read(client):
    assert client.send("POST", "/files?name=a.txt", Content_Length="1000000").status == 403


def test_on_windows_no_other_program_can_take_the_port(server):
    with listen(0) as listener:
        is_shared = listener.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)
    assert bool(is_shared) == (sys.platform != "win32")
    with socket.socket() as other, pytest.raises(OSError):
        other.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        other.bind(("127.0.0.1", urlsplit(server.address).port))


def test_a_page_cannot_open_a_path_as_a_second_start_does(client):
    body = json.dumps({"file": str(G_FILE)})
    assert client.send("POST", "visits", body, Content_Type="application/json").status == 403
    assert client.send("PUT", "memory/registers-elsewhere", "{}").status == 404


@pytest.mark.parametrize(
    "name",
    ["..\\x", "../x", "..", "C:x", "a:b", "CON", "nul.txt", "COM1 ", "x.", "a\nb", "x" * 101],
)
def test_a_register_has_a_plain_name(client, name):
    made = client.run("create", name=name, options={"adm": "SUI"})
    assert "cannot be the name of a file" in made["error"]
    assert "has no register" in client.run("register", register=name)["error"]
    assert list(Path().rglob("*.ge06")) == []


def test_a_register_is_not_replaced_nor_reached_outside_the_home_folder(client, home):
    new_register(home)
    Path("outside.ge06").write_bytes((home.folder / "office.ge06").read_bytes())
    assert "choose another" in client.run("create", name="Office", options={"adm": "F"})["error"]
    for key in ("../outside", str(Path("outside").absolute())):
        assert "has no register" in client.run("register", register=key)["error"]


@pytest.mark.skipif(sys.platform == "win32", reason="A link needs a privilege there.")
def test_a_link_in_the_home_folder_is_no_register(client, home):
    Path(new_register(home)).rename("outside.ge06")
    (home.folder / "link.ge06").symlink_to(Path("outside.ge06").absolute())
    (home.folder / "dangling.ge06").symlink_to(Path("absent.ge06").absolute())
    assert client.run("registers")["registers"] == []
    assert "has no register" in client.run("register", register="link")["error"]
    assert "error" in client.run("create", name="dangling", options={"adm": "SUI"})
    assert not Path("absent.ge06").exists()
