import pickle

import pytest

from converter.formats.toml import PlacedError, locating_errors, refuse_other_keys


def test_a_wrong_entry_carries_its_place_and_its_reason_apart():
    with pytest.raises(PlacedError) as raised, locating_errors("office: 2.toml"):
        refuse_other_keys({"shet": 1}, "sheet")
    reason = "shet is not known here (did you mean sheet?)"
    for error in (raised.value, pickle.loads(pickle.dumps(raised.value))):
        assert (error.place, str(error.reason)) == ("office: 2.toml", reason)
        assert str(error) == f"office: 2.toml: {reason}."
