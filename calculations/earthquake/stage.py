"""Earthquake in the takeoff: the effective weight, the equivalent static forces, and what follows from them."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section
from calculations.earthquake import cautions, questions, stability
from calculations.earthquake.cautions import WHERE
from calculations.earthquake.forces import Forces
from calculations.earthquake.mass import Masses
from calculations.earthquake.plans import marked_plans
from calculations.earthquake.walls import WallPressures
from calculations.members.takedown import Takedown
from calculations.run.state import Run
from calculations.schema.results.base import AXES
from calculations.schema.results.earthquake import Seismic, StoreyWeight, WallsOutOfPlane
from calculations.standard2800.coefficient import redundancy_of
from calculations.standard2800.comparison import by_each_edition
from calculations.standard2800.editions import standard_of
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import TALL_HEIGHT, TALL_STOREYS
from calculations.standard2800.vertical import vertical_by

_TYPED = Text("C and k were typed in, from the edition of Standard 2800 that the designer applies.")
_WALLS_FROM_STOREYS = 5  # in group 3 (6-11-13)


def weigh_for_earthquake(takedown: Takedown) -> list[str]:
    """Add the seismic weight and storey forces. Gives the loads that the site asks for and that are not considered."""
    run, building = takedown.run, takedown.run.building
    if building.site.seismic is None or not run.levels:
        return []
    standard = standard_of(run.code, building.site, building.risk_group)
    if standard.awaits_accelerations:
        questions.ask_for_hazard(run, standard)
        return ["seismic"]
    with run.checking(*WHERE):
        run.data["seismic"] = _Earthquake(run, standard).data()
    return []


class _Earthquake:
    def __init__(self, run: Run, standard: Standard) -> None:
        self._run, self._standard = run, standard
        self._masses = Masses(run, standard)
        self._forces = {axis: Forces(standard, self._masses, axis) for axis in AXES}
        self._systems = list(
            dict.fromkeys(each for along in self._forces.values() for each in along.coefficient.systems)
        )

    def data(self) -> Seismic:
        run, standard, masses, seismic = self._run, self._standard, self._masses, self._standard.seismic
        height, storeys = masses.height, len(masses.storeys)
        questions.ask_about_notes(run, standard, masses, self._systems)
        alerts = questions.ask_about_limits(run, standard, masses, self._systems)
        redundancy = redundancy_of(standard, height.value, storeys)
        self._warn()
        is_redundancy_known = questions.ask_for_redundancy(run, standard, redundancy)
        vertical = vertical_by(standard)
        weight_sections = [Section(masses.weight.title, [masses.weight], name="weight")]
        if vertical:
            factors = [step for step in dict.fromkeys((vertical.whole, vertical.local, vertical.upward)) if step]
            weight_sections.append(Section(factors[0].title, factors, name="vertical"))
        self._explain("weight", weight_sections)
        for axis, forces in self._forces.items():
            self._explain(axis, self._site_sections() + forces.sections())
        x, y = (self._forces[axis].to_json() for axis in AXES)
        plans = marked_plans(run, standard, masses)
        conditions = (text for system in self._systems for text in standard.conditions(system))
        data: Seismic = {
            "weight": masses.weight.value,
            "method": "typed" if seismic.is_typed else standard.name,
            "standard": standard.name,
            "note": (_TYPED if seismic.is_typed else standard.note).to_json(),
            "zone": None,
            "soil": seismic.soil,
            "base": masses.base + 0.0,
            "base_floor": next((level.name for level in run.levels if level.elevation == masses.base), None),
            "height": height.value,
            "eccentricity": standard.figure("eccentricity", "e").value,
            "redundancy": redundancy.value if redundancy else 1.0,
            "rho": redundancy.value if redundancy else 1.0,
            "rho_known": is_redundancy_known,
            "overstrength": max(x["overstrength"] or 0, y["overstrength"] or 0) or None,
            "irregular_in_plan": seismic.irregular or any(plan["corners"] for plan in plans),
            "vertical": vertical.to_json() if vertical else None,
            "service_required": standard.risk_group <= 2 or height.value > TALL_HEIGHT or storeys > TALL_STOREYS,
            "shares": masses.weights.shares(),
            "alerts": [text.to_json() for text in alerts],
            "conditions": [text.to_json() for text in dict.fromkeys(conditions)],
            "storeys": self._storeys(),
            "x": x,
            "y": y,
            "editions": [] if seismic.is_typed else by_each_edition(standard, height, storeys),
            "walls": self._walls(),
            "plans": plans,
        }
        with suppress(InputError):  # a typed C may come without the site's hazard
            standard.describe_site(data)
        if data["service_required"] and not x["service"]:
            questions.ask_for_service_earthquake(run)
        self._check_stability(data)
        return data

    def _warn(self) -> None:
        run, standard = self._run, self._standard
        for text in standard.doubts():
            run.warn(text, *WHERE)
        questions.ask_for_hazard(run, standard)
        cautions.warn_of_weights(run, standard, self._masses)

    def _site_sections(self) -> list[Section]:
        steps = [] if self._standard.seismic.is_typed else self._standard.site_steps()
        return [Section(Text("Design spectrum"), steps, name="spectrum")] if steps else []

    def _storeys(self) -> list[StoreyWeight]:
        return [
            {
                "floor": floor.level.name,
                "elevation": floor.level.elevation,
                "height": mass.height.value,
                "weight": floor.weight.value,
                "centre": floor.centre,
                "parts": floor.parts,
            }
            for floor, mass in zip(self._masses.floors, self._masses.all, strict=True)
        ]

    def _walls(self) -> WallsOutOfPlane:
        group, storeys = self._standard.risk_group, len(self._masses.storeys)
        required = group <= 2 or (group == 3 and storeys >= _WALLS_FROM_STOREYS)
        try:
            pressures = WallPressures(self._run, self._standard, self._masses)
        except InputError as error:
            text = Text("The earthquake on walls and parapets is not worked out. {cause}", cause=error.text)
            if required and self._forces["x"].diaphragms:  # else the hazard has been asked for already
                self._run.warn(text, *WHERE)
            return {"required": required, "rows": [], "missing": text.to_json()}
        if pressures.rows:
            self._explain("walls", pressures.sections)
        return {"required": required, "rows": pressures.rows, "missing": None}

    def _check_stability(self, data: Seismic) -> None:
        sections = []
        for axis, forces in self._forces.items():
            if checked := stability.overturning(self._run, self._standard, self._masses, forces):
                check, data[axis]["footing"] = checked
                title = Text("Overturning under earthquake along {axis}", axis=axis)
                sections.append(Section(title, check, name=f"overturning-{axis}"))
                data[axis]["stability"] = check.to_json()
                if not check.passes:
                    self._run.warn(check.shortfall(title), *WHERE)
        if gaps := stability.gaps(self._standard, self._masses):
            sections.append(Section(Text("Separation gap"), gaps, name="gap"))
            for storey, gap in zip(data["storeys"], gaps, strict=True):
                storey["gap"] = gap.value
        self._explain("stability", sections)

    def _explain(self, name: str, sections: list[Section]) -> None:
        self._run.details["seismic", name] = partial(Detail, sections)
