"""The code's combinations, each looked for among the model's; and patterns that no combination takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from calculations.common.text import InputError, Text
from calculations.part6.code import Code
from calculations.part6.combinations import SETS, Combination, combinations
from calculations.part6.edition import EDITIONS
from calculations.schema.results.base import AXES, Axis
from projects.exchange.etabs.review.alone.requirements import SAME, Requirements, Slip, is_of_its_kind
from projects.exchange.etabs.review.alone.variants import Variant, Variants
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.subject import ROUNDING, Subject
from projects.exchange.etabs.review.sums import FACTORED_DEAD, Line, Sums

_SLIGHT = 1.0  # kN in a whole pattern
_NEARLY = 0.8  # of a lateral load's factor; less than that is another combination, and no slip


class CombinationCheck:
    def __init__(self, subject: Subject, sums: Sums, findings: Findings, redundancy: Mapping[Axis, float]) -> None:
        self._subject, self._sums, self._findings = subject, sums, findings
        self._needs, self._variants = Requirements(subject, sums, redundancy), Variants(subject, sums)
        self._has_earthquake = any(each.pushes for each in subject.definitions.earthquakes.values())
        self._has_unread_earthquake = not self._has_earthquake and bool(
            subject.loaded & {*subject.patterns("earthquake")}
        )
        self._needs_wind = self._is_wind_needed()
        self._present = {"D", "W", *(load for load, names in self._needs.patterns.items() if names)}
        self._present |= {"E"} if self._has_earthquake else set()
        self._met: dict[Combination, list[Line]] = {}

    def run(self) -> None:
        findings, sets = self._findings, self._sets(self._subject.code)
        if not self._sums.lines:
            text = Text("The file has no combinations. If ETABS makes them in design, they are not those of Part 6.")
            findings.add(
                "combination_missing",
                text,
                sets[0][0],
                *(
                    marked(row.name(), "combination")
                    for row in sets[0]
                    if self._needs_wind or "W" not in dict(row.terms)
                ),
            )
            findings.not_made("patterns", Text("The model has no combinations."))
            return
        rows = self._chosen(sets)
        findings.note("combinations", Text("Looked for: {combinations}.", combinations=SETS[rows[0].set]))
        if other := self._other_edition(rows):
            text = Text(
                "The combinations are those of the {other} edition, and the check is by that of {edition}.",
                other=other,
                edition=self._subject.code.edition.name,
            )
            findings.add(
                "combination_missing", text, rows[0], *(marked(row.name(), "combination") for row in self._unmet(rows))
            )
        for row in () if other else rows:
            self._check(row)
        self._check_dead_patterns(rows[0])
        self._check_design_marks(rows)
        self._check_vertical([row for row in rows if "E" in dict(row.terms)])
        self._check_unused(rows[0])
        if self._has_earthquake and not (self._variants.has_both_axes or self._subject.results):
            text = Text("No combination has both directions of earthquake. See whether the building needs them.")
            findings.partly("combinations", text)
        if self._has_unread_earthquake or self._subject.loaded & {*self._subject.patterns("other", "ice")}:
            findings.partly("combinations", Text("Only dead, live, snow, rain, wind and seismic factors are checked."))

    def _is_wind_needed(self) -> bool:
        """Offices leave out the wind where the earthquake exceeds it."""
        if results := self._subject.results:
            compared = results.data["analysis"]["comparison"]
            return any(compared[axis]["governs"] == "wind" for axis in AXES) if compared else "wind" in results.data
        has_wind = bool(self._subject.loaded & {*self._subject.patterns("wind")})
        if has_wind and (self._has_earthquake or self._has_unread_earthquake):
            text = Text("Wind combinations are not required here: only a takeoff shows whether wind governs.")
            self._findings.partly("combinations", text)
            return False
        return has_wind

    def _sets(self, code: Code) -> list[list[Combination]]:
        """Those that the structure may be designed by, the likeliest first."""
        subject, model = self._subject, self._subject.model
        steel = [model.frame_sections[frame.section].steel for frame in model.frames if frame.section]
        is_steel = subject.results.building.structure == "steel" if subject.results else 2 * sum(steel) > len(steel)
        wanted = (
            [("steel", "strength"), ("steel", "allowable")]
            if is_steel
            else [("concrete", "strength"), ("steel", "strength")]
        )
        listed = [
            [row for row in combinations(code, structure, self._present) if row.set == name]
            for structure, name in wanted
        ]
        return [rows for rows in listed if rows]

    def _lines_that_meet(self, row: Combination) -> list[Line]:
        if row not in self._met:
            self._met[row] = [line for line in self._sums.lines if self._needs.is_met(row, line)]
        return self._met[row]

    @cached_property
    def _strays(self) -> list[Line]:
        """The lines that are no combination of any of the code's sets."""
        rows = {row for each in ("steel", "concrete") for row in combinations(self._subject.code, each, self._present)}
        sound = {
            id(line)
            for row in rows
            if "D" in dict(row.terms)
            for line in self._lines_that_meet(row)
            if _has_its_dead(row, line) and not self._has_more_live(row, line)
        }
        return [line for line in self._sums.lines if line.dead and id(line) not in sound]

    def _has_more_live(self, row: Combination, line: Line) -> bool:
        """It then meets the row only by erring to the safe side, and may be a slip in another."""
        most = dict(row.terms).get("L", 0) + SAME
        return any(line.factors.get(name, 0) > most for name in self._needs.patterns["L"])

    def _unmet(self, rows: Sequence[Combination]) -> list[Combination]:
        return [row for row in rows if "W" not in dict(row.terms) and not self._lines_that_meet(row)]

    def _other_edition(self, rows: Sequence[Combination]) -> str | None:
        """That explains several unmet combinations at once."""
        others = EDITIONS if len(self._unmet(rows)) > 2 else ()
        sets = ((name, rows) for name in others for rows in self._sets(Code(name)) if rows[0].set == "strength")
        return next((name for name, rows in sets if not self._unmet(rows) and all(map(self._is_there, rows))), None)

    def _is_there(self, row: Combination) -> bool:
        return "W" in dict(row.terms) or any(_has_its_dead(row, line) for line in self._lines_that_meet(row))

    def _chosen(self, sets: list[list[Combination]]) -> list[Combination]:
        """The first, unless the model has little of it and more of another."""

        def share_met(rows: list[Combination]) -> float:
            return 1 - len(self._unmet(rows)) / sum("W" not in dict(row.terms) for row in rows)

        is_factored = any(line.dead >= FACTORED_DEAD and not line.shaking for line in self._sums.lines)
        return max((rows for rows in sets if rows[0].set == "strength" or not is_factored), key=share_met)

    def _check(self, row: Combination) -> None:
        is_optional = "W" in dict(row.terms) and not self._needs_wind
        met = self._lines_that_meet(row)
        if is_optional and met:
            return
        lacking = self._variants.missing(row, met)
        strays = [line for line in self._strays if is_of_its_kind(row, line)] if lacking else []
        absent = [each for each in lacking if not self._name_slip(row, each, strays, is_optional)]
        if absent and not is_optional:
            names = "" if not met else ": " + ", ".join(each.name for each in absent)
            text = Text("No combination of the model does the job of these.")
            self._findings.add("combination_missing", text, row, marked(row.name() + names, "combination"))

    def _name_slip(self, row: Combination, variant: Variant, strays: Sequence[Line], is_optional: bool) -> bool:
        """Looks for the nearest lines that are this combination but for one load."""
        load_of = {name: load for load, names in self._needs.patterns.items() for name in names}
        near: list[tuple[float, Line, list[Slip]]] = []
        foreign = {name for name, load in load_of.items() if load not in dict(row.terms)}
        for line in (line for line in strays if variant.is_shown_by(line) and not foreign & line.factors.keys()):
            slips, lateral = list(self._needs.gravity_slips(row, line)), self._needs.lateral_slip(row, line)
            if (
                lateral
                and not slips
                and _NEARLY * lateral.expected * (0.5 if line.shaking else 1) <= lateral.factor < lateral.expected
            ):
                near.append((lateral.expected - lateral.factor, line, [lateral]))
            elif not (lateral or is_optional) and len({load_of[slip.pattern] for slip in slips}) == 1:
                near.append((sum(abs(slip.expected - slip.factor) for slip in slips), line, slips))
        if not near:
            return False
        least = min(gap for gap, _, _ in near)
        for line, slip in ((line, slip) for gap, line, slips in near if gap < least + SAME for slip in slips):
            self._add_slip(row, line, slip)
        return True

    def _add_slip(self, row: Combination, line: Line, slip: Slip) -> None:
        text = Text("These come near to a combination of the code, but one load has a wrong factor.")
        if slip.factor == row.lower_live and slip.pattern in self._needs.patterns["L"]:
            text = Text("These take the lower factor on a live load that is too heavy for it, or that is also reduced.")
        mark = marked(line.combination, "combination", measured=figures(slip.factor, slip.expected))
        self._findings.add("combination_wrong", text, row, mark | {"pattern": slip.pattern})

    def _check_dead_patterns(self, row: Combination) -> None:
        """A factored combination takes all of the dead load alike, even if another does its job."""
        for line in (line for line in self._sums.lines if line.dead >= FACTORED_DEAD and not line.shaking):
            factors = {name: line.factors.get(name, 0) for name in self._needs.patterns["D"]}
            for name in (name for name, factor in factors.items() if factor < FACTORED_DEAD):
                self._add_slip(row, line, Slip(name, factors[name], line.dead))

    def _check_design_marks(self, rows: Sequence[Combination]) -> None:
        """ETABS designs for the marked ones alone. A file with no mark has not been through design."""
        designed = self._subject.definitions.designed
        for row in rows if designed and rows[0].set == "strength" else ():
            met = self._lines_that_meet(row)
            if (
                met
                and (self._needs_wind or "W" not in dict(row.terms))
                and not any(each.combination in designed for each in met)
            ):
                text = Text("These are combinations of the code. Others are marked for design, and these are not.")
                self._findings.add(
                    "combination_not_designed", text, row, *(marked(each.combination, "combination") for each in met)
                )

    def _check_vertical(self, rows: Sequence[Combination]) -> None:
        subject, share = self._subject, None
        if subject.given.stated.site.seismic:
            with suppress(InputError):
                whole = subject.standard.vertical_factors()[0]
                share = whole.value if whole else 0
        elif subject.results:
            share = subject.results.data["analysis"]["vertical"]
        if rows and share is None:
            self._findings.partly(
                "combinations", Text("Whether the vertical earthquake applies needs the site's hazard.")
            )
        # A pattern that is only on cantilevers does not stand for the whole building's.
        least = (share or 0) * subject.weight_of(subject.patterns("dead")) / 2
        patterns = {name for name in subject.patterns("vertical") if abs(subject.weight_of([name])) > least}
        for row in rows if share else ():
            terms, met = dict(row.terms), self._lines_that_meet(row)
            extra = (share or 0) * terms["E"] * (1 if terms["D"] >= 1 else -1)
            reached = [(line.dead - terms["D"]) / extra for line in met]
            if met and max(reached) < 1 - 2 * ROUNDING and not any(patterns & line.factors.keys() for line in met):
                mark = marked(
                    row.name(), "combination", None, (), figures(terms["D"] + max(reached) * extra, terms["D"] + extra)
                )
                text = Text(
                    "The site needs the vertical earthquake on the whole building. The factor on dead load lacks it."
                )
                self._findings.add("vertical_earthquake_missing", text, subject.standard.rule("vertical"), mark)

    def _check_unused(self, row: Combination) -> None:
        subject = self._subject
        excused = {*subject.patterns("skip", "earthquake", "mass", *(() if self._needs_wind else ("wind",)))}
        for role, load in (("rain", "R"), ("ice", "Di")):
            if not any(load in dict(each.terms) for each in combinations(subject.code, "concrete", {"D", "L", load})):
                excused.update(subject.patterns(role))
        for name in subject.model.patterns:
            force = sum(floor.forces[name] for floor in subject.floors)
            is_slight = 0 < force < _SLIGHT and not subject.model.patterns[name].self_weight
            if name in subject.loaded and name not in self._sums.used | excused and not is_slight:
                mark = marked(name, "pattern", measured=figures(force, None, "kN") if force else None)
                self._findings.add(
                    "pattern_unused", Text("These patterns hold load, and no combination takes them."), row, mark
                )


def _has_its_dead(row: Combination, line: Line) -> bool:
    return bool(line.shaking) or abs(line.dead - dict(row.terms)["D"]) < SAME
