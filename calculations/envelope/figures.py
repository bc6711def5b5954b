"""A member's worst figures with their causes. A revision from before the envelope gives its governing ones."""

from collections.abc import Mapping
from typing import NamedTuple, cast

from calculations.common.text import Text
from calculations.schema.results.members import CarrierRow, Inclusion, MemberEnvelope

SECTION = "worst"  # of the member's detail
SLIGHT_PULL = 0.01  # kN
TITLES = {
    "max_moment": Text("Greatest moment"),
    "max_shear": Text("Greatest shear"),
    "uplift": Text("Uplift at a support"),
    "upward_moment": Text("Moment under the upward earthquake"),
    "axial": Text("Greatest axial force"),
    "least_axial": Text("Least axial force"),
    "total": Text("Greatest wall load"),
    "least_total": Text("Least downward load"),
    "peak": Text("Greatest line load"),
}
_UNITS = {"max_moment": "kN.m", "upward_moment": "kN.m", "peak": "kN/m"}


class Worst(NamedTuple):
    name: str  # its key in the envelope
    value: float
    combination: str
    cause: Text
    includes: list[Inclusion]

    @property
    def unit(self) -> str:
        return unit_of(self.name)

    @property
    def title(self) -> Text:
        return TITLES[self.name]


def unit_of(name: str) -> str:
    return _UNITS.get(name, "kN")


def envelope_of(row: CarrierRow) -> dict[str, Worst]:
    """The figure that ranks the member comes first. Empty if the row has no envelope."""
    envelope: MemberEnvelope | None = row.get("envelope")
    if envelope is None:
        return {}
    figures = cast(Mapping[str, float], envelope)
    return {
        name: Worst(name, figures[name], cause["combination"], Text.from_json(cause["title"]), cause["includes"])
        for name, cause in envelope["causes"].items()
    }


def pull_of(envelope: Mapping[str, Worst]) -> Worst | None:
    """The figure that is a tension, if any."""
    least = envelope.get("least_axial") or envelope.get("least_total")
    return least if least and least.value < -SLIGHT_PULL else envelope.get("uplift")


def leading_figure(row: CarrierRow) -> Worst:
    """A beam's moment, a column's axial force, or a wall's whole load."""
    return next(iter(envelope_of(row).values()), None) or governing_figure(row)


def governing_figure(row: CarrierRow) -> Worst:
    """The same figure, under the governing combination of uniform load."""
    worst = row["governing"]
    name = next(name for name in ("max_moment", "axial", "total") if name in worst)
    cause = Text.from_json(worst["pattern"]) if "pattern" in worst else Text.literal(worst["combination"])
    return Worst(name, cast(Mapping[str, float], worst)[name], worst["combination"], cause, [])
