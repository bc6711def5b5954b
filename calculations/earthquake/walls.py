"""The pressure out of plane on the walls, partitions and parapets of each storey."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.common.trace import Section, Step, found
from calculations.earthquake.mass import Masses
from calculations.earthquake.posts import clear_heights
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.earthquake import WallKind, WallPressureRow
from calculations.standard2800.parts import Parts
from calculations.standard2800.standard import Standard

_KINDS = {"wall": Text("Wall"), "partition": Text("Partition wall"), "parapet": Text("Parapet")}


class WallPressures:
    """A row for each build-up on each floor and on the ground. Raises `InputError` without the hazard and soil."""

    def __init__(self, run: Run, standard: Standard, masses: Masses) -> None:
        self._run, self._masses, self._parts = run, masses, Parts(standard, run.building.structure)
        self._winds = {kind: self._wind(kind) for kind in ("wall", "parapet")}
        self.rows: list[WallPressureRow] = []
        self.sections: list[Section] = []
        for level in run.ground_and_levels:
            for (kind, assembly), height in _standing(level).items():
                if assembly in run.data["assemblies"]:
                    self._add(level, kind, assembly, height)

    def _add(self, level: Level, kind: WallKind, assembly: str, height: float) -> None:
        run = self._run
        name = run.building.assemblies[assembly].name or assembly
        title, link = Text("Weight of {name}", name=name), ("assembly", assembly)
        weight = found("w", run.data["assemblies"][assembly]["weight"], "kN/m2", title, link=link)
        above_base = max(level.elevation + height / 2 - self._masses.base, 0)
        middle = found("z", above_base, "m", Text("Height of the wall's middle above the base"))
        wind = self._winds.get(kind) if level.elevation >= 0 else None
        pressure = self._parts.pressure(kind == "parapet", weight, middle, self._masses.height, wind)
        heading = Text("{kind} on floor {floor}: {name}", kind=_KINDS[kind], floor=level.name, name=name)
        if level is run.ground:
            heading = Text("{kind} on the ground: {name}", kind=_KINDS[kind], name=name)
        self.sections.append(Section(heading, [pressure.design], name=f"wall-{len(self.rows) + 1}"))
        self.rows.append(
            {
                "floor": level.name,
                "kind": kind,
                "assembly": assembly,
                "weight": weight.value,
                "level": middle.value,
                "earthquake": pressure.earthquake.value,
                "wind": pressure.wind.value if pressure.wind else None,
                "design": pressure.design.value,
            }
        )

    def _wind(self, kind: str) -> Step | None:
        """The worst zone of the cladding, inward or outward."""
        rows = self._run.data["wind"]["cladding"] if "wind" in self._run.data else []
        pressures = [abs(row["net"]) for row in rows if row["zone"].startswith(kind)]
        if not pressures:
            return self._wind("wall") if kind == "parapet" else None
        return found("p", max(pressures), "kN/m2", Text("Greatest wind on the cladding"), link=("wind", "cladding"))


def _standing(level: Level) -> dict[tuple[WallKind, str], float]:
    """The greatest height of each kind and build-up."""
    heights = clear_heights(level)
    each: list[tuple[WallKind, str, float]] = [
        (wall.kind, wall.assembly, heights[wall.id]) for wall in level.plan.walls if wall.id in heights
    ]
    each += [("partition", partition.assembly, partition.height) for partition in level.plan.partitions]
    tallest: dict[tuple[WallKind, str], float] = {}
    for kind, assembly, height in each:
        tallest[kind, assembly] = max(tallest.get((kind, assembly), 0.0), height)
    return tallest
