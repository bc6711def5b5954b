"""One beam's load, shear and moment in one case or combination, read from the data of its detail."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.loadpath.diagrams import critical_distances, moment_at, shear_and_moment, shear_at
from calculations.loadpath.geometry import Floats
from calculations.schema.results.member_details import Shapes


@dataclass(frozen=True)
class Shape:
    x: Floats
    values: Floats  # the five layers of `Diagrams.values`, each station × 1

    @classmethod
    def of(cls, data: Shapes, factors: Mapping[str, float]) -> Shape:
        """`data` is that of a beam's or bearing wall's detail; `factors` is such as {"D": 1.2, "L": 1.6}."""
        values = np.zeros((5, len(data["stations"])))
        for case, factor in factors.items():
            if case in data["shapes"]:
                values += factor * np.array(data["shapes"][case])
        return cls(np.array(data["stations"]), values[:, :, None])

    @classmethod
    def uniform(cls, length: float, load: float) -> Shape:
        """Of a beam that is held all along, and so has no shear or moment."""
        values = np.zeros((5, 2, 1))
        values[:2, 0] = load
        return cls(np.array([0, length]), values)

    @cached_property
    def _lengths(self) -> Floats:
        lengths = np.zeros(len(self.x))
        lengths[:-1] = self.x[1:] - self.x[:-1]
        return lengths

    def line_loads(self) -> list[tuple[float, float, float, float]]:
        """(x0, x1, w0, w1) for each loaded stretch, joined where the load runs straight on."""
        stretches: list[tuple[float, float, float, float]] = []
        x = self.x.tolist()
        for x0, x1, w0, w1 in zip(x, x[1:], *self.values[:2, :, 0].tolist(), strict=False):
            if max(abs(w0), abs(w1)) < 1e-9:
                continue
            if stretches and stretches[-1][1] == x0:
                start, _, first, last = stretches[-1]
                straight = first + (w1 - first) * (x0 - start) / (x1 - start)
                if abs(last - w0) < 1e-9 and abs(straight - w0) < 1e-9:
                    stretches[-1] = (start, x1, first, w1)
                    continue
            stretches.append((x0, x1, w0, w1))
        return stretches

    def point_loads(self) -> list[tuple[float, float]]:
        loads = zip(self.x.tolist(), self.values[2, :, 0].tolist(), strict=True)
        return [(x, force) for x, force in loads if abs(force) > 1e-6]

    def reaction_at(self, position: float) -> float:
        """What holds the beam up there: the jump in its shear, and any load that stands right on the support."""
        here, lengths = np.abs(self.x - position) < 1e-5, self._lengths
        leaving = lengths > 1e-9
        arriving = leaving & (np.abs(self.x + lengths - position) < 1e-5)
        shears = shear_and_moment(self.values, lengths, np.column_stack([np.zeros_like(lengths), lengths]))[0]
        return float(shears[here & leaving, 0].sum() - shears[arriving, 1].sum() + self.values[2, here].sum())

    def couples(self) -> list[tuple[float, float]]:
        """Where the moment jumps, and by how much."""
        before = shear_and_moment(self.values, self._lengths, self._lengths[:, None])[1]
        jumps = zip(self.x[1:].tolist(), (self.values[4, 1:, 0] - before[:-1, 0]).tolist(), strict=True)
        return [(x, jump) for x, jump in jumps if abs(jump) > 1e-5]

    def curves(self, points: int = 48) -> list[tuple[float, float, float]]:
        """(x, shear, sagging moment) for drawing, with both sides of each jump. Never take a maximum from it."""
        lengths = self._lengths
        count = max(2, round(points * lengths.max() / self.x[-1]))
        past = np.linspace(0, 1, count) * lengths[:, None]
        shear, moment = shear_and_moment(self.values, lengths, past)
        rows = np.stack([self.x[:, None] + past, shear, moment], axis=-1)[:-1].reshape(-1, 3)
        return [(x, v, m) for x, v, m in rows.tolist()]

    def greatest_shear(self) -> tuple[float, float, float]:
        """(x, the signed shear, the station that x lies after)."""
        return self._greatest(0)

    def greatest_moment(self) -> tuple[float, float, float]:
        """(x, the signed moment, the station that x lies after)."""
        return self._greatest(1)

    @cached_property
    def _critical_distances(self) -> tuple[Floats, Floats]:
        return critical_distances(self.values, self._lengths)

    def _greatest(self, which: int) -> tuple[float, float, float]:
        past = self._critical_distances[which]
        figures = (shear_at, moment_at)[which](self.values, self._lengths, past)
        place = np.unravel_index(np.abs(figures).argmax(), figures.shape)
        station = float(self.x[place[1]])
        return station + float(past[place]), float(figures[place]), station
