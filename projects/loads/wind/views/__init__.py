"""The pages of wind."""
