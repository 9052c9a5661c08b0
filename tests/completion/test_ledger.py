import csv
from pathlib import Path

import pytest
from openpyxl import load_workbook

import converter
from tests.support.notices import PROFILE, T14, file_of, save
from tests.support.programs import save_in_libreoffice

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "a;=1+1"]


def ledger_of(*identifiers):
    source = save(file_of(*(T14.set(t_adm_ref_id=text) for text in identifiers)))
    converter.migrate(source, "new.txt", profile=PROFILE, pwr_dens="flat", ledger="ledger.csv")
    with Path("ledger.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_every_decision_is_a_row():
    heading, *rows = ledger_of("GENÈVE")
    assert Path("ledger.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert heading == ["notice", "identifier", "key", "old value", "new value", "origin", "reason"]
    assert [row[:6] for row in rows] == [
        ["1", "GENÈVE", "t_notice_type", "T14", "G14", "renamed"],
        ["1", "GENÈVE", "t_system_type", "", "NB", "profile"],
        ["1", "GENÈVE", "t_pwr_dens", "", "-37.0", "estimated"],
    ]


def test_text_that_a_spreadsheet_would_evaluate_gets_an_apostrophe():
    identifiers = [row[1] for row in ledger_of(*FORMULAS, "007")[1::3]]
    assert identifiers == ["'=1+1", "'+1+1", "'-1+1", "'@SUM(1)", "a;'=1+1", "'007"]


def test_a_spreadsheet_program_finds_no_formula():
    ledger_of(*FORMULAS)
    [saved] = save_in_libreoffice("xlsx", "ledger.csv")
    assert {cell.data_type for cell in load_workbook(saved).active["B"]} == {"s"}


@pytest.mark.parametrize("name", ["new.txt", "in.txt", "ledger.xlsx"])
def test_the_ledger_replaces_nothing_that_matters(name):
    with pytest.raises(converter.Ge06Error, match=name):
        converter.migrate(save(T14), "new.txt", ledger=name)
