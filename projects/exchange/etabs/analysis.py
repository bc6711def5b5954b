"""What an export adds for the analysis: storey wind forces, seismic coefficients and mass."""

from __future__ import annotations

import math
from itertools import product

from calculations.common.text import Text
from calculations.members.channels import GRAVITY_CASES, LIGHT_CASE
from calculations.results import Results
from calculations.schema.results.base import AXES
from calculations.schema.results.earthquake import SharedLoad
from projects.exchange.etabs.combinations import ADDED_UP, ALTERNATIVES
from projects.exchange.etabs.geometry import DIAPHRAGM, Geometry, Storey
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.script import Script
from projects.results.model_patterns import model_patterns

_SHARE_OF_CASE: dict[str, SharedLoad] = {"D": "D", "Lp": "Lp", "L0": "L", "Lr0": "Lr", "S": "S"}
_UPRIGHT = ("columns", "bearing_walls")


def omissions(results: Results) -> list[Text]:
    """What the takeoff has and the model will not."""
    known, cases = {*ADDED_UP, *ALTERNATIVES, *GRAVITY_CASES, LIGHT_CASE}, results.data["cases"].values()
    titles = {case["load"]: case["title"] for case in cases} | results.data["analysis"]["patterns"]
    notes = [
        Text("The model has no pattern for “{case}”. Add it, and its combinations' terms.", case=Text.from_json(title))
        for load, title in titles.items()
        if load not in known
    ]
    notes += [note for each in model_patterns() if each.letter in titles and (note := each.left_to_do(results))]
    if "seismic" in results.data and (vertical := results.data["seismic"]["vertical"]) and vertical.get("local"):
        notes.append(
            Text(
                "The model lacks the vertical earthquake on cantilevers, long spans and transfer beams. If the "
                "building has any, add it to them."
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


def write_wind(script: Script, results: Results, geometry: Geometry, patterns: Patterns) -> None:
    """Each storey's force goes on a joint of its diaphragm, with the moment that moves it to its true line."""
    if "wind" not in results.data:
        return
    storeys: dict[str | None, Storey] = {storey.row["name"]: storey for storey in geometry.storeys}
    tied: dict[tuple[str, str], None] = {}
    for axis, across, turning in zip(AXES, (1, 0), (-1, 1), strict=True):
        for row in results.data["wind"][axis]["storeys"]:
            storey = storeys.get(row["floor"])
            if storey is None or not (joints := geometry.joints(storey)):
                continue
            joint = min(joints, key=lambda point: abs(point[across] - row["at"]))
            place = geometry.point(joint), storey.name
            tied[place] = None
            force = {f"F{axis.upper()}": script.force(row["force"])}
            moment = script.force(turning * row["force"] * (row["at"] - joint[across]))
            script.add(
                "POINTLOAD", *place, TYPE="FORCE", LC=patterns.of_key(f"wind_{axis}"), **force, MZ=moment or None
            )
            if torsion := script.force(row["partial_torsion"]):
                script.add("POINTLOAD", *place, TYPE="FORCE", LC=patterns.of_key(f"wind_torsion_{axis}"), MZ=torsion)
    for place in tied:
        script.add("POINTASSIGN", *place, DIAPH=DIAPHRAGM)


def write_earthquake(script: Script, results: Results, geometry: Geometry, patterns: Patterns) -> None:
    if (seismic := results.data.get("seismic")) is None:
        return
    names: dict[str | None, str] = {storey.row["name"]: storey.name for storey in geometry.storeys}
    for axis in AXES:
        coefficients = {"quake": (seismic[axis]["c"], seismic[axis]["k"])}
        if (drift := seismic[axis].get("drift")) and (drift["c"], drift["k"]) != coefficients["quake"]:
            coefficients["drift"] = drift["c"], drift["k"]
        for (use, (c, k)), (side, sign) in product(coefficients.items(), (("positive", "+"), ("negative", "-"))):
            script.add(
                "SEISMIC",
                patterns.of_key(f"{use}_{axis}_{side}"),
                "User Coefficient",
                DIR=f"{axis.upper()}{sign}ECC",
                ECC=seismic["eccentricity"],
                TOPSTORY=names[seismic[axis]["storeys"][-1]["floor"]],
                BOTTOMSTORY=names.get(seismic["base_floor"], "Base"),
                SHEARCOEFF=c,
                HEIGHTEXPONENT=k,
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


def write_mass_source(script: Script, results: Results, patterns: Patterns) -> None:
    if "seismic" not in results.data:
        return
    shares = results.data["seismic"]["shares"]
    sources = {"INCLUDEELEMENTS": "No", "INCLUDEADDEDMASS": "No", "INCLUDELOADS": "Yes", "INCLUDEMOVE": "No"}
    lumping = {"INCLUDELATERALMASS": "Yes", "INCLUDEVERTICALMASS": "No", "LUMPATSTORIES": "Yes", "ISDEFAULT": "Yes"}
    script.add("MASSSOURCE", "MsSrc1", **sources, **lumping)
    factors = {name: shares[load] for load in ("D", "L", "Lp", "Lr") for name in patterns.names_of(*ADDED_UP[load])}
    factors |= dict.fromkeys(patterns.names_of("snow")[:1], shares["S"]) | dict.fromkeys(patterns.names_of("mass"), 1)
    for name, factor in factors.items():
        if factor:
            script.add("MASSSOURCELOAD", "MsSrc1", name, factor)
