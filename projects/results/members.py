"""A member's row of the results, read the same way whatever kind it is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Key
from calculations.results import Results
from projects.results.names import COLLECTIONS, KINDS

NOTHING = 1e-6
GRAVITY_LOADS = ("D", "L0", "L", "Lp", "Lr0", "Lr")


@dataclass(frozen=True)
class Member:
    collection: str
    floor: str
    id: str
    row: Mapping[str, Any]

    @classmethod
    def at(cls, results: Results, key: Key) -> "Member":
        kind, floor, name = key
        return cls(COLLECTIONS[kind], floor, name, results.floor(floor)[COLLECTIONS[kind]][name])

    @property
    def key(self) -> Key:
        return KINDS[self.collection], self.floor, self.id

    def case_of(self, load: str) -> str:
        """Of a load with several cases, such as snow, the one that is worst for this member."""
        return str(self.row.get("worst", {}).get(load, load))

    def figure(self, case: str, measure: str = "total") -> float:
        """A panel's load on each m², a column's axial force, or the `measure` of a beam or bearing wall."""
        if "cases" in self.row:
            return float(self.row["cases"].get(case, {}).get(measure, 0))
        return float(self.row["axial" if "axial" in self.row else "loads"].get(case, 0))

    def combined(self, which: str = "governing") -> float:
        """The figure by which members of this kind are ranked: moment, axial force or whole load."""
        worst = self.row[which]
        return float(next(worst[name] for name in ("max_moment", "axial", "total") if name in worst))

    def combination(self, which: str) -> Text:
        worst = self.row[which]
        return Text.from_json(worst["pattern"]) if "pattern" in worst else Text.literal(worst["combination"])

    @property
    def allowable(self) -> float:
        return self.combined("allowable")

    @property
    def reduction(self) -> float | None:
        """Floor live load after reduction over that before, with all classes together."""
        return self.figure("L") / self.figure("L0") if abs(self.figure("L0")) > NOTHING else None

    @property
    def local_loads(self) -> list[tuple[str, Mapping[str, Any]]]:
        """A concentrated or balcony-edge load that strains a beam more than its combinations do, by its section."""
        sections = {"concentrated": "concentrated", "balcony_edge": "balcony-edge"} if "cases" in self.row else {}
        return [
            (section, self.row[name]) for name, section in sections.items() if self.row.get(name, {}).get("governs")
        ]

    def under_local_load(self, which: str, measure: str) -> float | None:
        return max((check[which][measure] for _section, check in self.local_loads if which in check), default=None)

    @property
    def uplift(self) -> float | None:
        """The net upward force on it or at one of its ends, under the strength combination that presses least."""
        least = self.row.get("least") or self.row.get("governing", {})
        force = min(least.get("axial", 0), least.get("total", 0), *least.get("reactions", ()))
        return -force if force < -NOTHING else None


def members_of(results: Results, collection: str, floor: str = "") -> Iterator[Member]:
    """Bottom up."""
    for each in results.data["floors"]:
        if floor in ("", each["name"]):
            yield from (Member(collection, each["name"], name, row) for name, row in each[collection].items())


def supports_of(results: Results) -> list[tuple[Member, Mapping[str, Any]]]:
    """The members that stand on the foundation, each with its place."""
    floors = {floor["name"]: floor for floor in results.data["floors"]}
    return [
        (Member(at["collection"], at["floor"], at["id"], floors[at["floor"]][at["collection"]][at["id"]]), at)
        for at in results.data["foundation"]
    ]


def other_loads(results: Results) -> dict[str, list[str]]:
    """Snow, wind and the like by their letter, each with its cases."""
    loads: dict[str, list[str]] = {}
    for case, about in results.data["cases"].items():
        if case not in (*GRAVITY_LOADS, "Lh"):
            loads.setdefault(about["load"], []).append(case)
    return loads


def lifted(results: Results) -> list[Member]:
    """Members under net uplift, greatest first."""
    members = (each for kind in ("columns", "bearing_walls", "beams") for each in members_of(results, kind))
    return sorted((member for member in members if member.uplift), key=lambda member: -(member.uplift or 0))
