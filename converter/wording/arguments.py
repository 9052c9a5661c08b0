"""The arguments of a message that depend on the interface, the language or the length."""

from collections.abc import Iterable
from decimal import Decimal
from typing import ClassVar, Literal

from converter.wording.display import excerpt, shell_word
from converter.wording.message import Message, Plural
from converter.wording.voice import Argument, Voice, Wording


class Typed(Wording):
    """A user's text, which is cut short if it is long, and is otherwise left alone."""

    __slots__ = ("text",)

    def __init__(self, text: str, length: int = 60) -> None:
        self.text = excerpt(text, length)

    def said_in(self, voice: Voice) -> str:
        return self.text


class Count(Wording):
    """A whole number in prose, with its thousands marked. If a noun follows it, use `Plural`."""

    __slots__ = ("number",)

    def __init__(self, number: int) -> None:
        self.number = number

    def said_in(self, voice: Voice) -> str:
        return voice.language.number(f"{self.number:,}")


class Figure(Wording):
    """A measured number in prose. A value that the user must type or find is no `Figure`."""

    __slots__ = ("form", "number")

    def __init__(self, number: float | Decimal, form: str = ".0f") -> None:
        self.number = number
        self.form = form

    def said_in(self, voice: Voice) -> str:
        return voice.language.number(format(self.number, self.form))


class Uncapitalised(Wording):
    """A label or a condition from `mappings/`, where it appears inside a sentence."""

    __slots__ = ("wording",)

    def __init__(self, wording: Wording) -> None:
        self.wording = wording

    def said_in(self, voice: Voice) -> str:
        text = voice.say(self.wording)
        return text[:1].lower() + text[1:]


class Listing(Wording):
    """`A, B and C`, cut short after `most` items."""

    __slots__ = ("conjunction", "items", "omitted")

    def __init__(
        self, items: Iterable[Argument], conjunction: Literal["and", "or"] = "and", most: int = 20
    ) -> None:
        every = tuple(items)
        self.items = every[:most]
        self.omitted = len(every) - len(self.items)
        self.conjunction = conjunction

    def said_in(self, voice: Voice) -> str:
        shown = list(self.items)
        if self.omitted:
            shown.append(Plural("{count} more", "{count} more", self.omitted))
        if len(shown) < 2:
            return voice.say(Series(*shown))
        first, last = Series(*shown[:-1]), shown[-1]
        if self.conjunction == "or":
            return voice.say(Message("{first} or {last}", first=first, last=last))
        return voice.say(Message("{first} and {last}", first=first, last=last))


class _Joined(Wording):
    __slots__ = ("items",)
    separator: ClassVar[str]

    def __init__(self, *items: Argument) -> None:
        self.items = items

    def said_in(self, voice: Voice) -> str:
        return self.separator.join(map(voice.say, self.items))

    def _parts(self) -> tuple[object, ...]:
        return self.items


class Series(_Joined):
    """`A, B, C`."""

    separator = ", "


class Sentences(_Joined):
    """Whole sentences, each with its full stop, as one paragraph."""

    separator = " "


class Lines(_Joined):
    """Wordings that each take a line."""

    separator = "\n"


class _Control(Wording):
    """What is typed on the command line, and on the page is a control with a label."""

    __slots__ = ("name", "words")

    def __init__(self, name: str, *words: Argument) -> None:
        self.name = name
        self.words = words

    def said_in(self, voice: Voice) -> str:
        if voice.controls and (label := voice.controls.get(self.name)):
            return voice.say(Message("“{label}”", label=label))
        words = (voice.say(w) if isinstance(w, Wording) else shell_word(str(w)) for w in self.words)
        return " ".join([self._typed(), *words])

    def _typed(self) -> str:
        raise NotImplementedError

    def _parts(self) -> tuple[object, ...]:
        return self.name, self.words


class Option(_Control):
    """`Option("pwr_dens", "flat")` is `--pwr-dens flat`."""

    def _typed(self) -> str:
        return f"--{self.name.replace('_', '-')}"


class Command(_Control):
    """`Command("explain", "t_polar")` is `ge06 explain t_polar`."""

    def _typed(self) -> str:
        return f"ge06 {self.name}"


class MapOption(_Control):
    """A setting of a map, such as `group_by`, as the file spells it."""

    def _typed(self) -> str:
        return self.name


class ByInterface(Wording):
    """Two wordings, for where the page's way is not the command's with other names."""

    __slots__ = ("command", "page")

    def __init__(self, *, command: Argument, page: Argument) -> None:
        self.command = command
        self.page = page

    def said_in(self, voice: Voice) -> str:
        return voice.say(self.command if voice.controls is None else self.page)
