"""A member's row of the results, read the same way whatever kind it is."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

from calculations.common.text import Text
from calculations.common.trace import Key
from calculations.envelope.figures import Worst, envelope_of, leading_figure, pull_of
from calculations.results import Results
from calculations.schema.results.members import (
    BeamRow,
    BeamSupport,
    CarrierRow,
    CombinationKey,
    ElementRow,
    FloorRow,
    LocalCheck,
    Measure,
    MemberCombination,
    PanelRow,
    SetKey,
    Support,
    WallPoint,
    WallRow,
)
from projects.results.names import COLLECTIONS, KINDS

NOTHING = 1e-6
GRAVITY_LOADS = ("D", "L0", "L", "Lp", "Lr0", "Lr")


@dataclass(frozen=True)
class Member:
    collection: str
    floor: str
    id: str
    row: ElementRow
    part_of: str = ""  # the beam that was drawn, where this is one of its spans

    @classmethod
    def at(cls, results: Results, key: Key) -> "Member":
        kind, floor, name = key
        if row := rows_of(results.floor(floor), COLLECTIONS[kind]).get(name):
            return cls(COLLECTIONS[kind], floor, name, row)
        return {span.key: span for beam in members_of(results, "beams", floor) for span in beam.spans}[key]

    @property
    def key(self) -> Key:
        return KINDS[self.collection], self.floor, self.id

    @property
    def panel(self) -> PanelRow:
        assert "loads" in self.row
        return self.row

    @property
    def carrier(self) -> CarrierRow:
        """The row of a beam, bearing wall or column."""
        assert "loads" not in self.row
        return self.row

    @property
    def beam(self) -> BeamRow | None:
        return cast(BeamRow, self.row) if self.collection == "beams" else None

    @property
    def spans(self) -> list["Member"]:
        """Empty unless it is a beam that passes over supports or overhangs."""
        rows = beam.get("spans", {}) if (beam := self.beam) else {}
        return [Member("beams", self.floor, name, row, self.id) for name, row in rows.items()]

    @property
    def torque(self) -> float | None:
        """The greatest under the strength combinations."""
        torque = self.row.get("torque") if "cases" in self.row else None
        return torque["max_torque"] if torque else None

    @property
    def most_twisted(self) -> "Member":
        return max(self.spans or [self], key=lambda span: span.torque or 0)

    @property
    def worst_span(self) -> "Member":
        """The one whose steps give the beam's moment; itself, if it has one span."""
        return max(self.spans or [self], key=lambda span: round(span.combined(), 6))

    def worked_in(self, section: str) -> tuple[Key, str]:
        """The detail and section that work a figure out. A beam of several spans only adds up their loads."""
        if "on_wall" in self.row and not self.spans and section.startswith("statics-"):
            return self.key, "bed"
        if not self.spans or section in ("area", "worst") or section.startswith("case-"):
            return self.key, section
        if section == "torque":
            return self.most_twisted.key, section
        return self.key, "shears" if section == "statics-shear" else "spans"

    @property
    def length(self) -> float | None:
        return self.row["length"] if "cases" in self.row else None

    @property
    def cases(self) -> list[str]:
        if "cases" in self.row:
            return list(self.row["cases"])
        return list(self.row["axial"] if "axial" in self.row else self.row["loads"])

    @property
    def worst_cases(self) -> Mapping[str, str]:
        """By load."""
        return {} if "loads" in self.row else self.row.get("worst", {})

    def case_of(self, load: str) -> str:
        """Of a load with several cases, such as snow, the one that is worst for this member."""
        return self.worst_cases.get(load, load)

    def figure(self, case: str, measure: Measure = "total") -> float:
        """A panel's load on each m², a column's axial force, or the `measure` of a beam or bearing wall."""
        if "cases" not in self.row:
            return float((self.row["axial"] if "axial" in self.row else self.row["loads"]).get(case, 0))
        if case not in self.row["cases"]:
            return 0.0
        if measure in ("total", "peak"):
            return float(self.row["cases"][case][measure])
        return float(beam["cases"][case][measure]) if (beam := self.beam) else 0.0

    def under(self, which: CombinationKey) -> MemberCombination | None:
        """A panel is in no combination, and only wind brings `least`."""
        return None if "loads" in self.row else self.row.get(which)

    @cached_property
    def envelope(self) -> dict[str, Worst]:
        return {} if "loads" in self.row else envelope_of(self.row)

    def enveloped(self, which: CombinationKey, figure: Measure | None = None) -> Worst | None:
        """The figure of the envelope that stands in for that of the strength combinations."""
        if which == "governing":
            return self.envelope.get(figure) if figure else next(iter(self.envelope.values()), None)
        return (self.envelope.get("least_axial") or self.envelope.get("least_total")) if which == "least" else None

    @property
    def run(self) -> str | None:
        """The continuous beam that it is in, or the overhang that it is or holds down."""
        return (beam.get("continuous") or beam.get("overhang_run")) if (beam := self.beam) else None

    @property
    def points(self) -> list[WallPoint]:
        return cast(WallRow, self.row).get("points", []) if self.collection == "bearing_walls" else []

    @property
    def worst(self) -> Worst:
        return leading_figure(self.carrier)

    def combined(self, which: CombinationKey = "governing", figure: Measure | None = None) -> float:
        """By default, the figure by which members of this kind are ranked: moment, axial force or whole load."""
        if enveloped := self.enveloped(which, figure):
            return enveloped.value
        worst = self.carrier[which]
        if "axial" in worst:
            return float(worst["axial"])
        if "max_moment" in worst:
            return float(worst[figure or "max_moment"])
        return float(worst["peak" if figure == "peak" else "total"])

    def combination(self, which: CombinationKey) -> Text:
        worst = self.carrier[which]
        return Text.from_json(worst["pattern"]) if "pattern" in worst else Text.literal(worst["combination"])

    @property
    def allowable(self) -> float:
        return self.combined("allowable")

    @property
    def reduction(self) -> float | None:
        """Floor live load after reduction over that before, with all classes together."""
        return self.figure("L") / self.figure("L0") if abs(self.figure("L0")) > NOTHING else None

    @property
    def local_loads(self) -> list[tuple[str, LocalCheck]]:
        """A concentrated or balcony-edge load that strains a beam more than its combinations do, by its section."""
        if not (beam := self.beam):
            return []
        checks = {"concentrated": beam.get("concentrated"), "balcony-edge": beam.get("balcony_edge")}
        return [(section, check) for section, check in checks.items() if check and check["governs"]]

    def under_local_load(self, which: SetKey, measure: Literal["max_shear", "max_moment"]) -> float | None:
        if which == "service" or self.enveloped(which):
            return None
        return max((check[which][measure] for _section, check in self.local_loads), default=None)

    @property
    def pull(self) -> Worst | None:
        """The figure of its envelope that is a tension."""
        return pull_of(self.envelope)

    @property
    def uplift(self) -> float | None:
        """The net upward force on it or at one of its ends, under the strength combination that presses least."""
        if pull := self.pull:
            return abs(pull.value)
        if self.enveloped("least"):
            return None
        least = self.under("least") or self.under("governing")
        if least is None:
            return None
        forces = [least["axial"] if "axial" in least else least["total"]]
        if (beam := self.beam) and "supports" in beam:
            forces += [reaction(support, least["factors"]) for support in beam["supports"]]
        elif "reactions" in least and not self.part_of:  # a span's end may share its support with the next span
            forces += least["reactions"]
        force = min(forces)
        return -force if force < -NOTHING else None


