"""Makes a proposal into the plans of a building."""

from calculations.common.text import InputError, Text, some
from projects.building.changes.operations import remove
from projects.building.geometry.sheet import Document, Sheet
from projects.building.kinds import place
from projects.exchange.drawings.model.choices import FRAME, GRID, Account, Choices
from projects.exchange.drawings.model.frames import replace_frame, replace_grid
from projects.exchange.drawings.model.proposal import Proposal
from projects.exchange.drawings.model.walling import Walling


def make(document: Document, proposal: Proposal, choices: Choices) -> Account:
    """A part of which nothing was found is left as it is. Raises `InputError`."""
    if not choices.plans or not choices.parts:
        raise InputError(Text("Tick at least one thing to make, and one plan."))
    account, sheets = Account(), [Sheet(document, key) for key in choices.plans]
    wallings = [Walling(sheet, choices, account) for sheet in sheets]
    framing = FRAME in choices.parts and bool(proposal.columns.kept)
    if framing and choices.afresh:
        account.loss(Text("All that is now on these plans is removed: {plans}.", plans=some(choices.plans)))
        _remove_penthouse(document, choices, account)
    if GRID in choices.parts and (proposal.axes.kept or (framing and choices.afresh)):
        replace_grid(document, proposal.axes.kept, account)
    for sheet, walling in zip(sheets, wallings, strict=True):
        if framing:
            replace_frame(sheet, proposal, choices, account)
        walling.build(proposal.walls.kept)
    return account


def penthouse_of(document: Document) -> str | None:
    """The plan of the top floor, if that is far smaller than the floor under it."""
    if len(document["floors"]) < 2:
        return None
    below, top = (Sheet(document, floor["plan"]) for floor in document["floors"][-2:])
    areas = [sum(shape.area for _panel, shape in sheet.areas("panels", "stairs")) for sheet in (below, top)]
    return top.key if 0 < areas[1] < areas[0] / 2 else None


def _remove_penthouse(document: Document, choices: Choices, account: Account) -> None:
    plan, floors = penthouse_of(document), document["floors"]
    if plan and plan not in choices.plans and floors[-2]["plan"] in choices.plans:
        name = floors[-1]["name"]
        remove(document, place("floors"), [name])
        if all(floor["plan"] != plan for floor in document["floors"]):
            del document["plans"][plan]
        account.loss(Text("The floor “{floor}” stood on the old frame, and is removed. Draw it again.", floor=name))
