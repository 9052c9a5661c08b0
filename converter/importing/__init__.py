"""Makes notices of an office's own table, by a map, and of the Bureau's database."""
