"""The public interface may grow. Nothing that stands here may change."""

import dataclasses
import inspect

import pytest

import converter
from converter.catalogue import Code
from tests.support.notices import G_FILE

READING = "strict category encoding progress"
WRITING = "target_format force spelling"
ARGUMENTS = {
    "convert": ("source target", f"source_format draft {WRITING} {READING}"),
    "validate": ("source", f"xsd {READING}"),
    "migrate": (
        "source target",
        f"profile settings terrain missing_is_sea pwr_dens article ledger {WRITING} {READING}",
    ),
    "diff": ("old new", READING),
    "amend": ("old new target", f"{WRITING} {READING}"),
    "report": ("source target", READING),
    "template": ("target", "force"),
    "explain": ("name", ""),
    "write_schemas": ("folder", ""),
}
ATTRIBUTES = {
    "Finding": "severity code message file line sheet cell notice key identifier",
    "Result": "valid notices findings written",
    "Migration": "valid notices findings written migrated ledger",
    "Amendment": "valid notices findings written added modified suppressed",
    "Comparison": "differences findings",
    "Difference": "change type identifier old_notice new_notice values",
    "Change": "key old new",
    "Decision": "notice identifier key old_value new_value origin reason",
}
CODES = """
    syntax file-structure notice-count doctype skipped-text encoding unwritable schema
    outside-schema bad-cell bad-heading bad-link ignored-content empty-value bad-value
    ambiguous-value bad-character out-of-range too-long unknown-code rounded converted missing
    expected forbidden repeated bad-name unknown-item unknown-type rearranged provision
    read-as-secondary target needless-target commitment geometry direction azimuth
    height-above-maximum maximum-above-heights diagram-not-normalised band-edge early-notice
    expires-before-use system-type no-system-type service-for-class planning-area
    not-an-administration duplicate-id duplicate-assignment mixed-broadcasting needs-migration
    unused-setting density-meaning site-altitude terrain-void terrain-missing cannot-amend
"""


def test_the_names():
    assert set(converter.__all__) == {*ARGUMENTS, *ATTRIBUTES, "Ge06Error"}
    assert not hasattr(converter, "reading")


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_arguments(name):
    parameters = inspect.signature(getattr(converter, name)).parameters.values()
    positional, keywords = map(str.split, ARGUMENTS[name])
    assert [p.name for p in parameters if p.kind is not p.KEYWORD_ONLY] == positional
    assert {p.name for p in parameters if p.default is not p.empty} == set(keywords)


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
