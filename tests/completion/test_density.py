import pytest

import converter
from tests.support.jobs import brief, migrated
from tests.support.notices import PROFILE, T14, save

FROM_GAIN = T14.drop("t_pwr_dbw", "t_pwr_eiv").add("t_gain_max=12", into="ANTENNA")


@pytest.mark.parametrize(
    ("notice", "method", "expected"),
    [
        (T14, "flat", "-37.0"),  # 30 - 10 log10(5,000,000)
        (T14, "carrier", "-6.0"),  # 30 - 10 log10(4000)
        (T14.set(t_bdwdth_cde="3K00"), "flat", "-6.0"),
        (T14.set(t_pwr_eiv="I"), "flat", "-39.1"),  # 30 - 2.15 - 66.99
        (FROM_GAIN, "flat", "-37.0"),  # 18 + 12 - 66.99
        (FROM_GAIN.add("t_gain_type=I", into="ANTENNA"), "flat", "-39.1"),
        # The radiated power has no reference of its own, so it takes that of the gain.
        (T14.drop("t_pwr_eiv").add("t_gain_type=I", into="ANTENNA"), "flat", "-39.1"),
        (T14.add("t_gain_type=I", into="ANTENNA"), "flat", "-37.0"),
    ],
)
def test_the_estimate(notice, method, expected):
    assert migrated(notice, profile=PROFILE, pwr_dens=method).values("t_pwr_dens") == [expected]


def test_nothing_is_estimated_unless_asked():
    assert brief(converter.migrate(save(T14), "new.txt", settings={"t_system_type": "NB"})) == [
        "error missing t_pwr_dens"
    ]


def test_a_setting_comes_before_the_estimate():
    text = migrated(T14, profile=PROFILE, pwr_dens="flat", settings={"t_pwr_dens": -50})
    assert text.values("t_pwr_dens") == ["-50.0"]
