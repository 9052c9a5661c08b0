"""The examples in the docs run as they are shown, and what the docs repeat is current."""

import dataclasses
import doctest
import inspect
import os
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

import converter
from converter import limits
from converter.cli.commands import program
from converter.wording.languages import LOCALES
from docs import make_reference
from tests.support.jobs import ge06, ge06_process
from tests.support.notices import FIXTURES, ROOT, T_FILE, save
from tests.support.schemas import passes_both
from tests.support.terrain import write_tile
from tests.support.workbooks import cell, editing
from tools import catalogues

PAGES = [ROOT / "README.md", *sorted([*ROOT.glob("*/*.md"), *ROOT.glob("docs/*/*.md")])]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
# The edits in Excel that come first, a command, and what it prints.
EXAMPLE = re.compile(r"((?:\$ # In .*\n)*)\$ (.*)\n((?:(?!\$ ).*\n)*)")
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def do_in_excel(comments):
    """Carry out comments such as `# In a.xlsx, delete SUI/FX/0001`, all about one workbook."""
    paths, steps = zip(*re.findall(r"# In (\S+), (.*)", comments), strict=True)
    [path] = set(paths)
    with editing(path) as book:
        for step in steps:
            edit(book, step)


def edit(book, step):
    rows = {
        cell(sheet, "t_adm_ref_id", row).value: (sheet, row)
        for sheet in book
        if re.fullmatch("[GT]1.", sheet.title)
        for row in range(3, sheet.max_row + 1)
    }
    match step.split():
        case ["set", heading, "of", name, "to", value]:
            sheet, row = rows[name]
            cell(sheet, heading, row).value = value
        case ["delete", name]:
            sheet, row = rows[name]
            sheet.delete_rows(row)
        case ["copy", name, "as", new]:
            sheet, row = rows[name]
            sheet.append([None, new, *(one.value for one in sheet[row][2:])])
        case _:
            raise ValueError(step)


def output_of(command):
    name, *arguments = shlex.split(command)
    assert name == "ge06"
    # Only a real process meets the command line and the streams of Windows.
    done = (ge06_process if os.name == "nt" else ge06)(*arguments)
    assert done.returncode in (0, 1), done.errors
    return (done.errors + done.stdout.decode()).replace(os.sep, "/")


@pages_with("console")
def test_the_commands_print_what_is_shown(page, mirror):
    mirror.add(7, 43, 1101, rows=120)
    mirror.add(7, 46, 1101, rows=120)
    shutil.copytree(FIXTURES, "fixtures")
    write_tile(lambda x, y: 1101).rename("srtm")
    session = "".join(blocks(page, "console"))
    examples = list(EXAMPLE.finditer(session))
    assert "".join(example[0] for example in examples) == session
    for comments, command, shown in (example.groups() for example in examples):
        if comments:
            do_in_excel(comments)
        printed = output_of(command)
        assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), (command, printed)


@pages_with("pycon")
def test_the_python_examples(page):
    shutil.copytree(FIXTURES, "fixtures")
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_example_of_xml_is_valid():
    [xml] = blocks("docs/reference/xml.md", "xml")
    assert converter.validate(save(xml)).valid
    assert passes_both(xml)


def test_both_rules_of_the_example_profile_apply():
    [profile] = blocks("docs/reference/migration.md", "toml")
    result = converter.migrate(T_FILE, "work.xlsx", profile=save(profile, "office.toml"))
    keys = {row.key for row in result.ledger if row.origin == "profile"}
    assert keys == {"t_system_type", "t_polar", "category"}


def test_ci_ends_with_the_test_command_and_windows_has_the_same_commands():
    [posix], [windows] = blocks("README.md", "sh"), blocks("README.md", "bat")
    assert text_of(".ci/run").splitlines()[-1] == posix.splitlines()[-1]
    assert windows == posix.replace("python3", "py").replace("bin/", "Scripts/").replace("/", "\\")


def test_the_generated_pages_are_current():
    for page, text in make_reference.pages().items():
        assert text_of(page) == text, "run python docs/make_reference.py"


def test_the_limits_are_those_of_the_code():
    stated = set(
        re.findall(r"\d+(?:,\d{3})*", text_of("docs/reference/input.md").partition("## Limits")[2])
    )
    assert {f"{value:,}" for name, value in vars(limits).items() if name.isupper()} <= stated


def test_every_command_and_option_is_described():
    commands = get_command(program).commands
    every = [*commands.items(), *commands["register"].commands.items()]
    words = {word for _, command in every for part in command.params for word in part.opts}
    wanted = {name for name, _ in every} | {word for word in words if word.startswith("--")}
    assert wanted - set(re.findall(r"[\w-]+", text_of("docs/reference/commands.md"))) == set()


def test_every_public_name_argument_and_attribute_is_described():
    methods = {name: one for name, one in vars(converter.Register).items() if name[0] != "_"}
    public = {name: getattr(converter, name) for name in converter.__all__} | methods
    wanted = set(public)
    for one in public.values():
        if inspect.isfunction(one) or dataclasses.is_dataclass(one):
            wanted |= set(inspect.signature(one).parameters) - {"self"}
    quoted = " ".join(re.findall(r"`([^`\n]+)`", text_of("docs/reference/python.md")))
    assert wanted - set(re.findall(r"\w+", quoted)) == set()


def test_the_readme_leads_to_every_page():
    listed = re.findall(r"\(docs/(.*?)\)", text_of("README.md").partition("## The manual")[2])
    assert sorted(listed) == sorted(
        page.relative_to(ROOT / "docs").as_posix() for page in ROOT.glob("docs/**/*.md")
    )


@pytest.mark.parametrize("code", ["fr", "es"])
def test_the_first_steps_name_the_buttons_as_the_app_does(code):
    buttons = {
        " ".join(name.split())
        for name in re.findall(r"(?s)\*\*(.*?)\*\*", text_of(f"docs/app.{code}.md"))
    }
    assert buttons
    assert buttons - {entry.string for entry in catalogues.read(LOCALES / f"{code}.po")} == set()


def test_every_link_leads_somewhere():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r"\]\((?!https:)(.*?)\)", text_of(page))
    ]
    assert links
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = Path(page.parent, name) if name else page
        assert target.exists(), (page, link)
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", text_of(target))
            words = [re.sub(r"[^\w -]", "", heading.lower()) for heading in headings]
            assert anchor in [heading.replace(" ", "-") for heading in words], (page, link)
