"""Snow in the takeoff."""

from calculations.run import Run


def place_snow(run: Run) -> None:
    """Put the snow, rain and ice cases on the floors."""
