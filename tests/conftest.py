import site
import socket
from urllib.parse import urlsplit
from uuid import uuid4

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support.jobs import ENVIRONMENT  # noqa: E402
from tests.support.offline.sitecustomize import LOG, is_loopback  # noqa: E402
from tests.support.programs import program  # noqa: E402

HOME_FOLDERS = {
    "HOME": "",
    "USERPROFILE": "",
    "APPDATA": "AppData/Roaming",
    "LOCALAPPDATA": "AppData/Local",
    "XDG_CACHE_HOME": ".cache",
    "XDG_CONFIG_HOME": ".config",
    "XDG_DATA_HOME": ".local/share",
    "XDG_STATE_HOME": ".local/state",
    "XDG_DOCUMENTS_DIR": "Documents",
}

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=20,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("longer", settings.get_profile("seeded"), max_examples=100)
settings.register_profile(
    "deep", settings.get_profile("seeded"), derandomize=False, max_examples=1500
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run only the slow and the browser tests")


def pytest_collection_modifyitems(config, items):
    """The usual run must stay under five minutes, so CI gives the slow tests a run of their own."""
    slow = [i for i in items if i.get_closest_marker("slow") or i.path.parent.name == "properties"]
    if config.getoption("slow"):
        items[:] = [item for item in items if item in slow or "chromium" in item.fixturenames]
    else:
        for item in slow:
            item.add_marker(pytest.mark.skip(reason="it is slow; give --slow"))


def set_everywhere(monkeypatch, name, value):
    """Set a variable for this process, and for those that the tests start."""
    monkeypatch.setenv(name, str(value))
    monkeypatch.setitem(ENVIRONMENT, name, str(value))


def move_home(monkeypatch, home):
    for name, folder in HOME_FOLDERS.items():
        set_everywhere(monkeypatch, name, home / folder)


@pytest.fixture(scope="session", autouse=True)
def connections(tmp_path_factory):
    """Shuts the tests in, and gives the file that lists the other hosts that they tried.

    Unless a test starts a mirror, terrain is sought at a port that is ours and never answers.
    """
    log = tmp_path_factory.mktemp("network") / "connections.txt"
    with pytest.MonkeyPatch.context() as monkeypatch, socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        set_everywhere(monkeypatch, "GE06_TERRAIN_URL", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        set_everywhere(monkeypatch, LOG, log)
        set_everywhere(monkeypatch, "no_proxy", "*")  # A proxy on loopback would lead out.
        set_everywhere(monkeypatch, "PYTHONUSERBASE", site.getuserbase())
        move_home(monkeypatch, tmp_path_factory.mktemp("home"))
        yield log


@pytest.fixture(autouse=True)
def shut_in(connections, tmp_path_factory, monkeypatch):
    """Each test has an empty home, and fails if it tried another host, whatever came of that."""
    move_home(monkeypatch, tmp_path_factory.mktemp(uuid4().hex, numbered=False))
    yield
    if connections.exists():
        hosts = connections.read_text("utf-8").split()
        connections.unlink()
        pytest.fail(f"it tried to reach {hosts}")


@pytest.fixture
def set_variable(monkeypatch):
    return lambda name, value: set_everywhere(monkeypatch, name, value)


@pytest.fixture
def mirror(set_variable):
    from tests.support.mirror import Mirror

    with Mirror() as server:
        set_variable("GE06_TERRAIN_URL", server.address)
        yield server


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def chromium():
    sync_api = pytest.importorskip("playwright.sync_api")
    path = program("chromium", "chromium-browser")
    no_other_hosts = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[no_other_hosts])


@pytest.fixture
def tab(chromium):
    """A test fails if a script does, or if the page's security policy refuses anything."""
    page, complaints = chromium.new_page(viewport={"width": 1280, "height": 900}), []
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("console", lambda message: complaints.append(message.text))
    hosts = set()
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    yield page
    page.close()
    assert complaints == []
    assert [host for host in hosts if host and not is_loopback(host)] == []
