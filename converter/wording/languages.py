"""The language in which messages are shown."""

from contextvars import ContextVar


class Language:
    """English, in which the templates are written."""

    code = "en"

    def text(self, template: str) -> str:
        return template

    def plural(self, one: str, several: str, count: int) -> str:
        return one if count == 1 else several

    def number(self, english: str) -> str:
        """A number that was printed as 1,234.5."""
        return english

    def for_scripts(self) -> dict[str, str | list[str]]:
        """The translations of the pages' own templates. A plural has a list of its forms."""
        return {}


ENGLISH = Language()

current_language = ContextVar("current_language", default=ENGLISH)
