"""The last step, as the tests without a browser reach and read it."""

from pathlib import Path

from converter.importing.maps.map_file import read_map
from tests.app.client import SAMPLES
from tests.support.notices import save

TABLE, MAP = SAMPLES / "stations.csv", SAMPLES / "stations.toml"
PLAIN, EMPTY = {"plain": True}, {"startsEmpty": True}


def actions(view):
    return sorted(notice["action"] for notice in view["review"]["notices"])


def codes(view):
    return sorted(cause["code"] for cause in view["causes"])


def messages(view):
    return " ".join(finding["message"] for cause in view["causes"] for finding in cause["findings"])


def imported(client, table=TABLE, **order):
    draft, filling = read_map(MAP).as_data(), {"pwr_dens": "flat"}
    return client.run(
        "prepare", table, make="table", map=draft, filling=filling, **({"sending": EMPTY} | order)
    )


def sent_file(client, view, what="output"):
    """What the step saves, under its own name."""
    saved = client.save(view, what)
    return Path(save(client.fetch(saved), saved["download"]["name"]))
