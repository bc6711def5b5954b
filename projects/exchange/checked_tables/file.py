"""The file: its format, and writing and reading it."""

import json
from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from typing import Annotated, Any, Final, Literal

from django.utils import timezone
from pydantic import AwareDatetime, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError

from calculations.checking.rows import catalogue
from calculations.common.text import InputError, Text, search_form
from calculations.part6.edition import EDITIONS
from calculations.problems import BuildingError, Problem
from calculations.reading import describe_fault, parse_document
from projects.exchange.decoding import decode
from projects.models.offices import Office
from projects.models.reviews import LONGEST_DIFFERENCE

FORMAT: Final = "loadsite-checked-tables/1"
_LARGEST_MEGABYTES = 4
_LARGEST_FIGURE = 1e9
_MOST_FAULTS = 20


def _text(most: int, least: int = 1) -> StringConstraints:
    return StringConstraints(strip_whitespace=True, min_length=least, max_length=most, pattern=r"^[^\x00]*$")


def _known_edition(value: object) -> str:
    if str(value) not in EDITIONS:
        raise InputError(Text("Give one of: {choices}.", choices=", ".join(EDITIONS)))
    return str(value)


def _dated(value: object) -> object:
    """A bare number would be read as seconds since 1970, and a Jalali date as one in the Middle Ages."""
    if not isinstance(value, str) or not value.startswith("20") or ":" not in value:
        raise InputError(Text("Give the Gregorian date and time with its zone, such as 2026-03-21T09:30:00+03:30."))
    return value


def _number(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < _LARGEST_FIGURE:
        raise InputError(Text("Give a number of ordinary size, with no quotes."))
    return value


Edition = Annotated[str, BeforeValidator(_known_edition)]
Number = Annotated[float, BeforeValidator(_number)]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class CheckedRow(_Part):
    edition: Edition
    key: Annotated[str, _text(200)]
    title: str = ""  # this and the unit are for people to read
    value: Number | None
    unit: str = ""
    formula: list[Annotated[str, _text(300)]] | None
    correction: Number | None
    difference: Annotated[str, _text(LONGEST_DIFFERENCE, 0)]
    by: Annotated[str, _text(120)]
    office: Annotated[str, _text(300)]
    at: Annotated[AwareDatetime, BeforeValidator(_dated)]


class WindSpeed(_Part):
    edition: Edition
    station: Annotated[str, _text(300)]
    speed: Annotated[Number, Field(ge=1, le=400)]


class SnowZone(_Part):
    edition: Edition
    name: Annotated[str, _text(80)]
    name_en: Annotated[str, _text(80, 0)] = ""
    zone: Annotated[int, BeforeValidator(_number), Field(ge=1, le=6)]


class CheckedTables(_Part):
    format: Literal["loadsite-checked-tables/1"]
    office: Annotated[str, _text(300)]
    checks: list[CheckedRow]
    wind_speeds: list[WindSpeed]
    snow_zones: list[SnowZone]


def write(office: Office) -> bytes:
    document = {
        "format": FORMAT,
        "office": office.name,
        "checks": list(_checks(office)),
        "wind_speeds": list(office.wind_speeds.values("edition", "station", "speed")),
        "snow_zones": list(office.cities.values("edition", "name", "name_en", "zone")),
    }
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def _checks(office: Office) -> Iterator[dict[str, Any]]:
    for answer in office.code_answers.select_related("user").order_by("-edition", "key"):
        row = catalogue(answer.edition).get(answer.key)
        yield {
            "edition": answer.edition,
            "key": answer.key,
            "title": str(row.title) if row else "",
            "value": answer.asked_about,
            "unit": row.unit if row else "",
            "formula": answer.formula,
            "correction": answer.correction,
            "difference": answer.difference,
            "by": answer.checker,
            "office": answer.source or office.name,
            "at": answer.at.isoformat(),
        }


def read(content: bytes) -> CheckedTables:
    """Raises `InputError`, or `BuildingError` with each fault."""
    if len(content) > _LARGEST_MEGABYTES * 2**20:
        raise InputError(
            Text("The file is over {most} MB, so it is no file of checked tables.", most=_LARGEST_MEGABYTES)
        )
    foreign = InputError(Text("This is no file of checked tables. Export one from the other office's Loadsite."))
    if content.startswith((b"PK\x03\x04", b"%PDF-")) or not (text := decode(content)).lstrip().startswith("{"):
        raise foreign
    document = parse_document(text)
    if not str(document.get("format")).startswith(FORMAT.partition("/")[0]):
        raise foreign
    if document["format"] != FORMAT:
        raise InputError(Text("A later version of Loadsite wrote this file. Upgrade to read it."))
    try:
        tables = CheckedTables.model_validate(document)
        faults = list(_faults(tables))
    except ValidationError as error:
        faults = [(_place(document, fault["loc"]), describe_fault(fault)) for fault in error.errors()[:_MOST_FAULTS]]
    if faults:
        texts = (Text("{place}: {fault}", place=place, fault=fault) for place, fault in faults[:_MOST_FAULTS])
        raise BuildingError([Problem("error", text) for text in texts])
    return tables


def _faults(tables: CheckedTables) -> Iterator[tuple[str, Text]]:
    names = Counter(
        [
            *(("checks", each.edition, each.key) for each in tables.checks),
            *(("wind_speeds", each.edition, search_form(each.station)) for each in tables.wind_speeds),
            *(("snow_zones", each.edition, search_form(each.name)) for each in tables.snow_zones),
        ]
    )
    yield from ((" / ".join(name), Text("This is given twice. Keep one.")) for name in names if names[name] > 1)
    for check in tables.checks:
        place, row = f"checks / {check.edition} / {check.key}", catalogue(check.edition).get(check.key)
        if check.at > timezone.now() + timedelta(days=1):
            yield place, Text("Its date is in the future. Check the clock of the computer that wrote it.")
        if check.value is not None and check.difference:
            yield place, Text("A figure takes a correction, and no words.")
        if row and check.unit not in ("", row.unit):
            yield place, Text("Its figures must be in the code's own unit. Export the file again.")
        if row and check.correction is not None and (objection := row.objection(check.correction)):
            yield place, objection


def _place(document: dict[str, Any], path: tuple[int | str, ...]) -> str:
    """A row goes by its key or name where it has one, else by its number."""
    parts = [str(part + 1 if isinstance(part, int) else part) for part in path]
    if len(path) > 1 and isinstance(row := document[str(path[0])][path[1]], dict):
        parts[1] = str(row.get("key") or row.get("station") or row.get("name") or parts[1])
    return " / ".join(parts).encode(errors="replace").decode()[:200]
