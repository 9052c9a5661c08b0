"""Many files at once: lists them, converts each of them, or enters them as history."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import converter
from converter import Ge06Error, History
from converter.app.jobs.calls import Call, command_line
from converter.app.jobs.request import (
    READING,
    JobRequest,
    Offer,
    bad_request,
    expect,
    keep_apart,
    register_changed,
)
from converter.app.jobs.reviews import review
from converter.app.jobs.routing import Destination, route_of
from converter.app.storage.files import StoredFile
from converter.app.storage.home import safe_name
from converter.app.storage.registers import RegisterFile
from converter.formats.results import FolderResult
from converter.operations.hosting import BY_SUFFIX
from converter.operations.inspection import Content, content_of
from converter.operations.report import bounded_causes, causes_of
from converter.review.results import Cause
from converter.summaries import folders, register_history
from converter.wording import Argument, Message, Wording

_MOST_ROWS = 5000


@dataclass(frozen=True)
class ListedFile:
    id: str
    name: str
    place: str
    content: Content
    is_sample: bool


@dataclass(frozen=True)
class FileList:
    files: Sequence[ListedFile]


@dataclass(frozen=True)
class ConvertedFile:
    id: str
    failed: bool
    place: Argument
    status: Argument
    notices: Argument
    findings: Argument


@dataclass(frozen=True, kw_only=True)
class Converted:
    download: Offer | None
    written: int
    failed: int
    warnings: int
    rows: Sequence[ConvertedFile]
    """The files that failed come first."""
    causes: Sequence[Cause]
    command: str
    is_folder: bool


@dataclass(frozen=True, kw_only=True)
class Entered:
    valid: bool
    revision: int = 0
    causes: Sequence[Cause]
    to_accept: Sequence[str] = ()
    count: int = 0
    lines: Sequence[Wording] = ()
    destination: Destination


def list_files(request: JobRequest) -> FileList:
    """Divide an upload into its files, and look only at the start of each."""
    places = [expect(place, str) for place in request.part("places", list)]
    sizes = [expect(size, int) for size in request.part("sizes", list)]
    listed = []
    for file in request.file("source").divide(places, sizes):
        request.state.recognise_sample(file)
        place = str(file.place)
        listed.append(ListedFile(file.id, file.name, place, _content(file), file.is_sample))
    return FileList(listed)


def convert_each(request: JobRequest) -> Converted:
    """Convert the files as the command converts a folder, and offer the outputs as a ZIP file."""
    suffix, scratch = request.part("format", str), request.state.scratch.new_folder()
    if not (format_name := BY_SUFFIX.get(f".{suffix}")):
        raise bad_request()
    try:
        folder, by_path, is_folder = _laid_out(_files(request), scratch)
        outputs = folder.with_name(f"{folder.name}-{suffix}")
        options = request.options(*READING)
        result = converter.convert(
            folder, outputs, target_format=format_name, progress=request.progress, **options
        )
        assert isinstance(result, FolderResult)
        written = [Path(row.output) for row in result.files if row.output]
        archive = request.new_file(f"{outputs.name}.zip")
        archive.write_zip(written, outputs)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    _, *table = folders.table(result, str(folder), str(outputs))
    rows = [
        ConvertedFile(by_path[row.file].id, row.failed, *cells[:4])
        for row, cells in zip(result.files, table, strict=True)
    ]
    operands = [Path(folder.name), Path(outputs.name)]
    return Converted(
        download=request.offer(archive) if written else None,
        written=len(written),
        failed=sum(row.failed for row in rows),
        warnings=len(result.warnings),
        rows=sorted(rows, key=lambda row: not row.failed)[:_MOST_ROWS],
        causes=bounded_causes(causes_of(result.findings)),
        command=command_line("convert", operands, {"to": format_name} | options),
        is_folder=is_folder,
    )


def enter_history(request: JobRequest) -> Entered:
    """Enter files that were sent earlier. Without the revision of a trial, this is a trial."""
    given = _files(request)
    # As in a folder that the command is given, a workbook beside the sent files is not one of them.
    files = [file for file in given if _content(file) == "markup"] or given
    skipped = [file for file in given if file not in files]
    with request.state.saving:
        route = route_of(request, review(request, files[0])[0])
        destination = route.destination()
        if route.question and "revision" in request.body:
            raise register_changed()
        register, fault = route.for_trial(request)
        if fault:
            return Entered(valid=False, causes=causes_of(fault.errors), destination=destination)
        is_trial = "revision" not in request.body
        if not is_trial:
            request.check_revision(register)
        # A new register is started only for files that it would take.
        result = _enter(request, register, files, dry_run=is_trial or bool(route.creation))
        if route.creation and result.valid and not is_trial:
            result = _enter(request, route.started(request), files, dry_run=False)
        result = replace(result, other_files=tuple(str(file.place) for file in skipped))
        revision = register.register.status().revision
    lines = register_history.contents(result, recorded=request.part("recorded", bool))
    return Entered(
        valid=not result.errors if is_trial else result.valid,
        revision=revision,
        causes=bounded_causes(causes_of(result.findings)),
        to_accept=list(result.unaccepted),
        count=len(result.submissions),
        lines=[] if result.errors else list(lines),
        destination=destination,
    )


def _enter(
    request: JobRequest, register: RegisterFile, files: list[StoredFile], *, dry_run: bool
) -> History:
    options = request.options("note", part="sending") | request.options("encoding")
    options |= {"recorded": request.part("recorded", bool), "accept": request.accepted}
    call = Call("register enter", register.register.enter, [files], options | {"dry_run": dry_run})
    return call.run(request.progress)


def _files(request: JobRequest) -> list[StoredFile]:
    files = [request.file("source"), *request.files("others")]
    keep_apart(*files)
    return files


def _content(file: StoredFile) -> Content:
    with file.open() as opened:
        return content_of(opened)


def _laid_out(files: list[StoredFile], scratch: Path) -> tuple[Path, dict[str, StoredFile], bool]:
    """Copy the files into one folder. Return it, the files by path, and whether it was dropped."""
    tops = {file.place.parts[0] if file.place.parent.name else "" for file in files}
    top = tops.pop() if len(tops) == 1 else ""
    folder, by_path = scratch / safe_name(top or "notices"), {}
    for file in files:
        path = folder.joinpath(*map(safe_name, file.place.relative_to(top).parts))
        if path.exists():
            message = Message(
                "Two of the files are called {name}. Rename one, or drop their folders instead.",
                name=file.name,
            )
            raise Ge06Error(message)
        by_path[str(file.copy_to(path))] = file
    return folder, by_path, bool(top)
