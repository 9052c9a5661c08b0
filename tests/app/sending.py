"""The last step, as the tests without a browser reach and read it."""

from pathlib import Path

from converter.importing.maps.map_file import read_map
from tests.app.client import SAMPLES
from tests.support.notices import save

TABLE, MAP = SAMPLES / "stations.csv", SAMPLES / "stations.toml"
PAST = {"noRegister": True}


def actions(view):
    return sorted(notice["action"] for notice in view["review"]["notices"])


def titles(view):
    return " ".join(cause.get("title", "") for cause in view["causes"])


def imported(client, table=TABLE, **order):
    draft, filling = read_map(MAP).as_data(), {"pwr_dens": "flat"}
    return client.run("prepare", table, make="table", map=draft, filling=filling, **order)


def sent_file(client, view, what="submission"):
    """What the step saves, under its own name."""
    saved = client.save(view, what)
    return Path(save(client.fetch(saved), saved["download"]["name"]))
