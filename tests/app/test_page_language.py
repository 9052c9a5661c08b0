"""In a made-up language, every screen shows which of its words did not come from the catalogue."""

import calendar
import getpass
import re
from pathlib import Path

from converter.app.web.language import language_names
from converter.specification.copernicus import CREDIT, NAME
from converter.wording.catalogue import CODES
from tests.importing.databases import tables_of, write_database
from tests.support import made_up
from tests.support.notices import BASE, G_FILE, T_FILE, read

MARK = "\N{SOFT HYPHEN}"  # A test finds a button by its name as if that were not there.
ALL_WORDS = """() => {
  for (const details of document.querySelectorAll("details")) details.open = true;
  for (const command of document.querySelectorAll(".command, code")) command.remove();
  const labels = [...document.querySelectorAll("[aria-label], [placeholder], [title]")].flatMap(
    (element) => [element.ariaLabel, element.placeholder, element.title],
  );
  return [document.title, document.body.innerText, ...labels].join("\\n");
}"""


def test_no_sentence_escapes_the_catalogue(person, monkeypatch):
    made_up.install(monkeypatch, Path("locales").absolute(), MARK)
    person.page.reload()
    person.pick("Language", made_up.CODE)
    person.page.locator(f"html[lang={made_up.CODE}] h1").wait_for()
    escaped = set()

    def look(text):
        person.sees(text)
        person.wait()
        escaped.update(made_up.escaped(person.page.evaluate(ALL_WORDS)))

    look("Your registers")
    person.press("With a submission pending")
    look("Change the selected stations")
    person.follow("GE06 notices")
    person.press("A file with errors")
    look("Findings")
    person.follow("GE06 notices")
    person.press("Two files")
    look("Which file holds")
    person.tick("sample-register.txt")
    person.press("Continue")
    look("This only saves a file")
    person.press("Send through a register")
    look("Warnings")
    person.drop(T_FILE)
    look("Has the Bureau recorded")
    person.tick("No, they were never sent")
    person.tick("Notify")
    person.press("Continue")
    person.tick("Primary")
    look("1 tile is missing")
    person.press("Continue")
    look("What to fix")
    person.drop(write_database(tables_of([BASE])))
    look("What to take")
    person.drop(G_FILE, G_FILE, T_FILE)
    look("Convert each to XML")
    person.drop(G_FILE)
    person.page.goto(person.save("Review page").absolute().as_uri())
    escaped.update(made_up.escaped(person.page.evaluate(ALL_WORDS)))

    # The browser itself names the months.
    codes = [*CODES, "category", "primary", "km", *calendar.month_name]
    codes.append("The Bureau will delete")  # The log keeps what was accepted in English.
    names = [name for _, name in language_names()]
    values = [read(G_FILE), read(T_FILE), getpass.getuser(), CREDIT, NAME, *names, *codes]
    assert escaped - set(re.findall("[A-Za-z]+", " ".join(values))) == set()
