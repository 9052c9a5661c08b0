"""Model-written files to try the app with."""

import io
from pathlib import Path

import converter
from converter.app.storage.files import StoredFile

FOLDER = Path(__file__).parent
NAMES = ("plan.txt", "register.txt", "edited.txt", "t-notices.txt", "stations.csv", "stations.toml")


def sample_file(name: str) -> StoredFile:
    """Load a sample. Its name starts with `sample-`, as do the names of files made from it."""
    return StoredFile(f"sample-{name}", (FOLDER / name).read_bytes(), is_sample=True)


def fill_sample_register(register: "converter.Register") -> None:
    """Four recorded stations, and a submission that is pending."""
    register.create([FOLDER / "register.txt"])
    sent = io.BytesIO()
    sent.name = "sample-submission.txt"
    register.submit(FOLDER / "edited.txt", sent, whole=True, yes=True)
