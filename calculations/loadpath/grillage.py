"""Beams that statics cannot settle, solved together by stiffness on rigid supports.

Each span's unknowns are its two end moments and its torque. Solving for them along with the deflections, and not from
those, keeps equilibrium exact however short the facets of a curve are.

A moment is held as a vector on plan: a downward force times the offset at which it acts. Its part along a span bends
that span, and its part across twists it.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span

if TYPE_CHECKING:
    from scipy.sparse.linalg import SuperLU

_SHEAR_MODULUS = 1 / 2.4  # G/E of concrete
# A group in which a load gives a shear of this many times itself is a lever, and all but a mechanism.
_MECHANISM = 10.0


def rectangle_stiffness(width: float, depth: float) -> tuple[float, float]:
    """I, and Saint-Venant's torsion constant times G/E."""
    long, short = max(width, depth), min(width, depth)
    constant = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    return width * depth**3 / 12, constant * _SHEAR_MODULUS


USUAL_SECTION = 0.3, 0.5


class Joint(NamedTuple):
    """The end of a span. Ends with one `node` deflect together, and ends with one `hinge` also turn together."""

    node: Hashable | None  # None on a support
    hinge: Hashable


class Grillage:
    def __init__(
        self,
        spans: tuple[int, ...],
        lines: Sequence[Span],
        joints: Sequence[tuple[Joint, Joint]],
        may_slope: Mapping[Hashable, Sequence[XY]],
    ) -> None:
        """`may_slope` gives the directions in which a hinge that is held can still slope."""
        self.spans, self.lines, self.joints, self._may_slope = spans, lines, joints, may_slope
        known = [line.make.stiffness for line in lines if line.make.stiffness]
        self.by_sections = len(known) == len(lines)
        stiffness = np.array(known if self.by_sections else [rectangle_stiffness(*USUAL_SECTION)] * len(lines))
        self._bending, self._twisting = (stiffness / stiffness[:, 0].max()).T
        self._lengths = np.array([line.length for line in lines])
        self._freedoms: dict[Hashable, int] = {}
        # Rows of (span, end, freedom, what a unit of it gives there: deflection, slope along and slope across).
        self._moves = np.array(
            [
                (number, end, self._freedoms.setdefault(key, len(self._freedoms)), *move)
                for number, line in enumerate(lines)
                for end, joint in enumerate(joints[number])
                for key, move in _moves(line, joint, may_slope)
            ]
        ).reshape(-1, 6)
        self._factors = self._factorise()

    def is_held(self, joint: Joint) -> bool:
        """Whether a support takes a moment there."""
        return joint.hinge in self._may_slope

    def is_fixed(self, joint: Joint) -> bool:
        """Whether a support keeps it from turning at all."""
        return self.is_held(joint) and not self._may_slope[joint.hinge]

    @property
    def is_stable(self) -> bool:
        if self._factors is None:
            return False
        count = len(self.lines)
        # Uneven, so that no mechanism is in balance under it by symmetry.
        loads = 1 + np.sqrt(np.arange(2 * count).reshape(count, 2, 1) % 7)
        moments, _ = self.solve(loads / loads.sum(), np.zeros_like(loads), np.zeros_like(loads))
        shears = np.abs(moments[:, 0, 0] - moments[:, 1, 0]) / self._lengths
        return bool(shears.max() < _MECHANISM and np.abs(moments).max() < _MECHANISM * self._lengths.sum())

    def solve(self, reactions: Floats, terms: Floats, torques: Floats) -> tuple[Floats, Floats]:
        """From each span's reactions, load terms and end torques as a simple span (span × end × channel), its end
        moments, sagging positive, and the torque that it carries from its end to its start."""
        assert self._factors is not None
        count, width = len(self.lines), reactions.shape[2]
        known = np.zeros((3 * count + len(self._freedoms), width))
        known[: 3 * count].reshape(count, 3, width)[:, :2] = -terms / (6 * self._bending[:, None, None])
        span, end, freedom = self._moves[:, :3].astype(np.intp).T
        loads = self._moves[:, 3:4] * reactions[span, end] + self._moves[:, 5:6] * torques[span, end]
        np.subtract.at(known, 3 * count + freedom, loads)
        forces = self._factors.solve(known)[: 3 * count].reshape(count, 3, width)
        return forces[:, :2], forces[:, 2]

    def _factorise(self) -> SuperLU | None:
        from scipy import sparse
        from scipy.sparse.linalg import splu

        span, end, freedom = self._moves[:, :3].astype(np.intp).T
        deflection, slope, twist = self._moves[:, 3:].T
        sign = 2 * end - 1
        chord = sign * deflection / self._lengths[span]
        # What a unit of each freedom does to a span: turns each end against the chord, and twists it.
        strains = np.concatenate([slope * (1 - end) - chord, chord - slope * end, sign * twist])
        places = np.concatenate([3 * span, 3 * span + 1, 3 * span + 2]), np.tile(freedom, 3)
        shape = sparse.coo_array((strains, places), shape=(3 * len(self.lines), len(self._freedoms)))
        flexibility = sparse.block_diag(
            [
                length * np.array([[2 / (6 * ei), 1 / (6 * ei), 0], [1 / (6 * ei), 2 / (6 * ei), 0], [0, 0, 1 / gj]])
                for length, ei, gj in zip(self._lengths, self._bending, self._twisting, strict=True)
            ]
        )
        try:
            return splu(sparse.bmat([[flexibility, -shape], [-shape.T, None]], format="csc"))
        except RuntimeError:  # it is exactly singular
            return None


def _moves(
    line: Span, joint: Joint, may_slope: Mapping[Hashable, Sequence[XY]]
) -> list[tuple[Hashable, tuple[float, float, float]]]:
    (ux, uy), moves = line.direction, list[tuple[Hashable, tuple[float, float, float]]]()
    if joint.node is not None:
        moves.append((("deflection", joint.node), (1.0, 0.0, 0.0)))
    for axis, (x, y) in enumerate(may_slope.get(joint.hinge, ((1.0, 0.0), (0.0, 1.0)))):
        moves.append(((axis, joint.hinge), (0.0, x * ux + y * uy, y * ux - x * uy)))
    return moves
