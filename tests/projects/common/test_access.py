"""Walks the URL table, and tries every route as every kind of person."""

import re
import uuid
from typing import NamedTuple

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import IntConverter, UUIDConverter

EVERYONE = {"outsider", "reviewer", "viewer", "engineer", "owner"}
MEMBERS, EDITORS = {"viewer", "engineer", "owner"}, {"engineer", "owner"}
# For each level: who may GET, and who may POST.
ADMITTED = {
    "signed_in": (EVERYONE, EVERYONE),
    "office_view": (MEMBERS, MEMBERS),
    "office_form": (MEMBERS, EDITORS),
    "office_edit": (EDITORS, EDITORS),
    "office_own": ({"owner"}, {"owner"}),
    "project_view": (MEMBERS, MEMBERS),
    "project_form": (MEMBERS, EDITORS),
    "project_edit": (EDITORS, EDITORS),
    "project_manage": (EDITORS, EDITORS),
    "revision_view": (MEMBERS | {"reviewer"}, MEMBERS | {"reviewer"}),
    "revision_act": (EDITORS | {"reviewer"}, EDITORS | {"reviewer"}),
}
# A route is open to the world only by being named here.
PUBLIC = {
    "api_description",
    *("sign_in", "sign_out", "sign_up", "invitation", "password_forgotten", "password_reset"),
    *("switch_language", "health", "understand", "verify", "installation_certificate"),
    *("calculators", "calculator", "calculator_pdf", "request_progress"),
}
WRITE = re.compile(r'\s*(?:INSERT INTO|UPDATE|DELETE FROM) "projects_(\w+)"')


class Route(NamedTuple):
    name: str
    level: str | None
    converters: dict

    def address(self, **known):
        examples = {UUIDConverter: uuid.uuid4(), IntConverter: 1}
        values = {name: known.get(name) or examples.get(type(kind), "x") for name, kind in self.converters.items()}
        return reverse(self.name, kwargs=values)


def walk(patterns, converters):
    for entry in patterns:
        inherited = converters | entry.pattern.converters
        if isinstance(entry, URLResolver):
            yield from walk(entry.url_patterns, inherited)
        else:
            yield Route(entry.name, getattr(entry.callback, "access", None), inherited)


ROUTES = list(walk(get_resolver().url_patterns, {}))
GUARDED = [route for route in ROUTES if route.level in ADMITTED]


@pytest.fixture
def known(office, project, revision):
    return {"office": office.pk, "project": project.pk, "revision": revision.pk, "floor": "1"}


@pytest.fixture
def attempt():
    """Makes a request and undoes it. Gives its status, whether the guard let it through, and the tables it wrote."""

    def make(client, method, address):
        written = set()

        def watch(execute, sql, *rest):
            written.update(WRITE.findall(sql))
            return execute(sql, *rest)

        with transaction.atomic(), transaction.get_connection().execute_wrapper(watch):
            response = getattr(client, method)(address)
            transaction.set_rollback(True)
        return response.status_code, hasattr(response.wsgi_request, "can_edit"), written

    return make


def test_every_route_declares_a_level_that_guards_the_object_in_its_address():
    assert [route.name for route in ROUTES if route.level not in {*ADMITTED, "public", "api"}] == []
    assert {route.name for route in ROUTES if route.level == "public"} == PUBLIC
    for route in ROUTES:
        guarded = {"office", "project", "revision"} & route.converters.keys()
        assert route.level == "api" or guarded <= {route.level.partition("_")[0]}, route.name


@pytest.mark.parametrize("method", ["get", "post"])
def test_a_stranger_is_sent_to_sign_in(client_for, known, method):
    request = getattr(client_for(), method)
    for route in GUARDED:
        assert request(route.address(**known)).get("Location", "").startswith("/sign-in/"), route.name
        assert request(route.address(**known), HTTP_HX_REQUEST="true").status_code == 401, route.name


def test_the_api_accepts_no_stranger_and_no_session(client_for, owner_client, known):
    for route in (route for route in ROUTES if route.level == "api"):
        for request in (client_for().get, client_for().post, owner_client.get, owner_client.post):
            assert request(route.address(**known)).status_code in (401, 405), route.name


@pytest.mark.parametrize("person", sorted(EVERYONE))
def test_each_person_gets_only_what_their_role_allows(request, person, known, attempt):
    client = request.getfixturevalue(f"{person}_client")
    for route in GUARDED:
        for method, admitted in zip(("get", "post"), ADMITTED[route.level], strict=True):
            status, passed, written = attempt(client, method, route.address(**known))
            assert passed == (person in admitted), (route.name, method)
            if not passed:
                # Only a member learns that the thing exists.
                assert (status, written) == (403 if person in MEMBERS else 404, set()), (route.name, method)
            elif person == "viewer":
                assert written <= {"job", "notice"}, (route.name, method)


def test_an_archived_project_cannot_be_changed(owner_client, project, known, attempt):
    project.archived = True
    project.save()
    for route in (route for route in GUARDED if route.level in ("project_form", "project_edit")):
        assert attempt(owner_client, "post", route.address(**known)) == (403, False, set()), route.name
