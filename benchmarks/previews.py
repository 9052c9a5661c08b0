"""Time the app's preview of a mapping, beside one `validate` of the notices that it makes.

The table is that of importing.py, as CSV and as a workbook. The app is asked as in answers.py.
"""

from collections.abc import Iterator
from pathlib import Path

from answers import Client, Home, Server
from importing import write_map, write_tables
from timing import Cost, call, print_headings, print_row, start

import converter
from converter.importing.maps.map_file import read_map

TABLES = ("table.csv", "table.xlsx")


def previews(client: Client, table: str) -> Iterator[tuple[str, Cost]]:
    files, draft = {"source": client.upload(table)}, read_map("map.toml").as_data()

    @call
    def preview() -> None:
        view = client.finish(client.start("table", files, map=draft))
        assert view["keys"]["notice/t_site_name"]["examples"]

    yield "The first preview, which reads the table", preview()
    draft["notice"]["ANTENNA/t_pwr_dbw"]["unit"] = "mW"
    yield "Another unit is chosen", preview()
    draft["source"]["only"]["Polarisation"] = ["vertical"]
    yield "Other rows are kept", preview()


def main(notices: int = 3500) -> None:
    write_map()
    write_tables(notices)
    converter.import_register("table.csv", "made.xml", map="map.toml")
    validate = call(lambda: converter.validate("made.xml"))
    validate()  # So that no step pays for the imports.
    with Server(Home(Path("home").absolute())) as server:
        costs = [dict(previews(Client(server.address), table)) for table in TABLES]
    print_headings(f"A table of {notices:,} notices", "CSV", ".xlsx")
    print_row("`validate`, in the same process", *(validate().time for _ in TABLES))
    for step in costs[0]:
        print_row(step, *(of_table[step].time for of_table in costs))


if __name__ == "__main__":
    start(main)
