import pytest

from tests.support.jobs import check, only_finding
from tests.support.notices import FIXED

SECOND = FIXED.part("ANTENNA").drop("ANT_HGT")


def diagram(name, peak, down):
    losses = (0 if azimuth == peak else down for azimuth in range(0, 360, 10))
    lines = [f"t_attn@azm{10 * step:03}={loss}" for step, loss in enumerate(losses)]
    return "\n".join([f"<{name}>", *lines, f"</{name}>"])


def test_an_antenna_that_stands_twice():
    other = SECOND.set(t_polar="V")
    assert "antenna 3 is antenna 1 again" in only_finding(FIXED.add(other, SECOND)).message
    assert check(FIXED.add(other, SECOND.set(t_site_name="ELSEWHERE"))) == []


@pytest.mark.parametrize(
    ("azimuth", "down", "is_doubted"),
    [(180, 10, False), (180, 10.1, True), (9.9, 25, False), (10, 25, True), (351, 25, False)],
)
def test_a_diagram_that_peaks_at_north(azimuth, down, is_doubted):
    notice = FIXED.set(t_azm_max_e=azimuth).add(diagram("ANT_DIAGR_H", 0, down), into="ANTENNA")
    assert check(notice) == ["warning misaligned-diagram t_azm_max_e"] * is_doubted


def test_one_polarisation_at_its_peak_is_enough():
    both = diagram("ANT_DIAGR_H", 0, 25), diagram("ANT_DIAGR_V", 180, 25)
    assert check(FIXED.set(t_azm_max_e=180).add(*both, into="ANTENNA")) == []
