"""How far an error in each unconfirmed figure would move a building's loads, found by computing it again."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable
from typing import NamedTuple, TypeAlias

from calculations.building import Building
from calculations.checking.rows import Row, rows_by_table
from calculations.common.text import Text
from calculations.part6.snow.zones import ZONES
from calculations.run.layout import Layout
from calculations.schema.results.base import AXES
from calculations.schema.results.file import ResultsFile
from calculations.takeoff import retake

ERROR = 0.1
_LEAST_SHARE = 5e-5
# No one step gives this weight, so a run cannot raise it. The base shear is in proportion to it.
_SEISMIC_WEIGHTS = ("seismic.weight", "seismic5.weight")
_Loads: TypeAlias = dict[str, dict[Hashable, float]]


class Watched(NamedTuple):
    title: Text
    unit: str  # a load on the whole building is in kN


WATCHED = {
    "foundation": Watched(Text("the factored load on the foundation"), "kN"),
    "wind": Watched(Text("the wind's base shear"), "kN"),
    "seismic": Watched(Text("the earthquake's base shear"), "kN"),
    "structures": Watched(Text("the wind force on a free-standing structure"), "kN"),
    "beams": Watched(Text("a beam's factored moment"), "kN.m"),
    "cladding": Watched(Text("the wind pressure on cladding"), "kN/m2"),
    "walls": Watched(Text("the earthquake pressure on a wall"), "kN/m2"),
    "soil": Watched(Text("the soil's thrust on a wall"), "kN/m"),
}


class Effect(NamedTuple):
    table: str
    row: str  # empty where all the table's rows were raised together
    load: str  # a key of `WATCHED`; empty if none moved
    change: float = 0.0
    share: float = 0.0

    @property
    def weight(self) -> tuple[float, float]:
        """Loads on the whole building go by their change in kN, and the others follow by their share."""
        return self.change if self.load and WATCHED[self.load].unit == "kN" else 0.0, self.share


def effects(
    building: Building, seconds: float = 20, progress: Callable[[float], None] = lambda done: None
) -> list[Effect]:
    """One for each row that is used. If that would take over `seconds`, one for each table."""
    layouts: dict[str, Layout] = {}
    used = {
        table: [row for row in rows if row.is_used] for table, rows in rows_by_table(retake(building, layouts)).items()
    }
    start = time.process_time()
    before = _loads(retake(building, layouts).data)
    trials = [(table, row.key, [row]) for table, rows in used.items() for row in rows]
    if (time.process_time() - start) * len(trials) > seconds:
        trials = [(table, "" if len(rows) > 1 else rows[0].key, rows) for table, rows in used.items()]
    found = []
    for done, (table, key, rows) in enumerate(trials):
        progress(done / len(trials))
        after = _loads(retake(building, layouts, {row.key: _factor(building, row) for row in rows}).data)
        if any(row.key in _SEISMIC_WEIGHTS for row in rows):
            after["seismic"] = {axis: (1 + ERROR) * shear for axis, shear in after["seismic"].items()}
        moved = (_effect(table, key, load, before[load], after[load]) for load in WATCHED)
        found.append(max(moved, key=lambda effect: effect.weight))
    return found


def _factor(building: Building, row: Row) -> float:
    if not row.is_snow_zone:
        return 1 + ERROR
    zone = building.code_values.get(row.key) or row.value or 1
    return (zone + 1 if zone + 1 in ZONES else zone - 1) / zone


def _effect(table: str, key: str, load: str, before: dict[Hashable, float], after: dict[Hashable, float]) -> Effect:
    changes = [(abs(after[at] - value), abs(value)) for at, value in before.items() if value and at in after]
    change, value = max(changes, default=(0.0, 1.0))
    return Effect(table, key, load, change, change / value) if change > _LEAST_SHARE * value else Effect(table, key, "")


def _loads(data: ResultsFile) -> _Loads:
    loads: _Loads = {load: {} for load in WATCHED}
    floors = {floor["name"]: floor for floor in data["floors"]}
    loads["foundation"][""] = sum(
        floors[each["floor"]]["columns"][each["id"]]["governing"]["axial"]
        if each["collection"] == "columns"
        else floors[each["floor"]]["bearing_walls"][each["id"]]["governing"]["total"]
        for each in data["foundation"]
    )
    for name, floor in floors.items():
        loads["beams"] |= {(name, key): beam["governing"]["max_moment"] for key, beam in floor["beams"].items()}
    if wind := data.get("wind"):
        loads["wind"] = {axis: wind[axis]["base_shear"] for axis in AXES}
        loads["cladding"] = {at: row["net"] for at, row in enumerate(wind["cladding"])}
    loads["structures"] = {at: row["force"] for at, row in enumerate(data.get("structures", ()))}
    if seismic := data.get("seismic"):
        loads["seismic"] = {axis: seismic[axis]["base_shear"] for axis in AXES}
        if walls := seismic.get("walls"):
            loads["walls"] = {at: row["earthquake"] for at, row in enumerate(walls["rows"])}
    if soil := data.get("soil"):
        loads["soil"] = {at: wall["thrust"] for at, wall in enumerate(soil["walls"])}
    return loads
