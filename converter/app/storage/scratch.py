"""A temporary folder for what must have a name, such as a database. Not even a kill leaves it."""

import subprocess
import sys
import tempfile
from pathlib import Path
from threading import Lock

# Its input ends when the app does, however that happens. Windows may hold a file a moment longer.
_SWEEPER = """
import os, shutil, sys, time
sys.stdin.buffer.read()
for _ in range(50):
    shutil.rmtree(sys.argv[1], ignore_errors=True)
    if not os.path.exists(sys.argv[1]):
        break
    time.sleep(0.1)
"""


class Scratch:
    def __init__(self) -> None:
        self._root: Path | None = None
        self._sweeper: subprocess.Popen[bytes] | None = None
        self._lock = Lock()

    def new_folder(self) -> Path:
        with self._lock:
            if self._root is None:
                self._root = Path(tempfile.mkdtemp(prefix="ge06-"))
                self._sweeper = subprocess.Popen(
                    [sys.executable, "-I", "-S", "-c", _SWEEPER, self._root],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    start_new_session=True,
                    creationflags=getattr(subprocess, "DETACHED_PROCESS", 0),
                )
            return Path(tempfile.mkdtemp(dir=self._root))

    def close(self) -> None:
        if self._sweeper:
            self._sweeper.communicate()
