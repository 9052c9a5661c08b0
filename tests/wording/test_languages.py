"""The command speaks each language whole, and what programs read stays the same in all."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import get_args

import openpyxl
import pytest
from typer.main import get_command

import converter
from converter.cli.commands import program
from converter.findings import Origin
from converter.specification.dictionary import entries
from converter.wording import Count, Figure, Plural, say
from converter.wording.catalogue import CODES
from converter.wording.languages import language_codes, language_for, speaking
from tests.support import made_up
from tests.support.jobs import ENVIRONMENT, as_text, ge06
from tests.support.notices import FIXTURES, G_FILE

OTHERS = language_codes()[1:]
COMMANDS = get_command(program).commands
OF_REGISTER = COMMANDS["register"].commands
# What is typed or looked for, and so is the same in every language.
VERBATIM = {
    *COMMANDS,
    *OF_REGISTER,
    *CODES,
    *get_args(Origin),
    *("primary", "secondary", "today", "flat", "carrier", "text", "json", "xml", "xlsx", "bureau"),
    *("Head", "Guide", "Findings", "Ledger", "Lists", "Other", "Antennas", "Stations", "Points"),
    *("Sectors", "Diagrams", "km", "exported", "distinct", "empty"),
}
A_YEAR = """
    validate --advice faulty.txt g-notices.txt mixed.txt absent.txt
    convert faulty.txt out.xml
    convert faulty.txt draft.xlsx --draft
    convert register.txt edit.xlsx
    convert register.txt edit.xlsx
    template new.xlsx
    report g-notices.txt review.html
    migrate t-notices.txt worklist.xlsx --profile profile.toml --pwr-dens flat
    complete worklist.xlsx done.txt --set t_polar=V
    map register.csv table.toml
    import register.csv imported.xlsx --map register.toml
    diff register.txt october.xlsx
    amend register.txt october.xlsx changes.txt
    apply register.txt changes.txt next.txt
    register create office.ge06 register.txt
    register submit office.ge06 october.xlsx first.txt --whole
    register submit office.ge06 october.xlsx first.txt --whole --yes
    register recorded office.ge06 1 SUI/ML/0005
    register recorded office.ge06 7
    register status office.ge06
    register log office.ge06
    register reconcile office.ge06 register.txt
    register undo office.ge06
    register export office.ge06 exported
    explain NB
    convert --nothing
    convert alone.txt
    convert a.txt b.txt --to nothing
    nothing
