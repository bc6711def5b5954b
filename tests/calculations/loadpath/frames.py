"""Bare frames under line loads, for checking statics by hand."""

import math

from tests.calculations.sketches import beam, results


def columns(**places):
    return [{"id": name, "at": list(at)} for name, at in places.items()]


def loaded(name, start, end, weight=10, **keys):
    return beam(name, start, end, self_weight=weight, **keys)


def point(at, load):
    return {"id": f"P{at}", "at": list(at), "load": load}


def arc(count, radius, sweep):
    """Its corners, symmetrical about the y axis and bowed towards +y."""
    turns = [math.radians(sweep) * (number / count - 0.5) for number in range(count + 1)]
    return [(radius * math.sin(turn), radius * math.cos(turn)) for turn in turns]


class Solved:
    def __init__(self, sections=None, **plan):
        for key in plan.keys() & {"columns", "beams"}:
            plan[key] = [{"self_weight": 0} | member for member in plan[key]]
        self.results = results(plan, sections=sections or {}, structure="concrete")
        self.floor, self.warnings = self.results.floor("1"), self.results.data["warnings"]
        self.axial = {name: row["axial"]["D"] for name, row in self.floor["columns"].items()}

    def dead(self, name):
        return (self.floor["beams"] | self.floor["bearing_walls"])[name]["cases"]["D"]

    def torque(self, name):
        return (self.floor["beams"] | self.floor["bearing_walls"])[name]["torque"]["cases"]["D"]
