"""What a program that hosts the library's pages needs, apart from the jobs."""

from converter.formats import BY_SUFFIX
from converter.formats.output import staged
from converter.formats.source import File, Progress
from converter.review.page import ASSETS, NO_SCRIPT, basemap, catalogue

__all__ = ["ASSETS", "BY_SUFFIX", "NO_SCRIPT", "File", "Progress", "basemap", "catalogue", "staged"]
