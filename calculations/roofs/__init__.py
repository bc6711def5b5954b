"""Roof shapes."""
