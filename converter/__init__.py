"""Check, convert, bulk-edit and migrate ITU GE06 notices.

The names listed here are the whole public interface; the modules behind them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from converter.changes.results import Amendment, Assignment, Change, Comparison, Difference
from converter.completion.results import Completion
from converter.editing.results import EditResult, EditStep
from converter.errors import Ge06Error
from converter.findings import Decision, Document, Finding, Result
from converter.formats.results import FileResult, FolderResult
from converter.importing.results import Import
from converter.migration.results import Migration
from converter.register.results import (
    Discrepancy,
    Event,
    Filing,
    History,
    Reconciliation,
    Status,
    Submission,
)
from converter.selection.results import Selection

if TYPE_CHECKING:
    from converter.operations.amend import amend
    from converter.operations.apply import apply
    from converter.operations.complete import complete
    from converter.operations.convert import convert, template
    from converter.operations.diff import diff
    from converter.operations.documents import read, write
    from converter.operations.edit import edit
    from converter.operations.explain import explain
    from converter.operations.import_register import import_register
    from converter.operations.migrate import migrate
    from converter.operations.register import Register
    from converter.operations.report import report
    from converter.operations.schemas import write_schemas
    from converter.operations.select import select
    from converter.operations.validate import validate
    from converter.operations.write_map import write_map

__all__ = [
    "Amendment",
    "Assignment",
    "Change",
    "Comparison",
    "Completion",
    "Decision",
    "Difference",
    "Discrepancy",
    "Document",
    "EditResult",
    "EditStep",
    "Event",
    "FileResult",
    "Filing",
    "Finding",
    "FolderResult",
    "Ge06Error",
    "History",
    "Import",
    "Migration",
    "Reconciliation",
    "Register",
    "Result",
    "Selection",
    "Status",
    "Submission",
    "amend",
    "apply",
    "complete",
    "convert",
    "diff",
    "edit",
    "explain",
    "import_register",
    "migrate",
    "read",
    "report",
    "select",
    "template",
    "validate",
    "write",
    "write_map",
    "write_schemas",
]

_SHARED_MODULES = {
    "Register": "register",
    "read": "documents",
    "write": "documents",
    "template": "convert",
    "write_schemas": "schemas",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import a job when it is first used, so that a command loads only its own."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = import_module(f"{__name__}.operations.{_SHARED_MODULES.get(name, name)}")
        return getattr(module, name)

    def __dir__() -> list[str]:
        return __all__
