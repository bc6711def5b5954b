"""What an export adds for the analysis: storey wind forces, seismic coefficients and mass."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats
from calculations.members.channels import GRAVITY_CASES, LIGHT_CASE
from calculations.results import Results
from calculations.schema.results.earthquake import Seismic, SharedLoad
from projects.exchange.etabs.combinations import ADDED_UP, ALTERNATIVES
from projects.exchange.etabs.geometry import DIAPHRAGM, Geometry, Storey
from projects.exchange.etabs.lateral import added_keys, pushes, quakes
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.needless_wind import needed_combinations
from projects.exchange.etabs.script import Script
from projects.results.model_patterns import model_patterns

MASS_FROM_LOADS = {"INCLUDEELEMENTS": "No", "INCLUDEADDEDMASS": "No", "INCLUDELOADS": "Yes"}
MASS_LUMPING = {
    "INCLUDEMOVE": "No",
    "INCLUDELATERALMASS": "Yes",
    "INCLUDEVERTICALMASS": "No",
    "LUMPATSTORIES": "Yes",
    "ISDEFAULT": "Yes",
}
_SHARE_OF_CASE: dict[str, SharedLoad] = {"D": "D", "Lp": "Lp", "L0": "L", "Lr0": "Lr", "S": "S"}
_UPRIGHT = ("columns", "bearing_walls")


def omissions(results: Results, all_wind: bool = False) -> list[Text]:
    """What the takeoff has and the model will not."""
    known, cases = {*ADDED_UP, *ALTERNATIVES, *GRAVITY_CASES, LIGHT_CASE}, results.data["cases"].values()
    titles = {case["load"]: case["title"] for case in cases} | results.data["analysis"]["patterns"]
    notes = [
        Text("The model has no pattern for “{case}”. Add it, and its combinations' terms.", case=Text.from_json(title))
        for load, title in titles.items()
        if load not in known
    ]
    notes += [note for each in model_patterns() if each.letter in titles and (note := each.left_to_do(results))]
    notes += _of_the_vertical_earthquake(results)
    if not all_wind and (count := len(results.data["analysis"]["combinations"]) - len(needed_combinations(results))):
        notes.append(
            Text(
                "The earthquake exceeds the wind in every storey, both ways, so {count} combinations with wind are "
                "left out. Those for uplift are kept. You can ask for them all.",
                count=count,
            )
        )
    if results.building.half_live:
        notes.append(
            Text(
                "This project takes the lower factor on live load. The model's combinations take the full one, "
                "so some of its forces will be greater."
            )
        )
    return notes


def write_pushes(script: Script, results: Results, geometry: Geometry, patterns: Patterns) -> None:
    """The forces of a pattern on a floor go on a joint of its diaphragm, with the moment that moves them there."""
    storeys = {storey.row["name"]: storey for storey in geometry.storeys}
    summed: defaultdict[tuple[str, str, str], Floats] = defaultdict(lambda: np.zeros(3))
    for push in pushes(results):
        if joints := geometry.joints(storey := storeys[push.floor]):
            joint = min(joints, key=lambda at: (abs(push.moment_about(at)), at))
            summed[geometry.point(joint), storey.name, push.key] += (push.x, push.y, push.moment_about(joint))
    for (point, name, key), figures in summed.items():
        x, y, turning = (script.force(float(figure)) or None for figure in figures)
        script.add("POINTLOAD", point, name, TYPE="FORCE", LC=patterns.of_key(key), FX=x, FY=y, MZ=turning)
    for place in dict.fromkeys(key[:2] for key in summed):
        script.add("POINTASSIGN", *place, DIAPH=DIAPHRAGM)
    for key in added_keys(results):
        patterns.of_key(key)


def write_earthquake(script: Script, results: Results, geometry: Geometry, patterns: Patterns) -> None:
    if (seismic := results.data.get("seismic")) is None:
        return
    names: dict[str | None, str] = {storey.row["name"]: storey.name for storey in geometry.storeys}
    for quake in quakes(seismic):
        script.add(
            "SEISMIC",
            patterns.of_key(quake.key),
            "User Coefficient",
            DIR=quake.direction,
            ECC=seismic["eccentricity"] if "ECC" in quake.direction else None,
            TOPSTORY=names[seismic[quake.axis]["storeys"][-1]["floor"]],
            BOTTOMSTORY=names.get(seismic["base_floor"], "Base"),
            SHEARCOEFF=quake.c,
            HEIGHTEXPONENT=quake.k,
        )


def extra_masses(results: Results, storeys: list[Storey]) -> dict[str, float]:
    """By floor, its seismic weight less what the mass source finds there.

    ETABS counts a wall's load wholly at the floor that it stands on, and knows no higher share for a store.
    """
    if (seismic := results.data.get("seismic")) is None:
        return {}
    weights = {row["floor"]: row["weight"] for row in seismic["storeys"]}
    upright = [*(storey.upright_weight for storey in storeys), 0]
    extras = {}
    for at, storey in enumerate(storeys):
        if (name := storey.row["name"]) in weights:
            applied = storey.row["applied"]
            counted = sum(
                seismic["shares"][share] * sum(applied.get(case, {}).values()) for case, share in _SHARE_OF_CASE.items()
            )
            own = sum(applied.get("D", {}).get(part, 0) for part in _UPRIGHT)
            counted += (upright[at] + upright[at + 1]) / 2 - own
            extras[name] = 0 if math.isclose(weights[name], counted, rel_tol=1e-9) else weights[name] - counted
    return extras


def mass_shares(seismic: Seismic, patterns: Patterns) -> dict[str, float]:
    shares = seismic["shares"]
    factors = {name: shares[load] for load in ("D", "L", "Lp", "Lr") for name in patterns.names_of(*ADDED_UP[load])}
    factors |= dict.fromkeys(patterns.names_of("snow")[:1], shares["S"]) | dict.fromkeys(patterns.names_of("mass"), 1)
    return {name: factor for name, factor in factors.items() if factor}


def write_mass_source(script: Script, results: Results, patterns: Patterns) -> None:
    if "seismic" in results.data:
        script.add("MASSSOURCE", "MsSrc1", **MASS_FROM_LOADS, **MASS_LUMPING)
        for name, factor in mass_shares(results.data["seismic"], patterns).items():
            script.add("MASSSOURCELOAD", "MsSrc1", name, factor)


def _of_the_vertical_earthquake(results: Results) -> Iterator[Text]:
    if not ("seismic" in results.data and (vertical := results.data["seismic"]["vertical"]) and vertical.get("local")):
        return
    if not any("vertical" in each for each in results.data["analysis"]["combinations"]):
        yield Text(
            "The model lacks the vertical earthquake on cantilevers, long spans and transfer beams. If the "
            "building has any, add it to them."
        )
        return
    yield Text(
        "The local vertical earthquake is written on beams and columns only. Where a slab overhangs or spans far, it "
        "is on those that hold the slab: check the slab itself for it."
    )
    beams = (beam for floor in results.data["floors"] for beam in floor["beams"].values())
    spans = (span for beam in beams for span in (beam, *beam.get("spans", {}).values()))
    if vertical.get("upward") and any("upward_moment" in span.get("envelope", {}) for span in spans):
        yield Text(
            "No combination has the upward earthquake alone. Check the cantilever beams for it, by their schedule."
        )
