"""The cases that follow from each roof's own shape."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.loadpath.geometry import polygons_of
from calculations.loadpath.loads import XY
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.method import NO_RIDGE, Profile, Unbalanced
from calculations.part6.snow.methods import METHODS, snow_on
from calculations.roofs.edges import DIRECTIONS, Edge
from calculations.roofs.facets import SECTORS, Plane
from calculations.roofs.geometry import FACING, RoofGeometry, dot
from calculations.roofs.skyline import Tier, merged
from calculations.shapes.roof_forms import Side
from calculations.snow.cases import TITLES, RoofCase, steps_of
from calculations.snow.patches import Patch, on_face, on_sector, outside, round_a_dome, whole, within

Loads = list[Patch] | Text  # or the reason that a roof keeps its balanced snow
_HALF = ((0, -1), (1, -1), (1, 1), (0, 1))


class Snowfall:
    """Snow on all the roofs of a building."""

    def __init__(self, site: SiteSnow, tiers: Sequence[Tier], edges: Sequence[Edge]) -> None:
        self.site, self.edges = site, edges
        self.tiers = {roof: tier for tier in tiers for roof in tier.roofs}
        self.methods = {roof: snow_on(site, roof.entry_for_snow, roof.form) for roof in self.tiers}

    @cached_property
    def balanced(self) -> dict[RoofGeometry, list[Patch]]:
        return {roof: self._by_side(roof, method.balanced) for roof, method in self.methods.items()}

    def case(self, kind: str, suffix: str = "", title: Text | None = None) -> RoofCase:
        rule = self.site.code.edition.figures.get(METHODS[self.site.method].rules.get(kind, ""))
        name = "S" if kind == "balanced" else f"S:{kind}{suffix}"
        return RoofCase(name, kind, title or TITLES[kind], rule.clause if rule else "")

    def cases(self) -> Iterator[RoofCase]:
        yield self._filled(self.case("balanced"), self._balanced)
        yield self._filled(self.case("minimum"), self._minimum)
        yield self._filled(self.case("rain"), self._rain)
        yield self._filled(self.case("eave"), self._eave)
        yield from self._each_way("partial", self._partial, _partial_title)
        yield from self._each_way("unbalanced", self._unbalanced, _unbalanced_title)

    def _filled(self, case: RoofCase, loads: Callable[[RoofGeometry, RoofCase], Loads]) -> RoofCase:
        patches = []
        for roof, balanced in self.balanced.items():
            own = loads(roof, case)
            if isinstance(own, Text):
                case.leave(roof.name, own)
            patches += balanced if isinstance(own, Text) else own
        case.patches = patches if case.is_worked else []
        return case

    def _each_way(
        self, kind: str, loads: Callable[[RoofGeometry, RoofCase, XY], Loads], title: Callable[[str], Text]
    ) -> Iterator[RoofCase]:
        """A case for each direction that matters to some roof; else one, which gives the reasons."""

        def towards(suffix: str, direction: XY) -> RoofCase:
            case = self.case(kind, suffix, title(suffix.replace("-", "−")) if suffix else None)
            return self._filled(case, lambda roof, case: loads(roof, case, direction))

        # A roof with several ridges is unbalanced alike in every wind.
        single = [roof for roof in self.methods if roof.form.bays == 1 or kind == "partial"]
        sided = [roof for roof in single if roof.form.shape not in ("flat", "monopitch")]
        cases = [
            towards(suffix, direction)
            for suffix, direction in DIRECTIONS.items()
            if any(not isinstance(loads(roof, self.case(kind), direction), Text) for roof in sided)
        ]
        yield from cases or [self._filled(self.case(kind), lambda roof, case: loads(roof, case, roof.across))]

    def _by_side(self, roof: RoofGeometry, profile_of: Callable[[Side], Profile]) -> list[Patch]:
        form = roof.form
        if form.shape == "dome":
            profile = profile_of(form.sides[0])
            sectors = [patch for number in range(SECTORS) for patch in on_sector(roof, number, profile)]
            return sectors + round_a_dome(roof, self.level(roof))
        profiles = [profile_of(side) for side in form.sides]
        steps = {step for profile in profiles for step in steps_of(profile)}
        if len(steps) == 1 and all(len(profile) == 1 for profile in profiles):
            return whole(roof, steps.pop())
        return [patch for face in roof.faces() for patch in on_face(roof, face, profile_of(face.side))]

    def level(self, roof: RoofGeometry) -> Step:
        """The roof's balanced snow where it has no slope."""
        return self.methods[roof].on_slope(self.methods[roof].level)

    def _balanced(self, roof: RoofGeometry, case: RoofCase) -> Loads:
        steps = [step for side in roof.form.sides for step in steps_of(self.methods[roof].balanced(side))]
        case.work(roof.name, steps + [patch.step for patch in self.balanced[roof]])
        return self.balanced[roof]

    def _minimum(self, roof: RoofGeometry, case: RoofCase) -> Loads:
        load = self.methods[roof].minimum()
        if isinstance(load, Text):
            return load
        case.work(roof.name, [load])
        return whole(roof, load)

    def _rain(self, roof: RoofGeometry, case: RoofCase) -> Loads:
        method = self.methods[roof]
        extras = {side: method.rain(side) for side in roof.form.sides}
        if not any(isinstance(extra, Step) for extra in extras.values()):
            return next(reason for reason in extras.values() if isinstance(reason, Text))

        def wet(load: Step, extra: Step | Text) -> Step:
            if isinstance(extra, Text):
                return load
            title = Text("Balanced snow with rain")
            return self.site.once(("wet", load), lambda: derive("P", "P + r", "kN/m2", title, P=load, r=extra))

        def profile(side: Side) -> Profile:
            extra = extras[side]
            return [
                each._replace(first=wet(each.first, extra), last=wet(each.last, extra))
                for each in method.balanced(side)
            ]

        patches = self._by_side(roof, profile)
        case.work(roof.name, [patch.step for patch in patches])
        return patches

    def _eave(self, roof: RoofGeometry, case: RoofCase) -> Loads:
        eave = self.methods[roof].eave()
        if isinstance(eave, Text):
            return eave
        walls = self._inside_the_walls(roof)
        reach = walls.buffer(eave.reach.value, join_style="mitre")
        doubled = outside(within(whole(roof, eave.load), reach), walls)
        if not doubled:
            return Text("It has no free edge for the overhang to be at.")
        beyond = outside(whole(roof, eave.beyond) if eave.beyond else self.balanced[roof], reach)
        case.work(roof.name, [eave.load, eave.reach, *([eave.beyond] if eave.beyond else [])])
        return within(self.balanced[roof], walls) + doubled + beyond

    def _inside_the_walls(self, roof: RoofGeometry) -> BaseGeometry:
        overhang, width = roof.entry.overhang, roof.form.width
        if roof.form.shape in ("flat", "hip", "dome"):
            solid = merged(shapely.Polygon(part.exterior) for part in polygons_of(self.tiers[roof].solid))
            return solid.buffer(-overhang, join_style="mitre")
        back = -roof.across[0], -roof.across[1]
        start = overhang if roof.side_towards(back) else -1.0
        return shapely.Polygon(roof.strip(start, width - overhang if roof.side_towards(roof.across) else width + 1))

    def _partial(self, roof: RoofGeometry, case: RoofCase, direction: XY) -> Loads:
        if reason := self.methods[roof].partial():
            return reason
        if roof.form.shape != "dome" and abs(dot(roof.across, direction)) < FACING:
            return Text("Its ridge runs that way.")
        if roof.form.shape != "dome":
            sign = 1 if dot(roof.across, direction) > 0 else -1
            direction = sign * roof.across[0], sign * roof.across[1]
        (x, y), (dx, dy), far = roof.centre, direction, roof.form.width + roof.length
        full = shapely.Polygon([(x + far * (a * dx - b * dy), y + far * (a * dy + b * dx)) for a, b in _HALF])
        halved = []
        for patch in outside(self.balanced[roof], full):
            half = self._half(patch.step)
            halved.append(patch._replace(plane=Plane(half.value), step=half))
        case.work(roof.name, [patch.step for patch in halved])
        return within(self.balanced[roof], full) + halved

    def _half(self, load: Step) -> Step:
        code = self.site.code
        return self.site.once(("half", load), lambda: code.derive("snow.partial", "P_h", "0.5 * P", "kN/m2", P=load))

    def _unbalanced(self, roof: RoofGeometry, case: RoofCase, wind: XY) -> Loads:
        method, form = self.methods[roof], roof.form
        if form.bays > 1:
            return self._valleys(roof, case)
        if form.shape in ("flat", "monopitch"):
            return NO_RIDGE
        leeward, windward = roof.side_towards(wind), roof.side_towards((-wind[0], -wind[1]))
        if leeward is None or windward is None:
            return Text("This wind blows along its ridge.")
        loads = method.unbalanced(windward, leeward, self._drop(roof, wind))
        if isinstance(loads, Text):
            return loads
        case.work(roof.name, [*steps_of(loads.windward), *steps_of(loads.leeward), *loads.lengths])
        if form.shape == "dome":
            return self._dome(roof, loads, wind)
        if form.shape == "hip":
            self.site.code.rule("snow.hip")
        # Turned a hair, so that each face of a hip set at 45° is in the lee of one of the four winds.
        veered = wind[0] - 1e-6 * wind[1], wind[1] + 1e-6 * wind[0]
        faces = sorted(roof.faces(), key=lambda face: dot(face.downhill, veered))
        profiles = [loads.windward, *(method.balanced(face.side) for face in faces[1:-1]), loads.leeward]
        return [patch for face, each in zip(faces, profiles, strict=True) for patch in on_face(roof, face, each)]

    def _valleys(self, roof: RoofGeometry, case: RoofCase) -> Loads:
        patches: list[Patch] = []
        for face in roof.faces():
            profile = self.methods[roof].valleys(face.side)
            if isinstance(profile, Text):
                return profile
            case.work(roof.name, steps_of(profile))
            patches += on_face(roof, face, profile)
        return patches

    def _dome(self, roof: RoofGeometry, loads: Unbalanced, wind: XY) -> list[Patch]:
        self.site.code.rule("snow.dome")
        middle = SECTORS // 4 * [(1, 0), (0, 1), (-1, 0), (0, -1)].index((round(wind[0]), round(wind[1])))
        shares = {-3: (0.0, 1.0), **dict.fromkeys(range(-2, 2), (1.0, 1.0)), 2: (1.0, 0.0)}
        patches = [patch for n, share in shares.items() for patch in on_sector(roof, middle + n, loads.leeward, share)]
        return patches + round_a_dome(roof, self.level(roof))

    def _drop(self, roof: RoofGeometry, wind: XY) -> float:
        """From the leeward foot to the ground, or to a roof that it all but touches."""
        drops = [roof.eave]
        for edge in self.edges:
            if edge.upper is roof and edge.obstacle.gap < 1 and dot(edge.front.normal, wind) >= FACING:
                drops.append(roof.eave - edge.roof.height(edge.front.start))
        return min(drops)


def _partial_title(side: str) -> Text:
    return Text("Partial snow, full on the {side} half", side=side)


def _unbalanced_title(side: str) -> Text:
    return Text("Unbalanced snow, wind towards {side}", side=side)
