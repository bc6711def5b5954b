"""Roof shapes in the takeoff."""

from calculations.run import Run


def shape_roofs(run: Run) -> None:
    """Set the slope of the panels that belong to a shaped roof."""
