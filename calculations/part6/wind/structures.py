"""Signs, free walls, chimneys, silos, elevated tanks and lattice towers (appendix 6-4 | 6-10-7)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculations.common.text import InputError, Text
from calculations.common.trace import Section, Step, derive, found, given, total
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.force_factors import lattice_factor, sign_factor, solid_factor
from calculations.part6.wind.stability import GREATEST, OVERTURNING, Check, greatest_stable, no_greatest
from calculations.schema.results.wind import StructurePiece, UprightFigures
from calculations.schema.wind import Structure
from calculations.shapes.integral import integrate_outline

_RAISED = ("sign", "tank")
# Normal and in-plane shares of a sign's force, for wind square to it and for oblique wind.
_SIGN_CASES = ((1, 0.2), (0.6, 0.3))


class _Piece(NamedTuple):
    title: Text
    bottom: float
    top: float
    widths: tuple[float, float]  # at its bottom and its top
    factor: Step  # with the gust
    solidity: float = 1.0

    @property
    def outline(self) -> list[list[float]]:
        low, high = (width / 2 for width in self.widths)
        return [[-low, self.bottom], [low, self.bottom], [high, self.top], [-high, self.top]]


class Upright:
    """The wind on a structure that stands up against it. Raises `InputError`."""

    def __init__(self, climate: Climate, structure: Structure) -> None:
        self._climate, self._code, self._structure = climate, climate.code, structure
        self._clearance = structure.clearance if structure.kind in _RAISED else 0.0
        self.top = found("H", self._clearance + structure.height, "m", Text("Height of the highest point"))
        self._pieces = list(self._cut())
        self._loads = [self._load(number, piece) for number, piece in enumerate(self._pieces, 1)]
        self.force = total("F", [force for force, _ in self._loads], "kN", Text("Wind force"))
        named = {
            f"{name}{n}": step for n, load in enumerate(self._loads) for name, step in zip("Fz", load, strict=True)
        }
        moments = " + ".join(f"F{n} * z{n}" for n in range(len(self._loads)))
        self.moment = derive("M", moments, "kN.m", Text("Moment of the wind about the ground"), named)

    def check(self) -> Check | None:
        """Against overturning when empty. None unless the weight and the footing's width are given."""
        structure = self._structure
        if structure.weight is None or structure.footing_width is None:
            return None
        depth = given("d", structure.footing_depth, "m", Text("Depth to the underside of the foundation"))
        title = Text("Moment of the horizontal wind")
        lateral = derive("M_w", "M + F * d", "kN.m", title, M=self.moment, F=self.force, d=depth)
        named = {
            "W": given("W", structure.weight, "kN", Text("Weight when empty")),
            "G": given("W_f", structure.footing_weight, "kN", Text("Weight of the foundation and the soil on it")),
            "B": given("B", structure.footing_width, "m", Text("Width of the footing")),
        }
        resisting = derive("M_r", "(W + G) * B / 2", "kN.m", Text("Resisting moment"), named)
        factor = derive("FS", "resisting / lateral", "", OVERTURNING, resisting=resisting, lateral=lateral)
        return Check(factor, self._code.figure("wind.overturning", "FS_min"))

    def greatest_height(self) -> tuple[float | None, Section]:
        """A sign or a tank is raised at the same weight; anything else grows, and its weight with it."""
        structure, raised = self._structure, self._structure.kind in _RAISED

        def is_stable(height: float) -> bool:
            change = {"height": height, "weight": (structure.weight or 0) * height / structure.height}
            trial = structure.model_copy(update={"clearance": height - structure.height} if raised else change)
            check = Upright(self._climate, trial).check()
            return check is not None and check.passes

        height = greatest_stable(is_stable, structure.height if raised else min(0.5, structure.height))
        how = (
            Text("Found by trial, at the same weight.")
            if raised
            else Text("Found by trial, at the same weight a metre.")
        )
        steps = [found("H_max", height, "m", GREATEST, how)] if height else []
        return height, Section(GREATEST, steps, [] if height else [no_greatest(height)], "greatest")

    def sections(self) -> list[Section]:
        sections = [Section(self.force.title, [self.force, self.moment], self._climate.notes(), "force")]
        if self._structure.kind in ("sign", "wall") and self._code.has("wind.sign.cases"):
            steps = [
                self._code.derive("wind.sign.cases", f"F_{name}{number}", f"{share} * F", "kN", note=note, F=self.force)
                for number, shares in enumerate(_SIGN_CASES, 1)
                for name, share, note in zip("nt", shares, (Text("Normal to it."), Text("In its plane.")), strict=True)
            ]
            sections.append(Section(Text("Square and oblique wind"), steps, name="cases"))
        return sections

    def data(self) -> UprightFigures:
        pieces: list[StructurePiece] = [
            {
                "title": piece.title.to_json(),
                "outline": piece.outline,
                "lattice": piece.solidity < 1,
                "coefficient": piece.factor.value,
                "force": force.value,
                "height": height.value,
            }
            for piece, (force, height) in zip(self._pieces, self._loads, strict=True)
        ]
        return {"height": self.top.value, "force": self.force.value, "moment": self.moment.value, "pieces": pieces}

    def _cut(self) -> Iterator[_Piece]:
        structure, climate, ends = self._structure, self._climate, (self._clearance, self.top.value)
        tapers = structure.kind in ("tower", "chimney") and structure.top_width
        widths = structure.width, (structure.top_width or 0) if tapers else structure.width
        if structure.kind in ("sign", "wall"):
            yield _Piece(Text("Face"), *ends, widths, *sign_factor(self._code, structure))
        elif structure.kind == "tower":
            yield _Piece(Text("Lattice"), *ends, widths, *self._lattice(structure.coefficient))
        else:
            yield _Piece(Text("Body"), *ends, widths, solid_factor(climate, structure, sum(widths) / 2, self.top))
            if self._clearance:
                yield _Piece(Text("Stand"), 0, self._clearance, widths, *self._lattice(None))

    def _lattice(self, stated: float | None) -> tuple[Step, float]:
        solidity = self._structure.solidity
        if solidity is None:
            raise InputError(Text("Give the solidity: the members' area over the outline's, on one face."))
        return lattice_factor(self._code, self._structure, solidity, stated), solidity

    def _load(self, number: int, piece: _Piece) -> tuple[Step, Step]:
        """The force, and the height at which it acts."""
        climate, cuts = self._climate, [piece.bottom, piece.top]
        named = {
            "a": given("b_1", piece.widths[0], "m", Text("Width at the bottom")),
            "b": given("b_2", piece.widths[1], "m", Text("Width at the top")),
            "h": given("h", piece.top - piece.bottom, "m", Text("Height")),
        }
        area = "(a + b) / 2 * h"
        if piece.widths[0] == piece.widths[1]:
            named, area = {"b": given("b", piece.widths[0], "m", Text("Width")), "h": named["h"]}, "b * h"
        if piece.solidity < 1:
            named["e"], area = given("e", piece.solidity, "", Text("Solidity")), f"e * {area}"
        top = found("z", piece.top, "m", Text("Height"))
        if self._structure.kind in ("sign", "wall"):
            pressure, level = climate.greatest_pressure(piece.bottom, top, "q_z"), float(np.mean(cuts))
        else:
            sums = integrate_outline(piece.outline, cuts, climate.over, climate.exposure.kinks())
            title = Text("Reference pressure, integrated over that area")
            pressure = found("q_m", sums.force[0] / sums.area[0], "kN/m2", title, uses=[climate.pressure(top, "q_z")])
            level = sums.moment[0] / sums.force[0]
        exposed = derive(f"A_{number}", area, "m2", Text("Area: {surface}", surface=piece.title), named)
        force = derive(f"F_{number}", "q * C * A", "kN", piece.title, q=pressure, C=piece.factor, A=exposed)
        return force, found(f"z_{number}", level, "m", Text("Height of the force"))
