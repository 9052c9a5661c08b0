"""`ignore=` and `--ignore`."""

from pathlib import Path

import pytest

import converter
from tests.support.jobs import check, ge06
from tests.support.notices import BASE, FIXED, G_FILE, RADAR, T_OUT_OF_BAND, save

DOUBTED = BASE.set(t_long="-0070600", t_pwr_dbw=60)


def test_a_file_of_primary_and_secondary_notices_can_pass_strictly():
    assert ge06("validate", "--strict", G_FILE).returncode == 1
    assert ge06("validate", "--strict", "--ignore", "read-as-secondary", G_FILE).returncode == 0


def test_only_the_codes_named_are_silenced():
    assert check(DOUBTED, ignore="outside-area") == ["warning radiated-power t_pwr_dbw"]
    assert check(DOUBTED, ignore=iter(["Outside-Area", "radiated-power"])) == []
    assert check(RADAR, advice=True, ignore="no-primary-allocation") == []


@pytest.mark.parametrize(
    ("job", "target"),
    [("convert", "a.xml"), ("migrate", "a.txt"), ("complete", "a.txt"), ("report", "a.html")],
)
def test_every_job_that_writes_takes_it(job, target):
    run, source = getattr(converter, job), save(BASE.set(t_long="-0070600"))
    assert not run(source, target, strict=True).valid
    result = run(source, target, strict=True, ignore=["outside-area"])
    assert (result.valid, result.warnings, Path(target).exists()) == (True, (), True)


def test_amend_takes_it():
    old, new = save(BASE, "old.txt"), save(BASE.set(t_d_inuse="1906-09-20"), "new.txt")
    assert not converter.amend(old, new, "out.txt", strict=True).written
    assert converter.amend(old, new, "out.txt", strict=True, ignore=["early-date"]).written


@pytest.mark.parametrize(
    ("code", "said"), [("outside-aera", "did you mean outside-area"), ("missing", "an error")]
)
def test_a_misspelt_code_or_that_of_an_error_is_wrong_usage(code, said):
    with pytest.raises(converter.Ge06Error, match=said):
        converter.validate(save(FIXED), ignore=[code])
    done = ge06("convert", save(T_OUT_OF_BAND), "out.xml", "--ignore", code)
    assert (done.returncode, said in done.errors, Path("out.xml").exists()) == (2, True, False)
