"""The step from T11-T14 to G11-G14."""
