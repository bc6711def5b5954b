"""The forms of a building's elements."""
