"""Conditions on notices, for `--where` and for a profile's `when`. They are data, never code."""
