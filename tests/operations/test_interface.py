"""The public interface may grow. Nothing that is listed here may change."""

import dataclasses
import inspect

import pytest

import converter
from converter.wording.catalogue import Code
from tests.support.notices import G_FILE

READING = "strict category encoding progress ignore"
WRITING = "target_format force spelling"
FILLING = "profile settings terrain download missing_is_sea pwr_dens fit_names ledger"
CALCULATING = "terrain download missing_is_sea pwr_dens ledger"
ARGUMENTS = {
    "convert": ("source target", f"where source_format draft sent {WRITING} {READING}"),
    "validate": ("source", f"xsd advice {READING}"),
    "migrate": ("source target", f"draft article round {FILLING} {WRITING} {READING}"),
    "complete": ("source target", f"recalculate fill_optional {FILLING} {WRITING} {READING}"),
    "import_register": ("source target", f"map joined adm all_bands {FILLING} {WRITING} {READING}"),
    "write_map": ("source target", "force encoding"),
    "diff": ("old new", READING),
    "amend": ("old new target", f"recalculate {CALCULATING} sent suppress {WRITING} {READING}"),
    "apply": ("register sent target", f"target {WRITING} {READING}"),
    "read": ("source", f"source_format {READING}"),
    "write": ("head notices target", f"draft strict category ignore {WRITING}"),
    "report": ("source target", f"where {READING}"),
    "select": ("source", "where columns count_by positions category encoding progress"),
    "edit": ("source target", f"where change article steps {CALCULATING} {WRITING} {READING}"),
    "template": ("target", "force"),
    "explain": ("name", ""),
    "write_schemas": ("folder", ""),
}
METHODS = {
    "create": ("recorded", "adm category encoding progress ignore"),
    "submit": (
        "edited target",
        f"whole sent report dry_run accept yes revision {WRITING} "
        f"note merge recalculate {CALCULATING} category encoding progress ignore",
    ),
    "recorded": ("number identifiers", "on reference correct"),
    "returned": ("number identifiers", "why on reference correct"),
    "reconcile": ("bureau", "adopt dry_run accept yes encoding progress ignore"),
    "enter": ("sent", "recorded note dry_run accept yes encoding progress ignore"),
    "undo": ("number", "yes revision"),
    "status": ("", ""),
    "log": ("identifier", "where"),
    "backup": ("target", ""),
    "file": ("number", ""),
    "export": ("folder", "progress"),
}
RESULT = "valid notices findings written ignored open_in_excel between_workbooks from_register"
RESULT += " notes"
FILLED = "ledger completed skipped_terrain missing_tiles downloaded_tiles download_failures "
FILLED += "terrain_credit made_secondary unmet_identifiers"
ATTRIBUTES = {
    "Finding": "severity code message file line sheet cell notice key identifier",
    "Result": RESULT,
    "Document": "head notices findings valid",
    "Completion": f"{RESULT} {FILLED}",
    "Migration": f"{RESULT} migrated {FILLED}",
    "Import": f"{RESULT} {FILLED} rows_read left_out rows_grouped notices_split "
    "rows_hidden unmatched antennas_dropped",
    "Amendment": f"{RESULT} added modified suppressed additions modifications suppressions "
    "repeated_date withdrawn made_from_old ledger",
    "Assignment": "identifier type fragment site frequency values losses",
    "Comparison": "differences findings ignored open_in_excel notes",
    "Difference": "change type identifier old_notice new_notice values",
    "Discrepancy": "identifier type fragment site frequency values losses kind file identity",
    "Filing": "identifier type fragment site frequency values losses action outcome category "
    "submission place sent reason note on reference",
    "Reconciliation": f"{RESULT} recorded differences forgotten pending unconfirmed unaccepted",
    "History": f"{RESULT} submissions already_entered other_files faulty carried "
    "unconfirmed unaccepted",
    "Status": "id administration revision recorded pending returned expiring to_migrate "
    "discrepancies to_notify",
    "Event": "number time user kind submission file counts accepted undoes undone filings "
    "sent fragments note on reference",
    "Selection": f"{RESULT} columns rows total numbers positions",
    "EditResult": f"{RESULT} {FILLED} selected changed skipped",
    "EditStep": "where change article",
    "FolderResult": f"{RESULT} files other_files",
    "FileResult": "file status output result",
    "Change": "key old new",
    "Decision": "notice identifier key old_value new_value origin reason",
}
ATTRIBUTES["Submission"] = (
    f"{ATTRIBUTES['Amendment']} filings number sent revision unconfirmed forgotten annotated "
    "kept_columns absent behind still_returned content unaccepted mergeable merged"
)
CODES = """
    second-add lost-notice replaced-value unknown-target undated-file out-of-order
    suppression withdrawal absent-assignments not-from-old repeated-date from-register
    older-workbook still-returned kept-columns earlier-output open-in-excel not-copied
    missing-column comment-in-value invisible-character nothing-selected output-exists shifted-row
    partial-check rising-values other-antennas link-direction categories list-entry date-order
    lost-items discrepancy skipped other-files terrain-used unmatched-value
    conflicting-edit outdated-file still-in-process long-pending repeated-resubmission expired
    syntax file-structure notice-count doctype skipped-text encoding unwritable schema
    outside-schema bad-cell bad-heading bad-link ignored-content lost-stamp
    empty-value bad-value
    ambiguous-value bad-character out-of-range too-long unknown-code rounded converted missing
    expected forbidden repeated bad-name unknown-item unknown-type rearranged provision
    read-as-secondary target needless-target commitment geometry direction azimuth
    height-above-maximum maximum-above-heights diagram-not-normalised band-edge early-notice
    expires-before-use system-type no-system-type service-for-class planning-area
    not-an-administration duplicate-id duplicate-assignment mixed-broadcasting needs-migration
    unused-setting density-meaning site-altitude terrain-void terrain-missing cannot-amend
    unreadable unchecked-cells not-a-notice outside-area distant-station same-spot empty-area
    distant-zone narrow-bandwidth distant-carrier radiated-power power-density horizon-gain
    effective-height early-date needless-coordination duplicate-target no-primary-allocation
    wide-bandwidth late-date extreme-value placeholder garbled-text misaligned-diagram
    repeated-antenna copied-heights unidentified other-station moved-values swapped-files
    no-call-sign points-away foreign-site terrain-sea terrain-depth terrain-conflict
    other-administration other-header ambiguous-target absent-target already-recorded
    doubtful-records
    moved-identifier changed-fragment many-suppressions not-a-register stale-value stale-agreement
    merged-names kept-heights doubtful-link bad-row unmapped-value
    unmatched-row doubtful-row doubtful-column
"""


