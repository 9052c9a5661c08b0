"""Comparing two files, and amending one into the other."""
