from pathlib import Path

import pytest

import converter
from tests.support.jobs import brief, ge06
from tests.support.notices import BASE, FIXED, PROFILE, T11, T_OUT_OF_BAND, file_of, read, save


def fitted(name):
    result = converter.complete(save(BASE.set(t_site_name=name)), "new.txt", fit_names=True)
    return result, [row for row in result.ledger if row.origin == "converted"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Łódź Śródmieście", "Lódz Sródmiescie"),
        ("ЖУКОВСКИЙ", "ZHUKOVSKIY"),
        ("Жуковский", "Zhukovskiy"),
        ("L\u2019Œuf \u2013 Nord", "L'Oeuf - Nord"),
        ("SAINT-REMY-EN-BOUZEMONT-SAINT-GENEST", "SAINT-REMY-EN-BOUZEMONT-SAINT"),
        ("Щ" * 10, "SHCH" * 7 + "SH"),
    ],
)
def test_a_name_is_respelt_and_cut_with_a_row_in_the_ledger(name, expected):
    result, [row] = fitted(name)
    assert (result.valid, row.key, row.old_value, row.new_value) == (
        True,
        "t_site_name",
        name,
        expected,
    )
    assert f"t_site_name={expected}\r\n".encode("latin-1") in Path("new.txt").read_bytes()


@pytest.mark.parametrize("name", ["Zürich Höngg", "Zu\u0308rich", "X" * 30])
def test_a_name_that_fits_is_left_alone(name):
    result, rows = fitted(name)
    assert (result.valid, rows) == (True, [])


@pytest.mark.parametrize("name", ["Z\ufffdrich", "\ue000\ue001"])
def test_a_name_that_is_lost_stays_an_error(name):
    result, rows = fitted(name)
    assert (result.valid, rows) == (False, [])


def test_an_identifier_is_never_touched():
    notice = BASE.set(t_adm_ref_id="Ł/1", t_site_name="Łeba")
    result = converter.complete(save(notice), "new.txt", fit_names=True)
    assert [line for line in brief(result) if "error" in line] == ["error unwritable t_adm_ref_id"]


@pytest.mark.parametrize("notice", [T11, T_OUT_OF_BAND])
def test_migrate_fits_every_site_name_of_a_notice_that_moves_or_stays(notice):
    names = notice.values("t_site_name")
    for name in names:
        notice = notice.swap(f"t_site_name={name}", f"t_site_name={name}Ł")
    converter.migrate(save(notice), "new.xlsx", profile=PROFILE, fit_names=True)
    [values] = converter.read("new.xlsx").notices
    assert all(f"'{name}L'" in repr(values) for name in names)


def test_the_summary_offers_the_option_and_then_counts():
    source = save(BASE.set(t_site_name="Łeba"))
    assert (
        "1 site name does not fit: change it, or use --fit-names"
        in ge06("complete", source, "a.txt").errors
    )
    assert (
        "Converted 1 value of t_site_name"
        in ge06("complete", source, "a.txt", "--fit-names").errors
    )
    assert read("a.txt").values("t_site_name")[0] == "Leba"


def test_import():
    keys = 't_notice_type = "T12"\nt_action = "ADD"\nt_site_name = "{name}"\n'
    mapping = save(f'version = 1\n[head]\nt_adm = "POL"\n[notice]\n{keys}', "map.toml")
    table = save(f"id,name\n1,{'Ż' * 31}\n", "table.csv")
    result = converter.import_register(table, "new.xlsx", map=mapping, fit_names=True)
    assert [row.new_value for row in result.ledger if row.key == "t_site_name"] == ["Z" * 30]
    assert "error too-long t_site_name" not in brief(result)


@pytest.mark.parametrize(("end", "warnings"), [("NORD", 0), ("SUD", 1)])
def test_two_names_that_the_cut_makes_one(end, warnings):
    start = "SAINT-REMY-EN-BOUZEMONT-SAINT-GENEST-"
    notices = BASE.set(t_site_name=f"{start}NORD"), FIXED.set(t_site_name=start + end)
    result = converter.complete(save(file_of(*notices)), "out.txt", fit_names=True)
    assert [finding.code for finding in result.findings].count("merged-names") == warnings
