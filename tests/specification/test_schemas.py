"""The authored schemas repeat facts of `mappings/`. These tests hold the two together."""

import random
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from lxml import etree
from xmlschema.validators import XsdAssert

import converter
from benchmarks import make_notices
from converter.formats.xml import outline
from converter.formats.xml.schema import refusals_of_notice
from converter.kinds.choices import Choice
from converter.kinds.coordinates import Angle
from converter.kinds.numbers import Number
from converter.operations import schema_check
from converter.specification import code_lists
from converter.specification.dictionary import circular_spellings
from converter.specification.forms import G_TYPES, NOTICE_TYPES, file_table, form_of
from converter.wording.display import excerpt
from tests.support.jobs import brief, route
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    MIXED_FILE,
    ROOT,
    SUPPRESS,
    T14,
    T_FILE,
    T_SUPPRESS,
    TYPICAL,
    Sample,
    file_of,
    read,
    save,
)
from tests.support.programs import program
from tests.support.schemas import (
    PLAIN,
    WITH_ASSERTIONS,
    asserting_schema,
    literal_xml,
    passes_both,
)

NOTICES = read(G_FILE).notices() + read(T_FILE).notices()


def tables():
    yield from (((top,), file_table(top)) for top in ("HEAD", "TAIL"))
    for notice_type in NOTICE_TYPES:
        yield from form_of(notice_type).table.walk(("NOTICE",))


def declared(element, path=()):
    for child in element:
        yield (*path, child.name), child
        yield from declared(child, (*path, child.name))


def xmllint(path):
    command = [program("xmllint"), "--noout", "--schema", PLAIN, path]
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def verdicts(text):
    """Ours and the schemas', or None where the schemas are not meant to agree."""
    xml = literal_xml(text)
    result = converter.validate(save(xml, "in.xml"))
    carried = {"unknown-item", "unknown-type", "unknown-code", "rearranged"}
    if any(f.code in carried for f in result.warnings) or (
        result.errors
        and all(f.key == "t_system_type" and f.code != "repeated" for f in result.errors)
    ):
        return None
    return result.valid, passes_both(xml)


@pytest.mark.parametrize("spelling", ["bureau", "cr261"])
@pytest.mark.parametrize("source", [G_FILE, T_FILE])
def test_our_xml_is_valid(source, spelling):
    path = route(source, "xml", spelling=spelling)
    assert passes_both(path.read_text("utf-8"))
    assert xmllint(path)


@pytest.mark.parametrize(
    ("old", "new"), [("t_polar", "t_polr"), ("+0070600", "+0076100"), ("+463500", "46.58")]
)
def test_xmllint_rejects_a_misspelt_element_and_a_malformed_coordinate(old, new):
    assert not xmllint(save(route(G_FILE, "xml").read_text("utf-8").replace(old, new), "bad.xml"))


def test_the_schemas_have_the_vocabulary_of_the_tables():
    expected = {("HEAD",), ("NOTICE",), ("TAIL",)}
    for path, table in tables():
        names = {row.name.partition("@")[0] for row in table.rows()} - {"t_char_set"}
        expected |= {
            (*path, n) for name in names for n in (name, circular_spellings().get(name, name))
        }
    assert set(dict(declared(asserting_schema().elements["ENOTICE"]))) == expected


def test_the_schemas_have_the_codes_and_lengths_of_the_tables():
    elements, codes = dict(declared(asserting_schema().elements["ENOTICE"])), {}
    for path, table in tables():
        for field in table.fields.values():
            element = elements.get((*path, field.name))
            if isinstance(field.kind, Choice):
                codes.setdefault(element.type, set()).update(
                    field.kind.meanings, field.kind.synonyms
                )
            elif field.kind.free_text and element is not None:
                assert element.type.max_length == field.kind.length
    assert {t.name: set(t.enumeration) for t in codes} == {t.name: c for t, c in codes.items()}
    [pattern] = asserting_schema().types["EmissionClass"].patterns.regexps
    positions = [list(s.removesuffix("\\-")) for s in re.findall(r"\[(.*?)\]", pattern)]
    assert positions == code_lists.emission_symbols()


@pytest.mark.parametrize("rule", ["planning-area", "administration"])
def test_the_assertions_have_the_planning_area_of_the_tables(rule):
    [test] = etree.parse(WITH_ASSERTIONS).xpath("//*[@id=$rule]/@test", rule=rule)
    assert re.search(r"contains\('(.*?)'", test)[1].split() == sorted(
        symbol
        for symbol, area in code_lists.areas().items()
        if area.in_planning_area and not area.is_historic
        if area.is_administration or rule == "planning-area"
    )


