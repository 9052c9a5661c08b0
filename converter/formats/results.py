"""What a job on a folder returns."""

from dataclasses import dataclass
from typing import Literal

from converter.findings import Result

FileStatus = Literal["valid", "written", "unchanged", "unselected", "draft", "failed"]


@dataclass(frozen=True, kw_only=True)
class FileResult:
    """What became of one file of a folder."""

    file: str
    status: FileStatus
    output: str | None = None
    """The file that was written, or that already had the same contents."""
    result: Result

    @property
    def failed(self) -> bool:
        return self.status in ("draft", "failed")


@dataclass(frozen=True, kw_only=True)
class FolderResult(Result):
    """The totals of a folder. It is valid if no file failed."""

    files: tuple[FileResult, ...] = ()
    other_files: tuple[str, ...] = ()
    """The files that were skipped because they hold no notices."""
