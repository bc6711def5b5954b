"""Load patterns: what each means to a takeoff, the guess for a model's own, and those that an export writes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from calculations.common.text import InputError, Text
from projects.exchange.etabs.model import Model, Pattern
from projects.results.model_patterns import model_patterns

SKIP = "skip"
ROLES = {
    "dead": Text("Dead"),
    "reducible": Text("Live, reducible"),
    "parking": Text("Live, parking and heavy uses"),
    "live": Text("Live, not reducible"),
    "partitions": Text("Partition live"),
    "roof": Text("Roof live"),
    "snow": Text("Snow"),
    SKIP: Text("Leave out"),
}
CASES = {"dead": "D", "reducible": "L", "parking": "L", "live": "L", "partitions": "Lp", "roof": "Lr", "snow": "S"}
# The roles that can be a panel's use, with their class of reduction.
REDUCTIONS = {"reducible": "normal", "parking": "parking", "roof": "roof", "live": "none"}


class Exported(NamedTuple):
    name: str  # unless the office has its own
    type: str
    role: str
    title: Text


PATTERNS = {
    "self_weight": Exported("Dead", "Dead", "dead", Text("Self-weight of beams, columns and bearing walls")),
    "dead": Exported("SD", "Super Dead", "dead", Text("All other dead load, slabs included")),
    "reducible": Exported("LRED", "Reducible Live", "reducible", ROLES["reducible"]),
    "parking": Exported("LPARK", "Live", "parking", ROLES["parking"]),
    "live": Exported("Live", "Live", "live", ROLES["live"]),
    "partitions": Exported("LPART", "Live", "partitions", ROLES["partitions"]),
    "roof": Exported("LROOF", "Roof Live", "roof", ROLES["roof"]),
    "snow": Exported("SNOW", "Snow", "snow", ROLES["snow"]),
    "rain": Exported("RAIN", "Other", SKIP, Text("Rain")),
    "ice": Exported("ICE", "Other", SKIP, Text("Ice")),
    "mass": Exported("MASS", "Other", SKIP, Text("Correction to the seismic mass")),
    "wind_x": Exported("WX", "Wind", SKIP, Text("Storey wind forces along {axis}", axis="x")),
    "wind_y": Exported("WY", "Wind", SKIP, Text("Storey wind forces along {axis}", axis="y")),
    "wind_torsion_x": Exported("WTX", "Wind", SKIP, Text("Torsion from wind along {axis}", axis="x")),
    "wind_torsion_y": Exported("WTY", "Wind", SKIP, Text("Torsion from wind along {axis}", axis="y")),
    "wind_roof": Exported("WROOF", "Wind", SKIP, Text("Wind on the roof")),
    "quake_x": Exported("EX", "Seismic", SKIP, Text("Earthquake along {axis}, with no eccentricity", axis="x")),
    "quake_y": Exported("EY", "Seismic", SKIP, Text("Earthquake along {axis}, with no eccentricity", axis="y")),
    "quake_vertical": Exported("EV", "Other", SKIP, Text("Vertical earthquake on single beams")),
    **{
        f"quake_{axis}_{side}": Exported(
            f"E{axis}{side[0]}".upper(),
            "Seismic",
            SKIP,
            Text("Earthquake along {axis}, eccentricity {sign}", axis=axis, sign=sign),
        )
        for axis in "xy"
        for side, sign in (("positive", "+"), ("negative", "−"))
    },
    **{
        f"drift_{axis}_{side}": Exported(
            f"E{axis}{side[0]}D".upper(),
            "Seismic (Drift)",
            SKIP,
            Text("Earthquake for drift along {axis}, eccentricity {sign}", axis=axis, sign=sign),
        )
        for axis in "xy"
        for side, sign in (("positive", "+"), ("negative", "−"))
    },
    **{each.key: Exported(each.name, "Other", SKIP, each.title) for each in model_patterns()},
}

_BY_TYPE = (
    ("(DEAD|SUPER).*", "dead"),
    ("REDUC.*", "reducible"),
    ("ROOF.*", "roof"),
    ("LIVE.*", "live"),
    ("SNOW", "snow"),
)
_DEAD = (r"S?(D|DL|DEAD)[0-9]?|SUPERDEAD|DPART.*|SW|SELF(WEIGHT|WT)?", "dead")
_REDUCIBLE = (r"(L|LL|LIVE)RED.*|RED(L|UC).*", "reducible")
_SPECIAL_LIVE = (
    (r"(?!.*APART).*PART.*|LP|TIGH.*", "partitions"),
    (r".*PARK.*", "parking"),
    (r".*ROOF.*|.*BAM", "roof"),
)
_SNOW = (r"S|SNOW.*|BARF.*", "snow")
# Seismic mass and the vertical earthquake, whatever type an office gives them.
_NO_WEIGHT = (r"[A-Z]?MASS[0-9]?|E[VZ][0-9]?|QZ", SKIP)
_UNTYPED = (_DEAD, (r"L|LL|LIVE", "live"), (r"LPART.*", "partitions"), (r"LROOF", "roof"), _REDUCIBLE, _SNOW)


def guess_roles(model: Model, own_names: Mapping[str, str] | None = None) -> dict[str, str]:
    """`own_names` are the names that the office gives its patterns, by their keys in `PATTERNS`."""
    own = {name.upper(): PATTERNS[key].role for key, name in (own_names or {}).items()}
    roles = {name: own.get(name.upper()) or _guess(pattern) for name, pattern in model.patterns.items()}
    roles |= dict.fromkeys(_always_with_dead(model, roles) - set((own_names or {}).values()), "dead")
    # One that no combination adds to the first of its kind is an alternative to it, or is there for mass alone.
    for role in ("dead", "snow") if model.combinations else ():
        kind = [name for name in roles if roles[name] == role]
        first, *others = sorted(kind, key=lambda name: not any(name in each for each in model.combinations)) or [""]
        with_first = [each for each in model.combinations if first in each]
        for name in others if with_first or role == "snow" else ():
            usual = role == "dead" and (name.upper() in own or _matching(name, [_DEAD]))
            if role == "dead" and model.patterns[name].self_weight:
                # Self-weight must be counted, but only once.
                usual = not any(model.patterns[other].self_weight for other in (first, *others[: others.index(name)]))
            if not usual and not any(name in each for each in with_first):
                roles[name] = SKIP
    return roles


def check_names(names: Mapping[str, str]) -> dict[str, str]:
    """Every pattern's name, with the usual one where none is given. Raises `InputError`."""
    for key, name in names.items():
        if key not in PATTERNS:
            raise InputError(Text("There is no “{name}”. Use one of: {names}.", name=key, names=", ".join(PATTERNS)))
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_.+-]{0,19}", name):
            text = Text(
                "“{name}” cannot name a pattern. Start with a Latin letter, and use at most 20 letters, digits, "
                "points and hyphens.",
                name=name,
            )
            raise InputError(text)
    chosen = {key: names.get(key, pattern.name) for key, pattern in PATTERNS.items()}
    # Release 1.0.0 had no patterns of these names, so an office may have given them to others.
    for key in {"quake_x", "quake_y", "quake_vertical"} - names.keys():
        chosen[key] += "0" * (chosen[key] in map(str.upper, names.values()))
    [(name, count)] = Counter(name.upper() for name in chosen.values()).most_common(1)
    if count > 1:
        raise InputError(Text("Two patterns are named “{name}”. Rename one of them.", name=name))
    return chosen