def trials(field, own_lists):
    """Values at and just past each limit of a key, with whether the tables allow them."""
    kind = field.kind
    if isinstance(kind, Number):
        step = Decimal(1).scaleb(-(kind.decimals or 0))
        for low, high in kind.ranges:
            yield from {low - step: False, low: True, high: True, high + step: False}.items()
    elif isinstance(kind, Angle) and kind.bounds:
        for degrees in kind.bounds:
            limit = f"{degrees:+0{4 if kind.is_longitude else 3}}"
            yield from {f"{limit}0000": True, f"{limit}0001": False}.items()
    elif field.name in own_lists - {"t_notice_type"}:
        for code in asserting_schema().find(f"ENOTICE//{field.name}").type.enumeration:
            yield code, code in kind.meanings or code in kind.synonyms


def schema_allows(notice_type, path, key, value):
    """The key stands in a SUPPRESS, which needs no other, so any key of the tables can be tried."""
    item = f"{key}={value}\n"
    for name in reversed(path):
        item = f"<{name}>\n{item}</{name}>\n"
    for fragment in ["NTFD_RR", "GE06L"][: 1 + (key == "t_prov")]:
        notice = SUPPRESS.set(t_notice_type=notice_type, t_fragment=fragment)
        notice = notice.drop(*{"t_prov", "t_stn_cls", key}.intersection(names_in(notice))).add(item)
        if not list(refusals_of_notice(etree.fromstring(literal_xml(notice))[0])):
            return True
    return False


@pytest.mark.parametrize("notice_type", G_TYPES)
def test_the_schemas_have_every_range_and_the_type_s_own_codes(notice_type):
    form = form_of(notice_type)
    expected = {
        (path, spelling, value): is_allowed
        for path, table in form.table.walk()
        for key, field in table.fields.items()
        if not re.search("@azm(?!000)", key)
        for spelling in {key, circular_spellings().get(key, key)}
        for value, is_allowed in trials(field, form.own_lists)
    }
    assert {case: schema_allows(notice_type, *case) for case in expected} == expected
    assert set(expected.values()) == {True, False}


def names_in(notice):
    return sorted(set(re.findall(r"(?m)^<?(\w+)(?:=|>)", notice)) - {"NOTICE"})


@pytest.mark.parametrize("notice", NOTICES[:9], ids=range(9))
@pytest.mark.slow
def test_both_agree_on_removing_each_item(notice):
    outcomes = {name: verdicts(file_of(notice.drop(name))) for name in names_in(notice)}
    assert {name: pair for name, pair in outcomes.items() if pair and pair[0] != pair[1]} == {}
    assert (False, False) in outcomes.values()


def mutated(rng):
    """Remove, repeat, replace or borrow an item or a section."""
    notice = rng.choice(NOTICES)
    for _ in range(rng.randint(1, 2)):
        donor = rng.choice(NOTICES)
        name = rng.choice(names_in(rng.choice([notice, donor])))
        if name not in names_in(notice):
            parents = re.findall(r"(?m)^<(\w+)>", donor.partition(donor.part(name))[0])
            into = parents[-1] if parents[-1] in names_in(notice) else "NOTICE"
            notice = notice.add(donor.part(name), into=into)
        else:
            other = donor.part(name) if name in names_in(donor) else ""
            own = notice.part(name)
            notice = notice.swap(own, rng.choice(["", own * 2, other, other, other]))
    return file_of(notice)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_both_agree_on_seeded_mutations(seed):
    rng, seen = random.Random(seed), set()
    for text in (mutated(rng) for _ in range(80)):
        if pair := verdicts(text):
            seen.add(pair)
            assert pair[0] == pair[1], text
    assert seen == {(True, True), (False, False)}


@pytest.mark.parametrize(
    "text",
    [
        file_of(BASE).set(t_num_notices=2),
        file_of(BASE, adm="USA"),
        file_of(BASE, TYPICAL.set(t_adm_ref_id="SUI/FB/0003")),
        file_of(BASE.add("t_bdwidth_cde=11K0")),
        file_of(BASE.set(t_op_hh_fr="2400")),
        file_of(BASE.set(t_ctry="MNG")),
        file_of(BASE.set(t_long="+1700001")),
        file_of(BASE.set(t_lat="-400001")),
        file_of(FIXED.add("t_call_sign=HBA32")),
        file_of(FIXED.add("t_eff_hgt@azm10=5", into="ANT_HGT").drop("t_eff_hgt@azm000")),
        file_of(FIXED.drop("t_system_type")),
        file_of(FIXED_IN_PLAN.add(FIXED_IN_PLAN.part("POINT") * 4, into="RX_STATION")),
    ],
    ids=range(12),
)
def test_the_option_xsd_adds_the_schema_s_refusal(text):
    codes = [f.code for f in converter.validate(save(literal_xml(text)), xsd=True).errors]
    assert "schema" in codes
    assert set(codes) != {"schema"}


