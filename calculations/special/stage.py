"""Special loads in the takeoff."""

from calculations.gravity.catalogue import Catalogue
from calculations.members.takedown import Takedown
from calculations.run import Run


def place_equipment(run: Run, catalogue: Catalogue) -> None:
    """Put stairs, machines and cranes on the floors."""


def check_live_load(takedown: Takedown) -> None:
    """Pattern loading and concentrated loads."""
