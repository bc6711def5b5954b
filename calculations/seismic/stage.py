"""Earthquake in the takeoff."""

from calculations.members.takedown import Takedown


def weigh_for_earthquake(takedown: Takedown) -> None:
    """Add the seismic weight and storey forces."""
