"""Twenty years of submissions become a register, which answers questions about them."""

import json
import random
from datetime import date
from pathlib import Path

from tests.support.bureau import Bureau, Line
from tests.support.jobs import ge06
from tests.support.notices import BASE, Sample, file_of, save
from tests.support.registers import OFFICE

PAPER = [Line(f"PAPER/{number}", number, 800, "on paper") for number in range(4)]
TYPO = "F3EJ?"


class Office:
    """It sends two files a year, and the model of the Bureau records or returns each notice."""

    def __init__(self, seed):
        self.random, self.bureau = random.Random(seed), Bureau(PAPER)
        self.returned, self.sites, self.sent = [], iter(range(10, 999)), []

    def send(self, number):
        day = date(2006 + number // 2, 3 + number % 2 * 6, 1)
        held = [line for line in self.bureau.recorded.values() if line not in PAPER]
        chosen = self.random.sample(held, min(len(held), 2))
        chosen[:0] = {7: [PAPER[0]], 20: [PAPER[1]]}.get(number, [])
        site = next(self.sites)
        news = [Line(f"SUI/{site}", site, 800 + number, ""), *self.returned]
        notices = [text_of(line, day) for line in news]
        for index, line in enumerate(chosen):
            if index == 0 and number % 4 == 0:
                keys = "t_notice_type=T12\nt_fragment=NTFD_RR\nt_action=SUPPRESS\n"
                notices.append(f"<NOTICE>\n{keys}t_trg_adm_ref_id={line.identifier}\n</NOTICE>\n")
            else:
                changed = text_of(line._replace(frequency=line.frequency + 1), day)
                target = f"t_trg_adm_ref_id={line.identifier}"
                notices.append(changed.set(t_action="MODIFY").add(target))
        if number == 5:
            notices[0] = notices[0].set(t_emi_cls=TYPO)
        text = file_of(*notices).set(t_d_sent=day)
        Path("archive", str(day.year)).mkdir(parents=True, exist_ok=True)
        save(text, f"archive/{day.year}/filing {self.random.randrange(99)}-{number}.txt")
        self.returned = []
        for notice in self.bureau.receive(number, text.encode())[0]:
            self.sent.append((day, notice))
            if notice.action == "ADD" and number % 6 == 2:
                self.bureau.give_back(notice)
                self.returned.append(notice.line)
            else:
                self.bureau.record(notice)


def text_of(line, day):
    line = line._replace(remark=f"as of {day}")
    if day.year < 2012:
        return Sample(line.text())
    values = {"t_adm_ref_id": line.identifier, "t_freq_assgn": line.frequency}
    return BASE.set(t_long=line.longitude, **values).add(f"t_remarks={line.remark}")


def test_an_archive_goes_into_a_register_in_two_commands():
    office = Office(seed=1)
    for number in range(40):
        office.send(number)
    save(b"%PDF-1.4\0", "archive/2009/scan.pdf"), save(b"Dear Sir,", "archive/letter.txt")

    assert ge06("register", "create", "office.ge06", "--adm", "SUI").returncode == 0
    accepted = ["--accept", "second-add", "--accept", "unknown-target"]
    done = ge06(
        "register",
        "enter",
        "office.ge06",
        "archive",
        "--recorded",
        "--note",
        "Cabinet 4",
        *accepted,
    )
    assert done.returncode == 0, done.errors
    assert "Accepted: second-add (7) and unknown-target (2)." in done.errors
    assert "Skipped 2 other files" in done.errors

    OFFICE.export("out")
    notices = Sample(Path("out/recorded.txt").read_text("latin-1")).notices()
    lines = [Line.of(lambda key, n=n: "".join(n.values(key))) for n in notices]
    assert sorted(lines) == sorted(set(office.bureau.recorded.values()) - set(PAPER))
    status = OFFICE.status()
    assert (status.recorded, status.pending, status.returned) == (len(lines), (), ())

    # What did we file at this site, when, and why? Its first ADD was returned.
    site = Line("SUI/12", 12, 0, "")
    asked = ge06(
        "register", "log", "office.ge06", "--where", f"t_long={site.longitude}", "--format", "json"
    )
    filings = [filing for event in json.loads(asked.stdout) for filing in event["filings"]]
    answer = [(f["sent"], f["action"], f["note"]) for f in filings if f["outcome"] == "pending"]
    truth = [(str(day), n.action, "Cabinet 4") for day, n in office.sent if "SUI/12" in n.names]
    assert (answer, [action for _, action, _ in truth[:2]]) == (truth, ["ADD", "ADD"])


def test_create_on_submissions_points_to_enter():
    sent = save(BASE.set(t_action="MODIFY").add("t_trg_adm_ref_id=A"))
    done = ge06("register", "create", "office.ge06", sent)
    assert (done.returncode, "ge06 register enter office.ge06" in done.errors) == (1, True)
    done = ge06("register", "create", "office.ge06", ".")
    assert (done.returncode, "ge06 register enter office.ge06 ." in done.errors) == (2, True)
