"""Drawings of floors, members and the foundation."""
