"""A language other than English, read from its `.po` file."""

import gettext
from pathlib import Path

from babel import Locale
from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from converter.wording.languages import Language, ScriptCatalogue

# Between them, these counts have every plural category of every language.
_COUNTS = (*range(120), 1_000_000)


class Translation(Language):
    """An entry that is missing or fuzzy is shown in English."""

    spaces = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}"

    def __init__(self, path: Path) -> None:
        self.code = path.stem
        with path.open("rb") as file:
            catalogue = read_po(file, ignore_obsolete=True)
        self._locale = Locale.parse(self.code)
        self._form_for = gettext.c2py(catalogue.plural_expr)
        self._marks = str.maketrans(
            {",": get_group_symbol(self._locale), ".": get_decimal_symbol(self._locale)}
        )
        self._texts: dict[str, str] = {}
        self._plurals: dict[str, list[str]] = {}
        self._of_scripts: list[str] = []
        for entry in catalogue:
            if (
                entry.fuzzy
                or entry.context
                or not (entry.id and entry.string and all(entry.string))
            ):
                continue
            template = entry.id if isinstance(entry.id, str) else entry.id[0]
            if isinstance(entry.string, str):
                self._texts[template] = entry.string
            else:
                self._plurals[template] = list(entry.string)
            if any(name.endswith(".js") for name, _ in entry.locations):
                self._of_scripts.append(template)

    def text(self, template: str) -> str:
        return self._texts.get(template, template)

    def plural(self, one: str, several: str, count: int) -> str:
        forms = self._plurals.get(one)
        return forms[self._form_for(count)] if forms else super().plural(one, several, count)

    def number(self, english: str) -> str:
        return english.translate(self._marks)

    def for_scripts(self) -> ScriptCatalogue:
        return {
            template: self._texts.get(template) or self._by_category(self._plurals[template])
            for template in self._of_scripts
        }

    def _by_category(self, forms: list[str]) -> dict[str, str]:
        return {self._locale.plural_form(n): forms[self._form_for(n)] for n in _COUNTS}
