"""The program that the commands are added to."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Annotated, Any, NoReturn, TypeVar

from typer import Context, Exit, Option, Typer
from typer.core import TyperGroup

from converter.cli.console import lines, show, tell
from converter.cli.repeats import RepeatAwareCommand
from converter.findings import Result
from converter.formats.backups import Backup, keeping
from converter.summaries.general import finding_lines, notes, replaced
from converter.wording import Wording

F = TypeVar("F", bound=Callable[..., None])

CANNOT_WORK = 2

_names: list[str] = []


class _InOrderOfTasks(TyperGroup):
    """Lists the commands as they were added. typer would put the register last."""

    def list_commands(self, ctx: Any) -> list[str]:
        return sorted(self.commands, key=_names.index)


program = Typer(
    cls=_InOrderOfTasks,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def command(job: str, *examples: str) -> Callable[[F], F]:
    """Adds a command under the heading `job`. Its name is the first word of its examples."""
    _names.append(name := examples[0].split()[0])
    return program.command(
        name, cls=RepeatAwareCommand, epilog=_epilog(*examples), rich_help_panel=job
    )


def command_group(job: str, about: str, *examples: str) -> Callable[..., Callable[[F], F]]:
    """Adds a command that has commands of its own, and gives the decorator that adds those."""
    group = Typer(no_args_is_help=True, help=about, epilog=_epilog(*examples))
    _names.append(name := examples[0].split()[0])
    program.add_typer(group, name=name, rich_help_panel=job)
    return lambda *own: group.command(
        own[0].split()[1], cls=RepeatAwareCommand, epilog=_epilog(*own)
    )


def program_for(name: str) -> Typer:
    """The program with only this command, if it has it, since typer builds all before it runs."""
    one = copy(program)
    one.registered_commands = [c for c in program.registered_commands if c.name == name]
    one.registered_groups = [group for group in program.registered_groups if group.name == name]
    return one if one.registered_commands or one.registered_groups else program


def conclude(result: Result, summary: Iterable[Wording], *, findings: bool = True) -> NoReturn:
    """Ends a command with its findings, unless the summary has them, its summary and its code."""
    tell(lines(*finding_lines(result.findings if findings else ()), *summary, *notes(result)))
    finish(result.valid)


def finish(succeeded: bool) -> NoReturn:
    raise Exit(0 if succeeded else 1)


def _epilog(*examples: str) -> str:
    return "\n\n".join(["Examples:", *(f"ge06 {example}" for example in examples)])


@contextmanager
def _keeping_replaced_files() -> Iterator[None]:
    """Around every command: it keeps what an output replaces, and ends by naming the copies."""
    kept: list[Backup] = []
    try:
        with keeping(kept):
            yield
    finally:
        for file in kept:
            tell(lines(replaced(file)))


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        show(f"ge06 {version('ge06-notices')}")
        raise Exit


@program.callback(
    epilog=_epilog(
        "app",
        "validate plan.txt",
        "convert plan.txt plan.xlsx",
        "convert archive archive-xml --to xml",
    )
)
def ge06(
    context: Context,
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
    # Only for the help: `take_language` has read it.
    _language: Annotated[
        str | None,
        Option(
            "--language", metavar="CODE", help="A language, such as fr or es. Also GE06_LANGUAGE."
        ),
    ] = None,
) -> None:
    """Check, convert, bulk-edit and migrate ITU notices of types G11-G14 and T11-T14.

    To send changes to the Bureau, keep a register: see ge06 register --help. Use amend and apply
    only for a single change or a script, where you have no register.

    Exit 0: done. Exit 1: the notices have errors. Exit 2: wrong usage, or a file problem.
    """
    context.with_resource(_keeping_replaced_files())
