"""The specification, loaded from `mappings/`."""
