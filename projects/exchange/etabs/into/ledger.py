"""The loads to write, by the model's own objects, in kN and m."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from calculations.loadpath.geometry import Floats
from projects.exchange.etabs.fitting import Stretch
from projects.exchange.etabs.into.document import Entry, entry
from projects.exchange.etabs.loads import frame_loads
from projects.exchange.etabs.model import Model, Spot
from projects.exchange.etabs.sections import Units

_LEAST = 1e-4  # kN, or kN/m²


class Ledger:
    """A curved object is several facets here, and one in the file."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._lengths: defaultdict[tuple[str, int], float] = defaultdict(float)
        self._starts: list[float] = []
        for frame in model.frames:
            self._starts.append(self._lengths[frame.label, frame.story])
            self._lengths[frame.label, frame.story] += frame.length
        self._areas: defaultdict[tuple[str, int], float] = defaultdict(float)
        for shell in model.shells:
            self._areas[shell.label, shell.story] += shell.area
        self._on_frames: defaultdict[tuple[str, int, str], list[Stretch]] = defaultdict(list)
        self._on_shells: defaultdict[tuple[str, int, str], float] = defaultdict(float)
        self._on_joints: defaultdict[tuple[str, int, str], Floats] = defaultdict(lambda: np.zeros(4))

    def on_frame(self, number: int, pattern: str, piece: Stretch) -> None:
        """The piece lies between two fractions of the frame. The mean of its two sizes is its force."""
        frame, (first, last, *sizes) = self._model.frames[number], piece
        if max(map(abs, sizes)) > _LEAST / 100:
            start, end = (self._starts[number] + at * frame.length for at in (first, last))
            self._on_frames[frame.label, frame.story, pattern].append((start, end, sizes[0], sizes[1]))

    def on_shell(self, number: int, pattern: str, pressure: float) -> None:
        """For each m² of its true area."""
        shell = self._model.shells[number]
        self._on_shells[shell.label, shell.story, pattern] += (
            pressure * shell.area / self._areas[shell.label, shell.story]
        )

    def on_joint(self, at: Spot, pattern: str, down: float = 0, x: float = 0, y: float = 0, turning: float = 0) -> None:
        self._on_joints[*self._model.joints[at], pattern] += (x, y, -down, turning)

    def entries(self) -> Iterator[Entry]:
        units, names = Units(*self._model.unit_sizes), [story.name for story in self._model.stories]
        scales = (units.force, units.force, units.force, units.scale(1))
        for (label, story, pattern), figures in self._on_joints.items():
            sized = zip(("FX", "FY", "FZ", "MZ"), figures.tolist(), scales, strict=True)
            if parts := {key: figure / scale for key, figure, scale in sized if abs(figure) > _LEAST}:
                yield entry("POINTLOAD", label, names[story], TYPE="FORCE", LC=pattern, **parts)
        for (label, story, pattern), pieces in self._on_frames.items():
            for kind, parts in frame_loads(pieces, self._lengths[label, story], 1 / units.force, 1 / units.scale(-1)):
                yield entry("LINELOAD", label, names[story], TYPE=kind, DIR="GRAV", LC=pattern, **parts)
        for (label, story, pattern), pressure in self._on_shells.items():
            if abs(pressure) > _LEAST:
                size = pressure / units.scale(-2)
                yield entry("AREALOAD", label, names[story], TYPE="UNIFF", DIR="GRAV", LC=pattern, FVAL=size)