def reaction(support: BeamSupport, factors: Mapping[str, float]) -> float:
    return sum(factor * support["cases"].get(case, 0.0) for case, factor in factors.items())


def rows_of(floor: FloorRow, collection: str) -> Mapping[str, ElementRow]:
    rows: dict[str, Mapping[str, ElementRow]] = {
        "panels": floor["panels"],
        "beams": floor["beams"],
        "bearing_walls": floor["bearing_walls"],
        "columns": floor["columns"],
    }
    return rows[collection]


def members_of(results: Results, collection: str, floor: str = "") -> Iterator[Member]:
    """Bottom up."""
    for each in results.data["floors"]:
        if floor in ("", each["name"]):
            yield from (Member(collection, each["name"], name, row) for name, row in rows_of(each, collection).items())


def with_spans(members: Iterable[Member]) -> list[Member]:
    """Each beam of several spans is followed by them."""
    return [each for member in members for each in (member, *member.spans)]


def span_by_span(members: Iterable[Member]) -> list[Member]:
    """Each beam of several spans gives way to them."""
    return [each for member in members for each in member.spans or [member]]


def supports_of(results: Results) -> list[tuple[Member, Support]]:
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


def case_labels(results: Results) -> dict[str, str]:
    """Each case's name. In a report, those of a load that has several are numbered instead, such as S(2)."""
    loads = [
        (load, cases) for load, cases in other_loads(results).items() if len(cases) > 1 and results.display.rounded
    ]
    numbered = {case: f"{load}({number})" for load, cases in loads for number, case in enumerate(cases, 1)}
    return {case: case for case in results.data["cases"]} | numbered


def lifted(results: Results) -> list[Member]:
    """Members under net uplift, greatest first."""
    members = (each for kind in ("columns", "bearing_walls", "beams") for each in members_of(results, kind))
    return sorted((member for member in members if member.uplift), key=lambda member: -(member.uplift or 0))
