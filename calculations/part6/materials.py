"""The table of unit weights."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from calculations.common.text import InputError, Text
from calculations.common.trace import Step
from calculations.part6.code import Code
from calculations.part6.edition import EDITIONS, Figure, edition, read_table


@dataclass(frozen=True)
class Material:
    key: str
    group: str
    name: Text
    value: float
    unit: str  # "kg/m3", or "kg/m2" for an item of fixed build
    bases: dict[str, str]  # by edition


@cache
def materials() -> dict[str, Material]:
    return {
        row["key"]: Material(
            row["key"],
            row["group"],
            Text.bilingual(row["name_en"], row["name_fa"]),
            float(row["value"]),
            row["unit"],
            {edition: row[f"basis_{edition}"] for edition in EDITIONS},
        )
        for row in read_table("materials.csv")
    }


def unit_mass(code: Code, key: str, unit: str) -> Step:
    """The table's mass of a material, which must be listed in `unit`."""
    material = materials().get(key)
    if material is None:
        raise InputError(Text("The material “{key}” is not in the table. Pick one, or give a density.", key=key))
    if material.unit != unit:
        raise InputError(
            Text("“{name}” is listed per m². Take out its thickness.", name=material.name)
            if material.unit == "kg/m2"
            else Text("“{name}” is listed per m³. Give its thickness.", name=material.name)
        )
    code.rule("material.table")
    return code.cite(material_figure(code.edition.name, material), "rho" if unit == "kg/m3" else "m")


def material_figure(name: str, material: Material) -> Figure:
    basis, clause = material.bases[name], edition(name).figures["material.table"].clause
    return Figure(f"material.{material.key}", material.name, material.value, material.unit, basis, clause)
