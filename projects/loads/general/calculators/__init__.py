"""The calculators that belong to no one load."""
