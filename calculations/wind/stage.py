"""Wind in the takeoff."""

from calculations.members.takedown import Takedown
from calculations.run import Run


def place_wind(run: Run) -> None:
    """Put the roof pressures on the floors."""


def check_wind(takedown: Takedown) -> None:
    """Check stability against the weight."""
