"""An office's archive of twenty years, as it lies on a shared drive."""

from pathlib import Path
from zipfile import ZipFile

from openpyxl import Workbook

from tests.support.notices import BASE, FIXED, RECEIVER, SUPPRESS, T11, T12, TYPICAL, file_of

STRAY = ["2009/letter.txt", "2012/scan.pdf", "2015/memo.docx", "budget.xlsx", "Thumbs.db"]


def write_archive(folder, notices=3):
    """Two submissions a year, which are returned in order, and the documents of `STRAY`.

    There are T and G notices, an ADD that is sent again, and targets from the days of paper.
    """
    files = []
    for number in range(40):
        year, month = 2006 + number // 2, 3 + number % 2 * 6
        kinds = (T11, T12) if year < 2012 else (BASE, FIXED, RECEIVER, TYPICAL)
        sent = [
            kinds[index % len(kinds)].set(t_adm_ref_id=f"SUI/{number // 2 * 2 % 38}/{index}")
            for index in range(notices)
        ]
        text = file_of(*sent, *[SUPPRESS] * (year % 7 == 0)).set(t_d_sent=f"{year}-{month:02}-01")
        files.append(path := Path(folder, str(year), f"envoi n°{number + 1}.txt"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "latin-1", newline="\r\n")
    letter, scan, memo, budget, thumbnails = (Path(folder, name) for name in STRAY)
    letter.write_text("Dear Sir,\nt_adm_ref_id=SUI/1/1 is returned to you.\n")
    scan.write_bytes(b"%PDF-1.4\n\xff\xfe\0")
    with ZipFile(memo, "w") as package:
        package.writestr("word/document.xml", "<document/>")
    Workbook().save(budget)
    thumbnails.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(500))
    return files
