"""The calculators, by subject."""
