"""Stairs, machines, cranes, and the live-load checks beyond the uniform load."""
