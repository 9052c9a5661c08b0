"""What `--format json` prints. It is English in every language."""

import json
from collections.abc import Sequence
from dataclasses import asdict

from converter import Comparison, Result

_KEYS = ("severity", "code", "message", "file", "line", "sheet", "cell", "notice", "key")


def validation(results: Sequence[Result]) -> str:
    findings = [{key: getattr(f, key) for key in _KEYS} for r in results for f in r.findings]
    valid, notices = all(r.valid for r in results), sum(r.notices for r in results)
    return json.dumps({"valid": valid, "notices": notices, "findings": findings})


def comparison(result: Comparison) -> str:
    differences = [asdict(difference) for difference in result.differences]
    return json.dumps({"same": not differences, "differences": differences})
