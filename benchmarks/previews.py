"""Time the app's preview of a mapping, beside one `validate` of the notices that it makes.

    python benchmarks/previews.py [--notices 3500]

The table is that of importing.py, as CSV and as a workbook. The app is asked as in answers.py.
"""

import argparse
import contextlib
import tempfile
from pathlib import Path

from answers import Client, Home, Server, timed
from importing import write_inputs

import converter
from converter.importing.maps.map_file import read_map


def time_previews(client: Client, table: str) -> None:
    files, draft = {"source": client.upload(table)}, read_map("map.toml").as_data()

    def preview() -> None:
        view = client.finish(client.start("table", files, map=draft))
        assert view["keys"]["notice/t_site_name"]["examples"]

    timed(f"{table}: the first preview", preview)
    draft["notice"]["ANTENNA/t_pwr_dbw"]["unit"] = "mW"
    timed(f"{table}: another unit", preview)
    draft["source"]["only"]["Polarisation"] = ["vertical"]
    timed(f"{table}: other rows", preview)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--notices", type=int, default=3500)
    count = parser.parse_args().notices
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        write_inputs(count)
        converter.validate("made.xml")  # So that the next does not pay for the imports.
        timed(f"validate, {count:,} notices", lambda: converter.validate("made.xml"))
        with Server(Home(Path(folder, "home"))) as server:
            for table in ("register.csv", "register.xlsx"):
                time_previews(Client(server.address), table)


if __name__ == "__main__":
    main()
