"""Makes users' text fit to be shown."""

import re
import shlex
import sys

from converter.wording.languages import current_language


def printable(text: str) -> str:
    """The text with every control or invisible character spelt out, safe for a terminal."""
    if text.isprintable():
        return text
    spaces = current_language.get().spaces
    return "".join(c if c.isprintable() or c in spaces else f"<U+{ord(c):04X}>" for c in text)


def excerpt(text: str, length: int = 60) -> str:
    return text if len(text) <= length else f"{text[:length]}..."


def shell_word(text: str) -> str:
    """The text as one word of a command, ready to be pasted."""
    if sys.platform != "win32":
        return shlex.quote(text)
    if re.fullmatch(r"[\w.:/\\-]+", text):
        return text
    # Windows has no quote in a name, and a backslash before the last one would escape it.
    return '"{}"'.format(text.replace('"', "").rstrip("\\"))
