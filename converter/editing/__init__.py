"""Changes to notices, and the recalculation of the values that follow from them."""
