"""A message that reaches the page names controls of the page, and no option or command."""

import ast

from converter.app.web.labels import CONTROLS
from tests.support.notices import ROOT

PACKAGE = ROOT / "converter"
KINDS = ("Option", "Command", "MapOption")
# These speak only to the terminal, or into a file that is read away from the page.
NOT_SHOWN = (
    "cli/",
    "app/jobs/calls.py",
    "app/web/listening.py",
    "formats/workbook/writing/",
    "importing/drafting/starter.py",
    # The app names every output itself, writes none over another, and ignores no finding.
    "formats/__init__.py:format_of_name",
    "formats/ledger.py:refuse_other_file",
    "formats/overwriting.py:_needs_force",
    "operations/reading.py:_code_to_ignore",
    "operations/folders.py:FolderOutput",
    "operations/select.py:select",
    "operations/acceptance.py:_known",
    "operations/register/submitting.py:Submitter",
    # The page asks for a tick before it takes back another user's event.
    "register/undo.py:_reversal",
    # The page has its own words for these.
    "summaries/conversions.py:",
    "summaries/folders.py:totals",
    "summaries/general.py:finding_lines",
    "summaries/register_events.py:findings",
    "summaries/general.py:_repeated",
    "summaries/general.py:to_be_accepted",
    "summaries/register_history.py:enter",
    "summaries/register.py:_after_status",
    "summaries/register.py:_to_status",
    "summaries/register.py:reconcile",
    "summaries/register.py:recorded",
    "summaries/register_events.py:log",
    "summaries/register_submissions.py:_next",
)
# Only a look-up shows the findings that name these options, which only the command has.
OF_THE_COMMAND = {"force", "xsd"}


def controls_in(node):
    """Their names, except what a `ByInterface` keeps for the command."""
    children = list(ast.iter_child_nodes(node))
    match node:
        case ast.Call(ast.Name("ByInterface"), keywords=keywords):
            children = [keyword.value for keyword in keywords if keyword.arg == "page"]
        case ast.Call(ast.Name(kind), [ast.Constant(name), *_]) if kind in KINDS:
            yield name
            return
    for child in children:
        yield from controls_in(child)


def named():
    for path in PACKAGE.rglob("*.py"):
        module = path.relative_to(PACKAGE).as_posix()
        for definition in ast.parse(path.read_text("utf-8")).body:
            place = f"{module}:{getattr(definition, 'name', '')}"
            if not place.startswith(NOT_SHOWN):
                yield from ((place, name) for name in controls_in(definition))


def test_each_has_a_label_or_other_words_for_the_page():
    everything = list(named())
    assert len(everything) > 40
    assert (
        sorted(
            {
                (place, name)
                for place, name in everything
                if name not in {*CONTROLS, *OF_THE_COMMAND}
            }
        )
        == []
    )
