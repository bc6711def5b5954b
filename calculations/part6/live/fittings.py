"""Rails, barriers, ladders, stands and stores, and the figures of older practice."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, derive, given
from calculations.part6.code import Code, Override
from calculations.part6.dead import layer_weight
from calculations.schema.catalogue import Layer
from calculations.schema.equipment import Fitting

FITTING_NAMES = {
    "rail": Text("Handrail or guard"),
    "grab_bar": Text("Grab bar"),
    "vehicle_barrier": Text("Vehicle barrier"),
    "ladder": Text("Fixed ladder"),
    "stand": Text("Stand with rows of seats"),
    "column_impact": Text("Columns that vehicles can hit"),
    "construction": Text("Construction load"),
    "store": Text("Stored goods"),
    "hall_roof": Text("Main roof beams of a hall or store"),
}
HOW_IT_ACTS = {
    "rail": Text(
        "At the top, in any direction. The point load, the line load and the infill's load act one at a time."
    ),
    "grab_bar": Text("At any point, in any direction."),
    "vehicle_barrier": Text("Horizontal, and not with the loads of a rail. For buses and lorries use the bridge code."),
    "ladder": Text("At any point, in any direction."),
    "stand": Text("Horizontal, in one direction at a time."),
    "column_impact": Text("Horizontal, along each main axis in turn."),
    "construction": Text("While the floor is being built, in place of its live load."),
    "store": Text("Where this is over a panel's own live load, the difference is added to that panel, unreduced."),
    "hall_roof": Text("At the worst point, on top of the roof live load. Each beam's own page gives the effect."),
}
_POINT_LOADS = {
    "rail": "rail.point",
    "grab_bar": "grab_bar.point",
    "vehicle_barrier": "barrier.point",
    "ladder": "ladder.point",
    "hall_roof": "concentrated.hall_roof",
}


def point_load(code: Code, fitting: Fitting) -> Step | None:
    """kN; None where the edition has no figure and the user gave none."""
    key = _POINT_LOADS.get(fitting.kind) or f"older.impact_{'corner' if fitting.exposed_corner else 'other'}"
    if fitting.load is None:
        return code.figure(key, "P") if code.has(key) else None
    listed = code.edition.figures[key].value if code.has(key) else None
    title = Text("Point load on {name}", name=fitting.name or fitting.id)
    code.override(Override(title, fitting.load, listed if isinstance(listed, float) else None, "kN"))
    return given("P", fitting.load, "kN", title)


def rail_line_load(code: Code, crowded: bool) -> Step:
    return code.figure("rail.crowd" if crowded and code.has("rail.crowd") else "rail.line", "q")


def rail_loads(code: Code, rail: Fitting) -> Iterator[Step]:
    line, point = rail_line_load(code, rail.crowded), point_load(code, rail)
    yield from filter(None, (line, point))
    yield from _figures(code, H="rail.infill", a="rail.patch")
    if rail.spacing:
        inputs = {"q": line, "s": given("s", rail.spacing, "m", Text("Spacing of the posts"))}
        formula, inputs = ("max(q * s, P)", inputs | {"P": point}) if point else ("q * s", inputs)
        post = derive("F", formula, "kN", Text("Force on a post"), inputs)
        yield post
        if rail.height:
            yield _base_moment(post, given("h", rail.height, "m", Text("Height")))


def barrier_loads(code: Code, load: Step) -> Iterator[Step]:
    figures = list(_figures(code, a="rail.patch", h_min="barrier.lowest", h_max="barrier.highest"))
    yield from (load, *figures)
    if figures:
        yield _base_moment(load, figures[-1])


def ladder_loads(code: Code, load: Step, height: float) -> Iterator[Step]:
    yield load
    for interval in _figures(code, s="ladder.interval"):
        whole = given("h", height, "m", Text("Height"))
        yield derive("F", "P * ceil(h / s)", "kN", Text("Load on the whole ladder"), P=load, h=whole, s=interval)
    yield from _figures(code, P_e="ladder.extension")


def column_impact(code: Code, load: Step) -> list[Step]:
    return [load, code.figure("older.impact_height", "h")]


def stand_sway(code: Code, area: Step, spacing: float, live: Step) -> list[Step]:
    """kN in all, on `area` m² of seats in rows `spacing` apart that carry `live` kN."""
    if code.has("stand.share"):
        return [derive("H", "k * L", "kN", Text("Sway force"), k=code.figure("stand.share", "k"), L=live)]
    pitch = given("s", spacing, "m", Text("Spacing of the rows"))
    rows = derive("l", "A / s", "m", Text("Length of all the rows"), A=area, s=pitch)
    return [
        derive("H_a", "q * l", "kN", Text("Sway force along the rows"), q=code.figure("stand.along", "q_a"), l=rows),
        derive("H_c", "q * l", "kN", Text("Sway force across the rows"), q=code.figure("stand.across", "q_c"), l=rows),
    ]


def store_load(code: Code, store: Fitting) -> Step:
    """kN/m² under goods stacked to the store's height."""
    goods = layer_weight(code, Layer(material=store.goods, density=store.density, thickness=store.height))
    height = given("h", store.height or 0, "m", Text("Height of the stack"))
    least = code.figure("store.least_heavy" if store.heavy else "store.least", "L_min")
    note = None
    if store.heavy and code.has("store.usual_heavy"):
        note = Text(
            "Heavy stores were designed for up to {most}.", most=Amount(code.value("store.usual_heavy"), "kN/m2")
        )
    inputs = {"gamma": dict(goods.inputs)["gamma"], "h": height, "least": least}
    return derive("L", "max(gamma * h, least)", "kN/m2", Text("Live load of the store"), inputs, note=note)


def older_partition_load(code: Code, weight: Step, spread: Step) -> Step:
    """kN/m² of floor by older practice, for walls of `weight` per m² of face whose real weight on plan is `spread`."""
    limit = code.value("older.partition_limit")
    if weight.value > limit + 1e-9:
        raise InputError(Text("Older practice spread no partition over {limit}.", limit=Amount(limit, "kN/m2")))
    light = weight.value < code.value("older.partition_light_below") - 1e-9
    least = code.figure("older.partition_light" if light else "older.partition_heavy", "q_min")
    title = Text("Partition load by older practice")
    return derive("q_o", "max(q, least)", "kN/m2", title, q=replace(spread, note=None), least=least)


def _figures(code: Code, **keys: str) -> Iterator[Step]:
    return (code.figure(key, symbol) for symbol, key in keys.items() if code.has(key))


def _base_moment(force: Step, height: Step) -> Step:
    return derive("M", "F * h", "kN.m", Text("Moment at its base"), F=force, h=height)
