"""The base shear, and its share at each floor (Standard 2800, equivalent static method)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, total
from calculations.part6.code import Code
from calculations.standard2800.coefficient import Coefficient


class Mass(NamedTuple):
    floor: str
    weight: Step  # kN
    height: Step  # above the base


def distribute(code: Code, coefficient: Coefficient, weight: Step, masses: Sequence[Mass]) -> tuple[Step, list[Step]]:
    """The base shear, and the force on each mass."""
    shear = code.derive("seismic.base_shear", "V", "C * W", "kN", C=coefficient.c, W=weight)
    shares = [
        derive(f"m_{n}", "w / W * h ** k", "", _share_of(mass), w=mass.weight, W=weight, h=mass.height, k=coefficient.k)
        for n, mass in enumerate(masses, 1)
    ]
    whole = total("Sigma_m", shares, "", Text("Sum of the floors' shares"))
    rule = code.rule("seismic.distribution", "F_i = V × w_i × h_i^k / Σ(w_j × h_j^k)")
    forces = [
        derive(
            f"F_{n}",
            "V * m / S",
            "kN",
            Text("Earthquake force on floor {floor}", floor=mass.floor),
            V=shear,
            m=share,
            S=whole,
        )
        for n, (mass, share) in enumerate(zip(masses, shares, strict=True), 1)
    ]
    return shear, [replace(force, clause=rule.clause, basis=rule.basis) for force in forces]


def _share_of(mass: Mass) -> Text:
    return Text("Share of floor {floor}", floor=mass.floor)
