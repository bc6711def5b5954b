"""Uniform live load by use: Table 6-5-1, its rule rows, and custom uses."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from typing import cast

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, given
from calculations.part6.code import Code, Override
from calculations.part6.edition import Figure, read_table
from calculations.part6.edition import edition as edition_named
from calculations.schema.catalogue import Occupancy, Reduction


@dataclass(frozen=True)
class TableUse:
    key: str
    row: str
    name: Text
    uniform: float | None  # kN/m²
    basis: str
    concentrated: float | None  # kN
    concentrated_basis: str
    reduction: Reduction
    rule: str  # "balcony", "adjoining", "served", "height", "ask", or "" for a plain figure
    per_metre: float | None
    per_metre_basis: str
    kind: str  # "roof", "terrace" (a floor under the sky), "rooms" (usually partitioned), or ""

    @property
    def follows_a_neighbour(self) -> bool:
        return self.rule in ("balcony", "adjoining")


@dataclass(frozen=True)
class LiveLoad:
    name: Text
    uniform: Step  # L0, kN/m²
    reduction: Reduction
    row: TableUse | None
    occupancy: Occupancy

    @property
    def is_roof(self) -> bool:
        """Whether this is roof live load, Lr. An occupied roof carries floor live load."""
        return self.reduction == "roof" or (self.row is not None and self.row.kind == "roof")

    @property
    def is_under_the_sky(self) -> bool:
        return self.is_roof or (self.row is not None and self.row.kind == "terrace")


@cache
def uses(edition: str) -> dict[str, TableUse]:
    return {
        row["key"]: TableUse(
            row["key"],
            row["row"],
            Text.bilingual(row["name_en"], row["name_fa"]),
            float(row["uniform"]) if row["uniform"] else None,
            row["basis"],
            float(row["concentrated"]) if row["concentrated"] else None,
            row["concentrated_basis"],
            cast(Reduction, row["reduction"]),
            row["rule"],
            float(row["per_metre"]) if row["per_metre"] else None,
            row["per_metre_basis"],
            row["kind"],
        )
        for row in read_table("occupancies.csv")
        if row["edition"] == edition
    }


def table_use(code: Code, key: str) -> TableUse:
    row = uses(code.edition.name).get(key)
    if row is None:
        raise InputError(
            Text(
                "The {edition} table has no use “{key}”. Pick one of its uses, or give the live load.",
                edition=code.edition.name,
                key=key,
            )
        )
    return row


def live_load(code: Code, occupancy: Occupancy, served: LiveLoad | None = None) -> LiveLoad:
    """The uniform load of a use. `served` is the room that a balcony, corridor or assembly roof serves."""
    row = None if occupancy.use is None else table_use(code, occupancy.use)
    name = Text.literal(occupancy.name) if occupancy.name else row.name if row else Text("Custom use")
    reduction = occupancy.reduction or (row.reduction if row else "none")
    if row and row.rule == "balcony" and served and served.reduction == "none" and not occupancy.reduction:
        reduction = "none"  # the crowd of the room reaches its balcony
    if row and occupancy.reduction not in (None, row.reduction):
        title = Text("Reduction class “{reduction}” for {name}", reduction=reduction, name=name)
        code.override(Override(title, occupancy.live or row.uniform or 0, None, "kN/m2"))
    if occupancy.live is None:
        assert row is not None
        return LiveLoad(name, _from_table(code, row, occupancy.height, served), reduction, row, occupancy)
    title = Text("Live load of {name}", name=name)
    if row and row.uniform != occupancy.live:
        code.override(Override(title, occupancy.live, row.uniform, "kN/m2"))
    return LiveLoad(name, given("L_0", occupancy.live, "kN/m2", title), reduction, row, occupancy)


def concentrated_load(code: Code, load: LiveLoad) -> Step | None:
    """The use's concentrated load in kN, if it has one."""
    title = Text("Concentrated load of {name}", name=load.name)
    if load.occupancy.concentrated is not None:
        return given("P", load.occupancy.concentrated, "kN", title)
    if load.row is None or load.row.concentrated is None:
        return None
    return code.cite(replace(_concentrated(load.row, _clause(code)), title=title), "P")


def use_figures(edition: str, row: TableUse) -> list[Figure]:
    clause = edition_named(edition).figures["live.table"].clause
    figures = (_uniform(row, clause), _per_metre(row, clause), _concentrated(row, clause))
    return [figure for figure in figures if figure.value is not None]


def _uniform(row: TableUse, clause: str) -> Figure:
    return Figure(f"live.{row.key}", row.name, row.uniform, "kN/m2", row.basis, clause)


def _per_metre(row: TableUse, clause: str) -> Figure:
    title = Text("{name}, for each metre of height", name=row.name)
    return Figure(f"live.{row.key}.per_metre", title, row.per_metre, "kN/m3", row.per_metre_basis, clause)


def _concentrated(row: TableUse, clause: str) -> Figure:
    title = Text("Concentrated load of {name}", name=row.name)
    return Figure(f"live.{row.key}.concentrated", title, row.concentrated, "kN", row.concentrated_basis, clause)


def _from_table(code: Code, row: TableUse, height: float | None, served: LiveLoad | None) -> Step:
    if row.rule == "ask":
        raise InputError(Text("The table gives no figure for “{name}”. Give the live load.", name=row.name))
    if row.rule in ("", "height"):
        return _by_height(code, row, height) if row.rule else _listed(code, row, "L_0")
    if served is None:
        raise InputError(
            Text("The load of “{name}” follows the use that it serves. Say which use that is.", name=row.name)
        )
    room, clause = replace(served.uniform, symbol="L_room"), _clause(code)
    if row.rule != "balcony":
        return derive("L_0", "room", "kN/m2", row.name, clause=clause, basis=row.basis, room=room)
    if code.has("live.balcony_factor"):
        factor, cap = code.figure("live.balcony_factor", "k"), code.figure("live.balcony_cap", "L_max")
        return derive("L_0", "min(k * room, cap)", "kN/m2", row.name, clause=clause, k=factor, room=room, cap=cap)
    crowded = served.reduction == "none" and not served.is_roof
    least = code.figure("live.balcony_crowded", "L_min") if crowded else _listed(code, row, "L_min")
    return derive("L_0", "max(room, least)", "kN/m2", row.name, clause=clause, room=room, least=least)


def _by_height(code: Code, row: TableUse, height: float | None) -> Step:
    if height is None:
        return replace(_listed(code, row, "L_0"), note=Text("The table's minimum; no height was given."))
    rate = _per_metre(row, _clause(code))
    stack, least = given("h", height, "m", Text("Height")), _listed(code, row, "L_min")
    return derive("L_0", "max(q * h, least)", "kN/m2", row.name, q=code.cite(rate, "q"), h=stack, least=least)


def _listed(code: Code, row: TableUse, symbol: str) -> Step:
    step = code.cite(_uniform(row, _clause(code)), symbol)
    return replace(step, note=Text("Row {row} of the table.", row=row.row)) if row.row else step


def _clause(code: Code) -> str:
    return code.rule("live.table").clause
