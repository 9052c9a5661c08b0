"""From records to a workbook."""
