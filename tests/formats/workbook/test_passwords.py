from pathlib import Path
from zipfile import ZipFile

import pytest
from msoffcrypto.format.ooxml import OOXMLFile

from tests.support.jobs import ge06
from tests.support.notices import TYPICAL
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import workbook_of


def lock_xlsx(path):
    with workbook_of(TYPICAL).open("rb") as plain, path.open("wb") as locked:
        OOXMLFile(plain).encrypt("secret", locked)


def lock_xls(path):
    """The record FilePass marks encryption. It takes the place of InterfaceHdr."""
    [saved] = save_in_libreoffice("xls", workbook_of(TYPICAL))
    path.write_bytes(saved.read_bytes().replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\1\0", 1))


def lock_ods(path):
    with ZipFile(path, "w") as archive:
        archive.writestr("content.xml", bytes(range(256)))
        archive.writestr("META-INF/manifest.xml", "<manifest:encryption-data/>")


@pytest.mark.parametrize(
    ("name", "lock"), [("book.xlsx", lock_xlsx), ("book.xls", lock_xls), ("book.ods", lock_ods)]
)
def test_a_password_is_one_sentence(name, lock):
    lock(Path(name))
    done = ge06("validate", name)
    assert done.returncode == 2
    assert done.errors.strip() == f"ge06: {name} is password-protected; save a copy without one."
