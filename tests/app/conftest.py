import pytest

from converter.app.storage.home import Home
from converter.app.web.server import Server
from tests.app.client import Client
from tests.app.person import Person


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home")


@pytest.fixture
def server(home):
    with Server(home) as running:
        yield running


@pytest.fixture
def client(server):
    return Client(server.address)


@pytest.fixture
def person(server, tab):
    return Person(tab, server.address)
