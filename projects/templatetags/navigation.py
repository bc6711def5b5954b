"""The bars of links at the top of a page."""

from dataclasses import dataclass
from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import pgettext

from projects.models.offices import Office, User
from projects.tabs import Group, tabs_in

register = template.Library()


@dataclass
class Link:
    label: str
    url: str
    count: int = 0
    current: bool = False


def links_of(group: Group, *arguments: object) -> list[Link]:
    return [Link(str(tab.label), reverse(tab.route, args=arguments)) for tab in tabs_in(group)]


def _mark_current(links: list[Link], path: str) -> None:
    # A link that every other lies under, as a revision's first tab, stands for its own page only.
    root = min(links, key=lambda link: len(link.url), default=None)
    if root and len(links) > 1 and root.url != path and all(link.url.startswith(root.url) for link in links):
        links = [link for link in links if link is not root]
    if above := [link for link in links if path.startswith(link.url)]:
        max(above, key=lambda link: len(link.url)).current = True


@register.simple_tag
def site_links(request: HttpRequest) -> dict[str, Any]:
    links, offices, office = links_of("public"), [], None
    if isinstance(user := getattr(request, "user", None), User):
        offices = list(Office.objects.filter(memberships__user=user).order_by("memberships__created"))
        office = getattr(request, "office", offices[0] if offices else None)
        own = [
            Link(str(tab.label), reverse(tab.route), tab.count(user) if tab.count else 0) for tab in tabs_in("personal")
        ]
        links = [*(links_of("office", office.pk) if office else []), *own, *links]
    _mark_current(links, request.path)
    return {
        "links": links,
        "offices": [(each, links_of("office", each.pk)[0].url) for each in offices],
        "office": office,
    }


@register.simple_tag
def tab_groups(request: HttpRequest) -> list[tuple[str, list[Link]]]:
    if revision := getattr(request, "revision", None):
        groups = [("", links_of("revision", revision.pk))]
    else:
        captions: dict[Group, str] = {
            "model": pgettext("tab group", "Model"),
            "loads": pgettext("tab group", "Loads"),
            "results": pgettext("tab group", "Results"),
            "issue": pgettext("tab group", "Issue"),
        }
        project = request.project  # type: ignore[attr-defined]
        groups = [(caption, links_of(group, project.pk)) for group, caption in captions.items()]
    _mark_current([link for _, links in groups for link in links], request.path)
    return [(caption, links) for caption, links in groups if links]
