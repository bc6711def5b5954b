"""The whole building in space: as a view that turns, and as a still for the report."""
