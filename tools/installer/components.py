"""What the installer holds: the name, version and licence of each part."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from importlib.metadata import Distribution, distribution
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_NSIS_LICENCE = Path("/usr/share/doc/nsis-common/copyright")


@dataclass(frozen=True)
class Component:
    name: str
    version: str
    licence: str
    texts: list[Path]

    @classmethod
    def of_conda(cls, record: dict[str, Any]) -> Self:
        folder = Path(record["extracted_package_dir"], "info/licenses")
        texts = sorted(path for path in folder.rglob("*") if path.is_file())
        return cls(record["name"], record["version"], record["license"], texts)

    @classmethod
    def of_wheel(cls, wheel: Distribution) -> Self:
        texts = [
            Path(wheel.locate_file(path))
            for path in wheel.files or ()
            if path.parts[0].endswith(".dist-info")
            and _LICENCE_FILE.search(str(Path(*path.parts[1:])))
        ]
        return cls(wheel.name, wheel.version, _licence_of(wheel), texts)


def _licence_of(wheel: Distribution) -> str:
    """The licence's name, from whichever of three fields has it."""
    if expression := wheel.metadata.get("License-Expression"):
        return expression
    for classifier in wheel.metadata.get_all("Classifier", []):
        if classifier.startswith("License ::"):
            return classifier.rpartition(":: ")[2]
    return wheel.metadata.get("License", "").partition("\n")[0]


def of_the_installer() -> list[Component]:
    """The build's tools that leave code of their own in it: the launchers and the setup program."""
    version = subprocess.check_output(["makensis", "-VERSION"], text=True).strip().lstrip("v")
    texts = [_NSIS_LICENCE] if _NSIS_LICENCE.exists() else []
    nsis = Component("NSIS", version, "Zlib AND CPL-1.0", texts)
    return [Component.of_wheel(distribution("distlib")), nsis]


def write_licences(held: list[Component], manual: Path) -> str:
    """Copy the licences' texts into the manual, and return a page in Markdown that lists them."""
    lines = ["# Versions and licences", "", "| Part | Version | Licence | Texts |", "|-|-|-|-|"]
    for component in held:
        folder = Path("licences", component.name)
        links = []
        for number, text in enumerate(component.texts, 1):
            # Windows opens no file that lacks a suffix, and one part may have many a LICENSE.
            suffix = text.suffix if text.suffix.lower() in (".rtf", ".docx") else ".txt"
            copy = folder / f"{number}{suffix}"
            (manual / folder).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(text, manual / copy)
            links.append(f"[{text.name}]({quote(copy.as_posix())})")
        cells = (component.name, component.version, component.licence, ", ".join(links))
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)
