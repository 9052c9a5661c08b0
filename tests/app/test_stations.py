"""The list of stations and the changes made in it, without a browser."""

import json

import pytest

import converter
from converter.review import bounds
from tests.app.client import repeat
from tests.app.office import edit, new_register, workbook_of
from tests.support.notices import BASE, FIXED_IN_PLAN, G_FILE, Sample, file_of, read, save

UHF = BASE.swap("t_system_type=XA\n", "")
STATIONS = [
    UHF.set(t_adm_ref_id="A", t_site_name="ZÜRICH", t_freq_assgn="651.675").add("t_op_agcy=003"),
    UHF.set(t_adm_ref_id="B", t_site_name="GENÈVE", t_freq_assgn="800", t_call_sign="HBX21"),
    UHF.set(t_adm_ref_id="C", t_site_name="BERN", t_freq_assgn="810.5").add("t_op_agcy=003"),
]


@pytest.fixture
def register(home):
    return new_register(home, recorded=save(file_of(*STATIONS), "recorded.txt"))


def rows(client, **query):
    return client.run("stations", register="office", show="rows", **query)["rows"]


def step(client, path, how, value, **query):
    selection = client.run("edit-choices", register="office", **query)["selection"]
    return {"selection": selection, "path": path, "how": how, "value": value, "words": path}


def test_search_and_filters(client, register):
    searches = {"ZURICH": "A", "genève": "B", "hbx21": "B", "651,675": "A", "810,50": "C"}
    searches |= {"790-820": "BC", "bern 810": "C", "#1 #3": "AC", "basel": "", "%": ""}
    for search, expected in searches.items():
        assert "".join(row["identifier"] for row in rows(client, search=search)) == expected, search
    query = {"filters": {"t_op_agcy": "003"}, "conditions": "t_freq_assgn=700..900; t_ctry=SUI"}
    view = client.run("stations", register="office", show="rows", **query)
    assert [row["identifier"] for row in view["rows"]] == ["C"]
    counts = {one["name"]: one["counts"] for one in view["filters"]}
    assert (view["total"], counts["status"]) == (3, [["recorded", 1]])
    assert (
        "t_hgt_agl" in client.run("stations", register="office", conditions="t_hgt_ag=3")["error"]
    )


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("t_freq_assgn=800;810.5", "BC"),
        ("t_freq_assgn=651.675; 800; t_op_agcy=003;", "A"),
        ("; t_op_agcy!=003;t_freq_assgn=800;810.5", "B"),
    ],
)
def test_a_semicolon_divides_both_numbers_and_conditions(client, register, line, expected):
    assert "".join(row["identifier"] for row in rows(client, conditions=line)) == expected


def test_the_list_follows_each_event(client, register):
    def shown():
        pending = [row["identifier"] for row in rows(client, conditions="status=pending")]
        return [(row["site"], row["status"]) for row in rows(client, search="#2")], pending

    assert shown() == ([("GENÈVE", "recorded")], [])
    book = edit(workbook_of(register), {("B", "t_site_name"): "GENF"}, sheet="G12")
    register.submit(book, "sent.txt", yes=True)
    assert shown() == ([("GENF", "pending")], ["B"])
    register.recorded(1)
    assert shown() == ([("GENF", "recorded")], [])
    register.undo()
    register.undo()
    assert shown() == ([("GENÈVE", "recorded")], [])


def test_a_returned_and_a_suppressed_station_keep_their_own_history(client, register):
    book = edit(workbook_of(register), {("A", "t_site_name"): "ZUERICH"}, delete=["B"], sheet="G12")
    register.submit(book, "sent.txt", yes=True, sent="2026-10-01", note="File 12")
    register.returned(1, "A", why="No", on="2026-10-20")
    register.recorded(1)
    listed = {row["identifier"]: row for row in rows(client)}
    assert [(name, row["status"]) for name, row in listed.items()] == [
        ("A", "returned"),
        ("C", "recorded"),
        ("B", "suppressed"),
    ]
    assert [(one["old"], one["new"]) for one in listed["A"]["differences"]] == [
        ("ZÜRICH", "ZUERICH")
    ]
    returned, sent, _ = client.run("station", register="office", id=listed["A"]["id"])["history"]
    assert (returned["day"], returned["reason"]) == ("2026-10-20", "No")
    assert (sent["day"], sent["action"], sent["note"]) == ("2026-10-01", "MODIFY", "File 12")
    [gone] = rows(client, search="geneve")
    history = client.run("station", register="office", id=gone["id"])["history"]
    assert [one["action"] for one in history] == ["SUPPRESS", "SUPPRESS", "ADD"]
    assert "No station" in client.run("edit-choices", register="office", search="geneve")["error"]


