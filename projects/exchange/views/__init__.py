"""The pages of imports, exports and office tables."""
