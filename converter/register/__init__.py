"""An office's record of its filings."""
