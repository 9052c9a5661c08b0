"""The mistakes of an office that keeps a register, each of which could harm an assignment."""

from datetime import date
from pathlib import Path

import pytest

import converter
from tests.support.jobs import brief, ge06
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    PROFILE,
    RADAR,
    SUPPRESS,
    T14,
    T_OUT_OF_BAND,
    T_SUPPRESS,
    TYPICAL,
    file_of,
    read,
    save,
)
from tests.support.workbooks import cell, data_rows, editing, put_rows, type_row, workbook_of

NOTIFIED = (
    FIXED.set(t_fragment="NTFD_RR", t_prov="RR11.2")
    .add("t_d_inuse=2006-09-20")
    .add("t_pwr_dens=-38", into="ANTENNA")
)


def amend(old, new, **options):
    return converter.amend(save(old, "old.txt"), save(new, "new.txt"), "out.txt", **options)


def numbered(count):
    return [TYPICAL.set(t_adm_ref_id=f"A{n}", t_freq_assgn=500 + n) for n in range(count)]


@pytest.mark.parametrize("identifier", ["SUI/FX/0001", "RENAMED"])
def test_from_article_4_to_5_is_an_add_and_the_list_entry_stays(identifier):
    result = amend(FIXED, NOTIFIED.set(t_adm_ref_id=identifier))
    assert read("out.txt").values("t_action") == ["ADD"]
    assert brief(result) == ["warning changed-fragment t_fragment"]


def test_next_month_the_same_workbook_would_suppress_the_list_entry_and_says_so():
    [finding] = amend(file_of(FIXED, NOTIFIED), NOTIFIED).findings
    assert (finding.code, finding.file) == ("changed-fragment", "old.txt")


def test_article_4_leaves_the_fragment_of_a_suppression():
    converter.migrate(save(T_SUPPRESS), "out.txt", article=4)
    assert read("out.txt").values("t_(?:notice_type|fragment)") == ["G11", "NTFD_RR"]


@pytest.mark.parametrize(
    ("total", "gone", "warns"), [(20, 10, False), (20, 11, True), (110, 11, False), (109, 11, True)]
)
def test_many_suppressions(total, gone, warns):
    notices = numbered(total)
    result = amend(file_of(*notices), file_of(*notices[gone:]), strict=True)
    assert (brief(result), result.written) == (["warning many-suppressions"] * warns, not warns)


def test_a_part_of_the_register_suppresses_nothing_on_request():
    notices = numbered(30)
    result = amend(file_of(*notices), notices[3].set(t_addr_code="B"), suppress=False, strict=True)
    assert (result.modified, result.suppressed, read("out.txt").values("t_action")) == (
        1,
        0,
        ["MODIFY"],
    )


@pytest.mark.parametrize("sent", [None, "2006-09-05"])
@pytest.mark.parametrize(("day", "warns"), [("2006-08-31", True), ("2006-09-01", False)])
def test_last_month_s_workbook_would_undo_a_round(day, warns, sent):
    result = amend(file_of(BASE, FIXED), file_of(BASE).set(t_d_sent=day), sent=sent)
    assert brief(result) == ["warning other-header t_d_sent"] * warns


def test_another_administration():
    result = amend(file_of(BASE, FIXED), file_of(BASE, adm="F"))
    assert (brief(result), result.written) == (["error other-administration t_adm"], False)


def test_identifiers_that_were_filled_down():
    sites = [BASE.set(t_long=f"+007{n}000") for n in range(4)]
    old = [site.set(t_adm_ref_id=f"A{n}") for n, site in enumerate(sites)]
    new = [site.set(t_adm_ref_id=f"A{n + 1}") for n, site in enumerate(sites)]
    result = amend(file_of(*old), file_of(*new))
    assert [f.code for f in result.errors] == ["moved-identifier"] * 3
    assert "A1 now has the site, frequency and emission of A0" in result.errors[0].message
    assert not result.written


def test_two_frequencies_of_one_site_may_be_swapped():
    first, second = numbered(2)
    result = amend(
        file_of(first, second), file_of(first.set(t_freq_assgn=501), second.set(t_freq_assgn=500))
    )
    assert (brief(result), result.modified) == (["warning moved-identifier t_adm_ref_id"] * 2, 2)


