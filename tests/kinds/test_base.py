import pytest

from converter.kinds.base import Readings
from converter.kinds.numbers import Number


@pytest.mark.parametrize(("number", "truth"), [(0.0, False), (1.0, True)])
@pytest.mark.parametrize("step", [1, -1], ids=["number first", "truth first"])
def test_a_remembered_reading_does_not_make_true_a_height_of_1(number, truth, step):
    readings = Readings(Number(decimals=0))
    values = [readings[raw].value for raw in [number, truth][::step]]
    assert values[::step] == [int(number), None]
