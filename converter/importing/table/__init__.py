"""An office's table, and the notices that a map makes of it."""
