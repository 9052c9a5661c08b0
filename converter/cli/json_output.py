"""What `--format json` prints. It is English in every language."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict

from converter import Comparison, Result
from converter.formats.results import FolderResult
from converter.importing.results import Import

_KEYS = ("severity", "code", "message", "file", "line", "sheet", "cell", "notice", "key")

_OF_AN_IMPORT = (
    "written",
    "rows_read",
    "left_out",
    "rows_grouped",
    "notices_split",
    "rows_hidden",
    "unmatched",
    "antennas_dropped",
)


def validation(results: Sequence[Result]) -> str:
    return json.dumps(_checked(results) | _folders(results))


def _folders(results: Sequence[Result]) -> dict[str, object]:
    folders = [result for result in results if isinstance(result, FolderResult)]
    files = [
        {
            "file": row.file,
            "status": row.status,
            "output": row.output,
            "notices": row.result.notices,
            "errors": len(row.result.errors),
            "warnings": len(row.result.warnings),
        }
        for folder in folders
        for row in folder.files
    ]
    others = [file for folder in folders for file in folder.other_files]
    return {"files": files, "other_files": others} if folders else {}


def writing(result: Result) -> str:
    """For `convert`, `migrate` and `import`."""
    keys = _OF_AN_IMPORT if isinstance(result, Import) else ("written",)
    own = {key: getattr(result, key) for key in keys}
    return json.dumps(_checked([result]) | own | _folders([result]))


def _checked(results: Sequence[Result]) -> dict[str, object]:
    findings = [{key: getattr(f, key) for key in _KEYS} for r in results for f in r.findings]
    valid, notices = all(r.valid for r in results), sum(r.notices for r in results)
    return {"valid": valid, "notices": notices, "findings": findings} | _notes(results)


def comparison(result: Comparison) -> str:
    differences = [asdict(difference) for difference in result.differences]
    return json.dumps({"same": not differences, "differences": differences} | _notes([result]))


def _notes(results: Sequence[Result | Comparison]) -> dict[str, object]:
    """The keys that appear only if there is something to say."""
    notes: dict[str, object] = {
        "ignored": sum((Counter(result.ignored) for result in results), Counter()),
        "open_in_excel": [file for result in results for file in result.open_in_excel],
    }
    return {key: value for key, value in notes.items() if value}
