"""The mass source. It takes mass from loads alone, since the dead patterns already hold the model's own weight."""

from __future__ import annotations

from collections.abc import Mapping

from calculations.common.text import Text
from calculations.common.units import STANDARD_GRAVITY
from projects.exchange.etabs.analysis import MASS_FROM_LOADS, MASS_LUMPING
from projects.exchange.etabs.into.document import Document, entry
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.patterns import SKIP
from projects.exchange.etabs.records import Record


class MassSource:
    """The model's default one. Before version 15 there is only one, and it is among the options."""

    def __init__(self, model: Model, document: Document) -> None:
        self._model, self._document = model, document
        self._shares: list[tuple[Record, str, float]] = []
        if document.has_mass_options:
            options = document.records["MASSOPTIONS"]
            self._head = next((each for each in options if not each.word("LOAD")), None)
            self._shares = [(each, each.word("LOAD"), each.number("FACTOR")) for each in options if each.word("LOAD")]
            return
        sources = document.records["MASSSOURCE"]
        self._head = next((each for each in sources if each.flag("ISDEFAULT")), next(iter(sources), None))
        for each in document.records["MASSSOURCELOAD"]:
            if self._head and each.name() == self._head.name():
                self._shares.append((each, each.name(1), each.figure(2)))

    def corrections(self, roles: Mapping[str, str]) -> list[str]:
        """The patterns that are there only to correct the mass, as for the half of a wall under the roof."""
        combined = set().union(*self._model.combinations)
        return [
            name
            for _, name, share in self._shares
            if share == 1
            and roles.get(name) == SKIP
            and name not in combined
            and not self._model.patterns[name].self_weight
        ]

    def write(self, shares: Mapping[str, float], replaced: set[str], notes: Notes) -> None:
        """A pattern that is not replaced keeps its share."""
        document, head = self._document, self._head
        source = head.name() if head and not document.has_mass_options else "MsSrc1"
        flags = {key: word.upper() if document.has_mass_options else word for key, word in MASS_FROM_LOADS.items()}
        settings = {"SOURCE": "LOADS"} if document.is_old else flags
        if head:
            if any(head.word(key).upper() not in ("", word.upper()) for key, word in settings.items()):
                notes.add(
                    "changed", Text("The mass source takes mass from loads alone, so that no weight is in it twice.")
                )
            document.set_values(head, **settings)
        elif document.has_mass_options:
            gravity = STANDARD_GRAVITY / self._model.unit_sizes[1] if document.is_old else None
            document.add([entry("MASSOPTIONS", GRAVITY=gravity, **settings, LATERALONLY="YES", STORYLEVELONLY="YES")])
        else:
            document.add([entry("MASSSOURCE", source, **settings, **MASS_LUMPING)])
        document.replace(
            [record for record, name, _ in self._shares if name in replaced],
            [
                entry("MASSOPTIONS", LOAD=name, FACTOR=share)
                if document.has_mass_options
                else entry("MASSSOURCELOAD", source, name, share)
                for name, share in shares.items()
            ],
        )
        if others := [name for _, name, _ in self._shares if name not in replaced]:
            notes.add(
                "kept", Text("These patterns stay in the mass source, on top of the takeoff's seismic weight."), others
            )
