"""The notices of the fixtures by name, and ways to change them."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "fixtures"
G_FILE, T_FILE, MIXED_FILE = (FIXTURES / n for n in ("g-notices.txt", "t-notices.txt", "mixed.txt"))
PROFILE = FIXTURES / "profile.toml"


class Sample(str):
    """Notice text. Each method acts on the first match, and fails if there is none."""

    def swap(self, old, new):
        assert old in self
        return Sample(self.replace(old, new, 1))

    def set(self, **values):
        text = self
        for key, value in values.items():
            text = text.swap(text.part(key), f"{key}={value}\n")
        return text

    def drop(self, *names):
        text = self
        for name in names:
            text = text.swap(text.part(name), "")
        return text

    def add(self, *lines, into="NOTICE"):
        added = "".join(line.rstrip("\n") + "\n" for line in lines)
        return self.swap(f"</{into}>", f"{added}</{into}>")

    def part(self, name):
        pattern = f"^<{name}>\n.*?^</{name}>\n" if name.isupper() else f"^{name}=[^\n]*\n"
        return Sample(re.search(pattern, self, re.MULTILINE | re.DOTALL)[0])

    def values(self, key):
        return re.findall(f"^{key}=(.*)$", self, re.MULTILINE)

    def notices(self):
        return [Sample(text) for text in re.findall("<NOTICE>\n.*?</NOTICE>\n", self, re.DOTALL)]


def read(path):
    return Sample(Path(path).read_text("latin-1"))


def file_of(*notices, adm="SUI"):
    head = f"<HEAD>\nt_d_sent=2006-09-01\nt_adm={adm}\n</HEAD>\n"
    return Sample(f"{head}{''.join(notices)}<TAIL>\nt_num_notices={len(notices)}\n</TAIL>\n")


def save(content, name="in.txt"):
    """Write bytes, a whole file's text or one notice, and return the name."""
    if isinstance(content, str):
        content = (file_of(content) if content.startswith("<NOTICE>") else content).encode()
    Path(name).write_bytes(content)
    return name


(
    FIXED,  # G11 under article 4
    FIXED_IN_PLAN,  # G11 under 5.1.3, with two antennas, diagrams and a MULTIPOINT
    BASE,  # G12 under article 5, in 174-230 MHz
    RADAR,  # G12 under article 4, with sectors
    RECEIVER,  # G13 under article 5
    TYPICAL,  # G14 under article 5, for a ZONE
    MODIFY,  # G14 under article 4, with a target by its items
    SUPPRESS,  # G11, with a target by its identifier
    SECONDARY,  # G12
) = read(G_FILE).notices()

T11, T12, T13, T14, T_OUT_OF_BAND, T_OUT_OF_AREA, T_SUPPRESS = read(T_FILE).notices()
BROADCAST = read(MIXED_FILE).notices()[1]
