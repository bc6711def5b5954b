"""Dead load (6-3): build-ups, members and walls."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, found, given, total
from calculations.part6.code import Code, Override
from calculations.part6.materials import materials, unit_mass
from calculations.schema.catalogue import Assembly, Layer, Section


@dataclass(frozen=True)
class BuildUp:
    """Weights in kN/m² of the build-up's own surface."""

    weight: Step
    layers: tuple[Step, ...] = ()
    facade: Step | None = None  # the part that runs past a beam
    level: Step | None = None  # the part that does not follow a slope


def build_up(code: Code, assembly: Assembly, name: str = "") -> BuildUp:
    title = Text("Weight of {name}", name=assembly.name or name) if assembly.name or name else Text("Weight")
    if assembly.weight is not None:
        return BuildUp(given("w", assembly.weight, "kN/m2", title))
    if not assembly.layers:
        raise InputError(Text("The build-up is empty. Give it layers or a weight."))
    steps = [layer_weight(code, layer, f"w_{number}") for number, layer in enumerate(assembly.layers, 1)]
    facade = [step for step, layer in zip(steps, assembly.layers, strict=True) if layer.facade]
    level = [step for step, layer in zip(steps, assembly.layers, strict=True) if layer.level]
    return BuildUp(
        replace(total("w", steps, "kN/m2", title), clause=code.rule("dead.layers").clause),
        tuple(steps),
        total("w_f", facade, "kN/m2", Text("Layers that run past the beam")) if facade else None,
        total("w_h", level, "kN/m2", Text("Layers that stay level")) if level else None,
    )


def layer_weight(code: Code, layer: Layer, symbol: str = "w") -> Step:
    """kN/m²."""
    listed = materials().get(layer.material or "")
    title = Text.literal(layer.name) if layer.name else listed.name if listed else Text("Layer")
    figures = (
        ("t", layer.thickness, "m", Text("Thickness")),
        ("b", layer.width, "m", Text("Width")),
        ("A", layer.area, "m2", Text("Area of the section")),
        ("s", layer.spacing, "m", Text("Spacing")),
        ("q", layer.weight, "kN/m2", Text("Weight per m²")),
        ("p", layer.line_weight, "kN/m", Text("Weight per metre")),
        ("G", layer.piece_weight, "kN", Text("Weight of one piece")),
        ("n", layer.count, "1/m2", Text("Pieces in one m²")),
    )
    inputs = {name: given(name, value, unit, label) for name, value, unit, label in figures if value is not None}
    if "t" in inputs or "A" in inputs:
        inputs["gamma"] = _unit_weight(code, layer.material, layer.density)
    elif not inputs:
        inputs["q"] = _weight_of(code, unit_mass(code, layer.material or "", "kg/m2"), "q", "kN/m2")
    if layer.share != 1:
        inputs = {"k": given("k", layer.share, "", Text("Share of the layer")), **inputs}
    if list(inputs) == ["q"]:
        return replace(inputs["q"], symbol=symbol, title=title)
    formula = " * ".join(name for name in inputs if name != "s") + (" / s" if "s" in inputs else "")
    return derive(symbol, formula, "kN/m2", title, inputs)


def member_weight(code: Code, section: Section, name: str = "", covered: float = 1) -> Step:
    """kN/m, of a member that has the share `covered` of its top under slab."""
    title = Text("Weight of section {name}", name=name)
    if section.weight is not None:
        return given("g", section.weight, "kN/m", title)
    inputs = {"gamma": _unit_weight(code, section.material, section.density)}
    if section.area is not None:
        shape, inputs["A"] = "A", given("A", section.area, "m2", Text("Area of the section"))
    elif section.diameter:
        shape, inputs["d"] = "pi * d**2 / 4", given("d", section.diameter, "m", Text("Diameter"))
    else:
        shape, inputs["b"] = "b * h", given("b", section.width or 0, "m", Text("Width"))
        inputs["h"] = given("h", section.depth or 0, "m", Text("Depth"))
        if section.slab_depth:
            shape, inputs["t"] = "b * (h - t)", given("t", section.slab_depth, "m", Text("Depth counted in the floor"))
            if covered < 1:
                shape, inputs["c"] = "b * (h - c * t)", found("c", covered, "", Text("Share of its top under slab"))
    return derive("g", f"{shape} * gamma", "kN/m", title, inputs)


def member_weight_on_plan(weight: Step, ratio: Step) -> Step:
    """kN for each metre on plan, of a member that is `ratio` times as long."""
    return derive("g_p", "g * k", "kN/m", Text("Weight on plan"), g=weight, k=ratio)


def surface_ratio(slope: Step) -> Step:
    """Sloping surface over plan area, for a slope in percent."""
    angle = derive("alpha", "atan(S / 100)", "deg", Text("Angle of slope"), S=slope)
    return derive("k_s", "1 / cos(alpha)", "", Text("Surface for each m² of plan"), alpha=angle)


def weight_on_plan(layers: BuildUp, ratio: Step) -> Step:
    """kN/m² of plan, for a build-up whose surface is `ratio` times its plan area."""
    title = Text("Weight on plan")
    if layers.level is None:
        return derive("w_p", "w * k", "kN/m2", title, w=layers.weight, k=ratio)
    return derive("w_p", "(w - h) * k + h", "kN/m2", title, w=layers.weight, h=layers.level, k=ratio)


def wall_load(
    layers: BuildUp, height: Step, facade_height: Step | None = None, openings: float = 0, opening_weight: float = 0
) -> Step:
    """kN/m under a wall of clear `height`, whose facade layers reach `facade_height`."""
    formula, inputs = "w * h", {"w": layers.weight, "h": height}
    if openings:
        formula = "(w * (1 - r) + o * r) * h"
        inputs["r"] = given("r", openings, "", Text("Share of doors and windows"))
        inputs["o"] = given("w_o", opening_weight, "kN/m2", Text("Weight of doors and windows"))
    if layers.facade is not None and facade_height is not None and facade_height.value != height.value:
        formula += " + f * (H - h)"
        inputs |= {"f": layers.facade, "H": facade_height}
    return derive("q", formula, "kN/m", Text("Line load of the wall"), inputs)


def _unit_weight(code: Code, material: str | None, density: float | None) -> Step:
    if density is None:
        return _weight_of(code, unit_mass(code, material or "", "kg/m3"), "gamma", "kN/m3")
    listed = materials().get(material or "")
    if listed is not None and listed.unit == "kg/m3" and listed.value != density:
        code.override(Override(listed.name, density, listed.value, "kg/m3"))
    return _weight_of(code, given("rho", density, "kg/m3", Text("Density")), "gamma", "kN/m3")


def _weight_of(code: Code, mass: Step, symbol: str, unit: str) -> Step:
    gravity = given("g", code.gravity, "N/kg", Text("Gravity"))
    return derive(symbol, "m * g / 1000", unit, Text("Unit weight"), m=mass, g=gravity)
