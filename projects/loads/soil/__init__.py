"""Soil and water."""
