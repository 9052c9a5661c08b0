"""Reads a saved workbook into records."""
