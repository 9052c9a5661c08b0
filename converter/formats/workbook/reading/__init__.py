"""From a saved workbook to records."""
