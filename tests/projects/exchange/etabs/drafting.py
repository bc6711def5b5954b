"""Small ETABS models written in a line or two. Frames weigh 1 kN/m, slabs 5 kN/m² and walls 5 kN/m²."""

from pathlib import Path

from calculations.takeoff import takeoff
from projects.exchange.etabs.importer import import_model
from projects.exchange.etabs.reader import read_model

FLATS = (Path(__file__).parent / "models" / "flats-9.7-kgf-m.e2k").read_text()
UNTIDY = (Path(__file__).parent / "models" / "untidy-19-n-mm.e2k").read_text()


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Draft:
    def __init__(self, storeys=1, self_weight=0):
        self._labels = {}
        self.records = [
            'PROGRAM "ETABS" VERSION "19.1.0"',
            'UNITS "KN" "M" "C"',
            *(f'STORY "S{number}" HEIGHT 3' for number in range(storeys, 0, -1)),
            'STORY "S0" ELEV 0',
            'MATERIAL "C" TYPE "Concrete" WEIGHTPERVOLUME 25',
            'FRAMESECTION "R" MATERIAL "C" SHAPE "Concrete Rectangular" D 0.2 B 0.2',
            'SHELLPROP "TWO" PROPTYPE "Slab" MATERIAL "C" SLABTHICKNESS 0.2',
            'SHELLPROP "ONE" PROPTYPE "Slab" MATERIAL "C" ONEWAYLOADDIST "Yes" SLABTHICKNESS 0.2',
            'SHELLPROP "WALL" PROPTYPE "Wall" MATERIAL "C" WALLTHICKNESS 0.2',
            f'LOADPATTERN "D" TYPE "Dead" SELFWEIGHT {self_weight}',
            'LOADPATTERN "L" TYPE "Reducible Live" SELFWEIGHT 0',
        ]

    def add(self, *records):
        self.records += records
        return self

    def point(self, at):
        name = "_".join(map(str, at))
        return self.add(f'POINT "{name}" {" ".join(map(str, at))}') and f'"{name}"'

    def line(self, start, end, kind="BEAM", down=0, storey=1, more="", section="R", load=""):
        label = self._label(kind[0])
        self.add(f"LINE {label} {kind} {self.point(start)} {self.point(end)} {down}")
        self.add(f'LINEASSIGN {label} "S{storey}" SECTION "{section}" {more}')
        return self.add(f'LINELOAD {label} "S{storey}" {load}') if load else self

    def columns(self, *points, storey=1, down=1):
        for point in points:
            self.line(point, point, "COLUMN", down, storey)
        return self

    def bay(self, *bounds, storey=1):
        corners = box(*bounds)
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            self.line(start, end, storey=storey)
        return self.columns(*corners, storey=storey)

    def area(self, corners, assign='SECTION "TWO"', storey=1, drops=None, **loads):
        label, drops = self._label("F"), " ".join(map(str, drops or [0] * len(corners)))
        self.add(f"AREA {label} FLOOR {len(corners)} {' '.join(map(self.point, corners))} {drops}")
        self.add(f'AREAASSIGN {label} "S{storey}" {assign}')
        head = f'AREALOAD {label} "S{storey}" TYPE "UNIFF" DIR "GRAV"'
        return self.add(*(f'{head} LC "{pattern}" FVAL {load}' for pattern, load in loads.items()))

    def wall(self, start, end, storey=1):
        return self.area([start, end, end, start], 'SECTION "WALL"', storey, [1, 1, 0, 0])

    @property
    def text(self):
        return "\n".join([*self.records, "END"])

    def imported(self, **choices):
        return Outcome(self.text, **choices)

    def _label(self, prefix):
        self._labels[prefix] = self._labels.get(prefix, 0) + 1
        return f'"{prefix}{self._labels[prefix]}"'


class Outcome:
    def __init__(self, text, gravity=None, **choices):
        self.imported = import_model(read_model(text, gravity), **choices)
        self.building = self.imported.building
        self.results = takeoff(self.building, partial=True)
        self.plan = self.building.plans[self.building.floors[0].plan]
        self.notes = "\n".join(f"{note.kind}: {note.sentence()}" for note in self.imported.account(self.results))

    def total(self, case="D"):
        assert self.results.ok, self.results.errors
        return self.results.data["balance"][case]["foundation"]

    def foundation(self, case="D"):
        assert self.results.ok, self.results.errors
        return foundation_loads(self.results, case)


def foundation_loads(results, case):
    """By the place of each column, or the middle of each wall."""
    loads = {}
    for support in results.data["foundation"]:
        row = results.floor(support["floor"])[support["collection"]][support["id"]]
        at = support.get("at") or [(a + b) / 2 for a, b in zip(support["from"], support["to"], strict=True)]
        load = row["axial"].get(case, 0) if "axial" in row else row["cases"].get(case, {}).get("total", 0)
        loads[round(at[0], 2), round(at[1], 2)] = load
    return loads
