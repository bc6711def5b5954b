"""Changing a building. Every change goes through `service.edit`, as a function on the building's document."""
