"""Reading a building file, with every fault named at once."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError, Problem

LARGEST_FILE = 32 * 1024 * 1024
MOST_VALUES = 1_000_000
MOST_FAULTS = 200
_HOPELESS = 10_000  # listing more faults than this would itself take too much memory


def read_building(source: bytes | str | Mapping[str, Any]) -> Building:
    """A building from the text of a building file, or from its parsed JSON. Raises `BuildingError`."""
    document = source if isinstance(source, Mapping) else parse_document(source)
    try:
        return Building.model_validate(document)
    except ValidationError as error:
        if error.error_count() > _HOPELESS:
            text = Text("The file has {count} faults. Check that it is a building file.", count=error.error_count())
            raise BuildingError([Problem("error", text)]) from None
        faults = error.errors(include_url=False)[:MOST_FAULTS]
        raise BuildingError([_problem(fault, document) for fault in faults]) from None


def parse_document(source: bytes | str) -> dict[str, Any]:
    try:
        return _parse(source)
    except InputError as error:
        raise BuildingError([Problem("error", error.text)]) from None


def _parse(source: bytes | str) -> dict[str, Any]:
    if len(source) > LARGEST_FILE:
        raise InputError(Text("The file is over {most} MB. Split the building.", most=LARGEST_FILE >> 20))
    encoded = source.encode(errors="replace") if isinstance(source, str) else source
    if sum(map(encoded.count, b",{[")) > MOST_VALUES:
        raise InputError(Text("The file holds over {most} values. Split the building.", most=MOST_VALUES))
    try:
        document = json.loads(source.lstrip("\ufeff") if isinstance(source, str) else source, object_pairs_hook=_object)
    except UnicodeDecodeError:
        raise InputError(Text("The file is not UTF-8 or UTF-16 text. Save it again as UTF-8.")) from None
    except json.JSONDecodeError as error:
        raise InputError(
            Text(
                "The file is not valid JSON at line {line}, column {column}. Look for a missing or extra comma, "
                "quote or bracket there.",
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(Text("The file is nested too deeply, or holds too long a number.")) from None
    if not isinstance(document, dict):
        raise InputError(Text("The file does not hold a building. It must be one JSON object."))
    return document


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers keep only the last of two equal keys, which would drop a plan or a load unseen."""
    result = dict(pairs)
    if len(result) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(Text("The key “{key}” is given twice in one object. Keep one, or rename it.", key=_safe(key)))
    return result


def describe_fault(fault: Mapping[str, Any]) -> Text:
    """The cause and mend of one of Pydantic's errors."""
    limits = fault.get("ctx", {})
    if isinstance(limits.get("error"), InputError):
        text: Text = limits["error"].text
        return text
    match fault["type"]:
        case "extra_forbidden":
            return Text("This key is unknown. Check its spelling, or take it out.")
        case "missing":
            return Text("This is missing. Add it.")
        case "greater_than_equal" if limits["ge"] == 0:
            return Text("The figure is negative. Give zero or more.")
        case "greater_than_equal":
            return Text("Give {least} or more.", least=limits["ge"])
        case "greater_than":
            return Text("Give more than {least}.", least=limits["gt"])
        case "less_than_equal":
            return Text("Give {most} or less.", most=limits["le"])
        case "less_than":
            return Text("Give less than {most}.", most=limits["lt"])
        case "literal_error":
            return Text("Give one of: {choices}.", choices=limits["expected"].replace(" or ", ", "))
        case "too_short":
            return Text("Give at least {least} items here.", least=limits["min_length"])
        case "too_long":
            return Text("Give at most {most} items here.", most=limits["max_length"])
        case "string_too_short":
            return Text("This is empty. Give a name.")
        case "string_too_long":
            return Text("The text is too long. Keep it to {most} characters.", most=limits["max_length"])
        case "string_type" | "string_unicode":
            return Text("Give text in quotes.")
        case "bool_type" | "bool_parsing":
            return Text("Give true or false.")
        case "tuple_type" | "list_type":
            return Text("Give a list, in square brackets.")
        case "dict_type" | "model_type" | "model_attributes_type":
            return Text("Give an object, in braces.")
    return Text("This value cannot be used here. Check it against the file format.")


def _problem(fault: Mapping[str, Any], document: Mapping[str, Any]) -> Problem:
    path = [part for part in fault["loc"] if part not in ("<key>", "<object>", "[key]")]
    plan = collection = element = ""
    floors: tuple[str, ...] = ()
    holder: Any = document
    if path[:1] == ["plans"] and len(path) > 1:
        plan, holder, path = path[1], document["plans"].get(path[1]), path[2:]
        floors = _floors_with(plan, document)
    if len(path) > 1:
        collection, element, path = path[0], _element_name(holder, path[0], path[1]), path[2:]
    text = describe_fault(fault)
    if path:
        key = ".".join(str(part + 1) if isinstance(part, int) else part for part in path)
        text = Text("{key}: {fault}", key=_safe(key), fault=text)
    return Problem("error", text, floors, _safe(plan), _safe(collection), _safe(element))


def _floors_with(plan: str, document: Mapping[str, Any]) -> tuple[str, ...]:
    floors = document.get("floors")
    listed = floors if isinstance(floors, list) else []
    return tuple(_safe(floor.get("name")) for floor in listed if isinstance(floor, dict) and floor.get("plan") == plan)


def _element_name(holder: Any, collection: str, position: int | str) -> str:
    if isinstance(position, str):
        return position
    try:
        element = holder[collection][position]
        return str(element.get("id") or element["name"])
    except (AttributeError, LookupError, TypeError):
        return f"#{position + 1}"


def _safe(words: Any) -> str:
    """Words from a faulty file, short enough and plain enough to print."""
    return str(words)[:80].encode(errors="replace").decode()
