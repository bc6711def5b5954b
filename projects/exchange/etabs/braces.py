"""ETABS calls any steep frame a brace, so those that are really rafters or stringers must be told apart."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import shapely

from calculations.loadpath.geometry import TOLERANCE
from projects.exchange.etabs.model import Frame, Model, Shell, Spot


def rafters_of(model: Model) -> set[tuple[str, int]]:
    """The label and storey of each brace that has no beam over it, and carries a load, a slab or a beam."""
    frames: defaultdict[int, list[Frame]] = defaultdict(list)
    shells: defaultdict[int, list[Shell]] = defaultdict(list)
    for frame in model.frames:
        frames[frame.story].append(frame)
    for shell in model.shells:
        shells[shell.story].append(shell)
    columns = {end.plan for frame in model.frames if frame.kind == "COLUMN" for end in frame.ends}
    rafters = set()
    for story, listed in frames.items():
        braces = [frame for frame in listed if frame.kind == "BRACE" and frame.plan_length > TOLERANCE]
        beams = [frame for frame in listed if frame.kind == "BEAM" and frame.section] if braces else []
        lines = shapely.MultiLineString([[end.plan for end in beam.ends] for beam in beams])
        ends = [end for beam in beams for end in beam.ends if end.plan not in columns]
        for brace in braces:
            plan = shapely.LineString([end.plan for end in brace.ends])
            if shapely.dwithin(lines, plan.interpolate([0.23, 0.51, 0.79], normalized=True), TOLERANCE).all():
                continue
            slabs = (shell for shell in shells[story] if 0 < shell.flatness < 1 and not shell.opening)
            if brace.loads or _count_on(brace, ends) or any(_count_on(brace, list(slab.corners)) > 1 for slab in slabs):
                rafters.add((brace.label, story))
    return rafters


def _count_on(frame: Frame, spots: list[Spot]) -> int:
    offsets, line = np.array(spots).reshape(-1, 3) - frame.ends[0], np.subtract(frame.ends[1], frame.ends[0])
    fractions = (offsets @ line / (line @ line)).clip(0, 1)
    return int((np.linalg.norm(offsets - fractions[:, None] * line, axis=1) <= TOLERANCE).sum())
