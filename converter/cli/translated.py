"""Runs the command in another language than English, which is all that typer speaks."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from typer import BadParameter, Typer, rich_utils
from typer.main import get_command

from converter.errors import UsageError
from converter.names import did_you_mean
from converter.wording import Listing, Message, Term, Wording, say

# typer has no public name for the base of its complaints, nor for its commands and parameters.
_Complaint: Any = BadParameter.__base__
_TEXTS_OF_A_PART = ("help", "rich_help_panel")


def run_translated(program: Typer, arguments: list[str], **settings: Any) -> NoReturn:
    root = get_command(program)
    for command in commands_in(root):
        _translate_command(command)
    try:
        with _translated_frame():
            sys.exit(root.main(arguments, standalone_mode=False, **settings))
    except _Complaint as error:
        if type(error).__name__ == "NoArgsIsHelpError":  # It has shown the help.
            sys.exit(error.exit_code)
        raise UsageError(_worded(error)) from error


def help_texts(program: Typer) -> Iterator[str]:
    """The English texts of the help, for the catalogues."""
    for command in commands_in(get_command(program)):
        for part in (command, *command.params):
            yield from filter(None, (_text(part, name) for name in _TEXTS_OF_A_PART))


def commands_in(command: Any) -> Iterator[Any]:
    yield command
    for inner in getattr(command, "commands", {}).values():
        yield from commands_in(inner)


def _text(part: object, name: str) -> str:
    text = getattr(part, name, None)
    return text if isinstance(text, str) else ""


def _translate_command(command: Any) -> None:
    for part in (command, *command.params):
        for name in _TEXTS_OF_A_PART:
            if text := _text(part, name):
                setattr(part, name, say(Term(text)))
    if command.epilog:
        command.epilog = "\n".join([say(Message("Examples:")), *command.epilog.split("\n")[1:]])
    help_option = command.get_help_option

    def translated_help_option(context: Any) -> Any:
        option = help_option(context)
        option.help = say(Message("Show this message and exit."))
        return option

    def usage(context: Any) -> str:
        words = " ".join([context.command_path, *command.collect_usage_pieces(context)])
        return say(Message("Usage: {command}", command=words))

    command.get_help_option, command.get_usage = translated_help_option, usage


@contextmanager
def _translated_frame() -> Iterator[None]:
    """typer keeps the words around the help in constants of its own."""
    words = {
        "ARGUMENTS_PANEL_TITLE": Message("Arguments"),
        "OPTIONS_PANEL_TITLE": Message("Options"),
        "COMMANDS_PANEL_TITLE": Message("Commands"),
        "REQUIRED_LONG_STRING": Message("[required]"),
        "DEFAULT_STRING": Message("[default: {value}]", value="{}"),
    }
    english = {name: getattr(rich_utils, name) for name in words}
    vars(rich_utils).update({name: say(wording) for name, wording in words.items()})
    try:
        yield
    finally:
        vars(rich_utils).update(english)


def _worded(error: Any) -> Wording:
    command = error.ctx.command_path if error.ctx else "ge06"
    return Message("{fault}. See {help}.", fault=_fault(error), help=f"{command} --help")


def _fault(error: Any) -> Wording:
    if parameter := getattr(error, "param", None):
        is_option = parameter.param_type_name == "option"
        name = parameter.opts[0] if is_option else parameter.metavar or parameter.name.upper()
        if hasattr(error, "param_type"):
            return Message("{name} is missing", name=name)
        if choices := getattr(parameter.type, "choices", None):
            return Message("{name} must be {allowed}", name=name, allowed=Listing(choices, "or"))
        return Message("{name} cannot take that value", name=name)
    if hasattr(error, "possibilities"):
        unknown = Message("There is no option {name}", name=error.option_name)
        return did_you_mean(unknown, next(iter(error.possibilities or ()), None))
    if hasattr(error, "option_name"):
        return Message("{name} needs a value, or does not take one", name=error.option_name)
    if error.ctx and hasattr(error.ctx.command, "commands"):
        names = Listing(error.ctx.command.commands, "or")
        return Message("Give one of these commands: {names}", names=names)
    return Message("There are too many arguments, or too few")
