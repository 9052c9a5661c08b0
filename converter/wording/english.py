"""English text for a result in Python, which an interface can still say in the user's language."""

from typing import Self

from converter.wording.voice import Argument


class English(str):
    """A plain string to a program. `wording_of` gives back the message that it was made of."""

    wording: Argument

    def __new__(cls, wording: Argument) -> Self:
        text = super().__new__(cls, wording)
        text.wording = wording
        return text


def wording_of(text: str) -> Argument:
    return text.wording if isinstance(text, English) else text
