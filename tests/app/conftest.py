import pytest

from converter.app.server import Server
from tests.app.client import Client
from tests.app.person import Person
from tests.review.conftest import chromium, tab  # noqa: F401


@pytest.fixture(scope="module")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def client(server):
    return Client(server.address)


@pytest.fixture
def person(server, tab):  # noqa: F811
    return Person(tab, server.address)
