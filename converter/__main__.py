"""`python -m converter`, for a machine that does not have `ge06` on its PATH."""

from converter.cli import main

main()
