"""Short ways to run the product."""

import io
import os
import signal
import subprocess
import sys
import threading
from itertools import count
from pathlib import Path
from unittest.mock import patch

import pytest

import converter
from tests.support.notices import ROOT, read, save

COMMAND = [sys.executable, "-m", "converter"]
PYTHON_PATH = os.pathsep.join([str(ROOT / "tests/support/offline"), str(ROOT)])
ENVIRONMENT = os.environ | {"PYTHONPATH": PYTHON_PATH, "PYTHONIOENCODING": "utf-8"}
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)  # Each process would compile the package anew.

_numbers = count()


def brief(result):
    """Each finding as `severity code key`."""
    return [f"{f.severity} {f.code} {f.key or ''}".strip() for f in result.findings]


def check(content, **options):
    return brief(converter.validate(save(content), **options))


def only_finding(content, **options):
    [finding] = converter.validate(save(content), **options).findings
    return finding


def route(source, *suffixes, **options):
    """Convert through these formats in turn, and return the last file."""
    for suffix in suffixes:
        target = Path(f"step{next(_numbers)}.{suffix}")
        result = converter.convert(source, target, **options)
        assert result.written, "\n".join(map(str, result.findings))
        source = target
    return source


def as_text(source, **options):
    return read(route(source, "txt", **options))


def rewritten(content, **options):
    return as_text(save(content), **options)


def ge06(*arguments, **options):
    """Run the command: in this process, which is far quicker, unless `options` need another."""
    if options or threading.current_thread() is not threading.main_thread():
        return ge06_process(*arguments, **options)
    from converter.cli import run

    stdin, stdout, stderr = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(3))
    with (
        patch.multiple(sys, stdin=stdin, stdout=stdout, stderr=stderr),
        pytest.raises(SystemExit) as ended,
    ):
        run(list(map(str, arguments)))
    printed = [stream.detach().getvalue() for stream in (stdout, stderr)]
    done = subprocess.CompletedProcess(arguments, ended.value.code, *printed)
    done.errors = done.stderr.decode()
    return done


def ge06_process(*arguments, **options):
    """Run the command as a process of its own, which never ends in a traceback."""
    options = {"stdout": subprocess.PIPE, "env": ENVIRONMENT, "timeout": 120} | options
    done = subprocess.run([*COMMAND, *map(str, arguments)], stderr=subprocess.PIPE, **options)
    done.errors = done.stderr.decode(errors="replace")
    assert "Traceback" not in done.errors
    assert "Exception ignored" not in done.errors
    return done


def heed_ctrl_c():
    """For a new process, which ignores Ctrl-C if the tests were started in the background."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def migrated(content, **options):
    result = converter.migrate(save(content), "migrated.txt", **options)
    assert result.written, "\n".join(map(str, result.findings))
    return read("migrated.txt")
