"""The model under review, with what each pattern means and what it is checked against."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from calculations.common.text import InputError, Text
from calculations.common.units import parse_quantity
from calculations.part6.code import Code
from calculations.part6.edition import Figure
from calculations.part6.live.uses import uses
from calculations.results import Results
from calculations.schema.seismic import Seismic
from calculations.standard2800.editions import standard_of
from calculations.standard2800.standard import Standard
from projects.exchange.etabs.matching.levels import OFFSET, levels_of
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.patterns import ROLES, SKIP, guess_roles
from projects.exchange.etabs.reader import read_model
from projects.exchange.etabs.review.definitions import Definitions
from projects.exchange.etabs.review.floors import NOTHING, Floor, floors_of
from projects.exchange.etabs.review.given import Given

# A figure is rounded as it is typed, and 200 kgf is 2 % under 2 kN.
ROUNDING = 0.025
FLOOR_LIVE = ("reducible", "parking", "live")
OTHER_ROLES = {
    "earthquake": Text("Earthquake"),
    "vertical": Text("Vertical earthquake"),
    "wind": Text("Wind"),
    "rain": Text("Rain"),
    "ice": Text("Ice"),
    "mass": Text("Seismic mass only"),
    "other": Text("Another load"),
}
ALL_ROLES = ROLES | OTHER_ROLES
_BY_TYPE = (("SEISMIC.*|QUAKE", "earthquake"), ("WIND.*", "wind"), ("NOTIONAL|CONSTRUCTION", SKIP))
_BY_NAME = ((r"E[VZ][0-9]?|QZ", "vertical"), (r".*MASS[0-9]?", "mass"), ("RAIN.*", "rain"), ("ICE.*", "ice"))


class Subject:
    """Raises `InputError`."""

    def __init__(self, text: str, given: Given, results: Results | None) -> None:
        self.given, self.results = given, results
        building = results.building if results else given.stated
        for key in ("edition", "gravity"):
            if given.says(key) and getattr(given.stated, key) != getattr(building, key):
                raise InputError(
                    Text("The takeoff has another “{key}”. Leave it out, or change the building.", key=key)
                )
        self.model = read_model(text, building.gravity if results or given.says("gravity") else None)
        self.unweighed = self.model.unknown_weights()
        _weigh(self.model, given)
        self.definitions = Definitions(text, self.model)
        self.code = Code(building.edition, self.model.gravity, building.code_values)
        self.risk_group = (given.stated if given.says("risk_group") else building).risk_group
        self.floors = floors_of(self.model, levels_of(self.model))
        self.roles = self._roles()

    def patterns(self, *roles: str) -> list[str]:
        return [name for name, role in self.roles.items() if role in roles]

    def is_a_basement(self, floor: Floor) -> bool:
        return floor.elevation < -OFFSET < self.floors[-1].elevation

    def weight_of(self, patterns: Collection[str]) -> float:
        """Above the base, with self-weight."""
        times = sum(self.model.patterns[name].self_weight for name in patterns)
        return sum(floor.force(patterns) + times * floor.own_weight for floor in self.floors)

    @cached_property
    def loaded(self) -> set[str]:
        """The patterns that hold any load above the base."""
        model, definitions = self.model, self.definitions
        found = {name for floor in self.floors for name, force in floor.forces.items() if abs(force) > NOTHING}
        found |= {each.pattern for each in model.unread if each.story} | definitions.automatic_wind
        found |= {name for name, pattern in model.patterns.items() if pattern.self_weight}
        return (found | definitions.earthquakes.keys()) & model.patterns.keys()

    @cached_property
    def self_weight(self) -> float:
        """How many times the dead load counts it."""
        return sum(self.model.patterns[name].self_weight for name in self.patterns("dead"))

    @cached_property
    def reducible(self) -> list[str]:
        """ETABS goes by a pattern's type, whatever its name."""
        typed = (name for name, each in self.model.patterns.items() if each.type.upper().startswith("REDUC"))
        return [name for name in typed if self.roles[name] != SKIP]

    @cached_property
    def standard(self) -> Standard:
        """The reviewer's, else the takeoff's. With neither it serves for the figures that need no site."""
        site = self.given.stated.site
        if site.seismic is None and self.results and self.results.building.site.seismic:
            site = self.results.building.site
        return standard_of(self.code, site.model_copy(update={"seismic": site.seismic or Seismic()}), self.risk_group)

    def listed_load(self, key: str) -> Figure:
        """A row of the table of live loads, as corrected."""
        row, table = uses(self.code.edition.name)[key], self.code.rule("live.table")
        figure = Figure(f"live.{key}", row.name, row.uniform, "kN/m2", row.basis, table.clause)
        return replace(figure, value=self.code.cite(figure, "L_0").value)

    def _roles(self) -> dict[str, str]:
        model, mass = self.model, self.definitions.mass
        roles = guess_roles(model, self.given.own_names)
        in_no_company = guess_roles(replace(model, combinations=[]), self.given.own_names)
        combined = set[str]().union(*model.combinations)
        for name, pattern in model.patterns.items():
            if roles[name] != SKIP:
                continue
            is_for_mass = mass and name in mass.factors and name not in combined and in_no_company[name] == SKIP
            roles[name] = (
                ("snow" if in_no_company[name] == "snow" else None)
                or _matching(re.sub(r"[\W_]", "", name), _BY_NAME)
                or ("earthquake" if name in self.definitions.earthquakes else _matching(pattern.type, _BY_TYPE))
                or ("mass" if is_for_mass else "other")
            )
        self.further_snow = {name for name, role in guess_roles(model, self.given.own_names).items() if role == SKIP}
        self.further_snow -= self.given.roles.keys()
        if self.results is None:
            roles |= {name: "roof" for name, role in roles.items() if role == "live" and self._is_of_the_roof(name)}
        return roles | {among(name, model.patterns): among(role, ALL_ROLES) for name, role in self.given.roles.items()}

    def _is_of_the_roof(self, pattern: str) -> bool:
        """Whether a live pattern lies on roofs alone, and is no heavier than their load."""
        most = float(self.listed_load("roof_ordinary").value or 0) * (1 + ROUNDING)
        under = [slab for floor in self.floors for slab in floor.slabs if slab.loads.get(pattern)]
        is_on_frames = any(load.pattern == pattern for floor in self.floors for load in floor.placed)
        return bool(under) and not is_on_frames and all(not s.is_covered and s.loads[pattern] <= most for s in under)


def among(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise InputError(Text("There is no “{name}”. Use one of: {names}.", name=name, names=", ".join(names) or "-"))
    return name


def _weigh(model: Model, given: Given) -> None:
    unknown = model.unknown_weights()
    for name, typed in given.weights.items():
        weight = parse_quantity(typed, unknown[among(name, unknown)], model.gravity)
        if unknown[name] == "kN/m":
            model.frame_sections[name] = model.frame_sections[name]._replace(weight=weight)
        else:
            model.shell_sections[name] = model.shell_sections[name]._replace(weight=weight)


def _matching(words: str, table: Collection[tuple[str, str]]) -> str | None:
    return next((role for names, role in table if re.fullmatch(names, words.upper())), None)
