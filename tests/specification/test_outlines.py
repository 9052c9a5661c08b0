from itertools import accumulate

import pytest

from benchmarks import towns
from converter.specification.code_lists import areas
from converter.specification.outlines import FILE, all_rings, outline_of
from converter.wording import Listing
from tests.support.notices import ROOT


def test_every_area_has_an_outline_but_the_historic_ones():
    symbols = {s for line in FILE.read_text().splitlines()[2:] for s in line.split("\t")[0].split()}
    assert symbols == {symbol for symbol, area in areas().items() if not area.is_historic}
    assert outline_of("URS") is None
    assert FILE.stat().st_size < 1_000_000


def test_drawn_rings_close_and_stay_on_their_side_of_the_antimeridian():
    rings = all_rings()
    assert len(set(map(tuple, rings))) == len(rings) > 1000
    for ring in rings:
        assert sum(ring[2::2]) == sum(ring[3::2]) == 0
        assert max(map(abs, accumulate(ring[::2]))) <= 180_00
        assert max(map(abs, ring[2::2])) < 90_00


@pytest.mark.parametrize(
    ("place", "inside", "outside"),
    [
        pytest.param((-5.35, 36.14), "GIB", "G", id="Gibraltar"),
        pytest.param((55.45, -20.88), "REU", "F", id="Saint-Denis"),
        pytest.param((45.23, -12.78), "MYT COM", "REU", id="Mamoudzou"),
        pytest.param((-15.43, 28.12), "CNR E", "MDR", id="Las Palmas"),
        pytest.param((-25.67, 37.74), "AZR POR", "MDR", id="Ponta Delgada"),
        pytest.param((-16.92, 32.67), "MDR POR", "AZR", id="Funchal"),
        pytest.param((-3.70, 40.42), "E", "CNR", id="Madrid"),
        pytest.param((-2.94, 35.29), "E MRC", "ALG", id="Melilla"),
        pytest.param((34.10, 44.95), "RUS UKR", "TUR", id="Simferopol"),
        pytest.param((-13.20, 27.15), "AOE MRC", "MTN", id="Laayoune"),
        pytest.param((12.61, 35.50), "I", "MLT", id="Lampedusa"),
        pytest.param((28.61, -29.52), "LSO", "AFS", id="Thaba-Tseka, in a hole"),
        pytest.param((-179.12, 66.32), "RUS", "ALS", id="Egvekinot, past the antimeridian"),
        pytest.param((123.35, -75.10), "ATA", "AUS", id="Concordia, in a ring round the pole"),
    ],
)
def test_small_split_and_disputed_places(place, inside, outside):
    assert all(outline_of(symbol).reaches(place) for symbol in inside.split())
    assert not outline_of(outside).reaches(place)


def test_real_towns_pass_and_their_mistakes_do_not():
    doubted = {name: share.doubted / share.tried for name, share in towns.shares().items()}
    assert doubted["As it is"] <= 1 / 2000
    assert doubted["Sign of the longitude reversed"] >= 0.9
    assert doubted["Sign of the latitude reversed"] >= 0.9


def test_the_docs_list_the_areas_with_no_outline():
    lacking = Listing(symbol for symbol, area in areas().items() if area.is_historic)
    assert f"have none: {lacking}." in (ROOT / "docs/reference/warnings.md").read_text("utf-8")
