"""Follows every kind of link from a project in which every name is markup, so that a new page is tried by itself."""

import html
import re
from urllib.parse import urlsplit

import pytest
from django.urls import resolve

from calculations.reading import read_building
from projects.building.examples import examples

MARK = "<x-mark y='\">"
WORDS = {"id", "name", "floor", "reason", "client", "address", "plot", "permit", "panels", "beams", "wall", "on"}


def marked(value, key=""):
    if isinstance(value, dict):
        return {name: marked(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [marked(each, key) for each in value]
    return value + MARK if isinstance(value, str) and value and key in WORDS else value


def kind_of(address):
    match = resolve(urlsplit(address).path)
    return match.view_name, match.kwargs.get("kind"), *sorted(re.findall(r"[?&](\w+)=", address))


@pytest.mark.parametrize(("example", "language"), [("apartment", "fa"), ("shed", "en")])
def test_no_page_takes_a_name_for_markup(make_project, client_for, owner, example, language):
    document = examples()[example].to_document()
    document = marked(document | {"decisions": []}) | {"decisions": document.get("decisions", [])}
    project, client = make_project(read_building(document)), client_for(owner, language=language)
    waiting, seen, showing = [f"/projects/{project.pk}/"], set(), 0
    while waiting:
        address = waiting.pop()
        if kind_of(address) in seen:
            continue
        seen.add(kind_of(address))
        answer = client.get(address, follow=True)
        assert (address, answer.status_code) == (address, 200)
        if not answer["Content-Type"].startswith(("text/html", "image/svg")):
            continue
        page = answer.getvalue().decode()
        assert (address, re.findall(".{0,60}<x-mark", page)) == (address, [])
        showing += page.count("&lt;x-mark") > 3
        links = map(html.unescape, re.findall(rf'(?:href="|hx-get="(?=[^"]*[?]))(/projects/{project.pk}/[^"#]*)', page))
        waiting += [link for link in links if not re.search(r"\.(xlsx|e2k|dxf|pdf)", link)]
    assert len(seen) > 30 and showing > 15
