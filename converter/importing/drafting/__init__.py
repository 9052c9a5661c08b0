"""A first map for a table, from what the table itself shows."""
