"""The page of open items, on which each is accepted, left out with a reason, or followed to where it is entered."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import groupby
from typing import NamedTuple

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.schema.results.summary import ItemRow
from projects.building.current import results_of
from projects.building.kinds import Document, kinds_by_name
from projects.building.links import element_url, plan_url
from projects.building.views.changes import try_edit
from projects.common import access
from projects.models.projects import Project
from projects.results.open_items import KIND_TITLES, Shown, badge_of, is_left_out, shown
from projects.wording import say


class Offered(NamedTuple):
    item: Shown
    url: str
    needs_a_reason: bool
    seen: str
    typed: str


@access.project_view
def badge(request: access.Request, project: Project) -> HttpResponse:
    return render(request, "results/completeness_badge.html", badge_of(results_of(project)))


@access.project_form
def open_items(request: access.Request, project: Project) -> HttpResponse:
    if request.method == "POST" and _settle(request, results_of(project).data.get("completeness", ())):
        return redirect("open_items", project.pk)
    results = results_of(project)

    def offered(item: ItemRow) -> Offered:
        typed = request.POST.get("reason", "") if request.POST.get("key") == item["key"] else ""
        return Offered(shown(results, item), _address(project, item), is_left_out(item["kind"]), _seen(item), typed)

    by_kind = groupby(results.open_items, key=lambda item: item["kind"])
    context = {
        "groups": [(KIND_TITLES[kind], [offered(item) for item in items]) for kind, items in by_kind],
        "decided": [offered(item) for item in results.decided_items],
        **badge_of(results),
    }
    return render(request, "results/open_items.html", context)


def _settle(request: access.Request, items: Sequence[ItemRow]) -> bool:
    """Gives false if the user must try again."""
    item = next((item for item in items if item["key"] == request.POST.get("key")), None)
    if item is None or _seen(item) != request.POST.get("seen"):
        messages.warning(request, _("That item has changed since you opened this page. Look at it again."))
        return False
    reason, reopens = " ".join(request.POST.get("reason", "").split()), "reopen" in request.POST
    if is_left_out(item["kind"]) and not (reason or reopens):
        messages.error(request, _("Give the reason for leaving it out. The report prints it."))
        return False
    choice = "left_out" if is_left_out(item["kind"]) else "accepted"

    def decide(document: Document) -> None:
        document["decisions"] = [decision for decision in document["decisions"] if decision["id"] != item["key"]]
        if not reopens:
            document["decisions"].append(
                {"id": item["key"], "choice": choice, "reason": reason, "covers": item["subjects"]}
            )

    label = _("Reopen “%(item)s”") if reopens else _("Decide on “%(item)s”")
    return try_edit(request, label % {"item": say(shown(results_of(request.project), item).title)}, decide)


def _seen(item: ItemRow) -> str:
    """So that a decision covers only what was on the page."""
    return sha256(repr(item["subjects"]).encode()).hexdigest()[:16]


def _address(project: Project, item: ItemRow) -> str:
    kind = kinds_by_name().get(item["collection"])
    if kind and kind.on_plan and (not item["elements"] or item["key"] == "partitions"):
        return plan_url(project, item["plan"])
    return element_url(project, item["collection"], item["part"] or next(iter(item["elements"]), ""), item["plan"])
