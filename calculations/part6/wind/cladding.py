"""Pressures on cladding and its fixings, by zone. They are never for the building as a whole."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found, given
from calculations.part6.wind.internal import Internal
from calculations.part6.wind.low_rise import LowRise
from calculations.part6.wind.surfaces import Coefficients
from calculations.part6.wind.tall import Tall
from calculations.schema.results.wind import CladdingRow
from calculations.shapes.body import Facet, mean_slope

_TITLES = {
    "wall_push": Text("Walls, pressure"),
    "wall": Text("Walls, suction"),
    "wall_edge": Text("Walls near a corner"),
    "push": Text("Roof, pressure"),
    "general": Text("Roof, suction"),
    "edge": Text("Roof edge"),
    "corner": Text("Roof corner"),
    "step": Text("Lower roof beside a step, pressure"),
    "overhang": Text("Overhang"),
    "overhang_corner": Text("Overhang corner"),
    "parapet": Text("Parapet, both faces"),
    "parapet_edge": Text("Parapet near a corner, both faces"),
}
_ROOF_ZONES = ("push", "general", "edge", "corner")
_OPEN_ON_BOTH_FACES = ("overhang", "parapet")
_SHELTERING_PARAPET = 1  # m
_LARGE_WALL, _LARGE_ROOF = 50, 10  # m²
_LEAST_STEP, _LEAST_STEP_SHARE = 3, 0.3  # m, and of H
_GABLES = ("gable", "steep_gable")
_WITH_RIDGE_STRIPS = (*_GABLES, "multi_span", "sawtooth", "stated")


class _Entry(NamedTuple):
    zone: str
    small: Step  # the coefficient, with the gust
    large: Step | None = None  # where it is less on a large area
    strip: Step | None = None
    roof: Text | None = None
    table: str | None = None  # of the low-rise roofs that it is for; none if it is for all
    floor: str | None = None  # likewise


class Cladding:
    def __init__(self, rules: Coefficients, internal: Internal | None) -> None:
        self._rules, self._code, self._body, self._wind = rules, rules.code, rules.body, rules.climate.wind
        self._internal = internal
        self.warnings: list[Text] = []
        self._tables: dict[tuple[str, str], str | None] = {}  # of each low-rise roof, by its floor and form
        level = rules.height
        if not isinstance(rules, LowRise) and self._body.top > level.value + 1e-9:
            level = found("z", self._body.top, "m", Text("Height of the highest point"))
        self._on_roofs = self._on_walls = rules.climate.pressure(level, "q_c", "cladding")
        if rules.climate.topography and not isinstance(rules, LowRise):
            self._on_walls = rules.climate.greatest_pressure(0, level, "q_cw", "cladding")
        entries = (
            self._low_rise(rules)
            if isinstance(rules, LowRise)
            else self._tall()
            if isinstance(rules, Tall)
            else self._old()
        )
        self.steps: list[Step] = []
        self._entries = list(entries)
        self._entries += self._overhangs()
        self.rows = [self._row(entry) for entry in self._entries]

    def strip_width(self, zone: str, facet: Facet | None = None) -> float:
        """The width of an edge zone; zero if that roof has none."""
        return max((entry.strip.value for entry in self._having(zone, facet) if entry.strip), default=0.0)

    def has_ridge_strips(self, facet: Facet) -> bool:
        return any(entry.table in _WITH_RIDGE_STRIPS for entry in self._having("edge", facet))

    def on_area(self, zone: str, area: float, facet: Facet | None = None) -> Step | None:
        """The net pressure on a member with this tributary area, under a roof or behind a wall."""
        size = found("A", area, "m2", Text("Tributary area"))
        steps = [self._net(zone, self._for_area(entry, size), _TITLES[zone]) for entry in self._having(zone, facet)]
        return max(steps, key=lambda step: abs(step.value), default=None)

    def _having(self, zone: str, facet: Facet | None) -> list[_Entry]:
        floor, table = (facet.floor, self._tables.get((facet.floor, facet.form))) if facet else (None, None)
        return [
            entry
            for entry in self._entries
            if entry.zone == zone and entry.table in (None, table) and entry.floor in (None, floor)
        ]

    def _for_area(self, entry: _Entry, area: Step) -> Step:
        first = self._code.value("wind.cladding.flat_edge_area") if (entry.table, entry.zone) == ("flat", "edge") else 1
        last = _LARGE_WALL if entry.zone.startswith(("wall", "step")) else _LARGE_ROOF
        if entry.large is None or area.value <= first:
            return entry.small
        if area.value >= last:
            return entry.large
        curve = f"a + (b - a) * log10(A / {first:g}) / log10({last:g} / {first:g})".replace(" / 1)", ")")
        ends = {"a": replace(entry.small, symbol="C_a"), "b": replace(entry.large, symbol="C_b")}
        return self._code.derive("wind.cladding.area", "C", curve, "", note=None, A=area, **ends)

    def _row(self, entry: _Entry) -> CladdingRow:
        title = _TITLES[entry.zone]
        title = Text("{zone} ({roof})", zone=title, roof=entry.roof) if entry.roof else title
        small = self._net(entry.zone, entry.small, title)
        large = entry.large and self._net(entry.zone, entry.large, Text("{zone}, on a large area", zone=title))
        self.steps += [step for step in (entry.strip, small, large) if step]
        return {
            "zone": entry.zone,
            "title": title.to_json(),
            "strip": entry.strip.value if entry.strip else None,
            "coefficient": entry.small.value,
            "external": self._reference(entry.zone).value * entry.small.value,
            "net": small.value,
            "net_large": large.value if large else None,
        }

    def _reference(self, zone: str) -> Step:
        return self._on_walls if zone.startswith("wall") else self._on_roofs

    def _net(self, zone: str, coefficient: Step, title: Text) -> Step:
        if self._internal is None or zone.startswith(_OPEN_ON_BOTH_FACES):
            return derive("p", "q * C", "kN/m2", title, q=self._reference(zone), C=coefficient)
        inside = self._internal.suction if coefficient.value > 0 else self._internal.pressure
        return derive("p", "q * C - i", "kN/m2", title, q=self._reference(zone), C=coefficient, i=inside)

    def _tall(self) -> Iterator[_Entry]:
        gust = self._code.figure("wind.gust.cladding", "C_g")
        size = found("D", max(self._body.sizes), "m", Text("Greater plan dimension"))
        strip = derive("a", "0.1 * D", "m", Text("Width of the edge strip"), D=size)

        def entry(zone: str, row: str, strip: Step | None = None) -> _Entry:
            shape = self._code.figure(f"wind.cladding.tall.{row}", "C_p")
            return _Entry(
                zone, derive("C", "g * p", "", Text("Coefficient with the gust"), g=gust, p=shape), None, strip
            )

        walls = [entry("wall_push", "wall_push"), entry("wall", "wall")]
        wide = derive("a", "0.2 * D", "m", strip.title, D=size)
        walls.append(entry("wall_edge", *(("wall_ribbed", wide) if self._wind.ribs else ("wall_edge", strip))))
        yield from walls
        yield entry("general", "roof")
        yield entry("edge", "roof_edge", strip)
        yield entry(
            "corner", "roof_corner" + "_parapet" * self._body.has_parapets_over(_SHELTERING_PARAPET + 1e-6), strip
        )
        yield from self._parapets(walls)

    def _low_rise(self, rules: LowRise) -> Iterator[_Entry]:
        def entry(zone: str, row: str, roof: Text | None = None) -> _Entry:
            key = f"wind.cladding.low.{row}"
            large = self._code.figure(f"{key}.large", "C") if self._code.has(f"{key}.large") else None
            strip = rules.edge if zone.endswith(("edge", "corner")) else None
            return _Entry(zone, self._code.figure(f"{key}.small", "C"), large, strip, roof)

        walls = [entry("wall_push", "wall_push"), entry("wall", "wall")]
        walls.append(entry("wall_edge", "wall_ribbed" if self._wind.ribs else "wall_edge"))
        yield from walls
        slopes = self._slopes()
        self._tables = {roof: self._table(roof[1], slope) for roof, slope in slopes.items()}
        tables = {self._tables[roof]: slope for roof, slope in slopes.items()}
        for table, slope in tables.items():
            roof = _sloping(slope) if len(tables) > 1 else None
            if table is None or table == "stated":
                yield from self._stated_roof(rules.edge, slope, roof)
                continue
            sheltered = table == "flat" and self._body.has_parapets_over(_SHELTERING_PARAPET - 1e-6)
            if table == "multi_span":
                self._code.rule("wind.cladding.multi_span")
            for zone in _ROOF_ZONES:
                row = f"{'sawtooth' if table == 'multi_span' else table}.{zone}"
                yield entry(zone, row + "_parapet" * (sheltered and zone == "corner"), roof)._replace(table=table)
        yield from self._beside_steps(walls[0])
        yield from self._parapets(walls)

    def _overhangs(self) -> list[_Entry]:
        """A canopy's sheets take an overhang's suction."""
        has_eaves = self._body.overhangs and "flat" in self._tables.values()
        if not (has_eaves or any(facet.is_canopy for facet in self._body.every_facet)):
            return []
        strip = next(entry.strip for entry in self._entries if entry.strip)
        general, corner = (
            self._code.figure(f"wind.cladding.low.overhang.{zone}.small", "C") for zone in ("general", "corner")
        )
        return [_Entry("overhang", general), _Entry("overhang_corner", corner, None, strip)]

    def _table(self, form: str, slope: float) -> str | None:
        """What the user read from the code's figure comes before a recalled table."""
        table = _low_rise_table(form, slope)
        return "stated" if self._wind.roof_cladding and table in (None, *_GABLES, "multi_span") else table

    def _beside_steps(self, push: _Entry) -> Iterator[_Entry]:
        top = self._body.highest_roof
        for floor, roof in self._body.roofs.items() if self._code.has("wind.cladding.step") else ():
            rise = top.eave - roof.ridge
            is_flat = all(self._tables.get((floor, facet.form)) == "flat" for facet in roof.facets)
            if is_flat and rise > max(_LEAST_STEP, _LEAST_STEP_SHARE * top.mean) + 1e-9:
                step = found("h_1", rise, "m", Text("Height of the step"))
                strip = self._code.derive("wind.cladding.step", "b", "min(1.5 * h, 30)", "m", h=step)
                yield _Entry("step", push.small, push.large, strip, Text("Floor {floor}", floor=floor), None, floor)

    def _stated_roof(self, strip: Step, slope: float, roof: Text | None) -> Iterator[_Entry]:
        stated = self._wind.roof_cladding
        if stated is None:
            self.warnings.append(
                Text(
                    "Loadsite has no reliable cladding coefficients for a roof of this shape at {slope}, so its "
                    "cladding pressures are missing. Give them from the code's figure.",
                    slope=Amount(slope, "deg"),
                )
            )
            return
        for zone, value in zip(_ROOF_ZONES, (stated.positive, stated.general, stated.edge, stated.corner), strict=True):
            coefficient = given("C", value, "", Text("CgCp read from the code's figure"))
            yield _Entry(zone, coefficient, None, strip if zone in _ROOF_ZONES[2:] else None, roof, "stated")

    def _old(self) -> Iterator[_Entry]:
        least = found("b", min(self._body.sizes), "m", Text("Least plan dimension"))
        strip = derive("a", "min(0.1 * b, 3)", "m", Text("Width of the edge strip"), b=least)
        rows = {"wall_push": "wall_push", "wall": "wall", "roof": "general"}
        for slope in sorted({facet.slope for facet in self._body.facets}):
            if slope >= 15:
                rows[f"roof_push_{15 if slope < 30 else 30 if slope <= 45 else 45}"] = "push"
            if slope <= 45:
                rows["roof_edge" if slope < 30 else "roof_edge_30"] = "edge"
        if self._body.parapets:
            rows["parapet"] = "parapet"
        for row, zone in rows.items():
            factor = self._code.figure(f"wind.cladding.shape.{row}", "C_q")
            repeated = list(rows.values()).count(zone) > 1
            yield _Entry(zone, factor, None, strip if zone == "edge" else None, factor.title if repeated else None)

    def _parapets(self, walls: list[_Entry]) -> Iterator[_Entry]:
        push, *suctions = walls
        for zone, back in zip(("parapet", "parapet_edge"), suctions, strict=True) if self._body.parapets else ():
            both = self._code.derive("wind.cladding.parapet", "C", "a - b", "", a=push.small, b=back.small)
            yield _Entry(zone, both, None, back.strip)

    def _slopes(self) -> dict[tuple[str, str], float]:
        """Of each roof, by its floor and form, the gentlest first."""
        slopes = {
            (floor, form): mean_slope([facet for facet in self._body.roofs[floor].facets if facet.form == form])
            for floor, form in dict.fromkeys(
                (facet.floor, facet.form) for facet in self._body.facets if not facet.is_canopy
            )
        }
        return dict(sorted(slopes.items(), key=lambda roof: roof[1]))


def _low_rise_table(form: str, slope: float) -> str | None:
    if slope <= {"monopitch": 3, "sawtooth": 10, "multi_span": 10}.get(form, 7):
        return "flat"
    if form in ("gable", "hip") and slope <= 27:
        return "gable"
    if form in ("gable", "multi_span") and slope <= 45:
        return "steep_gable" if form == "gable" else form
    return form if form in ("monopitch", "sawtooth") and 10 <= slope <= 30 else None


def _sloping(slope: float) -> Text:
    return Text("slope {slope}", slope=Amount(slope, "deg"))