@pytest.mark.parametrize(
    "twice", [BASE, T_OUT_OF_BAND.drop("t_adm_ref_id")], ids=["named", "nameless"]
)
def test_a_station_that_old_has_twice_is_not_suppressed(twice):
    result = amend(file_of(twice, twice, FIXED), file_of(twice, FIXED))
    assert [(f.code, f.file) for f in result.errors] == [("ambiguous-target", "old.txt")]
    assert not result.written


def test_a_double_that_is_no_target_does_not_matter():
    twice = T_OUT_OF_BAND.drop("t_adm_ref_id")
    assert amend(file_of(twice, twice), file_of(twice, twice, FIXED)).written


def test_a_submission_as_old_gives_one_warning():
    others = SUPPRESS, SUPPRESS.set(t_trg_adm_ref_id="B", t_adm_ref_id="B")
    assert brief(amend(file_of(*others), file_of(*others, BASE))) == [
        "warning not-a-register t_action"
    ]


@pytest.mark.parametrize(
    ("old", "new", "keys"),
    [
        (BASE, BASE.set(t_long="+0083000", t_hgt_agl=200), ["ANT_HGT"]),
        (BASE, BASE.set(t_site_alt=400), ["ANT_HGT"]),
        (BASE, BASE.set(t_hgt_agl=21, **{"t_eff_hgt@azm000": 1}), []),
        (BASE, BASE.set(t_pwr_dbw=12), ["t_pwr_dens"]),
        (BASE, BASE.set(t_pwr_dbw=12, t_pwr_dens=-24), []),
        (BASE, BASE.set(t_bdwdth_cde="16K0"), ["t_pwr_dens"]),
        (BASE, BASE.set(t_site_name="OTHER", t_freq_assgn=185), []),
        (FIXED, FIXED.set(t_freq_assgn=822), ["COORD"]),
        (FIXED, FIXED.set(t_freq_assgn=822).drop("COORD"), []),
        (FIXED, FIXED.set(t_pwr_dbw=26), ["COORD"]),
        (FIXED, FIXED.set(t_pwr_dbw=24), []),
        (FIXED, FIXED.set(t_hgt_agl=200), ["ANT_HGT", "COORD"]),
        (FIXED, FIXED.set(t_lat="+464500"), ["ANT_HGT", "COORD"]),
        (FIXED_IN_PLAN, FIXED_IN_PLAN.set(t_freq_assgn=204), ["t_signed_commitment"]),
    ],
    ids=range(14),
)
def test_values_and_agreements_of_the_old_station(old, new, keys):
    result = amend(old, new)
    assert sorted(f.key for f in result.findings if f.code.startswith("stale-")) == keys
    assert result.written


@pytest.mark.parametrize("new", [FIXED, file_of(FIXED, BASE)], ids=["suppress", "modify"])
def test_a_fault_in_a_value_of_old_is_reported_there(new):
    old = file_of(FIXED, BASE.set(t_adm_ref_id="X" * 21))
    result = amend(old, new)
    line = old.partition("X" * 21)[0].count("\n") + 1
    assert {(f.code, f.file, f.line) for f in result.errors} == {("too-long", "old.txt", line)}


def test_recorded_t_notices_go_as_modifications():
    old = save(
        T14.drop("t_adm_ref_id", "t_zone_id")
        .set(t_geo_type="CIRCLE")
        .add("t_long=+00725", "t_lat=+4346", "t_radius=9"),
        "old.txt",
    )
    options = {"profile": PROFILE, "pwr_dens": "flat", "settings": {"t_adm_ref_id": "F/1"}}
    assert converter.migrate(old, "new.txt", round=True, **options).written
    assert converter.amend(old, "new.txt", "out.txt").valid
    assert read("out.txt").values("t_(?:notice_type|action|trg_long)") == [
        "G14",
        "MODIFY",
        "+0072500",
    ]
    assert converter.apply(old, "out.txt", "next.txt").modified == 1
    assert read("next.txt") == read("new.txt")


def test_the_result_names_each_assignment():
    result = amend(file_of(BASE, FIXED), file_of(FIXED.set(t_polar="V"), TYPICAL))
    assert list(map(str, result.suppressions)) == ["SUI/FB/0003, GRUYERES, 184.0125 MHz"]
    assert [(one.identifier, one.site) for one in result.additions] == [("SUI/FB/0007", "SUI")]
    assert result.modifications[0].values == (
        converter.Change(key="ANTENNA/t_polar", old="H", new="V"),
    )


