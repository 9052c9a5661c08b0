"""Kinds of value. Each one parses and prints itself, for every format."""
