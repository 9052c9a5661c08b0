from pathlib import Path

import pytest

import converter
from tests.support.jobs import brief, migrated
from tests.support.notices import PROFILE, T13, T14, T_SUPPRESS, file_of, save

OPTIONS = {"profile": PROFILE, "pwr_dens": "flat"}


def profile(*rules):
    return save("".join(f"[[rule]]\n{rule}\n" for rule in rules), "office.toml")


@pytest.mark.parametrize(
    ("rule", "complaint"),
    [
        ('set = { t_sytem_type = "NB" }', "rule 1: .*did you mean t_system_type"),
        ('when = { t_stn_class = "FB" }\nset = { t_polar = "V" }', "did you mean t_stn_cls"),
        ('wen = {}\nset = { t_polar = "V" }', "did you mean when"),
        ('when = { t_stn_cls = "QQ" }\nset = { t_polar = "V" }', "t_stn_cls is QQ"),
        ('when = { mhz = [862, 470] }\nset = { t_polar = "V" }', "two numbers in order"),
        ("set = { t_hgt_agl = 620 }", "from -100 to 500"),
        ("set = { t_hgt_agl = 20.5 }", "rounded to 21, so write that"),
        ('set = { t_polar = ["V", "H"] }', "takes one value"),
        ('set = { t_system_type = "FK7" }', "write FK"),
        ('set = { category = "third" }', "primary or secondary"),
        ('when = { t_stn_cls = "FB" }', "a rule is"),
        ("set = { t_polar = V }", "not TOML"),
    ],
)
def test_a_faulty_profile_is_refused_before_any_work(rule, complaint):
    with pytest.raises(converter.Ge06Error, match=complaint):
        converter.migrate("not even read.txt", "work.xlsx", profile=profile(rule))
    assert not Path("work.xlsx").exists()


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16"])
def test_a_profile_saved_by_notepad(codec):
    saved = save(PROFILE.read_text().encode(codec), "notepad.toml")
    assert migrated(T14, profile=saved, pwr_dens="flat").values("t_system_type") == ["NB"]


def test_set_comes_before_the_profile_and_neither_replaces_a_filed_value():
    text = migrated(T14, settings={"t_system_type": "FK", "t_addr_code": "B"}, **OPTIONS)
    assert text.values("t_system_type") + text.values("t_addr_code") == ["FK", "A"]


def test_the_first_matching_rule_wins():
    text = migrated(file_of(T14, T14.set(t_adm_ref_id="B", t_freq_assgn=200)), **OPTIONS)
    assert [notice.values("t_system_type") for notice in text.notices()] == [["NB"], ["NB", "XA"]]


def test_a_key_goes_where_the_type_keeps_it_and_skips_those_with_no_use_for_it():
    receiver, typical, suppression = migrated(file_of(T13, T14, T_SUPPRESS), **OPTIONS).notices()
    assert receiver.drop("ANTENNA").values("t_polar") == ["V"]
    assert typical.values("t_polar") == suppression.values("t_system_type") == []


def test_a_rule_that_matched_nothing_is_a_warning():
    rules = 'set = { t_system_type = "NB" }', 'when = { t_stn_cls = "FX" }\nset = { t_polar = "H" }'
    result = converter.migrate(save(T14), "new.txt", profile=profile(*rules), pwr_dens="flat")
    assert brief(result) == ["warning unused-setting"]
    assert "rule 2 of office.toml" in result.findings[0].message


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_curly_quotes_are_named(encoding):
    profile = save("[[rule]]\nset = { t_polar = \u201cV\u201d }\n".encode(encoding), "word.toml")
    with pytest.raises(converter.Ge06Error, match="line 2 has curly quotes"):
        converter.migrate(save(T14), "new.txt", profile=profile)
