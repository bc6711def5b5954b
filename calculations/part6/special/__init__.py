"""Stairs, impact, cranes, fittings, and the live-load rules beyond the uniform load."""
