"""Earthquake on the building: its weight, its forces, and what follows from them."""
