"""An open canopy on one row of posts: its uplift, the footing that holds it, and the spacing of its fixings."""

from __future__ import annotations

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Section, Step, derive, found, given
from calculations.part6.materials import unit_mass
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.force_factors import sign_factor, stated_factor
from calculations.part6.wind.open_roofs import covers, net_coefficients
from calculations.part6.wind.stability import OVERTURNING, Check
from calculations.schema.results.wind import CanopyFigures
from calculations.schema.wind import Structure

_AS_AN_OVERHANG = 7  # degrees
_FOOTING_STEP, _WIDEST_FOOTING = 0.05, 20  # m
_FIXING_ZONES = (Text("Away from the edges"), Text("At the edges and corners"))
# About the footing's edge away from the roof, and about the other, where wind of the same size may press down.
_EDGES = (
    ("W * (B / 2 + e) + G * B / 2", "H * (h + t) + U * (B / 2 + e)"),
    ("W * max(B / 2 - e, 0) + G * B / 2", "H * (h + t) + U * abs(B / 2 - e) + W * max(e - B / 2, 0)"),
)


class Canopy:
    """Raises `InputError`."""

    def __init__(self, climate: Climate, structure: Structure) -> None:
        self._climate, self._code, self._structure = climate, climate.code, structure
        if structure.depth is None:
            raise InputError(Text("Give the canopy's depth, along the wind."))
        self._depth = structure.depth
        self.top = given("h", structure.height, "m", Text("Height"))
        self._reference = climate.pressure(self.top, "q_z")
        length, depth = (
            given("l", structure.width, "m", Text("Length")),
            given("d", structure.depth, "m", Text("Depth along the wind")),
        )
        slope = given("alpha", structure.slope, "deg", Text("Slope"))
        self._net = net_coefficients(self._code, slope) if covers(self._code, structure.slope) else None
        self._down = self._net and derive(
            "P",
            "q * C * l * d",
            "kN",
            Text("Wind pressing down"),
            q=self._reference,
            C=self._net.down,
            l=length,
            d=depth,
        )
        self._uplift = derive(
            "U", "q * abs(C) * l * d", "kN", Text("Uplift"), q=self._reference, C=self._factor(), l=length, d=depth
        )
        named = {"U": self._uplift, "alpha": slope}
        if structure.fascia:
            band = {"kind": "sign", "height": structure.fascia, "clearance": structure.height, "coefficient": None}
            factor, _ = sign_factor(self._code, structure.model_copy(update=band | {"solidity": None}))
            fascia = given("f", structure.fascia, "m", Text("Height of the fascia"))
            named |= {"q": self._reference, "C": factor, "l": length, "f": fascia}
        push = "U * tan(alpha)" + " + q * C * l * f" * bool(structure.fascia)
        self.force = derive("F", push, "kN", Text("Wind force"), named)
        self._footing = self._size_footing()
        self._fixings = self._space_fixings()

    def check(self) -> Check | None:
        """Of the footing that was given, or else of the least that will do."""
        width = self._structure.footing_width
        if self._footing is None or width is None:
            return self._overturning(self._footing) if self._footing else None
        return self._overturning(given("B", width, "m", Text("Width of the footing")))

    def sections(self) -> list[Section]:
        ask_footing = Text("Give the canopy's weight and the footing's thickness to have the footing sized.")
        ask_bolts = Text("Give the bolts' diameter and strength and the purlins' spacing to have the fixings spaced.")
        return [
            Section(
                self.force.title,
                [self._uplift, *filter(None, [self._down]), self.force],
                self._climate.notes(),
                "force",
            ),
            Section(
                Text("Footing"),
                [self._footing] if self._footing else [],
                [ask_footing] * (not self._footing),
                "footing",
            ),
            Section(Text("Fixings"), self._fixings, [ask_bolts] * (not self._fixings), "fixings"),
        ]

    def data(self) -> CanopyFigures:
        structure = self._structure
        return {
            "height": structure.height,
            "force": self.force.value,
            "moment": self.force.value * structure.height,
            "uplift": self._uplift.value,
            "downward": self._down.value if self._down else None,
            "least_footing": self._footing.value if self._footing else None,
            "fixing_spacings": [step.value for step in self._fixings],
            "canopy": {
                "footing_width": structure.footing_width,
                "footing_depth": structure.footing_depth,
                "depth": self._depth,
                "slope": structure.slope,
                "offset": structure.offset,
            },
        }

    def _factor(self) -> Step:
        structure = self._structure
        if structure.coefficient is not None:
            return stated_factor(self._code, structure.coefficient)
        if self._net and structure.slope > _AS_AN_OVERHANG:
            return self._net.up
        return self._listed("wind.shape.gentle", "wind.cladding.low.overhang.general.small")

    def _listed(self, old: str, later: str) -> Step:
        slope = self._structure.slope
        if slope < 15 if self._code.has(old) else slope <= _AS_AN_OVERHANG:
            return self._code.figure(old if self._code.has(old) else later, "C")
        raise InputError(
            Text(
                "Loadsite has no coefficients for a canopy that slopes at {slope}. Give those of the roof and of its "
                "fixings from the code.",
                slope=Amount(slope, "deg"),
            )
        )

    def _size_footing(self) -> Step | None:
        if self._structure.weight is None or not self._structure.footing_depth:
            return None
        title, how = Text("Least side of a square footing under each post"), Text("Found by trial, in steps of 5 cm.")
        for count in range(1, round(_WIDEST_FOOTING / _FOOTING_STEP) + 1):
            side = found("B", round(count * _FOOTING_STEP, 2), "m", title, how)
            if self._overturning(side).passes:
                return side
        raise InputError(Text("No footing this thin holds the canopy down. Thicken it, or add posts."))

    def _overturning(self, side: Step) -> Check:
        structure, code = self._structure, self._code
        posts = given("n", structure.posts, "", Text("Posts"))
        thickness = given("t", structure.footing_depth, "m", Text("Thickness of the footing"))
        concrete = {"rho": unit_mass(code, "concrete_reinforced", "kg/m3"), "B": side, "t": thickness, "n": posts}
        concrete["g"] = given("g", code.gravity, "N/kg", Text("Gravity"))
        steps = {
            "W": given("W", structure.weight or 0, "kN", Text("Weight when empty")),
            "G": derive("W_f", "n * rho * g / 1000 * B ** 2 * t", "kN", Text("Weight of the footings"), concrete),
            "e": given("e", structure.offset, "m", Text("From the posts to the middle of the roof")),
        }
        steps |= {"B": side, "H": self.force, "U": self._uplift, "h": self.top, "t": thickness}
        factors = []
        for holding, turning in _EDGES if structure.offset else _EDGES[:1]:
            resisting = derive("M_r", holding, "kN.m", Text("Resisting moment"), _used(steps, holding))
            lateral = derive("M_w", turning, "kN.m", Text("Overturning moment"), _used(steps, turning))
            if lateral.value > 0:
                factors.append(
                    derive("FS", "resisting / lateral", "", OVERTURNING, resisting=resisting, lateral=lateral)
                )
        return Check(min(factors, key=lambda step: step.value), code.figure("wind.overturning", "FS_min"))

    def _space_fixings(self) -> list[Step]:
        """Along a purlin, so that the suction on a bolt's area stays within its allowable tension."""
        structure = self._structure
        if structure.bolt_diameter is None or structure.bolt_strength is None or structure.purlin_spacing is None:
            return []
        named = {
            "k": self._code.figure("wind.bolt", "k"),
            "F": given("F_u", structure.bolt_strength, "kN/m2", Text("Strength of a bolt")),
            "d": given("d_b", structure.bolt_diameter, "mm", Text("Diameter of a bolt")),
        }
        tension = derive("T", "k * F * pi * (d / 1000) ** 2 / 4", "kN", Text("Allowable tension of a bolt"), named)
        purlins = given("s_p", structure.purlin_spacing, "m", Text("Spacing of the purlins"))
        if structure.fixing_coefficient is not None:
            zones = {
                Text("Everywhere"): given("C", structure.fixing_coefficient, "", Text("Coefficient with the gust"))
            }
        else:
            keys = (("roof", "general"), ("roof_edge", "corner"))
            zones = {
                zone: self._listed(f"wind.cladding.shape.{old}", f"wind.cladding.low.overhang.{later}.small")
                for zone, (old, later) in zip(_FIXING_ZONES, keys, strict=True)
            }
        return [
            derive(
                f"s_{number}",
                "T / (q * abs(C) * p)",
                "m",
                Text("Greatest spacing of fixings: {zone}", zone=zone),
                {"T": tension, "q": self._reference, "C": factor, "p": purlins},
            )
            for number, (zone, factor) in enumerate(zones.items(), 1)
        ]


def _used(steps: dict[str, Step], formula: str) -> dict[str, Step]:
    names = formula.replace("(", " ").replace(")", " ").replace(",", " ").split()
    return {name: step for name, step in steps.items() if name in names}
