"""Usual tanks, lifts and cranes. Their own weights are round trade figures, so each is marked as a guess."""

from django.utils.translation import gettext as _

from projects.building.kinds import Values
from projects.wording import digits

TANK_LITRES = (500, 1000, 1500, 2000, 3000, 5000, 10_000)
_SHELL_AND_STAND = 0.1  # of the water's weight
# By persons, in kg: the rated load, and the machine with its beams, car, counterweight and ropes.
LIFTS = {4: (320, 1700), 6: (450, 2000), 8: (630, 2400), 10: (800, 2900), 13: (1000, 3500)}


def tank_name(litres: int) -> str:
    return _("Water tank, %(litres)s litres") % {"litres": digits(litres)}


def tank(litres: int, gravity: float) -> Values:
    """A point load, full of water."""
    load = round(litres * (1 + _SHELL_AND_STAND) * gravity / 1000, 6)
    return {"name": tank_name(litres), "case": "D", "load": load, "tank": True, "guessed": True}


def lift_name(persons: int) -> str:
    return _("Lift for %(persons)s persons") % {"persons": digits(persons)}


def lift(persons: int, gravity: float) -> Values:
    rated, own = (round(kilograms * gravity / 1000, 6) for kilograms in LIFTS[persons])
    return {"name": lift_name(persons), "kind": "lift", "weight": own, "live": rated, "guessed": True}


def crane(capacity: float, span: float) -> Values:
    """A powered bridge of two girders, for a rated load in kN. It has no place yet."""
    return {
        "name": _("Overhead crane"),
        "kind": "pendant",
        "capacity": capacity,
        "span": span,
        "eccentricity": 0.5,
        "trolley": round(2 + 0.08 * capacity, 1),
        "trolley_wheelbase": 1.2,
        "girder_weight": round(0.05 * span + 0.012 * capacity, 2),
        "carriage_weight": round(2 + 0.02 * capacity, 1),
        "approach": 0.6,
        "wheelbase": round(max(span / 7, 2), 1),
        "runway_weight": round(0.7 + 0.006 * capacity, 2),
        "guessed": True,
    }
