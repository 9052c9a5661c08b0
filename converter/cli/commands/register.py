"""The commands on a register."""

from typing import Annotated

from typer import Argument, Context, Option

import converter
from converter.cli import parameters as p
from converter.cli import register_json
from converter.cli.console import lines, show, tell, working
from converter.cli.program import command_group, conclude, finish
from converter.cli.repeats import typed
from converter.cli.shared_options import CALCULATING, WRITING, SharedOptions, filling, sharing
from converter.cli.wildcards import expand
from converter.summaries import register as summaries
from converter.summaries import register_events, register_history, register_submissions
from converter.summaries.general import finding_lines, notes
from converter.wording import Message

command = command_group(
    "Send changes to the Bureau",
    "The way to send changes: one file that knows what was sent, and what the Bureau did with it.",
    "register create office.ge06 recorded.txt",
    "convert office.ge06 edit.xlsx",
    "register submit office.ge06 edit.xlsx october.txt",
    "register recorded office.ge06 1",
)

Path = Annotated[str, Argument(metavar="R", help="The register, such as office.ge06.")]
Number = Annotated[int, Argument(metavar="NUMBER", help="The submission's number.")]
_IDENTIFIERS = 'Identifiers. "#3", in quotes, is the third notice of the submission.'
Correct = Annotated[
    bool, Option("--correct", help="Replace an outcome that was entered for these IDs by mistake.")
]
Accept = Annotated[
    list[str] | None,
    Option(
        "--accept",
        metavar="CODE",
        help="Accept the warnings with this code, or suppression or withdrawal. May repeat.",
    ),
]
Note = Annotated[
    str,
    Option(
        "--note",
        metavar="TEXT",
        help="A note for the log, such as your file reference. It is not sent.",
    ),
]
On = Annotated[str | None, Option("--on", metavar="DATE", help="The date of the Bureau's answer.")]
Reference = Annotated[
    str,
    Option(
        "--reference", metavar="TEXT", help="The answer's reference, such as the BR IFIC's number."
    ),
]
Yes = Annotated[bool, Option("--yes", help="Accept everything that needs to be accepted.")]


@command(
    "register create office.ge06 recorded.txt",
    "register create office.ge06 BRIFIC_3076.db3 --adm SUI",
    "register create office.ge06 --adm SUI",
)
@sharing("category", "encoding", "ignore")
def create(
    shared: SharedOptions,
    register: Path,
    recorded: Annotated[
        list[str] | None,
        Argument(metavar="[RECORDED...]", help="Files of ADD notices, or a BR IFIC database."),
    ] = None,
    adm: Annotated[
        str | None, Option("--adm", metavar="SYMBOL", help="Your administration, such as SUI.")
    ] = None,
) -> None:
    """Start a register from what the Bureau has recorded, or empty."""
    job = converter.Register(register).create
    result = shared.run(Message("Reading"), job, expand(recorded or []), adm=adm)
    conclude(result, summaries.create(result, register))


@command(
    "register submit office.ge06 edit.xlsx october.txt",
    "register submit office.ge06 edit.xlsx october.txt --dry-run --report review.html",
    "register submit office.ge06 imported.txt november.txt --whole --yes",
)
@sharing(*CALCULATING, *WRITING, "category", "encoding", "ignore")
def submit(
    shared: SharedOptions,
    context: Context,
    register: Path,
    edited: Annotated[
        str, Argument(metavar="EDITED", help="The register's workbook, or any file of notices.")
    ],
    target: Annotated[str, Argument(metavar="OUT", help="The .txt or .xml file to send.")],
    whole: Annotated[
        bool | None,
        Option(
            "--whole/--no-suppress",
            help="Whether to suppress the assignments that are not in EDITED. By default, only the "
            "register's own workbook does.",
        ),
    ] = None,
    sent: Annotated[
        str | None, Option("--sent", metavar="DATE", help="The date of sending, if not today.")
    ] = None,
    report: Annotated[
        str | None,
        Option(
            "--report", metavar="PAGE.html", help="Also write the page for the person who signs."
        ),
    ] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Only show what would be sent, and write the report.")
    ] = False,
    note: Note = "",
    merge: Annotated[
        bool, Option("--merge", help="Merge your edits with later changes to the same assignments.")
    ] = False,
    recalculate: Annotated[
        bool, filling("--recalculate", "Recalculate the values that follow from your edits.")
    ] = False,
    accept: Accept = None,
    yes: Yes = False,
) -> None:
    """Write the notices that send your edits, and enter them as pending."""
    result = shared.run(
        Message("Comparing"),
        converter.Register(register).submit,
        edited,
        target,
        whole=whole,
        sent=sent,
        report=report,
        note=note,
        merge=merge,
        recalculate=recalculate,
        dry_run=dry_run,
        accept=p.codes(accept),
        yes=yes,
    )
    summary = register_submissions.submit(
        result, target, register, report, typed(context), dry_run=dry_run
    )
    findings = register_events.findings(result, dry_run=dry_run)
    tell(lines(*findings, *summary))
    finish(result.valid)


