"""The open items of the earthquake: what only the engineer can give or vouch for."""

from __future__ import annotations

from collections.abc import Iterable

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step
from calculations.earthquake.cautions import WHERE, need_for_dynamics
from calculations.earthquake.mass import Masses
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.standard2800.coefficient import REDUNDANCY
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import System

_USUAL_REDUNDANCY = 1.2
_ENTERED_AT = WHERE[1:]
_SERVICE = Topic(
    "service_earthquake",
    "load",
    Text("Service earthquake"),
    Text("This building must be checked for it, and with a typed C it is in no combination. Give its coefficient."),
    *_ENTERED_AT,
)
_DYNAMICS = Topic(
    "dynamic_analysis",
    "question",
    Text("Dynamic analysis"),
    Text(
        "The static method is not enough for this building, and Loadsite makes no dynamic analysis. Accept this if the "
        "analysis model has one, scaled to this base shear."
    ),
    *_ENTERED_AT,
)


def ask_for_redundancy(run: Run, standard: Standard, redundancy: Step | None) -> bool:
    """Gives whether it is known: given, or accepted as 1."""
    try:
        lacking = Amount(standard.redundancy_if_lacking(), "")
    except InputError:  # a typed C may come without the site's hazard
        lacking = Amount(_USUAL_REDUNDANCY, "")
    if redundancy is None:
        question = Text(
            "Does the structure meet the standard's conditions of redundancy? If not, give ρ = {lacking}. It is taken "
            "to meet them, with ρ = 1.",
            lacking=lacking,
        )
        if not run.open_items.add(Topic("redundancy", "question", REDUNDANCY, question, *_ENTERED_AT)):
            return True
        text = Text(
            "The redundancy factor ρ is not given, so the earthquake in the combinations is without it. Give "
            "{lacking}, or 1 if the structure meets the standard's conditions of redundancy.",
            lacking=lacking,
        )
        run.warn(text, *WHERE)
    elif 1 < redundancy.value < lacking.value:
        run.warn(
            Text("The redundancy factor of this building is either 1 or {lacking}. Check it.", lacking=lacking), *WHERE
        )
    return redundancy is not None


def ask_for_hazard(run: Run, standard: Standard) -> None:
    """The warning outlasts a decision, since the load is left out all the same."""
    try:
        standard.ground()
    except InputError as error:
        if standard.seismic.is_typed:
            text = Text(
                "The vertical earthquake and the forces on diaphragms and walls are left out. {cause}", cause=error.text
            )
        else:
            text = Text("The earthquake is left out. {cause}", cause=error.text)
        run.open_items.add(Topic("seismic_hazard", "question", Text("Hazard of the site"), text, *_ENTERED_AT))
        run.warn(text, *WHERE)


def ask_for_service_earthquake(run: Run) -> None:
    run.open_items.add(_SERVICE)


def ask_about_notes(run: Run, standard: Standard, masses: Masses, systems: Iterable[System]) -> None:
    """Once the engineer accepts that the building meets a note, the note's height is the system's limit."""
    for system in systems:
        for number, note in standard.notes_relied_on(system, masses.height.value, len(masses.storeys)):
            title = Text("Note {number} of the table of lateral systems", number=int(number))
            text = Text("{note} Accept this only if the building meets it; otherwise pick another system.", note=note)
            if not run.open_items.add(Topic(f"system_note_{number}", "question", title, text, *_ENTERED_AT)):
                standard.notes_met.add(number)


def ask_about_limits(run: Run, standard: Standard, masses: Masses, systems: Iterable[System]) -> list[Text]:
    """Gives those of the systems and of the method that are passed. A barred system's warning outlasts a decision."""
    height, storeys, alerts = masses.height.value, len(masses.storeys), list[Text]()
    for system in systems:
        objections = list(standard.objections(system, height, storeys))
        is_asked = any(
            number not in standard.notes_met for number, _ in standard.notes_relied_on(system, height, storeys)
        )
        if objections and not is_asked:
            text = Text(
                "{objection} Pick another system, or accept this to keep it against the standard.",
                objection=objections[0],
            )
            title = Text("A lateral system that is not allowed")
            run.open_items.add(Topic(f"barred_{system.key}", "question", title, text, *_ENTERED_AT))
        alerts += objections
    for text in alerts:
        run.warn(text, *WHERE)
    if dynamics := need_for_dynamics(standard, masses):
        alerts.append(dynamics)
        if run.open_items.add(_DYNAMICS):
            run.warn(dynamics, *WHERE)
    return list(dict.fromkeys(alerts))
