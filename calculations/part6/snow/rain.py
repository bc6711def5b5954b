"""Rain on a roof whose primary drains are blocked (6-8)."""

from __future__ import annotations

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, given
from calculations.part6.code import Code
from calculations.part6.edition import read_table
from calculations.schema.snow import Rain

WATER = 10.0  # kN/m³, as the code's formula takes it
NO_RAIN = Text("This edition has no rain load, so none is considered. If water can stand, give it as an extra load.")


def rain_load(code: Code, rain: Rain) -> Step:
    """R in kN/m² at the lowest point of the roof. Raises `InputError`."""
    if not code.has("rain.load"):
        raise InputError(NO_RAIN)
    static = given("d_s", rain.static_head, "mm", Text("Static head"))
    return code.derive("rain.load", "R", "0.01 * (ds + dh)", "kN/m2", ds=static, dh=_hydraulic_head(code, rain))


def _hydraulic_head(code: Code, rain: Rain) -> Step:
    if rain.hydraulic_head is not None:
        return given("d_h", rain.hydraulic_head, "mm", Text("Hydraulic head"))
    if not code.has("rain.head"):
        raise InputError(Text("This edition has no table of outlets. Find the hydraulic head by Part 16 and type it."))
    if rain.outlet == "edge":
        return code.figure("rain.edge", "d_h")
    area = given("A", rain.drained_area or 0, "m2", Text("Roof area for each outlet"))
    rainfall = given("i", rain.rainfall or 0, "mm", Text("Rainfall in one hour"))
    flow = code.derive("rain.flow", "Q", "0.278 * A * i / 1000000", "m3/s", A=area, i=rainfall)
    rows = [row for row in read_table("rain_outlets.csv") if row[str(rain.outlet)]]
    for row in rows:
        if flow.value <= (capacity := float(row[str(rain.outlet)])) + 1e-12:
            note = Text("At this head the outlet passes {flow}.", flow=Amount(capacity, "m3/s"))
            return code.derive("rain.head", "d_h", row["head"], "mm", note=note, Q=flow)
    text = Text(
        "A flow of {flow} is more than the table gives for this outlet. Use a larger one, or more of them.",
        flow=Amount(flow.value, "m3/s"),
    )
    raise InputError(text)
