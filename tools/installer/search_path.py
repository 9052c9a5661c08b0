"""Adds a folder to the user's PATH, or removes it: `search_path.py add|remove FOLDER`.

The setup runs this on Windows, since NSIS's own strings would cut a long PATH short.
"""

import sys
import winreg


def main(verb: str, folder: str) -> None:
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            value, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            value, kind = "", winreg.REG_EXPAND_SZ
        entries = value.split(";") if value else []
        entries = [entry for entry in entries if entry.rstrip("\\").lower() != folder.lower()]
        if verb == "add":
            entries.insert(0, folder)  # Before any ge06 that pip installed earlier.
        if entries:
            winreg.SetValueEx(key, "Path", 0, kind, ";".join(entries))
        elif value:
            winreg.DeleteValue(key, "Path")


if __name__ == "__main__":
    main(*sys.argv[1:])
