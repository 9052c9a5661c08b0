"""Bulk edits: select notices, change them, and recalculate what follows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from typing import Any

from converter.changes.sketch import Sketch
from converter.completion.results import DensityMethod, TileProgress
from converter.editing.editor import Editor, Step, is_selected, parse_step
from converter.editing.recalculation import Recalculator
from converter.editing.results import Article, EditResult, EditStep
from converter.errors import UsageError
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress
from converter.model import Category, Record
from converter.operations.gaps import FillOptions, deliver_filled
from converter.operations.reading import ReadOptions, open_input
from converter.operations.workbook_metadata import before_changes, with_workbook_metadata
from converter.operations.writing import destination
from converter.selection.columns import EVERY_KEY
from converter.selection.conditions import Where, as_texts, keys_of
from converter.specification.agreement import TARGET_KEYS
from converter.wording import Command, Message
from converter.wording.catalogue import Code


def edit(
    source: File,
    target: File,
    *,
    where: Where = (),
    change: str | Iterable[str] = (),
    article: Article | None = None,
    steps: Sequence[EditStep] = (),
    terrain: FilePath | None = None,
    download: bool | TileProgress = False,
    missing_is_sea: bool = False,
    pwr_dens: DensityMethod | None = None,
    ledger: File | None = None,
    target_format: FormatName | None = None,
    force: bool = False,
    spelling: Spelling = "bureau",
    strict: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    ignore: Iterable[str] = (),
) -> EditResult:
    """Change the notices that meet all the conditions, and then take the further `steps` in order.

    A plain file is written whole. From a register comes its workbook, with only the selected
    assignments. A workbook is written even if it has errors, which are marked.
    """
    options = ReadOptions(strict, category, encoding, progress, ignore)
    first = EditStep(as_texts(where), as_texts(change), article)
    is_given = first.where or first.change or article is not None
    parsed = [parse_step(step) for step in ([first, *steps] if is_given or not steps else steps)]
    options.sketch = _sketch(parsed)
    filling = FillOptions(terrain, download, missing_is_sea, pwr_dens)
    to = destination(
        target, target_format, [source, terrain], force=force, spelling=spelling, ledger=ledger
    )
    with filling.open_completer() as completer, open_input(source, options) as opened:
        editor = Editor(parsed, Recalculator(completer.ledger, completer.terrain, pwr_dens))
        if opened.format != "register":
            records = editor.whole(before_changes(opened, to))
        elif to.format == "xlsx":
            records = with_workbook_metadata([editor.part(opened.records)], opened.tally, to)
        else:
            message = Message(
                "{file} is a register, so end the output's name in .xlsx. Then send that workbook "
                "with {submit}.",
                file=opened.source.name,
                submit=Command("register submit"),
            )
            raise UsageError(message)
        result = deliver_filled(records, opened.tally, to, completer, _undated)
    return EditResult(
        **vars(replace(result, made_secondary=0)),
        selected=len(editor.selected),
        changed=editor.changed,
        skipped=editor.skipped,
    )


def _undated(records: Iterable[Record]) -> Iterator[Record]:
    """A register has the date of its last submission. `submit` checks against the new date."""
    is_undated = False
    for record in records:
        is_undated |= record.stamp.is_of_a_register
        if is_undated:
            record.faults = [one for one in record.faults if one.code is not Code.EARLY_NOTICE]
        yield record


def _sketch(steps: Sequence[Step]) -> Sketch | None:
    """Of a register's other notices, an edit only needs what shows that they are not selected."""
    keys = keys_of(condition for step in steps for condition in step.conditions)
    if any(step.notifies for step in steps):
        keys |= {"t_fragment", "t_adm_ref_id", *TARGET_KEYS}
    return None if EVERY_KEY in keys else Sketch(keys, partial(is_selected, steps))


def preview_edit(source: File, steps: Sequence[EditStep], **options: Any) -> EditResult:
    """What `edit` would do. No file is written."""
    return edit(source, BytesIO(), steps=steps, target_format="xlsx", **options)
