"""Snow (6-7), rain (6-8) and ice (6-9)."""