def test_the_option_xsd_finds_what_our_reader_forgives():
    xml = Sample(literal_xml(file_of(BASE.set(t_action="add"))))
    assert converter.validate(save(xml)).valid
    [finding] = converter.validate(save(xml), xsd=True).findings
    assert (finding.code, finding.notice) == ("schema", 1)
    assert finding.line == xml.partition("<t_action>")[0].count("\n") + 1


@pytest.mark.parametrize("suffix", ["txt", "xml", "xlsx"])
def test_carried_content_is_announced_but_not_refused(suffix):
    result = converter.validate(route(MIXED_FILE, suffix), xsd=True)
    assert result.valid
    assert "warning outside-schema" in brief(result)


def test_a_zone_of_several_words_in_a_t_notice_is_carried():
    zoned = T14.drop(*{"t_long", "t_lat", "t_radius", "t_zone_id"}.intersection(names_in(T14)))
    source = save(zoned.set(t_geo_type="ZONE").add("t_zone_id=ARG CL"))
    result = converter.validate(route(source, "xml"), xsd=True)
    assert result.valid
    assert "warning outside-schema" in brief(result)


def whole_file_refusals(xml):
    """What xmlschema says when it is given the file in one piece."""
    errors = asserting_schema().iter_errors(etree.fromstring(xml))
    return {
        (error.elem.sourceline, " ".join(str(error.validator.annotation).split()))
        if isinstance(error.validator, XsdAssert)
        else (error.elem.sourceline, excerpt(error.reason, 200))
        for error in errors
    }


THREE = Sample(literal_xml(file_of(TYPICAL, SUPPRESS, T_SUPPRESS)))


@pytest.mark.parametrize(
    "xml",
    [
        *(literal_xml(mutated(random.Random(seed))) for seed in range(12)),
        THREE.swap("<ENOTICE>", "<ENOTICE y='2'>"),
        THREE.swap("</TAIL>", "</TAIL>" + THREE.part("NOTICE")),
        THREE.swap("<t_num_notices>3", "<t_num_notices>three"),
        literal_xml(file_of(T_SUPPRESS, T_SUPPRESS, SUPPRESS, adm="USA")),
        literal_xml(file_of(TYPICAL.set(t_action="MODIFY"), TYPICAL, SUPPRESS, TYPICAL)),
        literal_xml(file_of(TYPICAL, TYPICAL.set(t_fragment="GE06L"))),
    ],
    ids=range(18),
)
def test_notice_by_notice_the_schema_refuses_what_it_does_in_one_piece(xml):
    result = converter.validate(save(xml, "in.xml"), xsd=True)
    ours = {(f.line, f.message.partition(": ")[2]) for f in result.errors if f.code == "schema"}
    is_carried = "warning outside-schema" in brief(result)
    assert ours == (set() if is_carried else whole_file_refusals(xml))


def test_an_outline_has_all_that_the_assertions_of_the_root_ask_of_a_notice():
    tests = etree.parse(WITH_ASSERTIONS).xpath("//*[@name='ENOTICE']//@test")
    asked = set(re.findall(r"(?<!HEAD/)(?<!TAIL/)\bt_\w+", " ".join(tests)))
    assert asked == set(outline.KEYS)


@pytest.mark.parametrize("suffix", ["txt", "xml"])
def test_progress_keeps_pace_with_the_schema(suffix, monkeypatch):
    make_notices.write(200, Path("many.txt"))
    seen, shares = [], []
    monkeypatch.setattr(schema_check, "refusals_of_notice", lambda _: seen.append(1) or ())
    source = route("many.txt", suffix)
    converter.validate(source, xsd=True, progress=lambda share: shares.append((share, len(seen))))
    assert shares == sorted(shares)
    assert shares[-1][0] == 1
    assert all(count / 200 > share - 0.4 for share, count in shares)


def test_the_option_xsd_works_from_a_folder_with_percent_20_in_its_name():
    home = Path("Program%20Files #1").absolute()
    for folder in ("converter", "mappings", "xsd"):
        shutil.copytree(ROOT / folder, home / folder)
    source = Path(save(literal_xml(file_of(BASE.set(t_action="add"))))).absolute()
    command = [sys.executable, "-m", "converter", "validate", "--xsd", source]
    run = subprocess.run(command, cwd=home, capture_output=True, text=True, check=False)
    assert "error[schema] SUI/FB/0003: the schema refuses t_action" in run.stdout


def test_both_schemas_are_handed_out():
    written = converter.write_schemas("new/schemas")
    assert [path.read_bytes() for path in written] == [
        PLAIN.read_bytes(),
        WITH_ASSERTIONS.read_bytes(),
    ]
