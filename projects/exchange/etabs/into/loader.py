"""The whole run on one screen."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from shapely.errors import GEOSException

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.results import Results
from projects.exchange.decoding import decode
from projects.exchange.etabs.analysis import mass_shares, omissions
from projects.exchange.etabs.importer import note_thicknesses
from projects.exchange.etabs.into import account
from projects.exchange.etabs.into.account import Account
from projects.exchange.etabs.into.clearing import Clearing
from projects.exchange.etabs.into.combining import write_combinations
from projects.exchange.etabs.into.document import Document
from projects.exchange.etabs.into.gravity import put_gravity
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.ledger import Ledger
from projects.exchange.etabs.into.mass import MassSource
from projects.exchange.etabs.into.members import weights_by_partner
from projects.exchange.etabs.into.naming import ModelPatterns, roles_for
from projects.exchange.etabs.into.reach import Reach
from projects.exchange.etabs.into.sideways import Earthquake, put_pushes
from projects.exchange.etabs.into.weights import count_self_weight_once, require_weights, weigh
from projects.exchange.etabs.matching.match import Matching, match_model
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.patterns import ROLES
from projects.exchange.etabs.reader import is_model, read_model


@dataclass(frozen=True)
class Choices:
    on_beams: bool = False
    all_wind: bool = False
    names: Mapping[str, str] = field(default_factory=dict)  # the office's, by key of `PATTERNS`
    roles: Mapping[str, str] = field(default_factory=dict)  # by pattern, where the guess is wrong
    weights: Mapping[str, float] = field(default_factory=dict)  # by section, where the file has none
    storeys: Mapping[str, str] = field(default_factory=dict)  # by floor, where the guess is wrong


class Loaded(NamedTuple):
    content: bytes | None  # none where load has nowhere to go
    account: Account


def open_model(content: bytes, gravity: float) -> tuple[Document, Model]:
    """Raises `InputError`."""
    if not is_model(decode(content, lenient=True)):
        raise InputError(Text("This is no ETABS text model. In ETABS, choose File, Export, ETABS .e2k Text File."))
    document = Document(content)
    return document, read_model(document.text, gravity)


def load_into(content: bytes, results: Results, choices: Choices | None = None) -> Loaded:
    """Raises `InputError`, or `BuildingError` for results that may lack load."""
    if not results.ok:
        raise BuildingError(results.errors)
    try:
        return _load(*open_model(content, results.building.gravity), results, choices or Choices())
    except GEOSException:
        raise InputError(Text("The model has slabs too tangled to read. Run Check Model in ETABS.")) from None


def _load(document: Document, model: Model, results: Results, choices: Choices) -> Loaded:
    notes, ledger, seismic = Notes(), Ledger(model), results.data.get("seismic")
    roles = roles_for(model, choices.names)
    roles |= {_among(name, roles): _among(role, ROLES) for name, role in choices.roles.items()}
    matching = match_model(model, results, choices.storeys)
    floors = _paired_floors(model, results, matching, ledger, notes)
    patterns, mass = ModelPatterns(results, model, document, roles, choices.names), MassSource(model, document)
    patterns.adopt_as_mass(mass.corrections(roles) if seismic else [])

    times = count_self_weight_once(model, document, roles, patterns.replaced, notes)
    guessed = {
        name: weight for name, weight in weights_by_partner(model, matching).items() if name not in choices.weights
    }
    given = {**guessed, **choices.weights}
    if times:
        require_weights(model, given)
        note_thicknesses(model, notes)
    weights = weigh(model, matching.levels, times, given)
    put_gravity(results, matching, floors, patterns, weights, choices.on_beams, notes)
    put_pushes(results, [landing for landing, _ in floors], patterns, notes)
    shaken = Earthquake(seismic, model, matching, document, notes).write(patterns) if seismic else set()
    if seismic:
        mass.write(mass_shares(seismic, patterns), patterns.replaced, notes)
    document.replace(list(Clearing(model, document, floors, notes).old_records(patterns)), ledger.entries())
    document.add(patterns.new_entries())
    count = write_combinations(results, model, document, patterns, choices.all_wind, notes)

    content = document.to_bytes()
    rows = account.pattern_rows(model, read_model(Document(content).text, model.gravity), weights, patterns, shaken)
    times_before = sum(each.self_weight for name, each in model.patterns.items() if roles[name] == "dead")
    own_weights = weigh(model, matching.levels, times_before, given).total, weights.total
    cases = list(account.case_rows(results, rows, own_weights, notes))
    account.note_patterns(rows, patterns.names_of("mass"), notes)
    account.note_partners(model, matching, guessed if times else {}, notes)
    for text in omissions(results, choices.all_wind):
        notes.add("left_out", text)
    pairs = [(each.row["name"], model.stories[each.story].name if each.story else None) for each in matching.floors]
    lines = document.removed_count, document.added_count
    done = Account(matching.shift, pairs, rows, cases, count, *lines, notes.listed())
    return Loaded(None if done.stops else content, done)


def _paired_floors(
    model: Model, results: Results, matching: Matching, ledger: Ledger, notes: Notes
) -> list[tuple[Landing, Reach]]:
    floors = []
    for floor in matching.floors:
        if floor.story is not None:
            lower = max((each.story for each in matching.floors if each.story and each.story < floor.story), default=0)
            between = matching.levels[lower + 1 : floor.story]
            floors.append((Landing(model, floor, ledger, notes), Reach(model, results.building, floor, between)))
    return floors


def _among(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise InputError(Text("There is no “{name}”. Use one of: {names}.", name=name, names=", ".join(names) or "-"))
    return name
