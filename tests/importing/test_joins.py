"""Rows that are looked up in another table, or in their own."""

import io
from pathlib import Path

import pytest

from converter import Ge06Error, import_register
from converter.importing.table import opening
from converter.importing.table.folder import open_tables
from converter.summaries import completions, imports
from tests.importing.registers import imported, map_of, only_error, run, saved, workbook
from tests.support.jobs import brief
from tests.support.notices import read, save
from tests.support.tables import describe_table, preview

ID, NAME = 't_adm_ref_id = "{Id}"', 't_site_name = "{s:Name}"'
JOIN = '[source.join.s]\nfile = "sites.csv"\non = { Site = "Key" }\n'
MAIN = "Id;Site\na;1\nb;2\n"


def sites(rows="1;Sion\n2;Chur\n", encoding="utf-8"):
    return save(f"Key;Name\n{rows}".encode(encoding), "sites.csv")


def test_rows_match_by_meaning_and_those_with_no_match_are_counted():
    sites("2.0;Chur\nX ;Sion\n;Nowhere\n")
    result = run("Id;Site\na;x\nb;2\nc;3\nd;\n", ID, NAME, source=JOIN)
    assert [n.values("t_site_name") for n in read("out.txt").notices()] == [
        ["Sion"],
        ["Chur"],
        [],
        [],
    ]
    assert result.unmatched == {"s": 2}
    [warning] = result.findings  # An empty key asks for no match.
    assert (warning.code, warning.line) == ("unmatched-row", 4)
    assert '"3" has no match in sites.csv' in warning.message
    assert "2 rows have no match in the join s" in str(list(imports.rows(result))[-1])


def test_two_matches_are_an_error_only_for_a_row_that_is_kept():
    sites("1;Sion\n2;Chur\n2;Brig\n")
    error = only_error(MAIN, ID, NAME, source=JOIN)
    assert (error.line, "rows 3 and 4 of sites.csv" in error.message) == (3, True)
    assert run(MAIN, ID, NAME, source=f'only = {{ Id = "a" }}\n{JOIN}').findings == ()


def test_of_keys_that_mean_the_same_the_one_spelt_alike_is_taken():
    sites("1.1;Sion\n1.10;Chur\n")
    assert imported("Id;Site\na;1.10\n", NAME, source=JOIN).values("t_site_name") == ["Chur"]


@pytest.mark.parametrize("optional", ["true", "false"])
def test_a_key_is_not_another_with_fewer_zeros(optional):
    sites("12.1;Sion\n")
    result = run("Id;Site\na;12.1\nb;12.10\n", ID, NAME, source=f"{JOIN}optional = {optional}")
    assert read("out.txt").values("t_site_name") == ["Sion"]
    assert '"12.10" has no match in sites.csv, which has "12.1"' in result.findings[0].message


def test_no_match_is_an_empty_cell_to_a_look_up_only_if_the_join_is_optional():
    sites("1;90\n")
    direction = (
        '"ANTENNA/t_ant_dir" = { from = "{s:Name}", table = { "" = "ND" }, otherwise = "D" }'
    )
    error = only_error(MAIN, ID, direction, source=JOIN)
    assert (error.code, error.line) == ("unmatched-row", 3)
    assert run(MAIN, ID, direction, source=f"{JOIN}optional = true").findings == ()
    assert read("out.txt").values("t_ant_dir") == ["D", "ND"]


def test_a_row_that_is_left_out_for_want_of_a_match_is_named():
    sites("1;Sion\n")
    result = run(MAIN, ID, source=f'only = {{ "s:Name" = "Sion" }}\n{JOIN}')
    assert (result.notices, [(f.code, f.line) for f in result.findings]) == (
        1,
        [("unmatched-row", 3)],
    )


def test_the_advice_for_a_gap_that_a_join_left():
    sites("1;150\n")
    result = run(MAIN, ID, source=JOIN, t_freq_assgn='"{s:Name}"')
    [advice] = completions.gaps(result, ())
    assert "has no t_freq_assgn: first fix the join" in str(advice)


@pytest.mark.parametrize("constant", ["s:Name", "Name", "(s:Name)"])
def test_forgotten_braces_around_a_joined_column(constant):
    sites()
    with pytest.raises(Ge06Error, match=r'write "\{s:Name\}"'):
        run(MAIN, ID, f't_site_name = "{constant}"', source=JOIN)


@pytest.mark.parametrize(
    ("rows", "finding", "words"),
    [
        ("1;Sion\n002;Chur\n", "warning unmatched-row", '"2" has no match in sites.csv, which has'),
        ("7;Sion\n", "warning unused-setting", "no row has a match"),
        ("1;Sion\n2\n", "warning doubtful-row", "sites.csv:3: the row has 1 cell"),
        ("1;Sion\n2;Chur;GR\n3;Brig\n", "error bad-row t_site_name", "shifted"),
        ("1;Sion\n2;#REF!\n", "error bad-cell t_site_name", '(sites.csv:3, column B, "Name")'),
        ("1;Sion\n#REF!;Chur\n", "error bad-cell", "sites.csv:3: the cell by which"),
    ],
)
def test_a_joined_table_has_the_guards_of_the_main_one(rows, finding, words):
    sites(rows)
    result = run(MAIN, ID, NAME, source=f"{JOIN}optional = true")
    assert (brief(result), words in result.findings[0].message) == ([finding], True)


