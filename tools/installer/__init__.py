"""Builds ge06-setup.exe on Linux: `python -m tools.installer`. See docs/installer.md."""
