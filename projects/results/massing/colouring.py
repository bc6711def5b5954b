"""The two ways to colour a building: by use and wall type, or by load."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.results import Results
from projects import wording
from projects.building import choices
from projects.building.geometry.sheet import Document, Element
from projects.building.storeys import Storey
from projects.building.wall_types import WallType, make_of, wall_types
from projects.common.drawing import colours
from projects.results.wall_loads import wall_loads

_FLOOR_SHADES = ("#fff6c2", "#fee187", "#fdbb5a", "#fb8d4a", "#ec5b45", "#c23458", "#862a6b")
_WALL_SHADES = ("#e3edf5", "#b9d0e4", "#8fb0d0", "#668fb9", "#456e9c")
_UNIFORM = ("D", "L0", "Lp", "Lr0")


class Fill(NamedTuple):
    use: str
    load: str


UNLOADED = Fill(colours.FAINT, colours.FAINT)
STAIR = Fill("#d8d8d4", "#d8d8d4")
_BEARING_WALL = Fill("#8a949b", "#8a949b")


class Scale:
    """A shade for each load where there are few, so that one odd floor stands out; else for each of equal bands."""

    def __init__(self, loads: Iterable[float], shades: Sequence[str]) -> None:
        self._loads = sorted({round(load, 2) for load in loads})
        self._tops = self._loads
        if len(self._loads) > len(shades):
            # The heaviest tenth shares the last band, or one tank room would leave all the rest a single shade.
            least, usual, bands = self._loads[0], self._loads[len(self._loads) * 9 // 10 - 1], len(shades) - 1
            self._tops = [least + (usual - least) * step / bands + 1e-9 for step in range(1, bands + 1)]
            self._tops.append(self._loads[-1])
        spread = (len(shades) - 1) / max(len(self._tops) - 1, 1)
        self._shades = [shades[round(place * spread)] for place in range(len(self._tops))]

    def shade(self, load: float | None) -> str:
        return colours.FAINT if load is None else self._shades[bisect_left(self._tops, round(load, 2))]

    def legend(self, unit: str, display: Display) -> dict[str, str]:
        bands: dict[str, list[float]] = {}
        for load in self._loads:
            bands.setdefault(self.shade(load), []).append(load)
        return {
            "–".join(dict.fromkeys(wording.number(load, unit, display) for load in (band[0], band[-1]))): shade
            for shade, band in bands.items()
        }


class Colouring:
    def __init__(self, results: Results, document: Document, storeys: Sequence[Storey]) -> None:
        building, self._display = results.building, results.display
        rows = {floor["name"]: floor["panels"] for floor in results.data["floors"]}
        on_the_ground = results.data["ground"]["panels"] if "ground" in results.data else []
        self.panel_loads: dict[str | None, dict[str, float]] = {
            None: {row["id"]: _uniform(row["loads"]) for row in on_the_ground}
        }
        for floor, panels in rows.items():
            self.panel_loads[floor] = {name: _uniform(row["loads"]) for name, row in panels.items() if row["loads"]}
        floors = [storey.floor_name for storey in storeys]
        self.wall_loads = {
            floor: {name: max(loads) for name, loads in wall_loads(results, floor).items()} for floor in floors
        }
        self._floors = Scale((load for each in self.panel_loads.values() for load in each.values()), _FLOOR_SHADES)
        self._walls = Scale((load for each in self.wall_loads.values() for load in each.values()), _WALL_SHADES)
        self._types = wall_types(document)
        uses = dict.fromkeys(str(panel["occupancy"]) for plan in document["plans"].values() for panel in plan["panels"])
        self._use_colours = {use: colours.category(number) for number, use in enumerate(uses)}
        self._use_names = choices.table_uses(building.edition)
        self._use_names |= {key: use.name or key for key, use in building.occupancies.items()}
        self.uses_seen: dict[str, str] = {}
        self.types_seen: dict[str, str] = {}
        self.walls_seen: dict[tuple[str, str], WallType] = {}  # by floor and id

    def of_panel(self, floor: str | None, panel: Element) -> Fill:
        use = panel["occupancy"]
        name = self._use_names.get(use, use) if isinstance(use, str) else use["name"] or _("Custom use")
        colour = self.uses_seen.setdefault(name, self._use_colours[str(use)])
        return Fill(colour, self._floors.shade(self.panel_loads.get(floor, {}).get(panel["id"])))

    def of_wall(self, floor: str | None, wall: Element) -> Fill:
        kind = self._types[make_of(wall)]
        self.types_seen[kind.caption], self.walls_seen[floor or "", wall["id"]] = kind.colour, kind
        return Fill(kind.colour, self._walls.shade(self.wall_loads[floor].get(wall["id"])))

    def of_bearing_wall(self) -> Fill:
        self.types_seen[_("Bearing wall")] = _BEARING_WALL.use
        return _BEARING_WALL

    @property
    def floor_legend(self) -> dict[str, str]:
        return self._floors.legend("kN/m2", self._display)

    @property
    def wall_legend(self) -> dict[str, str]:
        return self._walls.legend("kN/m", self._display)


def _uniform(loads: Mapping[str, float]) -> float:
    return sum(loads.get(case, 0) for case in _UNIFORM)
