"""Wind and soil on the floors, and the earthquake's coefficients."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from calculations.common.text import Amount, Text
from calculations.results import Results
from calculations.schema.results.base import Axis
from calculations.schema.results.earthquake import Seismic
from projects.exchange.etabs.into.document import Document, Entry, entry
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.naming import ModelPatterns
from projects.exchange.etabs.lateral import Quake, added_keys, pushes, quakes
from projects.exchange.etabs.matching.match import Matching
from projects.exchange.etabs.model import Model, Spot
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.records import Record

_OWN_QUAKE = Text(
    "These earthquake patterns keep their coefficients: they are scaled elsewhere, act on part of the height, or are "
    "of a kind that the takeoff lacks."
)


def put_pushes(results: Results, landings: Sequence[Landing], patterns: ModelPatterns, notes: Notes) -> None:
    """Each is shared by the floor's four outermost columns, with its moment, so it needs no diaphragm."""
    floors = {each.floor.row["name"]: (each, _corners(each)) for each in landings}
    for push in (each for each in pushes(results) if each.floor in floors):
        landing, joints = floors[push.floor]
        if not joints:
            notes.add(
                "nowhere", Text("These floors take wind or soil, and the model has no joint there."), [push.floor]
            )
            continue
        arms = np.array([at.plan for at in joints])
        centre = arms.mean(axis=0)
        arms, (east, north) = arms - centre, landing.floor.place((0, 0))
        moment, spread = push.moment_about((centre[0] - east, centre[1] - north)), float(np.square(arms).sum())
        for joint, (dx, dy) in zip(joints, arms * (moment / spread if spread else 0), strict=True):
            x, y = push.x / len(joints) - dy, push.y / len(joints) + dx
            landing.ledger.on_joint(joint, patterns.of_key(push.key), x=x, y=y, turning=0 if spread else moment)
    for key in added_keys(results):
        patterns.of_key(key)


def _corners(landing: Landing) -> list[Spot]:
    heads = {landing.joint_near(column.at, 1e-3) for column in landing.floor.level.columns}
    top = max((at.z for at in landing.joints), default=0)
    joints = sorted(at for at in heads if at) or [at for at in landing.joints if at.z == top]
    outermost = (max(joints, key=lambda at: at.x * x + at.y * y) for x in (-1, 1) for y in (-1, 1) if joints)
    return list(dict.fromkeys(outermost))


class Earthquake:
    """The model's patterns keep their directions and take the takeoff's C and k. Those that it lacks are added."""

    def __init__(self, seismic: Seismic, model: Model, matching: Matching, document: Document, notes: Notes) -> None:
        self._seismic, self._model, self._document, self._notes = seismic, model, document, notes
        stories = {floor.row["name"]: floor.story for floor in matching.floors if floor.story}
        self._bottom = stories.get(seismic["base_floor"] or "", min(stories.values()) - 1)
        self._top = max(*stories.values(), *matching.spare_stories, self._bottom + 1)
        self._defined: defaultdict[str, list[Record]] = defaultdict(list)
        for record in document.records["SEISMIC"]:
            if record.position_of("ECCOVERWRITE") is None:
                self._defined[record.name()].append(record)

    def write(self, patterns: ModelPatterns) -> set[str]:
        """Gives the model's patterns that it took over."""
        wanted, done = list(quakes(self._seismic)), set()
        for name, records in self._defined.items():
            if not (quake := self._taking_over(name, records[0], wanted)):
                self._notes.add("kept", _OWN_QUAKE, [name])
                continue
            done.add(name)
            self._document.replace(records, [self._entry(name, quake, records[0].number("ECC", default=0))])
            self._note_change(name, records[0], quake)
            for each in wanted:
                if (each.direction, each.key[:5]) == (quake.direction, quake.key[:5]):
                    patterns.adopt(each.key, name)
        for quake in wanted:
            patterns.adopt_if_empty(quake.key, set(self._defined))
            if (name := patterns.of_key(quake.key)) not in done:
                self._document.replace(self._defined.get(name, []), [self._entry(name, quake, 0)])
        return done

    def _taking_over(self, name: str, record: Record, wanted: Sequence[Quake]) -> Quake | None:
        direction = record.word("DIR").upper()
        axes: list[Axis] = [axis for axis in ("x", "y") if re.search(rf"(^|\s){axis.upper()}", direction)]
        names = [story.name for story in self._model.stories]
        low, high = (
            names.index(word) if (word := record.word(key)) in names else usual
            for key, usual in (("BOTTOMSTORY", 0), ("TOPSTORY", len(names)))
        )
        is_partial = min(high, self._top) - max(low, self._bottom) < (self._top - self._bottom) / 2
        is_scaled = name in self._model.scaled or record.number("SHEARCOEFF", default=0) >= 1
        if len(axes) != 1 or name not in self._model.patterns or is_partial or is_scaled or "SER" in name.upper():
            return None
        is_for_drift = re.search("DRIFT|^E[XY][PN]?D", f"{name} {self._model.patterns[name].type}".upper())
        alike = (each for each in wanted if each.axis == axes[0] and each.key.startswith("drift") == bool(is_for_drift))
        return next((each._replace(direction=direction) for each in alike), None)

    def _entry(self, name: str, quake: Quake, eccentricity: float) -> Entry:
        return entry(
            "SEISMIC",
            name,
            "USER_COEFF" if self._document.is_old else "User Coefficient",
            DIR=quake.direction,
            ECC=max(eccentricity, self._seismic["eccentricity"]) if "ECC" in quake.direction else None,
            TOPSTORY=self._model.stories[self._top].name,
            BOTTOMSTORY=self._model.stories[self._bottom].name,
            SHEARCOEFF=quake.c,
            HEIGHTEXPONENT=quake.k,
        )

    def _note_change(self, name: str, record: Record, quake: Quake) -> None:
        old = [record.number(key, default=0) for key in ("SHEARCOEFF", "HEIGHTEXPONENT")]
        if not np.allclose(old, (quake.c, quake.k), rtol=1e-4):
            text = Text(
                "The earthquake had C = {old_c} and k = {old_k}. It now has C = {c} and k = {k}.",
                old_c=Amount(old[0], ""),
                old_k=Amount(old[1], ""),
                c=Amount(quake.c, ""),
                k=Amount(quake.k, ""),
            )
            self._notes.add(
                "changed",
                text
                if old[0]
                else Text("These earthquake patterns now have the takeoff's C and k in place of a code's formula."),
                [name],
            )
