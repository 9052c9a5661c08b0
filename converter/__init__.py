"""Check, convert, bulk-edit and migrate ITU GE06 notices.

The names listed here are the whole public interface; the modules behind them may change.
"""

from converter.comparison.results import Amendment, Change, Comparison, Difference
from converter.errors import Ge06Error
from converter.findings import Finding, Result
from converter.migration.results import Migration
from converter.model import Decision
from converter.operations.compare import amend, diff
from converter.operations.convert import convert, template
from converter.operations.explain import explain
from converter.operations.migrate import migrate
from converter.operations.report import report
from converter.operations.schemas import write_schemas
from converter.operations.validate import validate

__all__ = [
    "Amendment",
    "Change",
    "Comparison",
    "Decision",
    "Difference",
    "Finding",
    "Ge06Error",
    "Migration",
    "Result",
    "amend",
    "convert",
    "diff",
    "explain",
    "migrate",
    "report",
    "template",
    "validate",
    "write_schemas",
]
