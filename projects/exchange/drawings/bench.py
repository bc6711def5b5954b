"""What the drawing page shows: one plan of a project or a revision, its underlay, and what would be made from it."""

from collections import Counter
from functools import cached_property
from statistics import median
from typing import Any
from urllib.parse import urlencode

from django.http import Http404
from django.urls import reverse

from calculations.building import Building, Floor
from calculations.common.text import InputError
from calculations.reading import read_building
from projects.building.current import building_of
from projects.building.geometry.sheet import Document, Sheet
from projects.building.kinds import document_of
from projects.common import access
from projects.exchange.drawings import picture, underlays
from projects.exchange.drawings.adjusting import ADJUSTMENTS, ROLES, Adjustment
from projects.exchange.drawings.finding.columns import spacings
from projects.exchange.drawings.forms import BUILD_UP, MakeForm
from projects.exchange.drawings.model.choices import Account
from projects.exchange.drawings.model.comparing import Difference, column_differences, wall_differences
from projects.exchange.drawings.model.making import make
from projects.exchange.drawings.model.proposal import Proposal
from projects.models.drawings import Underlay
from projects.models.projects import Project
from projects.models.revisions import Revision

_ROUTES = ("", "linework", "picture", "original")
_CHANGING_ROUTES = ("upload", "adjust", "accept", "share", "remove")


class Bench:
    """Its parts are made when first asked for, so a change to the underlay needs a new bench."""

    def __init__(self, request: access.Request, owner: Project | Revision) -> None:
        self.request, self.owner, self.frozen = request, owner, isinstance(owner, Revision)
        self.building: Building = building_of(owner) if isinstance(owner, Project) else read_building(owner.building)

    @cached_property
    def floor(self) -> Floor:
        """The one asked for, else one of the plan that most floors share."""
        floors, name = self.building.floors, self.request.GET.get("floor")
        if not floors:
            raise Http404
        sharing = Counter(floor.plan for floor in floors)
        return max(floors, key=lambda floor: (floor.name == name, sharing[floor.plan]))

    @cached_property
    def plans(self) -> list[Floor]:
        """The lowest floor of each."""
        return list({floor.plan: floor for floor in reversed(self.building.floors)}.values())[::-1]

    @property
    def address(self) -> str:
        return self.urls["page"].partition("?")[0]

    @cached_property
    def urls(self) -> dict[str, str]:
        stem, query = "revision_drawing" if self.frozen else "drawing", urlencode({"floor": self.floor.name})
        return {
            route or "page": reverse(f"{stem}_{route}" if route else stem, args=[self.owner.pk]) + f"?{query}"
            for route in (_ROUTES if self.frozen else _ROUTES + _CHANGING_ROUTES)
        }

    @cached_property
    def underlay(self) -> Underlay | None:
        return underlays.underlay_of(self.owner, self.building, self.floor.plan)

    @property
    def laid(self) -> Underlay:
        if self.underlay is None:
            raise Http404
        return self.underlay

    @cached_property
    def other_underlays(self) -> list[Underlay]:
        return list(self.owner.underlays.select_related("drawing"))

    @cached_property
    def document(self) -> Document:
        return document_of(self.building)

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(self.document, self.floor.plan)

    @cached_property
    def proposal(self) -> Proposal:
        return underlays.proposal_of(self.laid)

    @cached_property
    def has_offers(self) -> bool:
        proposal = self.proposal
        return bool(proposal.axes.by_key or proposal.columns.by_key or proposal.walls.by_key)

    @cached_property
    def is_untouched(self) -> bool:
        """Never edited, or with every edit undone."""
        return isinstance(self.owner, Project) and not self.owner.changes.filter(undone=False).exists()

    @cached_property
    def make_form(self) -> MakeForm:
        if "door_height" in self.request.POST:
            return MakeForm(self.document, self.request.POST)
        is_steel = any(column.shape == "profile" for column in self.proposal.columns.kept)
        untouched = self.is_untouched and not self.laid.drawing.picture
        return MakeForm.as_offered(self.document, self.floor.plan, untouched=untouched, is_steel_drawn=is_steel)

    @cached_property
    def account(self) -> Account:
        """Of a trial on a copy of the building."""
        try:
            if self.make_form.is_valid():
                return make(document_of(self.building), self.proposal, self.make_form.choices())
        except InputError as error:
            return Account(losses=[error.text])
        return Account()

    @property
    def wall_rows(self) -> list[dict[str, Any]]:
        return [
            {"total": total, "field": BUILD_UP + key, "chosen": self.request.POST.get(BUILD_UP + key, "")}
            for key, total in self.account.totals.items()
        ]

    @property
    def wall_build_ups(self) -> dict[str, str]:
        assemblies = self.building.assemblies.items()
        return {key: each.name or key for key, each in assemblies if each.kind in (None, "", "wall", "partition")}

    @cached_property
    def adjustments(self) -> dict[str, Adjustment]:
        return {name: form(self.laid, self.sheet) for name, form in ADJUSTMENTS.items()}

    @property
    def layers_read(self) -> list[tuple[object, list[str]]]:
        return [(ROLES[role], layers) for role, layers in underlays.structure_of(self.laid).roles.items() if layers]

    @property
    def sizes(self) -> dict[str, float]:
        """By which to judge the scale."""
        columns = self.proposal.columns.kept
        if len(columns) < 2:
            return {}
        xs, ys = zip(*(column.at for column in columns), strict=True)
        usual = {"column": median(column.size for column in columns), "bay": median(spacings(columns))}
        return usual | {"width": max(xs) - min(xs), "depth": max(ys) - min(ys)}

    @cached_property
    def differences(self) -> list[Difference]:
        if self.underlay is None or self.underlay.earlier_walls is None or not self.request.can_edit:
            return []
        walls = wall_differences(underlays.earlier_walls(self.underlay), underlays.structure_of(self.underlay).walls)
        return [*column_differences(self.sheet, self.proposal.columns.kept), *walls]

    @property
    def view_box(self) -> str:
        return picture.view_box(self.underlay, self.sheet)

    @property
    def marks(self) -> list[picture.Mark]:
        offered = picture.proposal_marks(self.proposal) if self.underlay and self.request.can_edit else ()
        numbered = picture.numbered_marks([difference.at for difference in self.differences])
        return [*offered, *picture.model_marks(self.sheet), *numbered]
