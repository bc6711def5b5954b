"""The calculators of live load."""
