"""The authored schemas repeat facts of `mappings/`. These tests hold the two together."""

import random
import re
import subprocess
from decimal import Decimal

import pytest
from lxml import etree

import converter
from converter.kinds.choices import Choice
from converter.kinds.numbers import Number
from converter.tables import code_lists
from converter.tables.dictionary import circular_spellings
from converter.tables.forms import G_TYPES, NOTICE_TYPES, file_table, form_of
from tests.support.jobs import brief, route
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    G_FILE,
    MIXED_FILE,
    MODIFY,
    RADAR,
    RECEIVER,
    T_FILE,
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


@pytest.mark.parametrize("notice_type", G_TYPES)
def test_the_schemas_have_the_ranges_and_the_type_s_own_codes(notice_type):
    notices = [FIXED, RADAR, BASE, RECEIVER, MODIFY, TYPICAL]
    notices = [notice for notice in notices if notice.values("t_notice_type") == [notice_type]]
    form, outcomes = form_of(notice_type), {}
    fields = {key: f for _, table in form.table.walk() for key, f in table.fields.items()}
    for key, field in fields.items():
        values = []
        if isinstance(field.kind, Number) and not re.search("@azm(?!000)", key):
            step = Decimal(1).scaleb(-(field.kind.decimals or 0))
            values = [
                v for low, high in field.kind.ranges for v in (low - step, low, high, high + step)
            ]
        elif key in form.own_lists - {"t_notice_type"}:
            values = asserting_schema().find(f"ENOTICE//{key}").type.enumeration
        for notice in [notice for notice in notices if notice.values(key)][:1]:
            outcomes |= {(key, v): verdicts(file_of(notice.set(**{key: v}))) for v in values}
    assert {case: pair for case, pair in outcomes.items() if pair and pair[0] != pair[1]} == {}
    assert {(True, True), (False, False)} <= set(outcomes.values())


def names_in(notice):
    return sorted(set(re.findall(r"(?m)^<?(\w+)(?:=|>)", notice)) - {"NOTICE"})


@pytest.mark.parametrize("notice", NOTICES[:9], ids=range(9))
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


def test_both_schemas_are_handed_out():
    written = converter.write_schemas("new/schemas")
    assert [path.read_bytes() for path in written] == [
        PLAIN.read_bytes(),
        WITH_ASSERTIONS.read_bytes(),
    ]