def test_the_names():
    assert set(converter.__all__) == {*ARGUMENTS, *ATTRIBUTES, "Ge06Error", "Register"}
    assert not hasattr(converter, "reading")


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_arguments(name):
    parameters = inspect.signature(getattr(converter, name)).parameters.values()
    positional, keywords = map(str.split, ARGUMENTS[name])
    assert [p.name for p in parameters if p.kind is not p.KEYWORD_ONLY] == positional
    assert {p.name for p in parameters if p.default is not p.empty} == set(keywords)


@pytest.mark.parametrize("name", METHODS)
def test_the_methods_of_a_register(name):
    _, *parameters = inspect.signature(getattr(converter.Register, name)).parameters.values()
    positional, keywords = map(str.split, METHODS[name])
    assert [p.name for p in parameters if p.kind is not p.KEYWORD_ONLY] == positional
    assert {p.name for p in parameters if p.kind is p.KEYWORD_ONLY} == set(keywords)


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes(name):
    kind = getattr(converter, name)
    names = getattr(kind, "_fields", None) or [field.name for field in dataclasses.fields(kind)]
    assert list(names) == ATTRIBUTES[name].split()


def test_the_codes_of_findings():
    assert {code.slug for code in Code} == set(CODES.split())


@pytest.mark.parametrize("option", ["category", "spelling", "source_format", "target_format"])
def test_a_wrong_choice_is_refused(option):
    with pytest.raises(converter.Ge06Error, match=f"{option} is 'other'"):
        converter.convert(G_FILE, "out.xml", **{option: "other"})


def test_progress_runs_from_0_to_1():
    shares = []
    converter.diff(G_FILE, G_FILE, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[0] > 0
    assert shares[-1] == 1
