"""A floor in the course of a takeoff: its geometry, and the loads put on it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import ref

from calculations.building import Floor, Plan
from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.loadpath.deck import Deck, Landing, Named
from calculations.loadpath.frame import Frame
from calculations.loadpath.loads import XY, Load
from calculations.part6.live.uses import LiveLoad
from calculations.part6.reduction import LiveClass
from calculations.run.layout import Layout
from calculations.run.stands import Stand, Stands


class Source(NamedTuple):
    """The element that a load comes from. `step` is its size: kN, kN/m or kN/m², at the peak if it varies."""

    collection: str
    element: str
    title: Text
    step: Step


class Placed(NamedTuple):
    source: Source
    case: str
    load: Load
    landing: Landing


class Rise(NamedTuple):
    """A stretch over which the roof is straight, with its height above the floor at each end."""

    start: XY
    end: XY
    first: float = 0.0
    last: float = 0.0


class Slope(NamedTuple):
    percent: Step  # for the roof live reduction
    surface: Step  # m² of surface for each m² of plan, for dead load


@dataclass(frozen=True, eq=False)
class Surface:
    """The gravity loads of a panel, in kN/m² on plan. Panels that are alike share one."""

    dead: Step  # with `dead_partitions` in it
    dead_partitions: Step | None
    live: LiveLoad
    live_class: LiveClass
    live_partitions: Step | None
    slope: Step
    notes: tuple[Text, ...]


@dataclass(eq=False)
class Level:
    index: int
    floor: Floor
    layout: Layout
    elevation: float  # above ground; zero or less for a floor over a basement
    below: Level | None = None
    _above: ref[Level] | None = None  # weak, so that the floors form no cycle
    slopes: dict[str, Slope] = field(default_factory=dict)  # by panel, where a roof's shape sets it
    length_ratios: dict[int, Step] = field(
        default_factory=dict
    )  # true length over length on plan, by span under a roof
    rises_along: Callable[[XY, XY], list[Rise]] | None = None  # of its shaped roofs, over a line
    surfaces: dict[str, Surface] = field(default_factory=dict)  # by panel; one with a fault has none
    covers: dict[str, dict[str, Step]] = field(default_factory=dict)  # other uniform loads, by panel and case
    placed: list[Placed] = field(default_factory=list)
    local_cases: set[str] = field(default_factory=set)  # those of `placed` that stay on the spans that take them
    open_below: set[str] = field(default_factory=set)  # the roof panels over a space that no walls enclose
    maybe_open_below: set[str] = field(default_factory=set)  # those of which the building does not say
    unwalled_sides: list[str] = field(default_factory=list)  # of its storey, such as "+x", by the walls drawn
    tall_walls: list[tuple[Placed, int]] = field(default_factory=list)  # past a mezzanine, to that floor
    on_the_ground: list[Placed] = field(default_factory=list)  # the feet of the lowest floor's stairs
    span_weights: list[Step | None] = field(default_factory=list)  # kN/m, in the frame's order
    column_weights: list[Step | None] = field(default_factory=list)  # kN/m, in the frame's order
    column_heights: list[float] = field(default_factory=list)  # over the storey's, for one that passes a floor
    shaken: list[list[float]] = field(default_factory=list)  # the local vertical earthquake, as pieces on its spans
    shaken_columns: list[list[float]] = field(default_factory=list)  # and as forces from a flat slab, by column
    stands: Stands = field(default_factory=Stands)
    # How far an element is off the centre of the member that holds it, by the collection and id of each.
    eccentricities: dict[tuple[Named, Named], float] = field(default_factory=dict)

    @property
    def above(self) -> Level | None:
        return self._above() if self._above else None

    def link_above(self, level: Level) -> None:
        self._above = ref(level)

    def note_eccentricity(self, element: Named, holder: Named, gap: float) -> None:
        self.eccentricities[element, holder] = max(gap, self.eccentricities.get((element, holder), 0.0))

    def column_loads(self) -> list[float]:
        """Each column's own weight, in kN."""
        weights = zip(self.column_weights, self.column_heights, strict=True)
        return [weight.value * height if weight else 0.0 for weight, height in weights]

    def holders_of(self, stand: Stand) -> list[Named]:
        """The members of this floor that a stand of a higher one is on."""
        if stand.footing.column is not None:
            return [("columns", self.frame.columns[stand.footing.column].id)]
        spans = (self.frame.spans.all[seat.span] for seat in stand.footing.seats)
        return list(dict.fromkeys((span.collection, span.member) for span in spans))

    def name_of(self, stand: Stand) -> str:
        """The id in the building file of the member that stands there."""
        if stand.collection == "columns":
            return self.frame.columns[stand.number].id
        return self.frame.spans.all[stand.number].member

    @property
    def name(self) -> str:
        return self.floor.name

    @property
    def plan(self) -> Plan:
        return self.layout.plan

    @property
    def frame(self) -> Frame:
        return self.layout.frame

    @property
    def deck(self) -> Deck:
        return self.layout.deck

    def open_panels(self) -> list[str]:
        """The panels under the sky: roofs, and any other marked so."""
        return [
            panel.id
            for panel in self.layout.panels
            if panel.id in self.surfaces
            and (self.surfaces[panel.id].live.is_under_the_sky if panel.open_to_sky is None else panel.open_to_sky)
        ]