@command(
    "register enter office.ge06 archive --recorded",
    "register enter office.ge06 october.txt november.txt",
)
@sharing("encoding", "ignore")
def enter(
    shared: SharedOptions,
    context: Context,
    register: Path,
    sent: Annotated[
        list[str],
        Argument(metavar="FILE_OR_FOLDER...", help="The files that were sent to the Bureau."),
    ],
    recorded: Annotated[
        bool, Option("--recorded", help="The Bureau has recorded them. Otherwise they are pending.")
    ] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Only show what would be entered.")] = False,
    note: Note = "",
    accept: Accept = None,
    yes: Yes = False,
) -> None:
    """Enter files that were sent without the register, each with its own date."""
    own = {"recorded": recorded, "note": note, "dry_run": dry_run, "yes": yes}
    job = converter.Register(register).enter
    result = shared.run(Message("Reading"), job, expand(sent), accept=p.codes(accept), **own)
    summary = register_history.enter(result, register, typed(context), recorded=recorded)
    findings = register_events.findings(result, dry_run=dry_run)
    tell(lines(*findings, *notes(result), *summary))
    finish(result.valid)


@command("register recorded office.ge06 1", "register recorded office.ge06 2 SUI/FX/0001")
def recorded(
    register: Path,
    number: Number,
    identifiers: Annotated[list[str] | None, Argument(metavar="[ID...]", help=_IDENTIFIERS)] = None,
    on: On = None,
    reference: Reference = "",
    correct: Correct = False,
) -> None:
    """Enter notices as recorded by the Bureau. With no ID, all that are still pending."""
    event = converter.Register(register).recorded(
        number, identifiers or (), on=on, reference=reference, correct=correct
    )
    tell(lines(*summaries.recorded(event, register)))


@command('register returned office.ge06 1 SUI/FB/0011 --why "No agreement of F"')
def returned(
    register: Path,
    number: Number,
    identifiers: Annotated[list[str], Argument(metavar="ID...", help=_IDENTIFIERS)],
    why: Annotated[str, Option("--why", metavar="TEXT", help="The Bureau's reason.")] = "",
    on: On = None,
    reference: Reference = "",
    correct: Correct = False,
) -> None:
    """Enter notices as returned by the Bureau."""
    event = converter.Register(register).returned(
        number, identifiers, why=why, on=on, reference=reference, correct=correct
    )
    tell(lines(*summaries.returned(event, register)))


@command(
    "register reconcile office.ge06 BRIFIC_3076.db3",
    "register reconcile office.ge06 recorded.txt --adopt",
)
@sharing("encoding", "ignore")
def reconcile(
    shared: SharedOptions,
    context: Context,
    register: Path,
    bureau: Annotated[
        str, Argument(metavar="BUREAU", help="A BR IFIC database, or a file of all it records.")
    ],
    adopt: Annotated[
        bool, Option("--adopt", help="Take the Bureau's side of the differences.")
    ] = False,
    accept: Accept = None,
    yes: Yes = False,
) -> None:
    """Enter what the Bureau has recorded, and list the differences. Exit 1 if any is left."""
    own = {"adopt": adopt, "accept": p.codes(accept), "yes": yes}
    result = shared.run(Message("Comparing"), converter.Register(register).reconcile, bureau, **own)
    summary = summaries.reconcile(result, register, typed(context), adopt=adopt)
    show(lines(*finding_lines(result.findings), *notes(result), *summary))
    finish(result.valid and all(one.outcome == "recorded" for one in result.differences))


@command("register status office.ge06", "register status office.ge06 --format json")
def status(register: Path, style: p.Style = "text") -> None:
    """Show what is pending, returned, expiring or due to migrate."""
    state = converter.Register(register).status()
    show(
        register_json.status(state)
        if style == "json"
        else lines(*summaries.status(state, register))
    )


@command(
    "register log office.ge06",
    "register log office.ge06 SUI/FX/0001",
    "register log office.ge06 --where t_site_name=gruy*",
)
def log(
    register: Path,
    identifier: Annotated[
        str | None,
        Argument(metavar="[ID]", help="An identifier; 2#3 is notice 3 of submission 2."),
    ] = None,
    where: p.Where = None,
    style: p.Style = "text",
) -> None:
    """Show every event, or the history of some stations."""
    events = converter.Register(register).log(identifier, where=where or ())
    summary = register_events.log(events, register, of_a_station=bool(identifier or where))
    show(register_json.log(events) if style == "json" else lines(*summary))


@command("register undo office.ge06", "register undo office.ge06 3")
def undo(
    register: Path,
    number: Annotated[
        int | None, Argument(metavar="[NUMBER]", help="A submission that was never sent.")
    ] = None,
    yes: Annotated[
        bool, Option("--yes", help="Take it back even if another user entered it.")
    ] = False,
) -> None:
    """Take back a submission, or else the latest event."""
    tell(lines(*summaries.undo(converter.Register(register).undo(number, yes=yes), register)))


@command("register export office.ge06 archive")
def export(
    register: Path,
    folder: Annotated[str, Argument(metavar="FOLDER", help="A new or empty folder.")],
) -> None:
    """Write every submission, the recorded notices and the log as plain files."""
    with working(Message("Writing")) as progress:
        paths = converter.Register(register).export(folder, progress=progress)
    tell(lines(*summaries.export(paths, folder)))
