"""Puts the page together. Users' text enters it only as JSON, and the DOM only as text."""

import json
from pathlib import Path, PurePath
from string import Template

from converter.catalogue import CODES
from converter.findings import Result, by_cause, cause
from converter.review.summary import Summary

_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = ("dom.js", "plots.js", "page.js")


def render_page(file_name: str, summary: Summary, result: Result) -> str:
    causes = [
        {
            "severity": group[0].severity,
            "code": group[0].code,
            "key": cause(group[0])[2],
            "explanation": CODES[group[0].code].explanation,
            "findings": [
                [f.notice, f.place.removeprefix(f.file).lstrip(":"), f.message] for f in group
            ],
        }
        for group in by_cause(result.findings)
    ]
    data = {
        "file": PurePath(file_name).name,
        "valid": result.valid,
        "header": summary.header,
        "notices": summary.notices,
        "causes": causes,
    }
    return Template(_asset("page.html")).substitute(
        style=_asset("page.css"),
        script="\n".join(map(_asset, _SCRIPTS)),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")
