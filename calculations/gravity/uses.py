"""The live load of each panel, including the uses that follow the room next to them."""

from __future__ import annotations

from calculations.common.text import InputError, Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.part6.live.uses import LiveLoad, live_load, table_use
from calculations.run.layout import Layout
from calculations.run.state import Run
from calculations.schema.catalogue import Occupancy
from calculations.schema.elements import Panel


class Uses:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._loads: dict[str | Occupancy, LiveLoad] = {}

    def load(self, use: str | Occupancy) -> LiveLoad:
        """The load of a use that does not depend on where it is. Raises `InputError`."""
        load = self._loads.get(use)
        if load is None:
            occupancy = self._occupancy(use)
            served = self._served(occupancy.serves) if occupancy.serves else None
            load = self._loads[use] = live_load(self._run.code, occupancy, served)
        return load

    def of_panel(self, layout: Layout, panel: Panel) -> LiveLoad:
        load = self._loads.get(panel.occupancy)
        if load is not None:
            return load
        if not self._follows_a_neighbour(panel.occupancy):
            return self.load(panel.occupancy)
        beside = layout.twins.answer((_beside, panel.id), lambda: _beside(layout, panel.id))
        rooms = [
            self.load(other.occupancy)
            for other in layout.panels
            if other.id in beside and not self._follows_a_neighbour(other.occupancy)
        ]
        rooms = [room for room in rooms if not room.is_roof]
        heaviest = max(rooms, key=lambda room: (room.uniform.value, room.reduction == "none"), default=None)
        return live_load(self._run.code, self._occupancy(panel.occupancy), heaviest)

    def _occupancy(self, use: str | Occupancy) -> Occupancy:
        if isinstance(use, Occupancy):
            return use
        named = self._run.building.occupancies.get(use)
        if named is None:
            return Occupancy(use=use)
        return named if named.name else named.model_copy(update={"name": use})

    def _served(self, name: str) -> LiveLoad:
        if self._occupancy(name).serves:
            raise InputError(Text("“{name}” itself serves another use. Name the room's own use.", name=name))
        return self.load(name)

    def _follows_a_neighbour(self, use: str | Occupancy) -> bool:
        occupancy = self._occupancy(use)
        if occupancy.use is None or occupancy.live is not None or occupancy.serves:
            return False
        return table_use(self._run.code, occupancy.use).follows_a_neighbour


def _beside(layout: Layout, panel: str) -> set[str]:
    reach = layout.deck.slabs[panel].shape.buffer(TOLERANCE, join_style="mitre")
    return {name for name, slab in layout.deck.slabs.items() if reach.intersection(slab.shape).area > 5 * TOLERANCE**2}
