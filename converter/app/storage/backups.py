"""The daily backups of the registers in the home folder."""

import re
from contextlib import suppress
from datetime import date
from pathlib import Path
from threading import Lock

from converter.operations.register.choosing import InformedRegister

BACKUPS_KEPT = 30

_copying = Lock()


class BackedUpRegister(InformedRegister):
    """A register that is copied before the first change of each day. Without a copy, no change."""

    def _before_change(self) -> None:
        path = Path(self)
        folder = path.parent / "backups"
        # With this ending, neither the app nor a double click takes a backup for a register.
        today = folder / f"{path.name}.{date.today()}.bak"
        with _copying:
            if today.exists():
                return
            folder.mkdir(exist_ok=True)
            self.backup(today)
            own_name = re.compile(rf"{re.escape(path.name)}\.\d{{4}}-\d\d-\d\d\.bak")
            others = [one for one in folder.iterdir() if own_name.fullmatch(one.name)]
            for old in sorted(set(others) - {today}, reverse=True)[BACKUPS_KEPT - 1 :]:
                with suppress(OSError):
                    old.unlink()
