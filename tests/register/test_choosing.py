"""Which of an office's registers a plain file goes through."""

from pathlib import Path

import pytest

from converter.model import Stamp
from converter.operations.register.background import AssignmentKey, Background, Brief
from converter.operations.register.choosing import Candidate, InformedRegister, choose_register
from tests.support.notices import BASE
from tests.support.registers import OFFICE, start

FRAGMENT = BASE.values("t_fragment")[0]


def briefs(identifiers):
    return [Brief(AssignmentKey(FRAGMENT, one, None), "G12", "", "") for one in identifiers]


def candidate(name, register_id, revision, identifiers):
    return Candidate(Path(name), register_id, revision, {(FRAGMENT, one) for one in identifiers})


NORTH, BACKUP = candidate("north", "n", 5, "AB"), candidate("backup", "n", 3, "AB")
SOUTH = candidate("south", "s", 9, "C")


@pytest.mark.parametrize(
    ("candidates", "identifiers", "given_out_by", "knows_start", "expected"),
    [
        ([NORTH, BACKUP, SOUTH], "ABC", None, False, (Path("north"), None)),
        ([NORTH, SOUTH], "AB", Path("south"), False, (Path("south"), None)),
        ([NORTH, BACKUP], "X", None, False, (Path("north"), None)),
        ([NORTH, SOUTH], "X", Path("gone"), True, (None, "register")),
        ([], "X", None, False, (None, "start")),
        ([], "X", None, True, (None, None)),
    ],
)
def test_the_choice(candidates, identifiers, given_out_by, knows_start, expected):
    known = {"given_out_by": given_out_by, "knows_start": knows_start}
    assert choose_register(candidates, briefs(identifiers), **known) == expected


def test_a_comparison_is_whole_only_if_its_old_file_has_every_assignment():
    start(BASE.set(t_adm_ref_id="A"), BASE.set(t_adm_ref_id="B", t_freq_assgn="210"))
    is_whole = InformedRegister(OFFICE, Background()).is_whole
    assert is_whole(None, Stamp(), briefs("ABC"))
    assert not is_whole(None, Stamp(), briefs("A"))
    assert not is_whole(None, Stamp(), None)
    assert not is_whole(False, Stamp(), briefs("AB"))
    assert is_whole(True, Stamp(), briefs("A"))
    assert is_whole(None, Stamp(register="id"), None)
