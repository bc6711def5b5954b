"""The weight of a model's materials and shell sections, from their records."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from projects.exchange.etabs.model import ShellSection
from projects.exchange.etabs.records import Record

POUND = 4.4482216152605e-3
FOOT = 0.3048


class Units(NamedTuple):
    """One of the file's units of force in kN, and of length in m."""

    force: float
    length: float

    def scale(self, power_of_length: int) -> float:
        return self.force * self.length**power_of_length


def shell_section(record: Record, materials: Mapping[str, Record], units: Units) -> ShellSection:
    if layers := record.parts("LAYERNAME"):
        return ShellSection(_layered_weight(record, layers, materials, units), False, True)
    deck = record.word("PROPTYPE").upper() == "DECK"
    density = density_of(materials.get(record.word("CONCMATERIAL" if deck else "MATERIAL")), units)
    thickness = _deck_thickness(record) if deck else _slab_thickness(record)
    one_way = deck or record.flag("ONEWAYLOADDIST", "ONEWAY")
    bends = not one_way and record.word("MODELINGTYPE", "TYPE").upper().startswith(("SHELL", "PLATE"))
    if thickness is None or (thickness and density is None):
        return ShellSection(None, one_way, bends)
    sheet = record.number("DECKUNITWEIGHT", "WEIGHT", default=0) * units.scale(-2) if deck else 0
    sheet *= not record.word("DECKTYPE").upper().startswith("SOLID")
    weight = thickness * units.length * (density or 0) + sheet
    return ShellSection(weight * record.number("WMOD", default=1), one_way, bends)


def _layered_weight(
    record: Record, layers: Sequence[Record], materials: Mapping[str, Record], units: Units
) -> float | None:
    densities = [density_of(materials.get(layer.word("LAYERMATERIAL")), units) for layer in layers]
    if None in densities or not all(layer.word("LAYERTHICK") for layer in layers):
        return None
    weights = ((density or 0) * layer.number("LAYERTHICK") for layer, density in zip(layers, densities, strict=True))
    return sum(weights) * units.length * record.number("WMOD", default=1)


def density_of(material: Record | None, units: Units) -> float | None:
    if material is None or not material.word("WEIGHTPERVOLUME", "W"):
        return None
    return material.number("WEIGHTPERVOLUME", "W") * units.scale(-3)


def _slab_thickness(record: Record) -> float | None:
    """Of a solid slab of the same weight."""
    if not record.word("SLABTHICKNESS", "WALLTHICKNESS", "TM"):
        return None
    top, kind = record.number("SLABTHICKNESS", "WALLTHICKNESS", "TM"), record.word("SLABTYPE").upper()
    if kind not in ("RIBBED", "WAFFLE"):
        return top
    spacing = record.number("SLABRIBSPACING", "SLABRIBSPACING1", "SLABRIBSPACINGDIR1", default=0)
    across = record.number("SLABRIBSPACING2", "SLABRIBSPACINGDIR2", default=spacing)
    if min(spacing, across) <= 0 or not record.word("OVERALLDEPTH"):
        return None
    upper = record.number("SLABRIBWIDTHTOP", default=0)
    rib = (upper + record.number("SLABRIBWIDTHBOTTOM", default=upper)) / 2
    void = (1 - rib / spacing) * (1 - rib / across if kind == "WAFFLE" else 1)
    return top + (record.number("OVERALLDEPTH") - top) * (1 - void)


def _deck_thickness(record: Record) -> float | None:
    kind = record.word("DECKTYPE").upper()
    if kind == "UNFILLED":
        return 0
    if not record.word("DECKSLABDEPTH", "SLABDEPTH"):
        return None
    top, spacing = record.number("DECKSLABDEPTH", "SLABDEPTH"), record.number("DECKRIBSPACING", "RIBSPACING", default=0)
    if kind.startswith("SOLID") or spacing <= 0:
        return top
    upper = record.number("DECKRIBWIDTHTOP", "RIBWIDTH", default=0)
    rib = (upper + record.number("DECKRIBWIDTHBOTTOM", default=upper)) / 2
    return top + record.number("DECKRIBDEPTH", "RIBDEPTH", default=0) * rib / spacing
