"""A model of the Bureau, which takes nothing from the product."""

from dataclasses import dataclass
from typing import NamedTuple

from tests.support.notices import Sample


class Line(NamedTuple):
    """A small T12. Its site tells it from every other, so it needs no identifier."""

    identifier: str
    site: int
    frequency: int
    remark: str

    @classmethod
    def of(cls, value):
        site = int(value("t_long")[-4:-2]) * 60 + int(value("t_long")[-2:])
        return cls(value("t_adm_ref_id"), site, int(value("t_freq_assgn")), value("t_remarks"))

    @property
    def name(self):
        return self.identifier or (self.longitude, str(self.frequency))

    @property
    def longitude(self):
        return f"+007{self.site // 60:02}{self.site % 60:02}"

    def text(self):
        identifier = f"t_adm_ref_id={self.identifier}\n" if self.identifier else ""
        return (
            "<NOTICE>\nt_notice_type=T12\nt_fragment=NTFD_RR\nt_prov=RR11.2\nt_action=ADD\n"
            f"{identifier}t_freq_assgn={self.frequency}\nt_stn_cls=FB\nt_emi_cls=F3EJN\n"
            f"t_bdwdth_cde=11K0\nt_long={self.longitude}\nt_lat=+463500\nt_op_hh_fr=0000\n"
            f"t_op_hh_to=2400\nt_remarks={self.remark}\n</NOTICE>\n"
        )


@dataclass(eq=False)
class Received:
    submission: int
    place: int
    action: str
    target: object
    line: Line | None
    ends: tuple = ()

    @property
    def names(self):
        return {self.target, self.line and self.line.name} - {None}


class Bureau:
    """It refuses a second ADD, and a change to what it neither holds nor has in process."""

    def __init__(self, lines):
        self.recorded = {line.name: line for line in lines}
        self.queue = []

    def receive(self, submission, content):
        """Gives the notices, and the WITHDRAWs that come after their ADD was recorded."""
        received, too_late = [], []
        for place, text in enumerate(Sample(content.decode().replace("\r", "")).notices(), 1):
            notice = _parsed(submission, place, text)
            received.append(notice)
            assert _fits(notice, self._held(self.queue)), f"the Bureau refuses {notice}"
            if notice.action == "WITHDRAW":
                notice.ends = self._lineage(notice.target)
            is_late = notice.action == "WITHDRAW" and not notice.ends
            (too_late if is_late else self.queue).append(notice)
        return received, too_late

    def in_process(self):
        ended = {earlier for notice in self.queue for earlier in notice.ends}
        return [notice for notice in self.queue if notice not in ended]

    def held(self):
        return self._held(self.queue).values()

    def recordable(self):
        """The notices that wait for no earlier one."""
        ready, waiting = [], set()
        for notice in self.in_process():
            names = notice.names.union(*(earlier.names for earlier in notice.ends))
            if not names & waiting:
                ready.append(notice)
            waiting |= names
        return ready

    def record(self, notice):
        self.queue = [other for other in self.queue if other not in (notice, *notice.ends)]
        if not notice.ends:
            _play(notice, self.recorded)

    def give_back(self, notice):
        """Returns the notice, and with it those that then have no target."""
        kept = []
        for other in self.queue:
            has_lost_its_add = other.ends and other.ends[-1] not in kept
            if other is not notice and not has_lost_its_add and _fits(other, self._held(kept)):
                kept.append(other)
        self.queue = kept

    def _held(self, queue):
        held = dict(self.recorded)
        for notice in queue:
            _play(notice, held)
        return held

    def _lineage(self, name):
        """The ADD in process that has come to bear a name, with its MODIFYs."""
        lineage = []
        for notice in reversed(self.in_process()):
            if notice.line and notice.line.name == name:
                lineage.append(notice)
                name = notice.target
                if notice.action == "ADD":
                    return tuple(lineage)
        return ()


def _parsed(submission, place, text):
    def value(key):
        return "".join(text.values(key))

    action, target = value("t_action"), None
    if action != "ADD":
        target = value("t_trg_adm_ref_id") or (value("t_trg_long"), value("t_trg_freq_assgn"))
    line = Line.of(value) if action in ("ADD", "MODIFY") else None
    return Received(submission, place, action, target, line)


def _fits(notice, held):
    takes_a_name = notice.line and notice.line.name != notice.target and notice.line.name in held
    return not takes_a_name and (notice.action == "ADD" or notice.target in held)


def _play(notice, held):
    held.pop(notice.target, None)
    if notice.line:
        held[notice.line.name] = notice.line
