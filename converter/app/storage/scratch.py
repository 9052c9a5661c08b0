"""A temporary folder for files that need a path. It is deleted even after a kill."""

import re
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

    def hidden_in(self, text: str) -> str:
        """The text, with the paths of copies reduced to the names that the user knows."""
        if self._root is None:
            return text
        return re.sub(rf"{re.escape(str(self._root))}[/\\]\w+[/\\]", "", text)

    def close(self) -> None:
        if self._sweeper:
            self._sweeper.communicate()
