"""Rules that cannot have done what their author meant."""

import pytest

import converter
from tests.support.notices import T12, file_of, save

ALL = '[[rule]]\nset = { t_polar = "V", category = "primary" }\n'


def rule(*identifiers, value='t_polar = "H"'):
    return f"[[rule]]\nwhen = {{ t_adm_ref_id = {list(identifiers)} }}\nset = {{ {value} }}\n"


def run(profile, **options):
    notices = (T12.set(t_adm_ref_id=name) for name in ("F/0005", "F/0006"))
    source, rules = save(file_of(*notices, adm="F")), save(profile, "p.toml")
    result = converter.migrate(source, "out.txt", profile=rules, **options)
    return result, [f.message for f in result.findings if f.code == "unused-setting"]


@pytest.mark.parametrize("value", ['t_polar = "H"', 'category = "secondary"'])
def test_an_exception_below_the_rule_for_all(value):
    _, [message] = run(ALL + rule("F/0005", value=value))
    assert f"rule 2 of p.toml does not set {value.split()[0]}, since rule 1" in message


def test_a_fallback_an_equal_value_and_an_override_are_no_mistakes():
    assert run(rule("F/0005", "F/0006") + ALL)[1] == []
    assert run(ALL + rule("F/0005", value='t_polar = "V"'))[1] == []
    assert run(rule("F/0005"), settings={"t_polar": "V"})[1] == []


@pytest.mark.parametrize(("typed", "warnings"), [("F/006", 1), ("f-OOO6", 1), ("F/0007", 0)])
def test_a_listed_identifier_that_no_notice_has(typed, warnings):
    result, messages = run(rule("F/0005", typed))
    assert result.unmet_identifiers == (typed,)
    assert [m.rpartition("; ")[2] for m in messages] == ["did you mean F/0006?"] * warnings
