"""What members, details and load cases are called."""

from collections.abc import Iterable, Sequence

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.common.trace import Key
from calculations.results import Results
from calculations.schema.results.members import Foot
from projects import wording
from projects.building.storeys import ground_name

KINDS = {"beams": "beam", "bearing_walls": "bearing_wall", "columns": "column", "panels": "panel"}
COLLECTIONS = {kind: collection for collection, kind in KINDS.items()}


def detail_text(key: Key) -> Text | None:
    match key:
        case ("beam", floor, name):
            return Text("Beam {id}, floor {floor}", id=name, floor=floor)
        case ("panel", floor, name):
            return Text("Panel {id}, floor {floor}", id=name, floor=floor)
        case ("column", floor, name):
            return Text("Column {id} under floor {floor}", id=name, floor=floor)
        case ("bearing_wall", floor, name):
            return Text("Bearing wall {id} under floor {floor}", id=name, floor=floor)
        case ("floor", floor):
            return Text("Weight of floor {floor}", floor=floor)
        case ("walls", floor):
            return Text("Walls on floor {floor}", floor=floor)
        case ("ground", _):
            return Text("Loads on the ground")
        case ("assembly", name):
            return Text("Build-up {name}", name=name)
        case ("section", name):
            return Text("Weight of section {name}", name=name)
    return None


def detail_title(key: Key) -> str:
    text = detail_text(key)
    return wording.say(text) if text else _("Calculation steps")


def case_text(results: Results, case: str) -> Text:
    return Text.from_json(results.data["cases"][case]["title"])


def case_symbol(case: str) -> str:
    """As a formula writes it: `Lr0` is `L_r0`. A variant such as `S:drift+x` keeps its name."""
    return f"{case[0]}_{case[1:]}" if len(case) > 1 and case.isalnum() else case


def floor_runs(results: Results, floors: Iterable[str]) -> list[Sequence[str]]:
    """Floors, bottom up, in runs of neighbours."""
    wanted = set(floors)
    runs: list[list[str]] = [[]]
    for floor in results.data["floors"]:
        if floor["name"] in wanted:
            runs[-1].append(floor["name"])
        elif runs[-1]:
            runs.append([])
    return [run for run in runs if run]


def isolated(words: str, right_to_left: bool | None = None) -> str:
    """Plain text that keeps its own order among words that run the other way."""
    right_to_left = wording.direction(words) == "rtl" if right_to_left is None else right_to_left
    return ("\u2067" if right_to_left else "\u2066") + wording.name(words) + "\u2069"


def listed(words: Iterable[str]) -> str:
    return ("، " if get_language_bidi() else ", ").join(words)


def floor_list(results: Results, floors: Iterable[str]) -> str:
    """Such as "1 to 5, Roof". The empty name is the ground's."""
    floors = set(floors)
    words = [isolated(ground_name(results.building))] if "" in floors else []
    for run in floor_runs(results, floors):
        names = [isolated(name) for name in run]
        words += [_("{first} to {last}").format(first=names[0], last=names[-1])] if len(run) > 2 else names
    return isolated(listed(words), get_language_bidi()) if words else ""


def foot_text(foot: Foot) -> str:
    titles = {"beams": _("Lower end of beam %(id)s"), "bearing_walls": _("Part of bearing wall %(id)s")}
    titles["stairs"] = _("Foot of stair %(id)s")
    return titles.get(foot["collection"], _("Foot of %(id)s")) % {
        "id": isolated(foot["id"]) if wording.direction(foot["id"]) == "rtl" else foot["id"]
    }
