import re

import pytest

import converter
from tests.support.jobs import brief, check, only_finding
from tests.support.notices import BASE, Sample, file_of, save

COPY = BASE.set(t_adm_ref_id="COPY", t_freq_assgn=185)
COPIED = ["warning copied-heights ANT_HGT"]


def north(notice, latitude="+464500"):
    return notice.set(t_lat=latitude)


@pytest.mark.parametrize(("latitude", "found"), [("+463532", []), ("+463533", COPIED)])
def test_the_same_heights_over_1_km_away(latitude, found):
    """A second of latitude is 30.9 m."""
    assert check(file_of(north(BASE, "+463500"), north(COPY, latitude))) == found


def test_the_warning_names_the_other_notice():
    finding = only_finding(file_of(north(BASE, "+463500"), north(COPY)))
    assert "those of notice 1 (line 5), 18.5 km away" in finding.message


def test_flat_ground_and_other_heights_are_no_copy():
    both = file_of(BASE, north(COPY))
    assert check(Sample(re.sub("(t_eff_hgt.*)=.*", r"\1=20", both))) == []
    assert check(file_of(BASE, north(COPY).set(**{"t_eff_hgt@azm010": 1}))) == []


@pytest.mark.parametrize("whole", [True, False])
def test_amend_finds_a_copy_of_a_station_that_is_not_sent(whole):
    new = save(file_of(BASE, north(COPY)) if whole else north(COPY), "new.txt")
    assert brief(converter.amend(save(BASE), new, "out.txt", suppress=whole)) == COPIED
