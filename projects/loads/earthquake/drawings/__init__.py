"""Drawings of the earthquake results."""