def test_the_date_sent():
    old, new = save(file_of(BASE, FIXED), "old.txt"), save(BASE, "new.txt")
    said = ge06("amend", old, new, "out.txt").errors
    assert "same date as the old file, 2006-09-01" in said
    assert "  SUI/FX/0001, GRUYERES, 820 MHz" in said
    assert amend(file_of(BASE, FIXED), BASE, sent="today").repeated_date is None
    assert read("out.txt").values("t_d_sent") == [str(date.today())]
    assert "out.txt is from an earlier run" in ge06("amend", old, old, "out.txt").errors
    with pytest.raises(converter.Ge06Error, match="ambiguous"):
        amend(BASE, BASE, sent="03/04/2027")


def test_a_change_of_category_is_shown_but_not_sent():
    old, new = workbook_of(TYPICAL.set(t_stn_cls="NL").drop("t_system_type")), Path("new.xlsx")
    new.write_bytes(old.read_bytes())
    with editing(new) as book:
        cell(book["G14"], "category").value = "primary"
    [difference] = converter.diff(old, new).differences
    assert difference.values == (converter.Change(key="category", old="secondary", new="primary"),)
    assert converter.diff("in.txt", new).differences == ()
    result = converter.amend(old, new, "out.txt")
    assert (result.valid, result.written) == (True, False)


def test_a_new_station_that_takes_the_number_of_a_deleted_one():
    path = workbook_of(RADAR)
    with editing(path) as book:
        type_row(book["G12"], 3, {"t_adm_ref_id": "NEW"})
    [finding] = converter.validate(path).findings
    assert (finding.code, finding.sheet) == ("doubtful-link", "Sectors")
    assert "written for SUI/AL/0004, and now belongs to NEW" in finding.message


@pytest.mark.parametrize(("copied", "warns"), [(0, False), (1, True)])
def test_a_copied_row_that_does_not_have_the_linked_rows_of_its_original(copied, warns):
    path = workbook_of(FIXED, FIXED_IN_PLAN)
    with editing(path) as book:
        rows = data_rows(book["G11"])
        put_rows(book["G11"], [*rows, [None, "COPY", *rows[copied][2:]]])
        cell(book["G11"], "t_freq_assgn", 5).value += 2
    warned = [f.identifier for f in converter.validate(path).findings if f.code == "doubtful-link"]
    assert warned == ["COPY"] * warns


@pytest.mark.parametrize(
    ("old", "new", "is_doubted"),
    [
        (BASE, NOTIFIED.set(t_adm_ref_id="SUI/FB/0003"), True),
        (BASE, BASE.set(t_lat="+464500", t_freq_assgn=185), True),
        (BASE, BASE.set(t_lat="+464500"), False),
        (BASE, BASE.set(t_freq_assgn=185), False),
        (BASE, BASE.set(t_lat="+463510", t_freq_assgn=185), False),
        (TYPICAL, TYPICAL.set(t_zone_id="LIE", t_freq_assgn=501), True),
        (
            T14.set(t_adm_ref_id="A"),
            TYPICAL.set(t_adm_ref_id="A", t_zone_id=T14.values("t_zone_id")[0]),
            False,
        ),
        (T14.set(t_adm_ref_id="SUI/FB/0003"), BASE, True),
    ],
    ids=range(8),
)
def test_an_identifier_that_may_be_another_station(old, new, is_doubted):
    result = amend(old, new)
    assert result.modified == 1
    assert ("warning other-station t_adm_ref_id" in brief(result)) == is_doubted


def test_a_stale_value_names_every_cell_to_correct():
    path = workbook_of(BASE)
    with editing(path) as book:
        sheet = book["G12"]
        cell(sheet, "t_lat").value = "+464500"
        heights = [f"ANTENNA/ANT_HGT/t_eff_hgt@azm{azimuth}" for azimuth in ("000", "350")]
        keys = "t_site_alt", "ANTENNA/t_eff_hgtmax", *heights
        altitude, maximum, first, last = (cell(sheet, key).coordinate for key in keys)
    [finding] = converter.amend("in.txt", path, "out.txt").findings
    assert (
        f"correct t_site_alt ({altitude}), t_eff_hgtmax ({maximum}) and all 36 values of ANT_HGT "
        f"({first}:{last})"
    ) in finding.message


def test_one_new_height_does_not_hide_the_35_old_ones():
    [finding] = amend(BASE, BASE.set(t_hgt_agl=60, **{"t_eff_hgt@azm010": 1})).findings
    assert "t_hgt_agl changed, but 35 of the effective heights did not" in finding.message
