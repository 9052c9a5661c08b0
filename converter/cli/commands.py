"""The commands. Each calls the library, prints its result and sets the exit code."""

from typing import Annotated, NoReturn

from typer import Argument, Exit, Option, Typer

import converter
from converter.cli import messages
from converter.cli import parameters as p
from converter.cli.console import show, tell, working
from converter.completion.interface import DensityMethod
from converter.formats import FormatName
from converter.wording import listing, printable

app = Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _examples(*commands: str) -> str:
    return "\n\n".join(["Examples:", *(f"ge06 {command}" for command in commands)])


def _finish(succeeded: bool) -> NoReturn:
    raise Exit(0 if succeeded else 1)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        show(f"ge06 {version('ge06-notices')}")
        raise Exit


@app.callback(
    epilog=_examples(
        "validate plan.txt", "convert plan.txt plan.xlsx", "migrate old.txt worklist.xlsx"
    )
)
def ge06(
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Check, convert, bulk-edit and migrate ITU notices of types G11-G14 and T11-T14.

    Exit 0: done. Exit 1: the notices have errors. Exit 2: wrong usage, or a file problem.
    """


@app.command(
    epilog=_examples(
        "convert plan.txt plan.xlsx",
        "convert plan.xlsx plan.xml",
        "convert bad.txt fix.xlsx --draft",
    )
)
def convert(
    source: p.In,
    target: p.Out,
    source_format: Annotated[
        FormatName | None,
        Option("--from", help="The input's format; normally found from its content."),
    ] = None,
    to: p.To = None,
    draft: Annotated[
        bool, Option("--draft", help="Write a workbook despite errors, with them marked.")
    ] = False,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Convert between text, XML and Excel. With errors, nothing is written."""
    with working("Converting") as progress:
        result = converter.convert(
            source,
            target,
            source_format=source_format,
            target_format=to,
            draft=draft,
            force=force,
            spelling=spelling,
            strict=strict,
            category=category,
            encoding=encoding,
            progress=progress,
        )
    tell(messages.conversion(result, target, draft=draft))
    _finish(result.valid)


@app.command(epilog=_examples("validate plan.txt", "validate --format json --xsd a.xml b.xlsx"))
def validate(
    files: Annotated[list[str], Argument(metavar="FILE...", help="Text, XML or workbooks.")],
    style: p.Style = "text",
    xsd: Annotated[bool, Option("--xsd", help="Also run the XSD 1.1 schema.")] = False,
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Check notices against CR/261, and list every fault."""
    results = []
    for file in files:
        with working("Checking") as progress:
            results.append(
                converter.validate(
                    file,
                    xsd=xsd,
                    strict=strict,
                    category=category,
                    encoding=encoding,
                    progress=progress,
                )
            )
        if style == "text":
            show(messages.validation(results[-1], file))
    if style == "json":
        show(messages.validation_json(results))
    _finish(all(result.valid for result in results))


@app.command(
    epilog=_examples(
        "migrate old.txt worklist.xlsx",
        "migrate old.txt new.txt --profile office.toml --terrain srtm --pwr-dens flat",
        "migrate worklist.xlsx new.txt --set t_polar=V",
    )
)
def migrate(
    source: p.In,
    target: p.Out,
    profile: Annotated[
        str | None, Option(metavar="FILE", help="TOML rules that fill gaps.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        Option("--set", metavar="KEY=VALUE", help="Fill this gap everywhere. May repeat."),
    ] = None,
    terrain: Annotated[
        str | None, Option(metavar="PATH", help="SRTM or GeoTIFF, for effective heights.")
    ] = None,
    missing_is_sea: Annotated[
        bool, Option("--missing-is-sea", help="Take what no terrain covers as sea level.")
    ] = False,
    pwr_dens: Annotated[
        DensityMethod | None,
        Option(help="Estimate t_pwr_dens: spread over the bandwidth, or all in 4 kHz."),
    ] = None,
    article: Annotated[
        int, Option(min=4, max=5, metavar="4|5", help="The article of the migrated notices.")
    ] = 5,
    ledger: Annotated[
        str | None, Option(metavar="FILE.csv", help="List every decision there.")
    ] = None,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Turn T11-T14 into G11-G14. Output to .xlsx is a worklist of the gaps that remain."""
    with working("Migrating") as progress:
        result = converter.migrate(
            source,
            target,
            profile=profile,
            settings=_parse_settings(settings or []),
            terrain=terrain,
            missing_is_sea=missing_is_sea,
            pwr_dens=pwr_dens,
            article=4 if article == 4 else 5,
            ledger=ledger,
            target_format=to,
            force=force,
            spelling=spelling,
            strict=strict,
            category=category,
            encoding=encoding,
            progress=progress,
        )
    tell(messages.migration(result, target))
    _finish(result.valid)


def _parse_settings(pairs: list[str]) -> dict[str, list[str]]:
    settings: dict[str, list[str]] = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals:
            raise converter.Ge06Error(f"--set {pair}: write KEY=VALUE, as in t_polar=V.")
        settings.setdefault(key.strip(), []).append(value)
    return settings


@app.command(
    epilog=_examples("diff filed.txt edited.xlsx", "diff filed.txt edited.xlsx --format json")
)
def diff(
    old: p.Old,
    new: p.New,
    style: p.Style = "text",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Show the notices added, removed and changed. Exit 1 means that the files differ."""
    with working("Comparing") as progress:
        result = converter.diff(
            old, new, strict=strict, category=category, encoding=encoding, progress=progress
        )
    show(messages.comparison_json(result) if style == "json" else messages.comparison(result))
    for file in dict.fromkeys(f.file for f in result.findings if f.severity == "error"):
        tell(printable(f"{file} has errors; ge06 validate lists them."))
    _finish(not result.differences)


@app.command(epilog=_examples("amend filed.txt edited.xlsx changes.txt"))
def amend(
    old: p.Old,
    new: p.New,
    target: p.Out,
    to: p.To = None,
    force: p.Force = False,
    spelling: p.SpellingOption = "bureau",
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Write the ADD, MODIFY and SUPPRESS notices that take the Bureau from OLD to NEW."""
    with working("Comparing") as progress:
        result = converter.amend(
            old,
            new,
            target,
            target_format=to,
            force=force,
            spelling=spelling,
            strict=strict,
            category=category,
            encoding=encoding,
            progress=progress,
        )
    tell(messages.amendment(result, target))
    _finish(result.valid)


@app.command(epilog=_examples("template new.xlsx"))
def template(
    target: Annotated[str, Argument(metavar="OUT.xlsx", help="The workbook to write.")],
    force: p.Force = False,
) -> None:
    """Write an empty workbook for new G11-G14 notices."""
    with working("Writing"):
        converter.template(target, force=force)
    tell(printable(f"Wrote {target}; start at its sheet Guide."))


@app.command(epilog=_examples("report plan.txt review.html"))
def report(
    source: p.In,
    target: Annotated[str, Argument(metavar="OUT.html", help="The page to write.")],
    strict: p.Strict = False,
    category: p.CategoryOption = None,
    encoding: p.Encoding = None,
) -> None:
    """Write one offline page for the person who signs the submission."""
    with working("Reviewing") as progress:
        result = converter.report(
            source, target, strict=strict, category=category, encoding=encoding, progress=progress
        )
    tell(messages.review(result, target))
    _finish(result.valid)


@app.command(epilog=_examples("explain t_pwr_dens", "explain out-of-range"))
def explain(
    name: Annotated[
        str, Argument(metavar="KEY-OR-CODE", help="A key, a section or a finding's code.")
    ],
) -> None:
    """Say what a key, a section or a finding means."""
    show(converter.explain(name))


@app.command(epilog=_examples("schema schemas"))
def schema(
    folder: Annotated[str, Argument(metavar="FOLDER", help="It is made if it does not exist.")],
) -> None:
    """Write the XSD 1.0 and XSD 1.1 schemas into a folder."""
    tell(printable(f"Wrote {listing(converter.write_schemas(folder))}."))
