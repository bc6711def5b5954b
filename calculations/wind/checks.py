"""A building's stability in each direction, under whichever pattern of wind is worst for each check."""

from __future__ import annotations

from calculations.common.text import Amount, Text
from calculations.common.trace import Section
from calculations.part6.wind.stability import Check, Stability, Weight, drift_rows
from calculations.schema.results.wind import DriftRow, StabilityAlong, WindStability, WorstCheck
from calculations.schema.wind import Footing
from calculations.wind.analysis import Analysis


class Checks:
    def __init__(self, analysis: Analysis, weight: Weight) -> None:
        self._analysis, self._weight, self._wind = analysis, weight, analysis.climate.wind
        self.sections: list[Section] = []
        self.failures: list[Text] = []
        self.data: WindStability = {
            "weight": weight.dead.value,
            "centre": list(weight.centre),
            "x": self._along("x"),
            "y": self._along("y"),
        }

    def _along(self, axis: str) -> StabilityAlong:
        cases = self._cases(axis)
        return {
            "overturning": self._worst(axis, "overturning", [(name, each.overturning()) for name, each in cases]),
            "sliding": self._worst(axis, "sliding", [(name, each.sliding()) for name, each in cases]),
            "friction_needed": self._friction_needed(axis, [each for _, each in cases]),
            "drift": self._drift(axis),
        }

    def _cases(self, axis: str) -> list[tuple[str, Stability]]:
        analysis, footing = self._analysis, self._wind.footing or Footing()
        internal = analysis.internal.pressure if analysis.internal else None
        return [
            (forces.pattern.sense.name, Stability(analysis.code, forces, internal, self._weight, footing))
            for forces in analysis.along(axis)
        ]

    def _worst(self, axis: str, name: str, checks: list[tuple[str, Check | None]]) -> WorstCheck | None:
        made = [(sense, check) for sense, check in checks if check]
        if not made:
            return None
        sense, check = min(made, key=lambda each: round(each[1].factor.value, 9))
        title = Text("{check}, wind towards {sense}", check=check.factor.title, sense=sense)
        self.sections.append(Section(title, check, name=f"{name}-{axis}"))
        if not check.passes:
            self.failures.append(check.shortfall(title))
        return {"sense": sense, **check.to_json()}

    def _friction_needed(self, axis: str, cases: list[Stability]) -> float | None:
        needs = [each.friction_needed() for each in cases]
        if None in needs:
            self.failures.append(Text("Wind along {axis} lifts more than the building weighs. Anchor it.", axis=axis))
            return None
        need = max(filter(None, needs), key=lambda step: step.value)
        if self._wind.footing is None or self._wind.footing.friction is None:
            note = Text("Give the soil's coefficient of friction to have sliding checked.")
            title = Text("Sliding along {axis}", axis=axis)
            self.sections.append(Section(title, [need], [note], f"sliding-{axis}"))
        return need.value

    def _drift(self, axis: str) -> list[DriftRow]:
        moved = {each.floor: value for each in self._wind.displacements if (value := getattr(each, axis)) is not None}
        rows = drift_rows(self._analysis.code, self._analysis.body.storeys, moved)
        floors = [storey.floor for storey in self._analysis.body.storeys]
        missing = [floor for floor in floors[: floors.index(rows[-1]["floor"])] if floor not in moved] if rows else []
        if missing and self._analysis.code.has("wind.drift.storey"):
            text = Text(
                "The drift limit is on each storey, and these floors have no displacement along {axis}: {floors}. "
                "Their storeys are checked only on average.",
                axis=axis,
                floors=", ".join(missing),
            )
            self.failures.append(text)
        for row in rows:
            if not row["ok"]:
                drift, limit = Amount(row["drift"], "mm"), Amount(row["limit"], "mm")
                self.failures.append(
                    Text(
                        "Floor {floor} drifts {drift} under wind along {axis}, over the limit of {limit}.",
                        floor=row["floor"],
                        axis=axis,
                        drift=drift,
                        limit=limit,
                    )
                )
        return rows
