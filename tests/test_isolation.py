"""No test reaches another host or the real home. These raise Python's events, and open nothing."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.jobs import ENVIRONMENT

EVENTS = [
    ("socket.connect", None, ("elsewhere.invalid", 80)),
    ("socket.getaddrinfo", "elsewhere.invalid", 80, 0, 0, 0),
]


@pytest.mark.parametrize("event", EVENTS)
def test_another_host_is_refused_and_recorded_here_and_in_a_child(event, connections):
    with pytest.raises(ConnectionRefusedError):
        sys.audit(*event)
    child = [sys.executable, "-c", f"import sys; sys.audit(*{event})"]
    assert subprocess.run(child, env=ENVIRONMENT, capture_output=True, check=False).returncode == 1
    assert connections.read_text().split() == ["elsewhere.invalid"] * 2
    connections.unlink()


def test_the_home_is_empty_and_terrain_comes_from_loopback(tmp_path_factory):
    assert Path.home().is_relative_to(tmp_path_factory.getbasetemp())
    assert list(Path.home().iterdir()) == []
    for environment in (os.environ, ENVIRONMENT):
        assert environment["USERPROFILE"] == environment["HOME"] == str(Path.home())
        assert environment["GE06_TERRAIN_URL"].startswith("http://127.0.0.1:")