def test_collected_changes_are_sent_once_and_only_to_their_own_stations(client, register):
    steps = [
        step(client, "t_freq_assgn", "add", "1", filters={"t_op_agcy": "003"}),
        step(client, "t_freq_assgn", "add", "0.5", search="bern"),
    ]
    [bern] = client.run("edit-preview", register="office", steps=steps)["assignments"]
    assert [(one["old"], one["new"]) for one in bern["values"]] == [("811.5", "812")]
    # A colleague suppresses a station, so that BERN is no longer the third notice.
    register.submit(edit(workbook_of(register), delete=["B"], sheet="G12"), "first.txt", yes=True)
    workbook = client.run("edit", register="office", steps=steps)["download"]["id"]
    last = client.finish(client.start("prepare", {"source": workbook}, register="office"))
    sent = client.fetch(client.save(last))
    assert read(save(sent, "saved.txt")).values("t_freq_assgn") == ["652.675", "812"]
    assert "have changed" in client.run("edit", register="office", steps=steps)["error"]


def test_the_commands_of_several_changes_write_the_same_notices(client, register):
    steps = [
        step(client, "t_site_name", "set", "A = B; C", search="zurich"),
        step(client, "t_call_sign", "remove", "", search="hbx"),
    ]
    made = client.run("edit", register="office", steps=steps)
    repeat(made["command"])
    shown = converter.read(save(client.fetch(made), "app.xlsx")).notices
    assert shown == converter.read(made["download"]["name"]).notices[:2]
    assert (shown[0]["t_site_name"], "t_call_sign" in shown[1]) == ("A = B; C", False)


def test_no_reply_grows_with_the_number_of_notices(client, monkeypatch):
    monkeypatch.setattr(bounds, "_MOST_FINDINGS", 20)
    sizes = []
    for count in (60, 180):
        faulty = (
            BASE.set(t_adm_ref_id=f"{n:03}", t_freq_assgn=f"{600 + n}", t_ctry="XX")
            for n in range(count)
        )
        path = save(file_of(*faulty))
        check, page = client.run("check", path), client.run("stations", path, show="rows", page=99)
        assert (check["causes"][0]["count"], page["rows"][-1]["number"]) == (count, count)
        sizes.append(len(json.dumps([check, client.run("stations", path, show="rows")])))
    assert sizes[1] < 1.05 * sizes[0]


def file_step(client, files, fault, value, **options):
    """The change that the button beside a finding makes."""
    view = client.finish(client.start("edit-choices", files, search="#1", **options))
    path = view["notice"]["faulty"][fault]
    return {"selection": view["selection"], "path": path, "how": "set", "value": value}


def test_a_fix_reaches_only_the_antenna_that_has_the_finding(client):
    first, _, second = FIXED_IN_PLAN.rpartition("<ANTENNA>")
    faulty = f"{first}<ANTENNA>{Sample(second).set(t_polar='Q').drop('t_pwr_xyz')}"
    path = save(file_of(Sample(faulty).set(t_site_name="ZÜRICH")).encode("cp850"))
    files, options = {"source": client.upload(path)}, {"options": {"encoding": "cp850"}}
    fixes = {"unknown-code t_polar": "M", "missing t_pwr_xyz": "X"}
    steps = [file_step(client, files, *fix, **options) for fix in fixes.items()]
    made = client.finish(client.start("edit", files, steps=steps, **options))
    edited = {"source": made["download"]["id"]}
    assert "error" not in client.finish(client.start("check", edited, **options))
    [notice] = converter.read(save(client.fetch(made), "app.xlsx")).notices
    [before] = converter.read(save(FIXED_IN_PLAN, "before.txt")).notices
    assert (notice["t_site_name"], notice["ANTENNA"][0]) == ("ZÜRICH", before["ANTENNA"][0])
    assert [notice["ANTENNA"][1][key] for key in ("t_polar", "t_pwr_xyz")] == ["M", "X"]


def test_the_preview_of_a_higher_mast_has_the_heights_that_follow(client, register):
    steps = [step(client, "t_hgt_agl", "add", "5", search="bern")]
    [bern] = client.run("edit-preview", register="office", steps=steps)["assignments"]
    rises = {one["key"]: int(one["new"]) - int(one["old"]) for one in bern["values"]}
    assert (len(rises), set(rises.values())) == (38, {5})


def test_the_apps_review_page_names_no_option_of_the_command(client):
    page = client.fetch(client.run("export", G_FILE, save="review")).decode()
    converter.report(G_FILE, "by-command.html")
    assert ("--category" in read("by-command.html"), "--category" in page) == (True, False)


def test_a_whole_name_or_number_finds_no_neighbour(client):
    sites = {"N1": ("Nord 1", "714"), "N7": ("Nord 7", "474.5"), "N17": ("Nord 17", "570")}
    notices = (
        UHF.set(t_adm_ref_id=name, t_site_name=site, t_freq_assgn=frequency)
        for name, (site, frequency) in sites.items()
    )
    path = save(file_of(*notices))
    for search, expected in {"nord 7": ["N7"], "n1": ["N1"], "7": ["N1", "N7"]}.items():
        found = client.run("stations", path, show="rows", search=search)["rows"]
        assert [row["identifier"] for row in found] == expected
