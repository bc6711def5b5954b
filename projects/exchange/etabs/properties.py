"""The materials and sections of an export. Each member weighs in ETABS just what it weighs in the takeoff."""

from __future__ import annotations

import math

from calculations.building import Building
from calculations.part6.materials import materials
from calculations.schema.elements import Beam, Column
from projects.exchange.etabs.model import LINK, STAND_IN
from projects.exchange.etabs.script import Script, free_name, is_plain

_WEIGHTLESS_SIZE = 0.3
_SLAB_THICKNESS, _PLATE_THICKNESS = 0.1, 0.25
_LINK_SIZE = 0.5


class Properties:
    """Stiffness and strength are no part of a takeoff: the figures for them only let the file load."""

    def __init__(self, building: Building, script: Script) -> None:
        self._building, self._script = building, script
        self._names: dict[object, str] = {}
        self._taken: set[str] = set()
        self._concrete, self._steel = (
            materials()[key].value * building.gravity / 1000 for key in ("concrete_reinforced", "steel")
        )
        for name, weight in (("Concrete", self._concrete), ("Weightless", 0)):
            self._material(name, "Concrete", weight, 2.35e7, 0.2, FC=script.force(25e3))
        self._material("Steel", "Steel", self._steel, 2e8, 0.3, FY=script.force(240e3), FU=script.force(370e3))

    def frame(self, member: Beam | Column, weight: float) -> tuple[str, float | None]:
        """The section's name, and the member's weight modifier if it needs one."""
        name = member.section or ""
        section = self._building.sections.get(name)
        steel = self._building.structure == "steel"
        if section:
            steel = materials()[section.material].group == "metal" if section.material in materials() else steel
            steel |= self._building.structure == "steel" and not (section.width or section.diameter)
        if section and not steel and section.diameter:
            area = math.pi * section.diameter**2 / 4
            name = self._section(name, "Concrete", "Concrete Circle", D=section.diameter)
        elif section and not steel and section.width and section.depth:
            area = section.width * section.depth
            name = self._section(name, "Concrete", "Concrete Rectangular", D=section.depth, B=section.width)
        else:
            depth = (member.depth if isinstance(member, Beam) else None) or (section.depth if section else None)
            name = name if is_plain(name + STAND_IN) else "Section"
            return self._stand_in(name + STAND_IN, weight, depth, steel), None
        modifier = weight / (area * self._concrete)
        return name, None if math.isclose(modifier, 1, rel_tol=1e-9) else modifier

    def link(self) -> str:
        """Short and stiff, from a member to the centre of a support that it is off."""
        return self._section(LINK, "Weightless", "Concrete Rectangular", D=_LINK_SIZE, B=_LINK_SIZE)

    def slab(self, one_way: bool, is_a_plate: bool) -> str:
        """A membrane can only hand its load to beams, so a flat slab is a shell."""
        is_a_plate &= not one_way
        name = "Weightless " + ("one-way" if one_way else "flat slab" if is_a_plate else "two-way")
        if name not in self._names:
            self._names[name] = name
            self._script.add(
                "SLABPROP",
                name,
                PROPTYPE="Slab",
                MATERIAL="Weightless",
                MODELINGTYPE="ShellThin" if is_a_plate else "Membrane",
                ONEWAYLOADDIST="Yes" if one_way else None,
                SLABTYPE="Slab",
                SLABTHICKNESS=_PLATE_THICKNESS if is_a_plate else _SLAB_THICKNESS,
            )
        return name

    def wall(self, weight: float) -> str:
        """Concrete that is as heavy for each m² as the wall's build-up."""
        key = "wall", round(weight, 9)
        if key not in self._names:
            self._names[key] = free_name("", "Wall", self._taken)
            self._script.add(
                "WALLPROP",
                self._names[key],
                PROPTYPE="Wall",
                MATERIAL="Concrete" if weight else "Weightless",
                MODELINGTYPE="ShellThin",
                WALLTHICKNESS=weight / self._concrete or _WEIGHTLESS_SIZE,
            )
        return self._names[key]

    def _stand_in(self, name: str, weight: float, depth: float | None, steel: bool) -> str:
        """Sized to the weight, not given a modifier, so that the real section brings its own when it is put in."""
        if not weight:
            size = _WEIGHTLESS_SIZE
            return self._section("Weightless" + STAND_IN, "Weightless", "Concrete Rectangular", D=depth or size, B=size)
        area = weight / (self._steel if steel else self._concrete)
        if not steel:
            depth = depth or math.sqrt(area)
            return self._section(name, "Concrete", "Concrete Rectangular", D=depth, B=area / depth)
        depth = max(depth or 0, 4 * math.sqrt(area))
        plate = (depth - math.sqrt(depth**2 - 2 * area)) / 2
        return self._section(name, "Steel", "Steel I/Wide Flange", D=depth, B=depth / 2, TF=plate, TW=plate)

    def _section(self, name: str, material: str, shape: str, **sizes: float) -> str:
        key = name, material, shape, *sizes.values()
        if key not in self._names:
            self._names[key] = free_name(name, "Section", self._taken)
            self._script.add("FRAMESECTION", self._names[key], MATERIAL=material, SHAPE=shape, **sizes)
        return self._names[key]

    def _material(
        self, name: str, kind: str, weight: float, modulus: float, poisson: float, **strengths: float
    ) -> None:
        script = self._script
        script.add("MATERIAL", name, TYPE=kind, WEIGHTPERVOLUME=script.force(weight))
        script.add("MATERIAL", name, SYMTYPE="Isotropic", E=script.force(modulus), U=poisson, A=1e-5)
        script.add("MATERIAL", name, **strengths)