"""


@pytest.fixture(scope="module")
def in_made_up(tmp_path_factory):
    """Runs a command in the made-up language, and gives all that it prints."""

    def run(*arguments):
        done = ge06(*arguments, "--language", made_up.CODE)
        return done.stdout.decode() + done.errors

    with pytest.MonkeyPatch.context() as patch:
        made_up.install(patch, tmp_path_factory.mktemp("locales"), "ø")
        patch.setenv("COLUMNS", "400")
        patch.setattr("getpass.getuser", lambda: "USER")
        yield run


def test_no_sentence_of_a_years_work_escapes_the_catalogue(in_made_up):
    shutil.copytree(FIXTURES, ".", dirs_exist_ok=True)
    printed = {line: in_made_up(*line.split()) for line in A_YEAR.strip().splitlines()}
    assert all("ø" in text for text in printed.values())
    # The log keeps what was accepted as it was stored, which is in English.
    printed = {line: re.sub(r"note\[suppression] .*", "", text) for line, text in printed.items()}
    escapes = {line: made_up.escaped(text) - VERBATIM for line, text in printed.items()}
    assert {line: words for line, words in escapes.items() if words} == {}


def test_no_help_escapes(in_made_up):
    paths = [[], *([name] for name in COMMANDS), *(["register", name] for name in OF_REGISTER)]
    lines = [line for path in paths for line in in_made_up(*path, "--help").splitlines()]
    prose = "\n".join(line for line in lines if not line.strip().startswith("ge06 "))
    assert made_up.escaped(prose) - VERBATIM == set()


def test_no_explanation_escapes(in_made_up):
    with speaking(language_for(made_up.CODE)):
        of_codes = [say(code.explanation) for code in CODES.values()]
    of_keys = [in_made_up("explain", name) for name in entries()]
    assert made_up.escaped("\n".join(of_codes + of_keys)) - VERBATIM == set()


def test_no_label_tip_or_guide_of_a_workbook_escapes(in_made_up):
    in_made_up("template", "new.xlsx")
    book = openpyxl.load_workbook("new.xlsx")
    texts = [cell.value for row in book["Guide"].rows for cell in row]
    for sheet in book:
        texts += [cell.value for cell in sheet[1]]
        for check in sheet.data_validations.dataValidation:
            texts += [check.prompt, check.error]
    assert made_up.escaped("\n".join(map(str, filter(None, texts)))) - VERBATIM == set()


def test_the_made_up_language_shows_an_escape():
    assert made_up.escaped("t_polar isø X; check plan.txt orø --force") == {"check"}


@pytest.mark.parametrize("code", OTHERS)
def test_a_workbook_made_in_one_language_reads_the_same_in_all(code):
    assert ge06("convert", G_FILE, "made.xlsx", "--language", code).returncode == 0
    for other in language_codes():
        ge06("convert", "made.xlsx", f"{other}.txt", "--language", other)
        assert as_text(f"{other}.txt") == as_text(G_FILE)


@pytest.mark.parametrize("code", OTHERS)
def test_every_tip_fits_excel_whole(code):
    ge06("convert", FIXTURES / "mixed.txt", "book.xlsx", "--language", code)
    ge06("template", "new.xlsx", "--language", code)
    checks = [
        check
        for name in ("book.xlsx", "new.xlsx")
        for sheet in openpyxl.load_workbook(name)
        for check in sheet.data_validations.dataValidation
    ]
    assert checks
    assert max(len(t or "") for c in checks for t in (c.promptTitle, c.errorTitle)) <= 32
    texts = {text for check in checks for text in (check.prompt, check.error) if text}
    assert [text for text in texts if len(text) > 255 or text.endswith(("...", "…"))] == []


@pytest.mark.parametrize("code", OTHERS)
def test_json_and_python_stay_english(code):
    faulty = FIXTURES / "faulty.txt"
    english = json.loads(ge06("validate", faulty, "--format", "json").stdout)
    assert (
        json.loads(ge06(f"--language={code}", "validate", faulty, "--format", "json").stdout)
        == english
    )
    with speaking(language_for(code)):
        assert converter.validate(faulty).findings[0].message == english["findings"][0]["message"]


@pytest.mark.parametrize(
    ("tag", "said"),
    [
        ("en-GB", ["12,345", "0.5", "0 notices"]),
        ("fr_CH.UTF-8", ["12\N{NARROW NO-BREAK SPACE}345", "0,5", "0 fiche"]),
        ("ES", ["12.345", "0,5", "0 notificaciones"]),
    ],
)
def test_numbers_and_plurals_follow_the_language(tag, said):
    wordings = [Count(12345), Figure(0.5, ".1f"), Plural("{count} notice", "{count} notices", 0)]
    with speaking(language_for(tag)):
        assert list(map(say, wordings)) == said


def test_the_option_goes_before_the_variable_and_the_locale_has_no_say(monkeypatch):
    monkeypatch.setenv("LANG", "fr_FR.UTF-8")
    english = ge06("validate", G_FILE).stdout
    assert b"valid; 9 notices" in english
    monkeypatch.setenv("GE06_LANGUAGE", "fr")
    assert "valide\N{NO-BREAK SPACE}; 9 fiches" in ge06("validate", G_FILE).stdout.decode()
    assert ge06("validate", G_FILE, "--language", "en").stdout == english


def test_a_language_that_we_lack_is_refused():
    done = ge06("convert", G_FILE, "out.xml", "--language", "tlh")
    assert (done.returncode, Path("out.xml").exists()) == (2, False)
    assert "--language is tlh; it must be en, " in done.errors


def test_english_loads_no_catalogue():
    command = [sys.executable, "-X", "importtime", "-m", "converter", "validate", G_FILE]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=True)
    assert "converter.cli" in done.stderr
    assert "babel" not in done.stderr
