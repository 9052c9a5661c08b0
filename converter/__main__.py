"""`python -m converter`, for a machine whose PATH lacks `ge06`."""

from converter.cli import main

main()
