"""Which of a model's patterns takes each of the takeoff's loads, and which of them lose what they hold."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from calculations.results import Results
from projects.exchange.etabs.into.document import Document, Entry, entry
from projects.exchange.etabs.lateral import added_keys, pushes
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.patterns import CASES, PATTERNS, SKIP, check_names, guess_roles

OURS = "-LS"  # ends a name whose usual form the model uses for something else
_OLD_TYPES = {"Reducible Live": "REDUCE LIVE", "Roof Live": "LIVE", "Seismic": "QUAKE", "Seismic (Drift)": "QUAKE"}
# Patterns that are not meant for a floor's whole load, such as live load that takes the lower factor.
_NARROW = re.compile(r"0[.,]?5|50|HALF|PART|WALL|DIVAR|EQUIP", re.IGNORECASE)


def roles_for(model: Model, names: Mapping[str, str]) -> dict[str, str]:
    """The guess, which knows the office's `names`, and the patterns that an earlier run added."""
    added = {name + OURS: PATTERNS[key].role for key, name in check_names(names).items()}
    return {name: added.get(name, role) for name, role in guess_roles(model, names).items()}


class ModelPatterns(Patterns):
    """A gravity load replaces all the patterns of its kind. One that the takeoff does not consider replaces nothing."""

    def __init__(
        self, results: Results, model: Model, document: Document, roles: Mapping[str, str], names: Mapping[str, str]
    ) -> None:
        self._model, self._is_old, self._given, self.roles = model, document.is_old, names, roles
        self._chosen: dict[str, str] = {}
        self._defined = {
            each.name().upper() for word in ("LOADPATTERN", "LOADCASE", "COMBO") for each in document.records[word]
        }
        self._holding: defaultdict[str, set[str]] = defaultdict(set)
        for keyword in ("POINTLOAD", "LINELOAD"):
            self._holding[keyword] = {record.word("LC") for record in document.records[keyword]}
        self._holding["AREALOAD"] = {pattern for shell in model.shells for pattern, _ in shell.loads}
        self._holding["AREALOAD"] |= {record.word("LC") for record in document.records["AREALOAD"]}
        self._pushing = {push.key for push in pushes(results)}
        self._left_to_fill = set(added_keys(results)) - self._pushing
        self._mass: list[str] = []
        kinds = set(CASES) - (set() if "S" in results.data["cases"] else {"snow"})
        self._siblings = [name for name, role in roles.items() if role in kinds]
        super().__init__(results, check_names(names))

    @property
    def replaced(self) -> set[str]:
        """Those whose vertical loads go. It is complete once every load has asked for its pattern."""
        firsts = [*self.names_of("snow")[:1], *self.names_of("wind_roof")[:1]]
        stale = (name for name in self._model.patterns for first in firsts if self._is_numbered(name, first))
        filled = (each.name for each in self.listed() if each.key not in self._left_to_fill)
        return {*self._siblings, *self._mass, *stale, *filled}

    @property
    def pushed(self) -> set[str]:
        """Those that lose every load, in any direction."""
        return set(self.names_of(*self._pushing))

    def adopt(self, key: str, name: str) -> None:
        self._chosen.setdefault(key, name)

    def adopt_as_mass(self, names: list[str]) -> None:
        self._mass = names
        for name in names:
            self.adopt("mass", name)

    def adopt_if_empty(self, key: str, barred: set[str]) -> None:
        """A pattern of its usual name that holds nothing."""
        for name in self._model.patterns.keys() - barred:
            if name.upper() == self._names[key].upper() and self.roles[name] == SKIP and not self._is_loaded(name):
                self.adopt(key, name)

    def _is_loaded(self, name: str) -> bool:
        return any(name in names for names in self._holding.values())

    def names_of(self, *keys: str) -> list[str]:
        """With the model's other patterns of these kinds, since objects with no partner keep their loads."""
        others = [name for name in self._siblings if self.roles[name] in keys and self.roles[name] != "snow"]
        return list(dict.fromkeys([*super().names_of(*keys), *others, *(self._mass if "mass" in keys else ())]))

    def new_entries(self) -> Iterator[Entry]:
        for name, key in {
            each.name: each.key for each in self.listed() if each.name not in self._model.patterns
        }.items():
            kind = PATTERNS[key].type
            yield entry(
                "LOADPATTERN", name, TYPE=_OLD_TYPES.get(kind, kind.upper()) if self._is_old else kind, SELFWEIGHT=0
            )

    def _name(self, key: str) -> str:
        key = "dead" if key == "self_weight" else key
        if key not in self._chosen:
            own = self._of_role(key) if key in CASES else self._by_name(key)
            own = own or (self._of_role("live") if key in ("reducible", "parking") else None)
            self._chosen[key] = own or self._new(self._names[key])
        return self._chosen[key]

    def _numbered(self, key: str, number: int) -> str:
        first = self._name(key)
        own = (name for name in (f"{first}{number}{OURS}", f"{first}{number}") if self._is_numbered(name, first))
        return next(own, None) or self._new(f"{first}{number}")

    def _is_numbered(self, name: str, first: str) -> bool:
        known = self._model.patterns
        is_alike = name in known and first in known and known[name].type == known[first].type
        return is_alike and re.fullmatch(f"{re.escape(first)}[0-9]+({OURS})?", name) is not None

    def _of_role(self, role: str) -> str | None:
        own = [name for name in self._model.patterns if self.roles[name] == role]
        named = [name for name in own if name.upper() == self._given.get(role, "").upper()]
        return min(
            named or [name for name in own if self._is_loaded(name)] or own,
            key=lambda name: (
                self._model.patterns[name].type.upper() == "OTHER" or _NARROW.search(name) is not None,
                self._model.patterns[name].self_weight != 0,
            ),
            default=None,
        )

    def _by_name(self, key: str) -> str | None:
        """Soil on walls and the vertical earthquake on slabs are more than we would write, so they are not taken."""
        usual = self._names[key].upper()
        alike = [usual + OURS, usual, *([f"WIND{key[-1].upper()}"] if key in ("wind_x", "wind_y") else ())]
        free = {
            re.sub("^WIND[ _-]", "WIND", name.upper()): name
            for name, pattern in self._model.patterns.items()
            if self.roles[name] == SKIP and not pattern.self_weight and name not in self._chosen.values()
        }
        for name in (free[each] for each in alike if each in free):
            if name.endswith(OURS):
                return name
            if key.startswith(("quake_x", "quake_y", "drift")):
                continue
            if not (key.startswith(("soil", "quake")) and name in self._holding["AREALOAD"]):
                return name
        return None

    def _new(self, wanted: str) -> str:
        name = wanted
        while name.upper() in self._defined:
            name += OURS
        self._defined.add(name.upper())
        return name
