"""Puts a drawing's walls on a plan: outer walls with their openings, and inner ones as the partition load."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.common.text import Amount, Text
from calculations.part6.code import Code
from calculations.part6.partitions import can_be_spread
from calculations.reading import read_building
from projects.building.buildups.usual import usual_details
from projects.building.buildups.weighing import weigh
from projects.building.geometry.partitions import indoors
from projects.building.geometry.sheet import Element, Sheet
from projects.editor.defaults import parapet
from projects.exchange.drawings.finding.lines import total
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.model.choices import OUTER_WALLS, PARTITIONS, Account, Choices, WallTotal
from projects.exchange.drawings.model.measuring import Measured, Stretch, measure
from projects.wording import digits

_USUAL_DETAIL = {"facade": "wall_stone", "blank": "wall_plain", "inner": "partition_clay"}
_OPENING_WEIGHT = 0.4  # kN/m²
_FLOOR_DEPTH = 0.3
_MOST_OPEN = 0.9


class Walling:
    """Made before the plan's frame is replaced, since it goes by what the plan had."""

    def __init__(self, sheet: Sheet, choices: Choices, account: Account) -> None:
        self.sheet, self.choices, self.account, document = sheet, choices, account, sheet.document
        self.code = Code(document["edition"], document["gravity"], document["code_values"])
        kinds = {wall.get("kind", "wall") for wall in sheet.elements("walls")}
        has_rooms = any(indoors(sheet).values()) or not sheet.elements("panels")
        self.parapet = parapet(sheet) if "parapet" in kinds and not has_rooms else {}
        self.is_bare_roof = not has_rooms and "wall" not in kinds and document["floors"][-1]["plan"] == sheet.key
        floors = document["floors"]
        places = [index for index, floor in enumerate(floors) if floor["plan"] == sheet.key] or [len(floors) - 1]
        # Retaining walls stand on their own footings.
        self.is_underground = all(floor["basement"] for index in places for floor in floors[index : index + 2])
        self.is_top = len(floors) - 1 in places
        self.storey: float = max(floors[min(index + 1, len(floors) - 1)]["height"] for index in places)

    def build(self, walls: Sequence[FoundWall]) -> None:
        sheet, parts = self.sheet, self.choices.parts
        if not sheet.elements("panels"):
            self._as_drawn(walls if OUTER_WALLS in parts else ())
            return
        measured = measure(walls, [shape for _panel, shape in sheet.areas("panels", "stairs")], sheet.column_points())
        if OUTER_WALLS in parts and self.parapet:
            self._clear("parapet")
            for edge in measured.edges:
                sheet.add("walls", self.parapet, edge)
            self.account.note(
                Text("“{plan}” is a roof: it gets a parapet round its edge, and no walls.", plan=sheet.key)
            )
        elif OUTER_WALLS in parts and self.is_underground:
            self.account.note(Text("“{plan}” is below ground, and gets no outer walls.", plan=sheet.key))
        elif OUTER_WALLS in parts and not self.is_bare_roof:
            self._outer_walls(measured)
        if PARTITIONS in parts and (rooms := [name for name, inside in indoors(sheet).items() if inside]):
            self._partitions(measured.inner, rooms)
        if measured.off_the_floor and {OUTER_WALLS, PARTITIONS} & set(parts):
            length = Amount(round(measured.off_the_floor, 1), "m")
            self.account.loss(Text("{length} of wall stands off the floor, and is left out.", length=length))

    def _as_drawn(self, walls: Sequence[FoundWall]) -> None:
        """With no floor, there is no telling an outer wall from an inner one."""
        stretches = [Stretch(w.line, round(w.thickness * 100), total(w.doors), total(w.windows)) for w in walls]
        if stretches:
            self._clear("wall")
            self.account.loss(Text("The plan has no floor, so every wall is placed as drawn. Draw what carries them."))
        for alike in _by_thickness(stretches):
            assembly, _spread = self._build_up("blank", alike)
            for stretch in alike:
                self._stand(stretch, {"assembly": assembly})

    def _clear(self, kind: str) -> None:
        self.sheet.plan["walls"] = [wall for wall in self.sheet.elements("walls") if wall.get("kind", "wall") != kind]

    def _outer_walls(self, measured: Measured) -> None:
        if measured.outer:
            self._clear("wall")
        for sort, has_openings in (("facade", True), ("blank", False)):
            alike = [each for each in measured.outer if bool(each.doors or each.windows) == has_openings]
            for stretches in _by_thickness(alike):
                assembly, _spread = self._build_up(sort, stretches)
                for stretch in stretches:
                    self._stand(stretch, {"assembly": assembly})
        if measured.bare_edge > 1:
            length = Amount(round(measured.bare_edge, 1), "m")
            self.account.loss(Text("No wall was found on {length} of the floor's edge.", length=length))

    def _partitions(self, inner: Sequence[Stretch], rooms: list[str]) -> None:
        if not inner:
            self.account.loss(
                Text("No inner wall was found, so no partition load is measured. Trace them, or give it.")
            )
            return
        self._clear("partition")
        self.sheet.plan["partitions"], height = [], round(max(self.storey - _FLOOR_DEPTH, 0.1), 2)
        for stretches in _by_thickness(inner):
            assembly, spread = self._build_up("inner", stretches)
            if spread:
                length = round(sum(each.line.length - each.doors for each in stretches), 2)
                name = f"PT{stretches[0].centimetres}"
                partition = {"id": name, "assembly": assembly, "length": length, "height": height, "panels": rooms}
                self.sheet.plan["partitions"].append(partition)
                self.account.note(Text("Partitions are taken as {height} high.", height=Amount(height, "m")))
            else:
                for stretch in stretches:
                    self._stand(stretch, {"assembly": assembly, "kind": "partition", "height": height})
                self.account.note(Text("Inner walls that are too heavy to spread are placed where they stand."))

    def _stand(self, stretch: Stretch, properties: Element) -> None:
        clear = properties.get("height") or max(self.storey - self._beam_depth(), 0.1)
        door, window = min(self.choices.door_height, clear), min(self.choices.window_height, clear)
        if share := (stretch.doors * door + stretch.windows * window) / (stretch.line.length * clear):
            properties |= {"openings": round(min(share, _MOST_OPEN), 3), "opening_weight": _OPENING_WEIGHT}
            self.account.note(
                Text(
                    "A plan shows only the width of an opening. Doors are taken as {door} high and windows as "
                    "{window}, weighing {weight}.",
                    door=Amount(self.choices.door_height, "m"),
                    window=Amount(self.choices.window_height, "m"),
                    weight=Amount(_OPENING_WEIGHT, "kN/m2"),
                )
            )
        if self.is_top:  # no storey above gives it a height
            properties.setdefault("height", round(clear, 2))
        self.sheet.add("walls", properties, stretch.line)

    def _beam_depth(self) -> float:
        beam = next(iter(self.sheet.elements("beams")), {})
        return float(
            beam.get("depth") or self.sheet.document["sections"].get(beam.get("section"), {}).get("depth") or 0
        )

    def _build_up(self, sort: str, stretches: Sequence[Stretch]) -> tuple[str, bool]:
        """Its key, and whether walls of it can be spread."""
        centimetres, assemblies = stretches[0].centimetres, self.sheet.document["assemblies"]
        own, name = f"drawn_{sort}_{centimetres}", _name(sort, centimetres)
        key = self.choices.build_ups.get(own, "")
        if key not in assemblies:
            key = own
            assemblies.setdefault(own, _clay_block(sort, centimetres) | {"name": name, "guessed": True})
            self.account.note(
                Text(
                    "A wall whose build-up you do not choose is clay block of the drawn thickness, with plaster "
                    "added. Outer walls with openings also get a stone facade."
                )
            )
        [assembly] = read_building(
            {"gravity": self.code.gravity, "assemblies": {key: assemblies[key]}}
        ).assemblies.values()
        weight = weigh(self.code, key, assembly).weight
        spread = sort == "inner" and (weight is None or can_be_spread(self.code, weight))
        lengths = [(each.line.length, each.doors, each.windows) for each in stretches]
        length, doors, windows = map(sum, zip(*lengths, strict=True))
        self.account.totals.setdefault(own, WallTotal(own, name, length, doors, windows, weight, spread))
        return key, spread


def _by_thickness(stretches: Sequence[Stretch]) -> list[list[Stretch]]:
    thicknesses = sorted({each.centimetres for each in stretches})
    return [[each for each in stretches if each.centimetres == thickness] for thickness in thicknesses]


def _name(sort: str, centimetres: int) -> str:
    names = {
        "facade": _("Outer wall with openings, %(thickness)s cm"),
        "blank": _("Blank outer wall, %(thickness)s cm"),
        "inner": _("Inner wall, %(thickness)s cm"),
    }
    return names[sort] % {"thickness": digits(centimetres)}


def _clay_block(sort: str, centimetres: int) -> Element:
    detail = usual_details()[_USUAL_DETAIL[sort]].model_dump(mode="json", exclude_defaults=True)
    max(detail["layers"], key=lambda layer: layer["thickness"])["thickness"] = centimetres / 100
    return detail
