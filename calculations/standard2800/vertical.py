"""The vertical earthquake, by either edition of Standard 2800."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import InputError
from calculations.common.trace import Step
from calculations.part6.code import Code
from calculations.schema.results.earthquake import VerticalEarthquake
from calculations.schema.site import Site
from calculations.standard2800.editions import standard_of
from calculations.standard2800.standard import Standard


class Vertical(NamedTuple):
    """Each factor is Ev over the load that it acts on, up or down. A member takes `local` in place of `whole`."""

    whole: Step | None  # on D of the whole building; the 4th edition has it in zone 1 only
    local: Step | None  # the 4th edition has it in every zone, and the 5th where Ss > 1.15 or S1 > 0.5
    local_loads: tuple[str, ...]  # what `local` acts on: D, or D and unreduced L
    # The members that take `local`, with their supports. Lengths are in m, and none means that there is no such rule.
    cantilever_over: float
    beam_over: float
    point_share: float | None  # a beam with a point load of this share of its whole load, or more
    under_columns: bool  # a beam that carries a column
    flat_slab_over: float | None
    upward: Step | None  # every cantilever beam also takes this share of its D upward, with no other load

    def to_json(self) -> VerticalEarthquake:
        factor = self.whole or self.local
        return {
            "c": factor.value if factor else 0.0,
            "whole_building": self.whole is not None,
            "whole": self.whole.value if self.whole else 0.0,
            "local": self.local.value if self.local else None,
            "local_loads": list(self.local_loads),
            "cantilever_over": self.cantilever_over,
            "beam_over": self.beam_over,
            "point_share": self.point_share,
            "under_columns": self.under_columns,
            "flat_slab_over": self.flat_slab_over,
            "upward": self.upward.value if self.upward else None,
        }


def vertical_earthquake(code: Code, site: Site, risk_group: int) -> Vertical | None:
    """None where earthquake is not considered, or the site's hazard is not given: the earthquake stage asks for it."""
    return vertical_by(standard_of(code, site, risk_group)) if site.seismic else None


def vertical_by(standard: Standard) -> Vertical | None:
    try:
        whole, local = standard.vertical_factors()
    except InputError:
        return None

    def limit(name: str) -> float | None:
        return standard.figure(f"vertical.{name}", "").value if standard.has(f"vertical.{name}") else None

    point_share = limit("point_share")
    return Vertical(
        whole,
        local,
        standard.vertical_loads,
        cantilever_over=limit("cantilever") or 0.0,
        beam_over=standard.figure("vertical.beam", "").value,
        point_share=point_share,
        under_columns=point_share is None,
        flat_slab_over=limit("flat_slab"),
        upward=standard.figure("vertical.upward", "C_up") if standard.has("vertical.upward") else None,
    )
