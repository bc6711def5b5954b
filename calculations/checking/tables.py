"""The tables in which the code's figures are checked. Each is confirmed at once."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import Text


class CodeTable(NamedTuple):
    key: str
    title: Text
    prefixes: tuple[str, ...]  # of its figures' keys; a figure goes to the table with the longest that fits


# In the order of the books.
TABLES = {
    table.key: table
    for table in (
        CodeTable("combinations", Text("Load combinations"), ("combination.", "analysis.overstrength")),
        CodeTable("soil", Text("Soil and water pressure"), ("soil.",)),
        CodeTable("reduction", Text("Reduction of live load"), ("reduction.", "roof.", "partition.")),
        CodeTable("special-live", Text("Impact, cranes and ladders"), ("impact.", "crane.", "ladder.")),
        CodeTable("live", Text("Live loads by use"), ("live.", "concentrated.", "stand.")),
        CodeTable("snow-zones", Text("Snow zones of cities"), ("snow.zone.",)),
        CodeTable("snow", Text("Snow: factors and formulas"), ("snow.",)),
        CodeTable("snow-1388", Text("Snow by the 1388 rule"), ("snow.1388.",)),
        CodeTable("ice", Text("Ice: factors and formulas"), ("ice.",)),
        CodeTable("wind", Text("Wind: factors and formulas"), ("wind.",)),
        CodeTable("wind-hills", Text("Wind on hills"), ("wind.hill",)),
        CodeTable("wind-tall", Text("Wind on tall buildings"), ("wind.tall.", "wind.cladding.tall.")),
        CodeTable("wind-low", Text("Wind on low buildings"), ("wind.low_rise.",)),
        CodeTable("wind-cladding", Text("Wind on the cladding of low buildings"), ("wind.cladding.",)),
        CodeTable("wind-speed", Text("Basic wind speed"), ("wind.speed.",)),
        CodeTable("materials", Text("Unit weights of materials"), ("material.",)),
        CodeTable(
            "wind-structures",
            Text("Wind on other structures"),
            ("wind.sign.", "wind.solid.", "wind.lattice", "wind.canopy."),
        ),
        CodeTable("earthquake", Text("Earthquake: weight and forces"), ("seismic", "analysis.orthogonal")),
        CodeTable(
            "earthquake-walls",
            Text("Earthquake on walls and parapets"),
            ("seismic.part", "seismic.wall.", "seismic5.part", "seismic5.wall."),
        ),
        CodeTable("other", Text("Other figures and rules"), ("",)),
    )
}
_LONGEST_FIRST = sorted(
    ((prefix, table) for table in TABLES.values() for prefix in table.prefixes), key=lambda pair: -len(pair[0])
)


def table_of(key: str) -> CodeTable:
    return next(table for prefix, table in _LONGEST_FIRST if key.startswith(prefix))
