import subprocess
import sys
from importlib.metadata import PathDistribution
from pathlib import Path
from zipfile import ZipFile

from hatchling.builders.wheel import WheelBuilder

from tests.support.jobs import ENVIRONMENT, ge06, route
from tests.support.notices import FIXTURES, G_FILE, ROOT


def test_the_wheel_works_away_from_the_checkout():
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(Path.cwd()), versions=["standard"])
    site = Path("site").absolute()
    with ZipFile(wheel) as archive:
        archive.extractall(site)
    environment = ENVIRONMENT | {"PYTHONPATH": str(site)}

    probe = "from converter.specification.files import *; print(MAPPINGS); print(SCHEMAS)"
    folders = subprocess.check_output([sys.executable, "-c", probe], env=environment, text=True)
    assert [Path(line).parent for line in folders.splitlines()] == [site / "converter"] * 2

    for job in (("convert", G_FILE, "out.xml"), ("report", G_FILE, "out.html"), ("schema", ".")):
        assert ge06(*job, env=environment).returncode == 0
    sending = "submit", "R", FIXTURES / "register.txt", "1.txt", "--yes"
    for job in (("create", "R", "--adm", "SUI"), sending):
        assert ge06("register", *job, env=environment).returncode == 0
    assert Path("out.xml").read_bytes() == route(G_FILE, "xml").read_bytes()

    programs = PathDistribution(next(site.glob("*.dist-info"))).entry_points
    assert {program.name: program.load().__name__ for program in programs} == dict.fromkeys(
        ("ge06", "ge06-app"), "main"
    )
