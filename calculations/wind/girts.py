"""An edge beam that holds cladding, under the cladding pressures for its own area."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found
from calculations.loadpath.geometry import TOLERANCE
from calculations.part6.wind.cladding import Cladding
from calculations.wind.strips import Holder

_TITLES = {"w_gi": Text("As a girt, pressing inward"), "w_go": Text("As a girt, sucking outward")}


class Girts:
    def __init__(self, cladding: Cladding) -> None:
        self._cladding, self._edge = cladding, cladding.strip_width("wall_edge")
        self._known: dict[tuple[float, float, bool], list[Step]] = {}

    def of(self, holder: Holder, strip: float) -> list[Step]:
        """Its inward and outward line loads. One that enters a corner's strip takes that suction throughout."""
        is_at_a_corner = any(stretch.in_end_zone(self._edge) > TOLERANCE for stretch in holder.stretches)
        key = strip, holder.length, is_at_a_corner
        if key not in self._known:
            width = found("b", strip, "m", Text("Tributary strip"))
            zones = "wall_push", "wall_edge" if is_at_a_corner else "wall"
            self._known[key] = [
                derive(symbol, "p * b", "kN/m", title, p=pressure, b=width)
                for (symbol, title), zone in zip(_TITLES.items(), zones, strict=True)
                if (pressure := self._cladding.on_area(zone, strip * holder.length))
            ]
        return self._known[key]
