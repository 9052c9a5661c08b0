"""A workbook that was given out for mending is known in any tab, and after a restart."""

import pytest

from converter.app.web.server import Server
from tests.app.client import Client
from tests.app.office import RECORDED, edit, new_register, workbook_of
from tests.app.sending import MAP, TABLE, actions, imported, messages, sent_file
from tests.support.notices import FIXTURES, TYPICAL, read, save


@pytest.fixture
def faulty():
    return save(TABLE.read_text().replace(";2;24;", ";2;high;"), "bad.csv")


def test_a_fixed_import_is_known_by_any_name(client, faulty):
    given = client.save(imported(client, faulty), "workbook")
    book = save(client.fetch(given), "given.xlsx")
    mended = edit(book, {("L-2042", "t_hgt_agl"): 24}, name="mine.xlsx")
    assert client.run("open", mended)["draft"] == given["draft"]
    assert client.run("open", workbook_of(RECORDED))["draft"] is None


def test_its_rows_and_its_register_outlast_the_app_until_it_is_sent(client, home, faulty):
    new_register(home)
    new_register(home, "other", save(TYPICAL))
    book = sent_file(client, imported(client, faulty, register="other"), "workbook")
    book = edit(book, delete=["L-2042"])
    with Server(home) as again:
        later = Client(again.address)
        assert [one.split(",")[0] for one in later.run("check", book)["lost"]] == ["L-2042"]
        view = later.run("prepare", book)
        assert (view["destination"]["key"], actions(view)) == ("other", ["ADD"] * 4)
        assert messages(view).startswith("1 notice of bad.csv is not in this file: L-2042, SION")
        later.save(view)
        assert later.run("check", book)["lost"] == []


def test_a_row_that_the_first_round_lost_is_named_after_the_second(client, faulty):
    book = sent_file(client, imported(client, faulty), "workbook")
    book = sent_file(client, client.run("prepare", edit(book, delete=["L-2045"])), "workbook")
    view = client.run("prepare", edit(book, {("L-2042", "t_hgt_agl"): 24}))
    assert messages(view).startswith("1 notice of bad.csv is not in this file: L-2045, CHUR")


def test_the_workbook_of_a_check_is_known_too(client):
    first, second = read(FIXTURES / "faulty.txt").values("t_adm_ref_id")
    given = client.run("export", FIXTURES / "faulty.txt", save="workbook")
    book = edit(save(client.fetch(given), "given.xlsx"), delete=[first])
    view = client.run("prepare", edit(book, {(second, "t_emi_cls"): "G7WDT"}, sheet="G14"))
    assert f"1 notice of faulty.txt is not in this file: {first}" in messages(view)


def test_that_of_a_sample_stays_out_of_the_home_folder(client, home):
    source = client.ask("POST", "samples/plan.txt")["id"]
    given = client.save(client.finish(client.start("prepare", {"source": source})), "workbook")
    back = client.run("open", save(client.fetch(given), "back.xlsx"))
    assert (back["isSample"], back["draft"]) == (True, given["draft"])
    assert not home.folder.exists()


@pytest.mark.parametrize("memory", ["[", '{"file": "a", "register": "", "notices": [1, {}]}'])
def test_a_damaged_memory_of_it_is_passed_over(client, home, faulty, memory):
    book = sent_file(client, imported(client, faulty), "workbook")
    [path] = home.folder.glob("answers/mending-*")
    path.write_text(memory)
    assert actions(client.run("prepare", edit(book, delete=["L-2042"]))) == ["ADD"] * 4


def test_a_fixed_import_returns_to_its_register(person, home, faulty):
    new_register(home)
    person.page.reload()
    person.follow("office")
    person.drop(faulty, MAP)
    person.press("Continue with this mapping")
    person.tick("Spread evenly")
    person.press("Continue")
    person.sees_verdict("Not ready to send")
    book = person.save("Fix in Excel")
    person.drop(edit(book, {("L-2042", "t_hgt_agl"): 24}, delete=["L-2045"], name="mine.xlsx"))
    person.sees_verdict("is not in this file: L-2045", "warning")
    person.sees("mine.xlsx is compared with the register “office”")
    person.press("Only save a file")
    person.sees_verdict("4 ADD")
