"""What each key of a draft gives in the first notices, and what is wrong with it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from converter.errors import Ge06Error
from converter.findings import Finding
from converter.importing.maps.entries import UNSET
from converter.importing.maps.key_paths import KeyPath, head_paths, notice_paths
from converter.importing.maps.map_file import TYPE, parse_map
from converter.importing.preview.drafts import KEY_PARTS, Draft, document_of
from converter.importing.preview.first_notices import first_notices
from converter.importing.preview.look_ups import look_up_of
from converter.importing.preview.results import FirstNotice, FirstNotices, KeyFinding, KeyPreview
from converter.importing.preview.tables import KeptRows, Tables, fault_of
from converter.importing.table.records import MappedTable
from converter.wording.catalogue import Code

NOTICES_TRIED = 100
_EXAMPLES = 3
_CRS = KeyPath((), "crs")


def preview_keys(tables: Tables, draft: Draft, rows: KeptRows) -> dict[str, KeyPreview]:
    """The preview of each key, by `part/path`."""
    keys = _with_look_ups(draft, rows)
    first = _tried(tables, draft, keys)
    if first is None:
        return keys
    for path, text in first.head.items():
        keys[f"head/{path}"].examples = [text]
    for path in draft["notice"]:
        texts = (n.values.get(path) for n in first.notices if not _is_refused(path, n))
        keys[f"notice/{path}"].examples = list(dict.fromkeys(filter(None, texts)))[:_EXAMPLES]
    for finding in first.findings:
        for part in KEY_PARTS:
            for path in _paths_named(finding.key, draft[part]):
                _add_finding(keys[f"{part}/{path}"], finding)
    for notice in first.notices:
        for finding, section in zip(notice.findings, notice.sections, strict=True):
            paths = _paths_of(finding, notice.values, draft)
            own = f"{section}{finding.key}"
            for path in [own] if own in paths else paths:
                _add_finding(keys[f"notice/{path}"], finding)
    return keys


def _with_look_ups(draft: Draft, rows: KeptRows) -> dict[str, KeyPreview]:
    keys: dict[str, KeyPreview] = defaultdict(KeyPreview)
    for part, paths in zip(KEY_PARTS, (head_paths(), notice_paths()), strict=True):
        for path, entry in draft[part].items():
            if "table" in entry and path in paths:
                keys[f"{part}/{path}"].look_up = look_up_of(paths[path], entry, rows)
            if isinstance(crs := entry.get("crs"), dict) and "table" in crs:
                keys[f"{part}/{path}"].crs_look_up = look_up_of(_CRS, crs, rows)
    return keys


def _tried(tables: Tables, draft: Draft, keys: dict[str, KeyPreview]) -> FirstNotices | None:
    """The preview without the keys that are faulty or have no unit yet, so that the others show."""
    usable = {"source": draft["source"]} | {
        part: {path: entry for path, entry in draft[part].items() if entry.get("unit") != UNSET}
        for part in KEY_PARTS
    }
    while TYPE in usable["notice"]:
        try:
            table_map = parse_map(tables.name, document_of(usable))
            return first_notices(MappedTable(tables.folder, table_map), NOTICES_TRIED)
        except Ge06Error as error:
            fault = fault_of(error)
            part, path = fault.part or "", fault.key or ""
            if part not in KEY_PARTS or path not in usable[part]:
                tables.faults.append(fault)
                break
            del usable[part][path]
            keys[f"{part}/{path}"].fault = fault.reason
    return None


def _is_refused(path: str, notice: FirstNotice) -> bool:
    return any(
        finding.severity == "error"
        and path.endswith(str(finding.key))
        and section in (None, path.removesuffix(str(finding.key)))
        for finding, section in zip(notice.findings, notice.sections, strict=True)
    )


def _paths_named(key: str | None, paths: Iterable[str]) -> list[str]:
    return [path for path in paths if path.rpartition("/")[2] == key]


def _paths_of(finding: Finding, values: Mapping[str, str], draft: Draft) -> list[str]:
    """A finding has only the last step of a path. A gap lies in a section that the notice has."""
    if finding.code != Code.MISSING.slug:
        by_azimuth = [p for p in draft["notice"] if "@" in p and f"/{finding.key}/" in p]
        return _paths_named(finding.key, draft["notice"]) or by_azimuth
    sections = {"", *(re.sub(r"\[\d+]", "", path).rpartition("/")[0] for path in values)}
    return [
        path
        for path in _paths_named(finding.key, notice_paths())
        if values.get(TYPE) in notice_paths()[path].fields
        and path.rpartition("/")[0] in sections
        and path not in values
    ]


def _add_finding(key: KeyPreview, finding: Finding) -> None:
    """A key shows its first error or, with none, its first warning."""
    if key.finding is None or (key.finding.severity, finding.severity) == ("warning", "error"):
        key.finding = KeyFinding(
            finding.severity, finding.code, finding.identifier, finding.wording
        )
