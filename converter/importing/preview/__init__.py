"""Tries an unfinished map on its table, for someone who is still writing the map."""
