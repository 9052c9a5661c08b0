"""The terrain that can be downloaded, as `calculations.toml` describes it."""

from converter.specification.files import read_toml

BUCKET = read_toml("calculations")["copernicus"]
NAME: str = BUCKET["name"]
CREDIT: str = BUCKET["credit"]
"""The notice that its licence asks for. It is not translated."""
