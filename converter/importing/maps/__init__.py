"""The map: which column gives which key, and how its cells are read."""
