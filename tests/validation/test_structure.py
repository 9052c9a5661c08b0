import pytest

from tests.support.jobs import check
from tests.support.notices import BASE, TYPICAL, file_of

FILE = file_of(TYPICAL)


@pytest.mark.parametrize(
    ("content", "section"),
    [
        ("", "NOTICE"),
        (file_of(), "NOTICE"),
        ("\n" + FILE.drop("HEAD"), "HEAD"),
        (FILE.drop("TAIL"), "TAIL"),
        (FILE.swap("<TAIL>", FILE.part("HEAD") + "<TAIL>"), "HEAD"),
        (FILE + file_of(BASE), "HEAD"),
        (FILE + BASE, "NOTICE"),
        (FILE.swap("<TAIL>", "<COORD>\nt_adm=D\n</COORD>\n<TAIL>"), "COORD"),
    ],
)
def test_a_wrong_frame_is_one_error(content, section):
    assert check(content) == [f"error file-structure {section}"]
