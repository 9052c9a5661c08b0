"""The facts of `mappings/` as objects, and what follows from them alone."""
