import pytest

from converter.app.server import Server
from tests.app.client import Client
from tests.app.person import Person


@pytest.fixture(scope="module")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def client(server):
    return Client(server.address)


@pytest.fixture
def person(server, tab):
    return Person(tab, server.address)
