"""The earthquake's directions, its storeys and its accidental eccentricity."""

from __future__ import annotations

import re
from collections.abc import Sequence

from calculations.common.text import Text, some
from calculations.earthquake.mass import LIGHT_PENTHOUSE, SMALL_PENTHOUSE
from calculations.schema.results.base import AXES, Axis
from projects.exchange.etabs.matching.levels import OFFSET
from projects.exchange.etabs.review.definitions import Earthquake
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import Floor
from projects.exchange.etabs.review.subject import ROUNDING, Subject
from projects.exchange.etabs.review.sums import Sums

_ABOVE_GROUND = 2.0  # m over level zero; no figure of the code
_FOR_DRIFT = re.compile(r".*DRIFT.*|E[XY][PN]?D", re.IGNORECASE)


def design_earthquakes(subject: Subject, sums: Sums, axis: Axis) -> list[Earthquake]:
    """Those that members are designed for; where the combinations do not say, all but those for drift."""
    patterns = subject.model.patterns
    along = [each for each in subject.definitions.earthquakes.values() if axis in (push.axis for push in each.pushes)]
    designed = {name for line, shaking in sums.shaken(axis) if line.is_for_design for name in shaking.names}
    types = {each.name: patterns[each.name].type if each.name in patterns else "" for each in along}
    plain = [each for each in along if not any(map(_FOR_DRIFT.fullmatch, (each.name, types[each.name])))]
    chosen = [each for each in along if each.name in designed]
    # A spectrum is scaled to the static patterns, which are then in no combination.
    return chosen + [each for each in plain if each not in chosen and all(one.is_a_spectrum for one in chosen)]


def main_storeys(subject: Subject) -> list[Floor]:
    """Without a light penthouse, by the takeoff's rule."""
    floors = [floor for floor in subject.floors if floor.slabs] or [each for each in subject.floors if each.level.beams]
    dead = subject.patterns("dead")
    weights = [floor.force(dead) + floor.own_weight for floor in floors]
    for count, roof in enumerate(floors[:-1], 1):
        is_small = max(each.footprint.area for each in floors[count:]) < SMALL_PENTHOUSE * roof.footprint.area
        if is_small and sum(weights[count:]) <= LIGHT_PENTHOUSE * weights[count - 1]:
            return floors[:count]
    return floors or subject.floors


def check_earthquake(subject: Subject, sums: Sums, findings: Findings) -> bool:
    """Whether there is any to check further."""
    unread = [name for name in subject.patterns("earthquake") if name in subject.loaded and not _pushes(subject, name)]
    along = {axis: design_earthquakes(subject, sums, axis) for axis in AXES}
    if unread:
        why = Text("These earthquakes are not given by a direction and a coefficient: {names}.", names=some(unread))
    elif subject.results and "seismic" not in subject.results.data and not subject.given.stated.site.seismic:
        why = Text("The takeoff has no earthquake.")
    else:
        why = None
        for axis in (axis for axis in AXES if not along[axis]):
            text = Text("The model has no earthquake along these axes.")
            findings.add(
                "earthquake_missing", text, subject.standard.rule("base_shear"), marked(axis.upper(), "pattern")
            )
    if not any(along.values()):
        for check in ("earthquake", "coefficients", "eccentricity"):
            findings.not_made(check, why or Text("The model has no earthquake."))
        return False
    if unread and why:
        findings.partly("earthquake", why)
    for axis, earthquakes in along.items():
        _check_storeys(subject, findings, earthquakes)
        if earthquakes:
            _check_eccentricity(subject, sums, findings, axis, earthquakes)
    return True


def _pushes(subject: Subject, name: str) -> bool:
    return name in subject.definitions.earthquakes and bool(subject.definitions.earthquakes[name].pushes)


def _check_storeys(subject: Subject, findings: Findings, earthquakes: Sequence[Earthquake]) -> None:
    levels, rule, roof = dict(subject.model.stories), subject.standard.rule("distribution"), main_storeys(subject)[-1]
    seismic = subject.results.data.get("seismic") if subject.results else None
    top = max(floor.elevation for floor in subject.floors if floor.own_weight or floor.forces or floor is roof)
    for each in earthquakes:
        if each.top and levels[each.top] < roof.elevation:
            mark = marked(each.name, "pattern", each.top, (), figures(levels[each.top], roof.elevation, "m"))
            findings.add("earthquake_storeys", Text("The top storey of these patterns is under the roof."), rule, mark)
        if not each.bottom or each.bottom == subject.model.stories[0].name:
            continue
        is_walled = any(floor.level.walls for floor in subject.floors if floor.name == each.bottom)
        if seismic is None and levels[each.bottom] > _ABOVE_GROUND and not is_walled:
            mark = marked(each.name, "pattern", each.bottom, (), figures(levels[each.bottom], None, "m"))
            text = Text("The bottom storey of these patterns is above level zero, and has no walls to raise the base.")
            findings.add("earthquake_storeys", text, rule, mark)
        elif seismic is None:
            text = Text(
                "The earthquake starts at {storey}. See that the walls under it allow that.", storey=each.bottom
            )
            findings.note("earthquake", text)
        elif levels[each.bottom] > (base := top - seismic["storeys"][-1]["elevation"] + seismic["base"]) + 4 * OFFSET:
            mark = marked(each.name, "pattern", each.bottom, (), figures(levels[each.bottom], base, "m"))
            text = Text("The bottom storey of these patterns is above the takeoff's base level.")
            findings.add("earthquake_storeys", text, rule, mark)


def _check_eccentricity(
    subject: Subject, sums: Sums, findings: Findings, axis: Axis, earthquakes: Sequence[Earthquake]
) -> None:
    least = subject.standard.figure("eccentricity", "e")
    if any(each.is_overwritten for each in earthquakes):
        findings.partly("eccentricity", Text("Eccentricities that are set storey by storey are not checked."))
        return
    acting = [each for each in earthquakes if each.name in sums.used] or earthquakes
    sides = {each.name: {push.side for push in each.pushes if push.axis == axis} - {0} for each in acting}
    for each in acting:
        if sides[each.name] and each.eccentricity < least.value * (1 - ROUNDING):
            mark = marked(each.name, "pattern", measured=figures(each.eccentricity, least.value))
            findings.add("eccentricity_missing", Text("The eccentricity of these patterns is too small."), least, mark)
    if len(set().union(*sides.values())) < 2:
        text = Text("Along {axis}, the earthquake does not act with its eccentricity to both sides.", axis=axis)
        findings.add(
            "eccentricity_missing",
            text,
            least,
            *(marked(name, "pattern", None, (), figures(0, least.value)) for name in sides),
        )
