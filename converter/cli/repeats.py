"""Options that take one value, and were given several."""

from collections.abc import Iterator
from typing import Any

from typer import Context
from typer.core import TyperCommand

from converter.cli.console import lines, tell
from converter.errors import UsageError
from converter.wording import Command, Listing, Message

# Two of these look as if both were used. Of the others, a script may override its own default.
_SOURCES = ("--profile", "--terrain", "--map", "--adm")
_ARGUMENTS = "ge06.arguments"


class RepeatAwareCommand(TyperCommand):
    """Drops no value of an option in silence."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        ctx.meta[_ARGUMENTS] = list(args)
        given: dict[str, list[str]] = {}
        for name, value in self._single_values(args):
            given.setdefault(name, []).append(value)
        rest = super().parse_args(ctx, args)
        for name, values in given.items():
            if len(set(values)) > 1:
                _settle(name, values)
        return rest

    def _single_values(self, arguments: list[str]) -> Iterator[tuple[str, str]]:
        options = {
            name: option
            for option in self.params
            if option.param_type_name == "option" and not getattr(option, "is_flag", False)
            for name in option.opts
        }
        words = iter(arguments)
        for word in words:
            if word == "--":
                return
            name, equals, value = word.partition("=")
            if option := options.get(name):
                value = value if equals else next(words, "")
                if not option.multiple:
                    yield name, value


def typed(context: Context) -> Command:
    """The running command, as it was typed."""
    return Command(context.command_path.partition(" ")[2], *context.meta[_ARGUMENTS])


def _settle(name: str, values: list[str]) -> None:
    given = Message("{option} is given as {values}", option=name, values=Listing(values))
    if name in _SOURCES:
        raise UsageError(Message("{given}, but only one can be used; give it once.", given=given))
    tell(lines(Message("{given}; the last is used.", given=given)))
