"""The base shear, its share at each floor, and the force on each diaphragm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, total
from calculations.standard2800.coefficient import Coefficient
from calculations.standard2800.standard import Standard


class Mass(NamedTuple):
    floor: str
    weight: Step  # kN
    height: Step  # above the base


def distribute(
    standard: Standard, coefficient: Coefficient, weight: Step, masses: Sequence[Mass]
) -> tuple[Step, list[Step]]:
    """The base shear, and the force on each mass."""
    shear = standard.derive("base_shear", "V", "C * W", "kN", C=coefficient.c, W=weight)
    shares = [
        derive(f"m_{n}", "w / W * h ** k", "", _share_of(mass), w=mass.weight, W=weight, h=mass.height, k=coefficient.k)
        for n, mass in enumerate(masses, 1)
    ]
    whole = total("Sigma_m", shares, "", Text("Sum of the floors' shares"))
    rule = standard.rule("distribution", "F_i = V × w_i × h_i^k / Σ(w_j × h_j^k)")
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


def diaphragm_forces(standard: Standard, masses: Sequence[Mass], shears: Sequence[float]) -> list[Step]:
    """`shears` are those of the storeys under the masses. Raises `InputError` unless the site's hazard is given."""
    site = {"A": standard.ground(), "I": standard.importance}
    weights = list(accumulate(mass.weight.value for mass in reversed(masses)))[::-1]
    forces = []
    for mass, shear, weight in zip(masses, shears, weights, strict=True):
        force = standard.derive(
            "diaphragm",
            "F_p",
            "min(max(V / W, 0.5 * A * I), A * I) * w" if weight else "w",
            "kN",
            V=found("Sigma_F", shear, "kN", Text("Forces on this floor and those above")),
            W=found("Sigma_w", weight, "kN", Text("Weight of this floor and those above")),
            w=replace(mass.weight, symbol="w"),
            **site,
        )
        forces.append(replace(force, title=Text("Force on the diaphragm of floor {floor}", floor=mass.floor)))
    return forces


def _share_of(mass: Mass) -> Text:
    return Text("Share of floor {floor}", floor=mass.floor)
