"""The SQLite database of the BR IFIC."""
