import json
import re
import uuid

import jsonschema
import pytest
from django.test import Client
from pytest import approx

from projects.api import views
from projects.api.description import description
from projects.api.endpoints import ENDPOINTS
from projects.models.tokens import ApiToken
from tests.projects.common.test_access import ROUTES


@pytest.fixture
def call(db):
    """Calls the API as a user, and checks the answer against the description."""
    client, described = Client(enforce_csrf_checks=True), description()

    def request(user, method, address, body=None):
        headers = {"Authorization": f"Bearer {ApiToken.issue(user, 'test')}"}
        data = body if isinstance(body, bytes) else json.dumps(body)
        response = client.generic(method, f"/api/v1/{address}", data, "application/json", headers=headers)
        for template, operations in described["paths"].items():
            if (
                re.fullmatch(re.sub(r"{\w+}", "[^/]+", template), response.request["PATH_INFO"])
                and response.status_code != 405
            ):
                content = operations[method.lower()]["responses"][str(response.status_code)]["content"]
                if "application/json" in content:
                    schema = content["application/json"]["schema"] | {"components": described["components"]}
                    jsonschema.Draft202012Validator(schema).validate(response.json())
        return response

    return request


def test_the_description_has_just_the_routes(client):
    described = client.get("/api/v1/openapi.json").json()
    known = {name: uuid.uuid4() for name in ("office", "project", "revision", "job")}
    routed = {route.address(**known) for route in ROUTES if route.level == "api" and route.name != "api_unknown"}
    assert {template.format(**known) for template in described["paths"]} == routed
    assert set(re.findall(r"#/components/schemas/(\w+)", json.dumps(described))) <= set(
        described["components"]["schemas"]
    )


def test_a_takeoff_stores_nothing(call, viewer, office, small_document):
    response = call(viewer, "POST", "takeoff/", small_document)
    assert (response.json()["balance"]["D"]["foundation"], office.projects.count()) == (approx(330), 0)


def test_faults_are_listed_and_partial_results_must_be_asked_for(call, owner, small_document, make_project):
    del small_document["plans"]["roof"]["columns"][0]
    for method, address in (("POST", "takeoff/"), ("GET", f"projects/{make_project(small_document).pk}/results/")):
        refused = call(owner, method, f"{address}?language=fa", small_document)
        problem = refused.json()["error"]["problems"][0]
        assert (refused.status_code, problem["floors"], "ستون" in problem["cause"]) == (422, ["Roof"], True)
        assert call(owner, method, f"{address}?partial=true", small_document).json()["problems"]


@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"\xff\xfe\x00", b'{"floors": NaN}', b'{"\\ud800": 1}'])
def test_a_body_that_is_no_building(call, owner, office, body):
    for address in ("takeoff/", f"offices/{office.pk}/projects/"):
        assert call(owner, "POST", address, body).json()["error"]["problems"]


def test_a_project_is_made_listed_and_read(call, engineer, outsider, office, small_document):
    assert call(engineer, "GET", "offices/").json()["offices"] == [
        {"id": str(office.pk), "name": office.name, "role": "engineer"}
    ]
    made = call(engineer, "POST", f"offices/{office.pk}/projects/", small_document)
    address = made["Location"].removeprefix("/api/v1/")
    assert (made.status_code, call(engineer, "GET", address).json()["building"]["gravity"]) == (201, 10)
    assert [each["name"] for each in call(engineer, "GET", "projects/").json()["projects"]] == ["Small building"]
    assert call(engineer, "GET", f"{address}results/").json()["balance"]["L0"]["applied"] == approx(60)
    assert (
        call(outsider, "GET", "projects/").json()["count"]
        == call(engineer, "GET", "projects/?archived=true").json()["count"]
        == 0
    )


def test_pages_of_projects(call, owner, make_project, monkeypatch):
    monkeypatch.setattr(views, "PAGE_SIZE", 2)
    made = {str(make_project().pk) for _ in range(3)}
    pages = [call(owner, "GET", f"projects/?page={number}").json() for number in (1, 2)]
    assert [page["next_page"] for page in pages] == [2, None]
    assert {each["id"] for page in pages for each in page["projects"]} == made


def test_files_and_a_draft_report(call, viewer, project):
    started = call(viewer, "POST", f"projects/{project.pk}/reports/")
    report = call(viewer, "GET", started["Location"].removeprefix("/api/v1/")).json()
    files = {report["file"].removeprefix("/api/v1/"): b"%PDF", f"projects/{project.pk}/results.xlsx": b"PK"}
    for address, start in (files | {f"projects/{project.pk}/model.e2k?units=kgf": b"$ PROGRAM"}).items():
        assert b"".join(call(viewer, "GET", address).streaming_content).startswith(start)


def test_a_reviewer_has_the_revision_and_not_the_project(call, reviewer, owner, revision):
    [listed] = call(owner, "GET", f"projects/{revision.project_id}/revisions/").json()["revisions"]
    assert b"".join(call(reviewer, "GET", listed["report"].removeprefix("/api/v1/")).streaming_content).startswith(
        b"%PDF"
    )
    assert call(reviewer, "GET", f"revisions/{revision.pk}/results/").json()["balance"]["D"]["applied"] == approx(330)
    assert call(reviewer, "GET", f"projects/{revision.project_id}/").status_code == 404


def test_roles_hold_as_on_the_pages(call, outsider, viewer, office, revision, small_document):
    known = {
        "office": office.pk,
        "project": revision.project_id,
        "revision": revision.pk,
        "job": revision.job_id or uuid.uuid4(),
    }
    for endpoint in (each for each in ENDPOINTS if "{" in each.path):
        assert call(outsider, endpoint.method, endpoint.path.format(**known), small_document).status_code == 404
    assert call(viewer, "POST", f"offices/{office.pk}/projects/", small_document).status_code == 403
    office.memberships.filter(user=viewer).delete()
    assert call(viewer, "GET", f"projects/{revision.project_id}/").status_code == 404


@pytest.mark.parametrize(
    ("method", "address", "status"),
    [
        ("GET", "takeoff/", 405),
        ("POST", "takeoff", 404),
        ("GET", "projects/?page=0", 400),
        ("GET", "offices/?language=de", 400),
    ],
)
def test_a_wrong_call_is_answered_in_json(call, owner, method, address, status):
    response = call(owner, method, address)
    assert (response.status_code, bool(response.json()["error"]["message"])) == (status, True)


def test_a_crash_is_answered_in_json_that_hides_its_cause(owner, small_document, monkeypatch):
    monkeypatch.setattr(views, "parse_document", lambda body: 1 / 0)
    headers = {"Authorization": f"Bearer {ApiToken.issue(owner, 'test')}"}
    client = Client(raise_request_exception=False)
    response = client.post("/api/v1/takeoff/", small_document, "application/json", headers=headers)
    assert (response.status_code, response.json()["error"]["code"]) == (500, "server_error")
    assert "division" not in response.text


def test_the_log_names_the_token_s_user(call, owner, small_document, caplog):
    call(owner, "POST", "takeoff/", small_document)
    assert f"user={owner.pk}" in caplog.text
