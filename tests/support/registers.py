"""Short ways to keep a register. Its file is always `office.ge06`."""

from contextlib import contextmanager
from dataclasses import replace
from io import BytesIO
from itertools import chain, count
from typing import NamedTuple
from unittest.mock import patch

import converter
from converter.formats import load_format
from converter.formats.options import WriteOptions
from converter.model import Stamp
from converter.operations.reading import ReadOptions, open_input
from tests.support.notices import Sample, file_of

OFFICE = converter.Register("office.ge06")

_numbers = count(1)


def plain(*notices, adm="SUI"):
    return BytesIO(file_of(*notices, adm=adm).encode())


def records(*notices):
    """A file from the Bureau, which is never byte for byte one of ours."""
    return BytesIO(file_of(*notices).drop("t_d_sent").encode())


def start(*notices):
    result = OFFICE.create(plain(*notices) if notices else (), adm="SUI")
    assert result.written, result.findings


def stamp(register=OFFICE):
    """That of a workbook which is made now."""
    with open_input(register, ReadOptions()) as opened:
        return next(opened.records).stamp


class StandIn(NamedTuple):
    """Text with a stamp. It stands in for a workbook, which takes ten times as long."""

    notices: tuple
    stamp: Stamp

    @contextmanager
    def opened(self, _file=None, options=None):
        with open_input(plain(*self.notices), options or ReadOptions()) as opened:
            head = replace(next(opened.records), stamp=self.stamp)
            yield opened._replace(records=chain([head], opened.records))

    def saved(self):
        """The real workbook."""
        file = BytesIO()
        with self.opened() as opened:
            load_format("xlsx").write(opened.records, file, WriteOptions(stamped=True))
        return BytesIO(file.getvalue())


def workbook(*notices, of=None):
    """A workbook, made now or with an earlier stamp, as if edited until it has these rows."""
    return StandIn(notices, of or stamp())


def submit(edited, target=None, register=OFFICE, **options):
    target, options = target or f"sent{next(_numbers)}.txt", {"yes": True} | options
    if not isinstance(edited, StandIn):
        return register.submit(edited, target, **options)
    with patch("converter.operations.register.submitting.open_input", edited.opened):
        return register.submit(BytesIO(), target, **options)


def send(*notices, **options):
    """Submit a file with no stamp, which is quicker than a workbook."""
    result = submit(plain(*notices), **options)
    assert result.written, result.findings
    return result


def sent(result):
    """Each notice of the file as `ACTION target-or-identifier`."""
    notices = Sample(result.content.decode("latin-1").replace("\r", "")).notices()
    names = [n.values("t_trg_adm_ref_id") or n.values("t_adm_ref_id") for n in notices]
    return [" ".join(n.values("t_action") + name) for n, name in zip(notices, names, strict=True)]


def codes(result):
    return [finding.code for finding in result.findings]


def listed(filings):
    return [f"{filing.submission} {filing.action} {filing.name}" for filing in filings]


def filed(key="t_adm_ref_id"):
    return [notice.get(key) for notice in converter.read(OFFICE).notices]