def _always_with_dead(model: Model, roles: Mapping[str, str]) -> set[str]:
    """Patterns of type Other, with only vertical load, that every combination with dead load has too."""
    dead = {name for name, role in roles.items() if role == "dead"}
    with_dead = [each for each in model.combinations if each & dead]
    # In one such as 1.4D there is no passing load that it could belong to.
    if not any(
        all(name in dead or model.patterns[name].type.upper() == "OTHER" for name in each) for each in with_dead
    ):
        return set()
    loaded = {load.pattern for frame in model.frames for load in frame.loads}
    loaded |= {name for shell in model.shells if shell.flatness for name, _ in shell.loads}
    return {
        name
        for name in loaded.intersection(*with_dead) - {each.pattern for each in model.unread}
        if roles[name] == SKIP and model.patterns[name].type.upper() == "OTHER" and not _matching(name, [_NO_WEIGHT])
    }


def _guess(pattern: Pattern) -> str:
    if not pattern.self_weight and _matching(pattern.name, [_NO_WEIGHT]):
        return SKIP
    role = _matching(pattern.type, _BY_TYPE)
    match role:
        case "live":
            return _matching(pattern.name, (*_SPECIAL_LIVE, _SNOW, _REDUCIBLE)) or role
        case "reducible":
            return _matching(pattern.name, (*_SPECIAL_LIVE, _SNOW)) or role
        case None if pattern.type.upper() in ("OTHER", ""):
            return _matching(pattern.name, _UNTYPED) or SKIP
    return role or SKIP


def _matching(words: str, table: Iterable[tuple[str, str]]) -> str | None:
    bare = re.sub(r"[\W_]", "", words.upper())
    return next((role for names, role in table if re.fullmatch(names, bare)), None)
