"""The open items and the decisions about them, in words."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.summary import ItemKind, ItemRow
from projects.common.tables import Cell, Column, Table, without_empty_columns
from projects.results.names import floor_list, isolated, listed
from projects.wording import say

_MOST_ELEMENTS = 6
KIND_TITLES = {
    "load": gettext_lazy("Missing loads"),
    "weight": gettext_lazy("Missing weights"),
    "question": gettext_lazy("Questions that change a load"),
    "guess": gettext_lazy("Guesses"),
}


class Shown(NamedTuple):
    row: ItemRow
    title: Text
    text: Text
    where: str
    state: str


def is_left_out(kind: ItemKind) -> bool:
    """What is missing is settled by leaving it out with a reason, and what is assumed by accepting it."""
    return kind in ("load", "weight")


def shown(results: Results, item: ItemRow) -> Shown:
    named = results.building.assemblies if item["collection"] == "assemblies" else {}
    names = [(named[key].name if key in named else "") or key for key in item["elements"]]
    elements = listed(map(isolated, names[:_MOST_ELEMENTS])) + ("…" if len(names) > _MOST_ELEMENTS else "")
    floors = _("Floor %(names)s") % {"names": floor_list(results, item["floors"])} if item["floors"] else ""
    if not floors and item["plan"] and item["plan"] == results.building.ground:
        floors = _("Plan on the ground")
    state = {"open": _("Still open"), "accepted": _("Accepted"), "left_out": _("Left out")}[item["state"]]
    where = ": ".join(filter(None, (floors, elements)))
    return Shown(item, Text.from_json(item["title"]), Text.from_json(item["text"]), where, state)


def items_table(results: Results) -> Table:
    """A decision is shown with its reason, or else with what it accepts."""
    items = [shown(results, item) for item in (*results.open_items, *results.decided_items)]
    rows = [
        [item.title, item.where or None, Cell(item.state, strong=item.row["state"] != "accepted"), _grounds(item)]
        for item in items
    ]
    columns = [Column(label) for label in (_("Item"), _("Where"), _("State"), _("Reason or assumption"))]
    return without_empty_columns(Table(columns, rows))


def _grounds(item: Shown) -> str:
    if item.row["reason"]:
        return isolated(item.row["reason"])
    is_an_accepted_guess = (item.row["kind"], item.row["state"]) == ("guess", "accepted")
    return _("Loadsite's first guess, not taken from the drawings.") if is_an_accepted_guess else say(item.text)


def left_out(results: Results) -> list[str]:
    return [say(Text.from_json(item["title"])) for item in results.decided_items if item["state"] == "left_out"]


def badge_of(results: Results) -> dict[str, int]:
    """The context of `results/completeness_badge.html`."""
    return {"open_items": len(results.open_items), "faults": len(results.errors)}
