"""Soil and water: the pressure on the walls of a basement, and under its base."""
