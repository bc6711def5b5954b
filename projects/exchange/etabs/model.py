"""What an ETABS model holds that bears on gravity load, in kN and m, with loads downward positive."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.loads import XY

# The members of a group whose name starts so are one continuous beam.
CONTINUOUS_GROUP = "CONTINUOUS "
# An export's names for a section that only gives a weight, and for one that only connects members that are off centre.
STAND_IN, LINK = "-EQ", "Link-EQ"
NAMELESS = "Section-EQ", "Weightless-EQ"  # stand-ins whose depth, too, is made up
# Steeper than this, plan size over true size, an area is a wall and a line is a column.
UPRIGHT = 0.2


class Spot(NamedTuple):
    x: float
    y: float
    z: float

    @property
    def plan(self) -> XY:
        return self.x, self.y


class Story(NamedTuple):
    name: str
    elevation: float


class FrameSection(NamedTuple):
    weight: float | None  # kN/m; None where the file does not say
    steel: bool = False
    width: float | None = None  # of a solid rectangle
    depth: float | None = None
    diameter: float | None = None  # of a solid circle
    from_name: bool = False  # the weight is the nominal one of a rolled shape


class ShellSection(NamedTuple):
    weight: float | None  # kN/m²
    one_way: bool
    bends: bool = False  # it is a shell or a plate, and not a membrane


class FrameLoad(NamedTuple):
    """Between two fractions of the length, for each metre of true length; a force where the two are equal."""

    pattern: str
    start: float
    end: float
    start_load: float
    end_load: float

    def force(self, length: float) -> float:
        return (self.start_load + self.end_load) / 2 * ((self.end - self.start) * length or 1)


@dataclass
class Frame:
    label: str
    kind: str  # COLUMN, BEAM, BRACE or LINE
    story: int
    ends: tuple[Spot, Spot]
    section: str  # empty for a line that only holds loads
    weight_factor: float
    hinges: tuple[bool, bool]
    turned: bool
    run: str = ""
    sprung: bool = False
    loads: list[FrameLoad] = field(default_factory=list)

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def plan_length(self) -> float:
        return math.dist(self.ends[0].plan, self.ends[1].plan)


@dataclass
class Shell:
    label: str
    story: int
    corners: tuple[Spot, ...]
    section: str
    weight_factor: float
    opening: bool
    angle: float
    sprung: bool = False
    loads: list[tuple[str, float]] = field(default_factory=list)  # pattern, and kN for each m² of true area

    @property
    def area(self) -> float:
        return math.hypot(*self._normal())

    @property
    def flatness(self) -> float:
        """Plan area over true area: 1 for a level slab, 0 for a wall."""
        if len({corner.z for corner in self.corners}) == 1:
            return 1
        return abs(float(self._normal()[2])) / self.area if self.area else 0

    def is_in_plane_of(self, other: Shell, within: float) -> bool:
        gaps = (np.array(self.corners) - other.corners[0]) @ other._normal()
        return bool(np.abs(gaps).max() <= within * other.area)

    def in_its_plane(self, other: Shell) -> BaseGeometry:
        """A shell as it is seen on the face of this wall."""
        nx, ny, nz = self._normal() / self.area
        level = math.hypot(nx, ny)
        outline = [((at.x * ny - at.y * nx) / level, at.z / math.sqrt(1 - nz**2)) for at in other.corners]
        return shapely.make_valid(shapely.Polygon(outline), method="structure", keep_collapsed=False)

    def _normal(self) -> np.ndarray:
        (x0, y0, z0), normal = self.corners[0], [0.0, 0.0, 0.0]
        for (ax, ay, az), (bx, by, bz) in pairwise((x - x0, y - y0, z - z0) for x, y, z in self.corners):
            normal = [normal[0] + ay * bz - az * by, normal[1] + az * bx - ax * bz, normal[2] + ax * by - ay * bx]
        return np.array([part / 2 for part in normal])


class JointLoad(NamedTuple):
    label: str
    story: int
    at: Spot
    pattern: str
    force: float


class Pattern(NamedTuple):
    name: str
    type: str
    self_weight: float


class Unread(NamedTuple):
    """A load that is not a vertical force."""

    pattern: str
    label: str
    story: int
    has_a_direction: bool = True


@dataclass
class Model:
    version: str = ""
    units: tuple[str, str] = ("", "")
    unit_sizes: tuple[float, float] = (1, 1)  # in kN and in m
    gravity: float = 0
    stories: list[Story] = field(default_factory=list)  # from the base up
    grid: dict[str, dict[str, float]] = field(default_factory=lambda: {"x": {}, "y": {}})
    skew_grid: dict[str, tuple[float, ...]] = field(default_factory=dict)  # x1, y1, x2, y2
    other_grid_lines: list[str] = field(default_factory=list)
    frame_sections: dict[str, FrameSection] = field(default_factory=dict)
    shell_sections: dict[str, ShellSection] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    shells: list[Shell] = field(default_factory=list)
    joints: dict[Spot, tuple[str, int]] = field(default_factory=dict)  # the label and storey of each in use
    supports: set[Spot] = field(default_factory=set)
    patterns: dict[str, Pattern] = field(default_factory=dict)
    joint_loads: list[JointLoad] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    straightened: list[tuple[str, int]] = field(default_factory=list)  # curves whose exact shape is not read
    cut_short: list[tuple[str, int]] = field(default_factory=list)  # frames that weigh only their clear length
    thickened: list[tuple[str, int]] = field(default_factory=list)  # shells with a thickness of their own, not read
    scaled: list[str] = field(default_factory=list)  # patterns that their own load case multiplies
    combinations: list[set[str]] = field(default_factory=list)  # the patterns that each adds together

    @property
    def in_kgf(self) -> bool:
        return self.units[0].startswith(("KG", "TON"))

    def unknown_weights(self) -> dict[str, str]:
        """The unit of each section in use whose weight the file does not give."""
        frames = {each.section for each in self.frames if each.section}
        shells = {each.section for each in self.shells if each.section and not each.opening}
        unknown = {name: "kN/m" for name in sorted(frames) if self.frame_sections[name].weight is None}
        return unknown | {name: "kN/m2" for name in sorted(shells) if self.shell_sections[name].weight is None}
