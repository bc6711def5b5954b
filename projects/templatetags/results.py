"""Drawings, steps and tables. Each sets itself for the page, or for the PDF when `printing` is in the context."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django import template
from django.template import Context
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language_bidi

from calculations.common.text import Text
from calculations.common.trace import Detail, Key, Section, Step
from projects.common import tables
from projects.common.drawing import markup
from projects.common.drawing.canvas import Drawing
from projects.common.figures import display_in
from projects.results import addresses
from projects.results.condensing import condensed
from projects.results.working import work_out
from projects.wording import say

register = template.Library()


def _owner(context: Context) -> Any:
    request = context.get("request")
    return getattr(request, "revision", None) or getattr(request, "project", None)


@register.simple_tag(takes_context=True)
def drawing(context: Context, picture: Drawing | None, width: float = markup.PAGE_WIDTH, zoom: bool = False) -> str:
    """`width` is the most that it may take in print, where a page is 680 wide."""
    if not picture:
        return ""
    return markup.for_print(picture, width) if context.get("printing") else markup.for_screen(picture, zoom)


@register.simple_tag(takes_context=True)
def table(context: Context, figures: tables.Table | None, width: float = markup.PAGE_WIDTH) -> str:
    if not figures or not figures.rows:
        return ""
    if context.get("printing"):
        return tables.for_print(figures, display_in(context), width / markup.PAGE_WIDTH)
    return tables.for_screen(figures, display_in(context))


@register.simple_tag(takes_context=True)
def steps(
    context: Context, what: Detail | Section | Sequence[Section] | Sequence[Step], key: Key = (), folded: bool = False
) -> SafeString:
    """With the detail's `key`, a revision's page takes comments on each section and step."""
    owner, display = _owner(context), display_in(context)
    sections = condensed(_sections(what)) if context.get("printing") else _sections(what)
    worked = work_out(sections, display, partial(addresses.detail_url, owner) if owner else None)
    inner = {"worked": worked, "display": display, "request": context.get("request"), "key": key, "folded": folded}
    inner["parting"] = "؛" if get_language_bidi() else ";"
    inner["pinned"] = bool(key) and hasattr(context.get("request"), "revision")
    return render_to_string("reports/steps.html" if context.get("printing") else "results/steps.html", inner)


@register.simple_tag(takes_context=True)
def detail_url(context: Context, *key: str, section: str = "") -> str:
    return addresses.detail_url(_owner(context), key, section)


@register.simple_tag(takes_context=True)
def result_url(context: Context, route: str, **query: str) -> str:
    return addresses.page_url(_owner(context), route, **query)


@register.filter
def plain(text: Text | str | None) -> str:
    """For an attribute, where HTML cannot go."""
    return say(text) if isinstance(text, Text) else text or ""


def _sections(what: Detail | Section | Sequence[Section] | Sequence[Step]) -> Sequence[Section]:
    if isinstance(what, Detail):
        return what.sections
    if isinstance(what, Section):
        return [what]
    loose = [each for each in what if isinstance(each, Step)]
    return [Section(Text.literal(""), loose, name="steps")] if loose else [s for s in what if isinstance(s, Section)]