def test_a_joined_table_takes_the_main_ones_code_page_unless_it_is_unicode():
    for encoding in ("cp1250", "utf-8"):
        sites("1;Łódź\n2;Chur\n", encoding)
        assert (
            run(MAIN, ID, NAME, source=f'encoding = "cp1250"\n{JOIN}', target="o.xml").findings
            == ()
        )
        assert "Łódź" in Path("o.xml").read_text("utf-8")
    sites("1;Genève\n2;Chur\n", "cp1252")
    [warning] = run(MAIN, ID, NAME, source=JOIN).findings
    assert "under [source.join.s]" in warning.message


def test_a_join_to_another_sheet_by_two_columns_and_one_that_builds_on_it():
    book = workbook(
        Links=[["Id", "X", "Y"], ["a", 1, "n"], ["b", 1, "s"]],
        Masts=[["X", "Y", "Town"], [1, "n", "T1"], [1, "s", "T2"]],
        Towns=[["Code", "Name"], ["T1", "Sion"], ["T2", "x" * 31]],
    )
    joins = '[source.join.m]\nsheet = "Masts"\non = { X = "X", Y = "Y" }\n'
    joins += '[source.join.s]\nsheet = "Towns"\non = { "m:Town" = "Code" }'
    error = only_error(saved(book), ID, NAME, source=joins)
    assert (error.sheet, error.cell, error.code) == ("Links", "B3", "too-long")
    assert error.message.endswith('(in.xlsx:Towns:3, column B, "Name")')


def test_a_unit_in_the_format_of_a_joined_cell_is_checked():
    book = workbook(S=[["Key", "Alt"], [1, 100], [2, 200]])
    book["S"]["B3"].number_format = '0" ft"'
    saved(book, "sites.xlsx")
    error = only_error(MAIN, ID, 't_site_alt = "{s:Alt}"', source=JOIN.replace("csv", "xlsx"))
    assert (error.line, "200 ft" in error.message) == (3, True)


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        *(
            ("sites.csv", name, "file", "no folder")
            for name in ("../s.csv", "C:s.csv", "a\\\\s", "..")
        ),
        ("sites.csv", "absent.csv", "file", "no file absent.csv beside in.csv"),
        ('file = "sites.csv"', 'sheet = "S"', "sheet", "no workbook"),
        ('"Key"', '"Kee"', "on", 'did you mean "Key"'),
        ("Site =", '"s:Key" =', "on", "only earlier ones"),
        ('on = { Site = "Key" }', "", "on", "write on ="),
    ],
)
def test_a_faulty_join(old, new, key, words):
    sites()
    with pytest.raises(Ge06Error, match=words) as caught:
        run(MAIN, ID, NAME, source=JOIN.replace(old, new))
    assert (caught.value.part, caught.value.key) == ("source.join.s", key)


def test_a_link_to_another_folder_is_not_followed():
    Path("other").mkdir()
    Path(sites()).rename("other/sites.csv")
    try:
        Path("sites.csv").symlink_to("other/sites.csv")
    except OSError:
        pytest.skip("this user may not make links")
    with pytest.raises(Ge06Error, match="link to another folder"):
        run(MAIN, ID, NAME, source=JOIN)


def test_a_joined_table_is_never_overwritten():
    content = Path(sites()).read_bytes()
    with pytest.raises(Ge06Error, match="also an input"):
        run(MAIN, ID, NAME, source=JOIN, options={"ledger": "sites.csv", "force": True})
    assert Path("sites.csv").read_bytes() == content


def test_open_files_are_joined_by_name_and_nothing_is_sought_beside_them():
    table_map, other = map_of(NAME, source=JOIN), Path(sites("1;Brig\n2;Visp\n")).read_bytes()
    with pytest.raises(Ge06Error, match="no file sites"):
        import_register(io.BytesIO(MAIN.encode()), "out.txt", map=table_map)
    sites()
    import_register(
        save(MAIN, "in.csv"), "out.txt", map=table_map, joined={"Sites.csv": io.BytesIO(other)}
    )
    assert read("out.txt").values("t_site_name") == ["Brig", "Visp"]


def test_tables_are_read_once_for_many_maps_and_no_map_changes_them(monkeypatch):
    folder = open_tables(save(MAIN, "in.csv"), {"sites.csv": sites()})
    described = describe_table(folder, join={"s": {"file": "sites.csv", "on": {"Site": "Key"}}})
    assert described["headings"] == ["Id", "Site", "s:Key", "s:Name"]
    monkeypatch.delattr(opening, "read_delimited")
    emptied = preview(folder, map_of(ID, NAME, source=f'empty = ["Sion", "a"]\n{JOIN}'))
    assert "t_site_name" not in emptied["notices"][0]["values"]
    import_register(folder, "out.txt", map=map_of(ID, NAME, source=JOIN))
    assert read("out.txt").values("t_(?:adm_ref_id|site_name)") == ["a", "Sion", "b", "Chur"]
