"""The OpenAPI description of the API."""

import re
from functools import cache
from typing import Any, TypeAlias

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from calculations.building import Building
from calculations.schema.results.json_schema import open_schema, results_schema
from projects.api.endpoints import ENDPOINTS, MODEL, ROOT, Endpoint
from projects.api.model_checks import PAIRS
from projects.api.views import PAGE_SIZE
from projects.common import access
from projects.exchange.etabs.review.file import FindingsFile
from projects.exchange.etabs.review.given import ANSWERS
from projects.models.jobs import Job
from projects.models.offices import Role
from projects.models.revisions import State

Schema: TypeAlias = dict[str, Any]

_TEXT, _WHOLE, _FLAG = {"type": "string"}, {"type": "integer"}, {"type": "boolean"}
_ID, _MOMENT = _TEXT | {"format": "uuid"}, _TEXT | {"format": "date-time"}
_ADDRESS = {"type": ["string", "null"], "description": "Where to download it, once there is one."}
_QUERY: dict[str, tuple[str, Schema]] = {
    "language": ("Of messages, reports and workbooks.", {"enum": ["en", "fa"], "default": "en"}),
    "partial": ("Give results in spite of faults. They may then lack load.", _FLAG | {"default": False}),
    "archived": ("List the archived projects instead.", _FLAG | {"default": False}),
    "page": (f"A page holds {PAGE_SIZE} projects.", _WHOLE | {"minimum": 1, "default": 1}),
    "units": ("By default the project's.", {"enum": ["kN", "kgf"]}),
    "loads": ("Where floor loads are put.", {"enum": ["slabs", "beams"], "default": "slabs"}),
    "wind": (
        "Whether combinations with wind that the earthquake exceeds are written too.",
        {"enum": ["governing", "all"], "default": "governing"},
    ),
    "depth": ("Of the report.", {"enum": ["short", "standard", "full"], "default": "standard"}),
}
_QUERY |= {key: (meaning, _TEXT) for key, meaning in ANSWERS.items()}
_QUERY |= {key: (meaning, {"type": "array", "items": _TEXT}) for key, (_, meaning) in PAIRS.items()}
_ERRORS = {
    "400": "A parameter is wrong.",
    "401": "The token is missing, unknown or revoked.",
    "403": "Your role does not allow this.",
    "404": "It does not exist, or belongs to another office.",
    "413": "The request is too large.",
    "422": "The building or the model has faults; `problems` lists them all.",
    "429": "Too many calls, or too many drafts are waiting.",
    "503": "It was stopped at the server's limit of time or memory. Trying again will not help.",
}


@access.public
@require_safe
def description_view(request: HttpRequest) -> JsonResponse:
    return JsonResponse(description(), json_dumps_params={"ensure_ascii": False})


@cache
def description() -> Schema:
    paths: dict[str, Schema] = {}
    for endpoint in ENDPOINTS:
        paths.setdefault(f"/{ROOT}{endpoint.path}", {})[endpoint.method.lower()] = _operation(endpoint)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Loadsite", "version": "1", "description": "Figures are in kN and m. Keys may be added."},
        "security": [{"token": []}],
        "paths": paths,
        "components": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}, "schemas": _schemas()},
    }


def _operation(endpoint: Endpoint) -> Schema:
    parameters = [
        {"name": name, "in": "path", "required": True, "schema": _ID} for name in re.findall(r"{(\w+)}", endpoint.path)
    ] + [
        {"name": name, "in": "query", "description": _QUERY[name][0], "schema": _QUERY[name][1]}
        for name in (*endpoint.query, "language")
    ]
    content = {endpoint.gives: {}} if "/" in endpoint.gives else _json(endpoint.gives)
    responses = {str(endpoint.status): {"description": "Done.", "content": content}}
    responses |= {status: {"description": words, "content": _json("Error")} for status, words in _ERRORS.items()}
    body = {"requestBody": {"required": True, "content": _json("Building")}} if endpoint.takes_a_building else {}
    if endpoint.takes_a_model:
        body = {"requestBody": {"required": True, "content": {MODEL: {}}}}
    return {
        "operationId": endpoint.name,
        "summary": endpoint.summary,
        "parameters": parameters,
        **body,
        "responses": responses,
    }


def _schemas() -> Schema:
    building = Building.model_json_schema(ref_template="#/components/schemas/{model}")
    # The building file has a Snow and a Wind of its own.
    results = results_schema("#/components/schemas/Results{model}")
    findings = open_schema(FindingsFile, "#/components/schemas/Findings{model}")
    project = {
        "id": _ID,
        "office": _ID,
        "name": _TEXT,
        "edition": _TEXT,
        "archived": _FLAG,
        "version": _WHOLE,
        "changed": _MOMENT,
    }
    place = {"floors": _list(_TEXT), "plan": _TEXT, "collection": _TEXT, "element": _TEXT}
    return {
        **building.pop("$defs"),
        "Building": building,
        "Problem": _object(severity={"enum": ["error", "warning"]}, message=_TEXT, **place),
        "Error": _object(error=_object(code=_TEXT, message=_TEXT, problems=_list(_named("Problem")))),
        **{f"Results{name}": part for name, part in results.pop("$defs").items()},
        "Results": results,
        **{f"Findings{name}": part for name, part in findings.pop("$defs").items()},
        "Findings": findings,
        "Offices": _object(offices=_list(_object(id=_ID, name=_TEXT, role={"enum": Role.values}))),
        "Project": _object(**project),
        "ProjectWithBuilding": _object(**project, building=_named("Building")),
        "Projects": _object(count=_WHOLE, next_page={"type": ["integer", "null"]}, projects=_list(_named("Project"))),
        "Report": _object(id=_ID, state={"enum": Job.State.values}, percent=_WHOLE, note=_TEXT, file=_ADDRESS),
        "Revisions": _object(
            revisions=_list(
                _object(id=_ID, number=_WHOLE, state={"enum": State.values}, created=_MOMENT, report=_ADDRESS)
            )
        ),
    }


def _object(**properties: Schema) -> Schema:
    return {"type": "object", "required": list(properties), "properties": properties}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _named(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(name: str) -> Schema:
    return {"application/json": {"schema": _named(name)}}
