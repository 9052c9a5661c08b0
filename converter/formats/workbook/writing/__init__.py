"""Writes records as a workbook."""
