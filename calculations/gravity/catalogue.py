"""The building's build-ups and sections, each worked out once and referred to by a link."""

from __future__ import annotations

from functools import partial

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, found, given
from calculations.part6.dead import BuildUp, build_up, member_weight
from calculations.run.state import Run
from calculations.schema.results.gravity import AssemblyData


class Catalogue:
    """Only what is asked for is worked out, so an unused entry brings no fault and no unconfirmed figure."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._build_ups: dict[str, BuildUp] = {}
        self._weights: dict[str | float | tuple[str, float], Step] = {}

    def build_up(self, name: str) -> BuildUp:
        """Raises `InputError`."""
        if name not in self._build_ups:
            assembly = self._run.building.assemblies.get(name)
            if assembly is None:
                raise InputError(Text("There is no build-up “{name}”. Add it, or pick another.", name=name))
            try:
                whole = build_up(self._run.code, assembly, name)
            except InputError as error:
                raise InputError(Text("In build-up “{name}”: {fault}", name=name, fault=error.text)) from None
            steps = [step for step in (whole.weight, whole.facade, whole.level) if step]
            data: AssemblyData = {"layers": [layer.value for layer in whole.layers]}
            self._run.details["assembly", name] = partial(
                Detail, [Section(whole.weight.title, steps, name="weight")], data
            )
            self._run.data["assemblies"][name] = {"weight": whole.weight.value, **data}
            weight = _linked(whole.weight, "assembly", name)
            facade, level = (part and _linked(part, "assembly", name) for part in (whole.facade, whole.level))
            self._build_ups[name] = BuildUp(weight, whole.layers, facade, level)
        return self._build_ups[name]

    def self_weight(self, stated: float | None, section: str | None) -> Step | None:
        """A beam's or column's weight per metre. Raises `InputError`."""
        if section is not None and section not in self._run.building.sections:
            raise InputError(Text("There is no section “{name}”. Add it, or pick another.", name=section))
        key = section if stated is None else stated
        if not key:
            return None
        if key not in self._weights:
            self._weights[key] = self._from_section(key) if isinstance(key, str) else given("g", key, "kN/m", _OWN)
        return self._weights[key]

    def partly_covered(self, section: str, covered: float) -> Step:
        """The weight per metre of a beam that has only a share of its top under slab."""
        if (section, covered) not in self._weights:
            sizes = self._run.building.sections[section]
            self._weights[section, covered] = member_weight(self._run.code, sizes, section, covered)
        return self._weights[section, covered]

    def _from_section(self, name: str) -> Step:
        weight = member_weight(self._run.code, self._run.building.sections[name], name)
        self._run.details["section", name] = partial(Detail, [Section(weight.title, [weight], name="weight")])
        self._run.data["sections"][name] = {"weight": weight.value}
        return _linked(weight, "section", name)


_OWN = Text("Own weight")


def _linked(step: Step, *key: str) -> Step:
    return found(step.symbol, step.value, step.unit, step.title, link=key)
