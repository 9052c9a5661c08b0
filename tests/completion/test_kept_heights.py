"""Heights that a notice keeps are compared with the terrain, which is level at 400 m."""

import pytest

import converter
from tests.support.jobs import brief, migrated
from tests.support.notices import PROFILE, T12, save
from tests.support.terrain import write_tiff


@pytest.fixture
def station():
    """A G12 with masts of 30 m and 18 m, whose heights are those of the terrain."""
    terrain = write_tiff("level.tif", 400)
    text = migrated(T12.set(t_site_alt=400), terrain=terrain, profile=PROFILE, pwr_dens="flat")
    return text.notices()[0]


def warnings_of(notice):
    result = converter.complete(save(notice), "new.xlsx", terrain="terrain", force=True)
    return [finding.message for finding in result.findings if finding.code == "kept-heights"]


def with_mast(notice, old, new):
    return notice.swap(f"t_hgt_agl={old}", f"t_hgt_agl={new}")


def test_one_new_height_among_35_of_the_old_mast(station):
    assert warnings_of(station.drop("t_eff_hgt@azm000")) == []
    [message] = warnings_of(with_mast(station, 30, 35).drop("t_eff_hgt@azm000"))
    assert "kept at 30 m, but the terrain gives 35 m" in message
    assert "clear all 36 heights and t_eff_hgtmax" in message


@pytest.mark.parametrize(("mast", "count"), [(55, 0), (56, 1)])
def test_a_whole_set_may_differ_as_two_models_of_the_ground_do(station, mast, count):
    assert len(warnings_of(with_mast(station, 30, mast))) == count


def test_the_maximum_of_a_further_antenna(station):
    [message] = warnings_of(with_mast(station, 18, 24).drop("ANT_HGT"))
    assert message.startswith("t_eff_hgtmax is kept at 18 m, but the terrain gives 24 m")


def test_nothing_is_downloaded_to_compare(station, mirror):
    result = converter.complete(save(station), "new.txt", terrain="empty", download=True)
    assert (result.valid, mirror.requests) == (True, [])
    assert "warning kept-heights ANT_HGT" not in brief(result)
