"""The patterns that loads list for themselves. Each force goes on the nearest joint of its floor, with the moment that
moves it to its true line."""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.results import Results
from projects.exchange.etabs.geometry import Geometry
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.script import Script
from projects.results.model_patterns import model_patterns


def write_added_patterns(script: Script, results: Results, geometry: Geometry, patterns: Patterns) -> None:
    storeys = {storey.row["name"]: storey for storey in geometry.storeys}
    for pattern in model_patterns():
        if pattern.letter not in results.data["analysis"]["patterns"]:
            continue
        name = patterns.of_key(pattern.key)
        on_joints: defaultdict[tuple[str, str], Floats] = defaultdict(lambda: np.zeros(3))
        for force in pattern.forces(results):
            storey = storeys[force.floor]
            _, joint = min((math.dist(joint, force.at), joint) for joint in geometry.joints(storey))
            moment = (force.at[0] - joint[0]) * force.y - (force.at[1] - joint[1]) * force.x
            on_joints[geometry.point(joint), storey.name] += (force.x, force.y, moment)
        for place, figures in on_joints.items():
            x, y, turning = (script.force(float(figure)) or None for figure in figures)
            script.add("POINTLOAD", *place, TYPE="FORCE", LC=name, FX=x, FY=y, MZ=turning)
