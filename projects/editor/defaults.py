"""What a new element starts as: like most of its kind on the plan."""

import json
from collections import Counter
from typing import Any

from projects.editor.sheet import Element, Sheet, properties_of, sheets_of

_PARTICULAR = ("kll", "founded", "cantilever")
_BUILD_UPS = {"panels": "floor", "walls": "wall", "bearing_walls": "wall"}


def usual(sheet: Sheet, collection: str) -> Element:
    """Only members are taken from other plans: a roof's panels and parapets would be wrong on a floor."""
    is_member = collection in ("columns", "beams")
    alike = sheet.elements(collection) if is_member or collection in _BUILD_UPS else []
    if is_member and not alike:
        alike = [element for other in sheets_of(sheet.document) for element in other.elements(collection)]
    if not alike:
        return _first_build_up(sheet, _BUILD_UPS.get(collection))
    # Joists alternate in a chequerboard, and must not split the vote.
    votes = Counter(json.dumps(_shared(element) | {"span": None}) for element in alike)
    return _shared(max(alike, key=lambda element: votes[json.dumps(_shared(element) | {"span": None})]))


def _shared(element: Element) -> Element:
    return {key: value for key, value in properties_of(element).items() if key not in _PARTICULAR}


def _first_build_up(sheet: Sheet, kind: str | None) -> dict[str, Any]:
    names = [name for name, assembly in sheet.document.get("assemblies", {}).items() if assembly.get("kind") == kind]
    return {"assembly": names[0]} if kind and names else {}
