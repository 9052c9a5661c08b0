"""A sentence as a template with named arguments, which gettext can extract and translate."""

from dataclasses import dataclass

from converter.wording.voice import Argument, Voice, Wording


class Message(Wording):
    """The template is a literal, whose fields have a name and no format: `{key} is {value}`."""

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: Argument) -> None:
        self.template = template
        self.arguments = arguments

    def said_in(self, voice: Voice) -> str:
        return voice.language.text(self.template).format_map(self._said_arguments(voice))

    def _said_arguments(self, voice: Voice) -> dict[str, str]:
        return {name: voice.say(argument) for name, argument in self.arguments.items()}

    def _parts(self) -> tuple[object, ...]:
        return self.template, *self.arguments.items()


class Plural(Message):
    """A message whose form depends on a number, which its templates call `{count}`."""

    __slots__ = ("count", "several")

    def __init__(self, one: str, several: str, count: int, /, **arguments: Argument) -> None:
        super().__init__(one, **arguments)
        self.several = several
        self.count = count

    def said_in(self, voice: Voice) -> str:
        language = voice.language
        template = language.plural(self.template, self.several, self.count)
        return template.format(
            count=language.number(f"{self.count:,}"), **self._said_arguments(voice)
        )

    def _parts(self) -> tuple[object, ...]:
        return self.count, *super()._parts()


@dataclass(init=False, unsafe_hash=True)
class Complaint:
    """A message about a value, from code that does not know the `{key}` that holds it."""

    _message: Message

    def __init__(self, template: str, /, **arguments: Argument) -> None:
        self._message = Message(template, **arguments)

    def about(self, key: Argument) -> Message:
        return Message(self._message.template, key=key, **self._message.arguments)


class Term(Wording):
    """English text from `mappings/`, such as a label or a meaning, which is translated whole."""

    __slots__ = ("english",)

    def __init__(self, english: str) -> None:
        self.english = english

    def said_in(self, voice: Voice) -> str:
        return voice.language.text(self.english) if self.english else ""
