"""The result pages, each for a project and for a revision."""

from django.http import HttpResponse

from projects.results.details import detail_pages
from projects.results.names import detail_text
from projects.results.source import Source


def steps(source: Source) -> HttpResponse:
    key = tuple(source.request.GET.getlist("key"))
    if key not in source.results.details:
        return source.render("results/missing.html", status=404)
    detail = source.results.detail(*key)
    title = detail_text(key) or (detail.sections[0].title if detail.sections else None)
    context = {"key": key, "detail": detail, "title": title, "folded": len(detail.sections) > 4}
    if page := detail_pages().get(key[0]):
        return source.render(page.template, context | page.context(source, key, detail))
    return source.render("results/detail.html", context)
