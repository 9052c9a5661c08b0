"""The Windows computer that .ci/windows prepares under Wine, as its one user meets it."""

import json
import os
import shutil
import subprocess
import time
from http.cookiejar import CookieJar
from urllib.parse import urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

PATIENCE = 300  # Seconds. Only a fault waits this long.

_OPEN_TO_WRITE = "import sys; open(sys.argv[1], 'r+b')"
_READ_KEY = """
import json, sys, winreg
try:
    key = winreg.OpenKey(winreg.HKEY_CURRENT_USER, sys.argv[1])
    values = [winreg.EnumValue(key, n)[:2] for n in range(winreg.QueryInfoKey(key)[1])]
except FileNotFoundError:
    values = []
print(json.dumps(dict(values)))
"""


def wait_for(condition):
    end = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < end, "gave up waiting"
        time.sleep(0.2)
    return result


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


class Windows:
    def __init__(self, prefix, build):
        self._setup, self._python = build / "ge06-setup.exe", build / "windows/python.exe"
        self.packed = files_in(build / "files") | {"ge06-uninstall.exe"}
        self.drive = prefix / "drive_c"
        self.user = self.drive / "users" / os.environ["USER"]
        self.program = self.user / "AppData/Local/Programs/GE06 notices"
        self.start_menu = self.user / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs"
        self.home = self.user / "Documents/GE06"

    def name_of(self, path):
        return "C:\\" + str(path.relative_to(self.drive)).replace("/", "\\")

    def run(self, *command, **variables):
        """Python under Wine cannot start unless its standard streams are pipes or devices."""
        streams = {"stdin": subprocess.DEVNULL, "capture_output": True}
        environment = os.environ | {"WINEDEBUG": "fixme-all"} | variables
        done = subprocess.run(["wine", *command], env=environment, timeout=PATIENCE, **streams)
        assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")
        return done.stdout.decode(errors="replace")

    def ge06(self, *arguments, **variables):
        """As typed in a new Command Prompt."""
        return self.run("cmd", "/c", "ge06", *arguments, **variables)

    def start(self, *command):
        """The exit code of a program. It gets no pipe, which what it leaves running would hold."""
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        return subprocess.call(["wine", *command], timeout=PATIENCE, **streams)

    def double_click(self, path):
        assert self.start("start", self.name_of(path)) == 0

    def app_is_running(self):
        """Windows lets nobody write to a program that runs."""
        program = self.name_of(self.program / "ge06-python/pythonw.exe")
        return self.start(self._python, "-I", "-c", _OPEN_TO_WRITE, program) != 0

    def install(self, folder=None):
        """Return the exit code. /D takes the rest of the line, and no quotation marks."""
        choice = f"/D={self.name_of(folder)}".split(" ") if folder else []
        return self.start(self._setup, "/S", *choice)

    def remove(self, folder):
        """Return the exit code. Started in place, the uninstaller would leave a copy to work."""
        copy = shutil.copy(folder / "ge06-uninstall.exe", self.user / "Temp")
        return self.start(copy, "/S", *f"_?={self.name_of(folder)}".split(" "))

    def values_of(self, key):
        """What one of the user's registry keys holds. A key that is absent holds nothing."""
        return json.loads(self.run(self._python, "-I", "-c", _READ_KEY, key))


class Browser:
    """Stands in for the user's browser: it notes each address that Windows hands it."""

    def __init__(self, windows):
        folder = windows.drive  # Wine starts no browser whose path has an accent.
        self._addresses = folder / "addresses"
        self._addresses.write_text("")
        self._seen = 0
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
        script = folder / "browser"
        script.write_text(f'#!/bin/sh\necho "$1" >>"{self._addresses}"\n')
        script.chmod(0o755)
        key = r"HKCU\Software\Wine\WineBrowser"
        windows.run("reg", "add", key, "/v", "Browsers", "/d", script, "/f")

    def next_address(self):
        address = wait_for(lambda: self._addresses.read_text().splitlines()[self._seen :])[0]
        self._seen += 1
        return address

    def fetch(self, address, method="GET"):
        assert urlsplit(address).hostname == "127.0.0.1"
        with self._opener.open(Request(address, method=method), timeout=PATIENCE) as response:
            return response.url, response.read().decode()
