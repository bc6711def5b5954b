"""What a model's load patterns mean to a takeoff, and the guess from their types and usual names."""

from __future__ import annotations

import re

from calculations.text import Text
from projects.exchange.etabs.model import Model, Pattern

SKIP = "skip"
ROLES = {
    "dead": Text("Dead"),
    "reducible": Text("Live, reducible"),
    "parking": Text("Live, parking"),
    "live": Text("Live, not reducible"),
    "partitions": Text("Partition live"),
    "roof": Text("Roof live"),
    "snow": Text("Snow"),
    SKIP: Text("Leave out"),
}
CASES = {"dead": "D", "reducible": "L", "parking": "L", "live": "L", "partitions": "Lp", "roof": "Lr", "snow": "S"}
# The roles that can be a panel's use, with their class of reduction.
REDUCTIONS = {"reducible": "normal", "parking": "parking", "roof": "roof", "live": "none"}

_BY_TYPE = (("DEAD|SUPER", "dead"), ("REDUC", "reducible"), ("ROOF", "roof"), ("LIVE", "live"), ("SNOW", "snow"))
_LIVE_NAMES = (
    (r".*PART.*|LP|TIGH.*", "partitions"),
    (r".*PARK.*", "parking"),
    (r".*ROOF.*|.*BAM", "roof"),
    (r"S|.*SNOW.*|BARF", "snow"),
    (r"(L|LL|LIVE)RED.*|RED(L|UC).*", "reducible"),
)
_OTHER_NAMES = ((r"S?(D|DL|DEAD)|SUPERDEAD|DPART.*", "dead"), (r"L|LL|LIVE", "live"), (r"LPART.*", "partitions"))


def guess_roles(model: Model) -> dict[str, str]:
    roles = {name: _guess(pattern) for name, pattern in model.patterns.items()}
    first, *others = [name for name, role in roles.items() if role == "snow"] or [""]
    # Snow patterns that no combination adds together are alternatives, and only one can be carried.
    for name in others:
        if model.combinations and not any({first, name} <= each for each in model.combinations):
            roles[name] = SKIP
    return roles


def _guess(pattern: Pattern) -> str:
    name, kind = re.sub(r"[\W_]", "", pattern.name.upper()), pattern.type.upper()
    role = next((role for start, role in _BY_TYPE if re.match(start, kind)), SKIP)
    if role == "dead":
        return SKIP if name == "MASS" else role
    if role == "live":
        return _by_name(name, _LIVE_NAMES) or role
    if role == "reducible":
        return _by_name(name, _LIVE_NAMES[:3]) or role
    if kind in ("OTHER", ""):
        return _by_name(name, (*_OTHER_NAMES, (r"S|SNOW", "snow"), (r"LROOF", "roof"), _LIVE_NAMES[-1])) or SKIP
    return role


def _by_name(name: str, table: tuple[tuple[str, str], ...]) -> str | None:
    return next((role for names, role in table if re.fullmatch(names, name)), None)
