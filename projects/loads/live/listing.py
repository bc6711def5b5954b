"""The entries under `live` in the results, as the page and the report list them."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from calculations.common.display import Display
from calculations.common.text import Text, TextJson
from calculations.common.trace import Detail, Key
from calculations.results import Results
from calculations.schema.results.live import (
    CraneData,
    HeadlineFigure,
    LiveEntry,
    LiveGroup,
    MachineData,
    RunData,
    StairData,
)
from projects.common.drawing.canvas import Drawing
from projects.common.tables import Table
from projects.loads.live.drawings.machines import crane_drawings, impact_drawings
from projects.loads.live.drawings.runs import run_drawings
from projects.loads.live.drawings.stairs import stair_drawings
from projects.loads.live.tables import crane_table, run_tables
from projects.results.names import floor_list

GROUPS: dict[LiveGroup, Promise] = {
    "stairs": _("Stairs"),
    "continuous": _("Continuous beams and overhangs"),
    "machines": _("Lifts, machines and hangers"),
    "cranes": _("Cranes"),
    "fittings": _("Rails, fittings and stores"),
    "balconies": _("Balcony edges"),
    "concentrated": _("Concentrated loads"),
}
# By the first word of a detail's key.
DRAWINGS: dict[str, Callable[[Detail, Display], list[Drawing]]] = {
    "stair": lambda detail, display: stair_drawings(detail.data_as(StairData), display),
    "continuous": lambda detail, display: run_drawings(detail.data_as(RunData), display),
    "machine": lambda detail, display: impact_drawings(detail.data_as(MachineData), display),
    "crane": lambda detail, display: crane_drawings(detail.data_as(CraneData), display),
}
UNDRAWN = ("fitting", "older_partitions", "balcony", "concentrated")


@dataclass(frozen=True)
class Entry:
    key: Key
    title: Text
    floors: str
    figures: Sequence[HeadlineFigure]
    notes: Sequence[TextJson]


def entries(results: Results, group: LiveGroup) -> list[Entry]:
    """Those that have the same name and figures on several floors are listed once. The commonest come first."""
    alike: dict[str, list[LiveEntry]] = {}
    for entry in results.data.get("live", {}).get(group, ()):
        figures = [round(figure["value"], 6) for figure in entry["figures"]]
        alike.setdefault(json.dumps([entry["title"], figures, entry.get("notes")]), []).append(entry)
    return [
        Entry(
            tuple(same[0]["key"]),
            Text.from_json(same[0]["title"]),
            floor_list(results, [floor for entry in same for floor in entry["floors"]]),
            same[0]["figures"],
            same[0].get("notes", ()),
        )
        for same in sorted(alike.values(), key=lambda same: -sum(len(entry["floors"]) for entry in same))
    ]


def title_of(results: Results, key: Key) -> Text:
    entry = next(entry for group in results.data["live"].values() for entry in group if tuple(entry["key"]) == key)
    return Text(
        "{name}, floor {floors}", name=Text.from_json(entry["title"]), floors=floor_list(results, entry["floors"])
    )


def tables_of(kind: str, detail: Detail) -> list[Table]:
    if kind == "continuous":
        return run_tables(detail.data_as(RunData))
    return [crane_table(detail.data_as(CraneData))] if kind == "crane" else []
