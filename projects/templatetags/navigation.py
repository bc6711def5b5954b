"""The bars of links at the top of a page."""

from dataclasses import dataclass
from posixpath import commonpath
from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import pgettext

from projects.common.navigation import Group, tabs_in
from projects.models.offices import Office, User

register = template.Library()


@dataclass
class Link:
    label: str
    url: str
    count: int = 0
    current: bool = False


def links_of(group: Group, *arguments: object) -> list[Link]:
    return [Link(str(tab.label), reverse(tab.route, args=arguments)) for tab in tabs_in(group)]


def _shared_length(one: str, other: str) -> int:
    return len(commonpath([one, other]))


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
def tab_bar(request: HttpRequest) -> dict[str, list[Link]]:
    """A project's groups, each leading to its first tab, and the current group's tabs. A revision has no groups."""
    groups: list[Link] = []
    if revision := getattr(request, "revision", None):
        tabs = links_of("revision", revision.pk)
    else:
        captions: dict[Group, str] = {
            "model": pgettext("tab group", "Model"),
            "loads": pgettext("tab group", "Loads"),
            "results": pgettext("tab group", "Results"),
            "issue": pgettext("tab group", "Issue"),
        }
        project = request.project  # type: ignore[attr-defined]
        grouped = {caption: links_of(group, project.pk) for group, caption in captions.items()}
        # By the nearest address, since some pages, such as a member's steps, have no tab of their own.
        tabs = max(grouped.values(), key=lambda links: max(_shared_length(link.url, request.path) for link in links))
        groups = [Link(caption, links[0].url, current=links is tabs) for caption, links in grouped.items()]
    _mark_current(tabs, request.path)
    return {"groups": groups, "tabs": tabs}
