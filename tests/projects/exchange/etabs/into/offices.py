"""An engineer's own model, as an Iranian office keeps one, and the takeoff of the same building.

Two storeys of 3 m, each 10 m by 4 m in bays of 6 m and 4 m. The model is in N and mm, with its origin elsewhere. Its
frames weigh 1 kN/m, and its slabs 2.5 kN/m² against the takeoff's whole dead load of 5.
"""

from collections import Counter, defaultdict

from projects.exchange.etabs.into.loader import Choices, load_into
from projects.exchange.etabs.records import read_records
from tests.calculations.sketches import bays, plus, results, wall
from tests.projects.exchange.etabs.drafting import Outcome

POINTS = {"1": (0, 0), "2": (6, 0), "3": (10, 0), "4": (0, 4), "5": (6, 4), "6": (10, 4), "7": (2, 0)}
# The first bay's south beam is in two pieces, one of them reversed, and the north beam runs over both bays.
BEAMS = {"B1": "17", "B2": "27", "B3": "23", "B4": "46", "B5": "14", "B6": "25", "B7": "36"}
PATTERNS = {"D": "Dead", "Live": "Live", "LRED0.5": "Reducible Live", "LRED": "Reducible Live", "WALL": "Other"}
PATTERNS |= {"QZ": "Other", "EXALL": "Seismic", "EQY": "Seismic", "EXDRIFT": "Seismic (Drift)"}
QUAKE = 'TOPSTORY "Roof"  BOTTOMSTORY "Base"  SHEARCOEFF 0.1  HEIGHTEXPONENT 1'
STOREYS = ("First", "Roof")
OFFICE = "\r\n".join(
    [
        "$ File D:\\Jobs\\model.e2k saved 1/1/2020",
        '  PROGRAM  "ETABS"  VERSION "19.1.0"  ',
        '  UNITS  "N"  "MM"  "C"  ',
        '  STORY "Roof"  HEIGHT 3000 MASTERSTORY "Yes"',
        '  STORY "First"  HEIGHT 3000 SIMILARTO "Roof"',
        '  STORY "Base"  ELEV -1500',
        '  MATERIAL  "C"  TYPE "Concrete"  WEIGHTPERVOLUME 2.5E-05',
        '  FRAMESECTION  "R"  MATERIAL "C"  SHAPE "Concrete Rectangular"  D 200 B 200',
        '  SHELLPROP  "S"  PROPTYPE  "Slab"  MATERIAL "C"  ONEWAYLOADDIST "Yes"  SLABTHICKNESS 100',
        *(f'  POINT "{name}"  {20000 + 1000 * x} {1000 * y - 7000} ' for name, (x, y) in POINTS.items()),
        *(f'  LINE  "C{name}"  COLUMN  "{name}"  "{name}"  1' for name in "123456"),
        *(f'  LINE  "{name}"  BEAM  "{first}"  "{last}"  0' for name, (first, last) in BEAMS.items()),
        '  AREA "F1"  FLOOR  4  "1"  "2"  "5"  "4"  0  0  0  0',
        '  AREA "F2"  FLOOR  4  "2"  "3"  "6"  "5"  0  0  0  0',
        *(
            f'  LINEASSIGN  "{name}"  "{storey}"  SECTION "R"  PROPMODI33 0.35'
            for name in (*BEAMS, *(f"C{name}" for name in "123456"))
            for storey in STOREYS
        ),
        *(f'  AREAASSIGN  "{name}"  "{storey}"  SECTION "S"' for name in ("F1", "F2") for storey in STOREYS),
        "$ LOAD PATTERNS",
        *(f'  LOADPATTERN "{name}"  TYPE  "{kind}"  SELFWEIGHT  {int(name == "D")}' for name, kind in PATTERNS.items()),
        f'  SEISMIC "EXALL"  "User Coefficient"  DIR "X X+ECC X-ECC"  ECC 0.07  {QUAKE}',
        f'  SEISMIC "EQY"  "User Coefficient"  DIR "Y"  {QUAKE}',
        '  SEISMIC "EXALL"  ECCOVERWRITE "First" "D1" 800',
        "",
        "$ POINT OBJECT LOADS",
        "",
        "$ FRAME OBJECT LOADS",
        '  LINELOAD  "B4"  "First"  TYPE "UNIFF"  DIR "GRAV"  LC "D"  FVAL 9',
        '  LINELOAD  "B4"  "Roof"  TYPE "UNIFF"  DIR "GRAV"  LC "WALL"  FVAL 4',
        '  LINELOAD  "B5"  "Roof"  TYPE "UNIFF"  DIR "X"  LC "Live"  FVAL 0.5',
        "",
        "$ SHELL UNIFORM LOAD SETS",
        '  SHELLUNIFORMLOADSET "FLAT"  LOADPAT "D"  VALUE 0.001',
        '  SHELLUNIFORMLOADSET "FLAT"  LOADPAT "LRED0.5"  VALUE 0.0015',
        '  SHELLUNIFORMLOADSET "FLAT"  LOADPAT "QZ"  VALUE 0.0006',
        "",
        "$ SHELL OBJECT LOADS",
        '  AREALOAD  "F1"  "First"  TYPE "UNIFLOADSET"  "FLAT"  ',
        '  AREALOAD  "F2"  "First"  TYPE "UNIFF"  DIR "GRAV"  LC "LRED"  FVAL 0.005',
        "",
        "$ ANALYSIS OPTIONS",
        '  PDELTA  LOAD "D"  FACTOR 1.2',
        "",
        "$ MASS SOURCE",
        '  MASSSOURCE  "Ms"  INCLUDEELEMENTS "Yes"  INCLUDEADDEDMASS "No"  INCLUDELOADS "Yes"  ISDEFAULT "Yes"  ',
        '  MASSSOURCELOAD  "Ms"  "D"  1 ',
        '  MASSSOURCELOAD  "Ms"  "LRED"  0.4 ',
        '  MASSSOURCELOAD  "Ms"  "WALL"  1 ',
        "",
        "$ LOAD CASES",
        *(
            f'  LOADCASE "{case}"  {words}'
            for case, name in {"Gravity": "D", "LRED": "LRED", "LRED0.5": "LRED0.5"}.items()
            for words in ('TYPE  "Linear Static"', f'LOADPAT  "{name}"  SF  1')
        ),
        "",
        "$ LOAD COMBINATIONS",
        '  COMBO "U1"  TYPE "Linear Add"',
        *(f'  COMBO "U1"  LOADCASE "{case}"  SF 1.2' for case in ("Gravity", "LRED", "LRED0.5")),
        "",
        "$ LOG",
        "  STARTCOMMENTS",
        '  LINELOAD is only a word here, with an open " quote',
        "  ENDCOMMENTS",
        "  END",
        "$ END OF MODEL FILE",
        "",
    ]
)


def weighed(plan, weight=1):
    return plan | {key: [each | {"self_weight": weight} for each in plan[key]] for key in ("columns", "beams")}


BARE = weighed(bays((0, 6, 10), (0, 4)))
WALLED = plus(BARE, walls=[wall("W", (0, 0), (6, 0))])
SITE = {"seismic": {"c": 0.15, "k": 1.2}}


def office_takeoff(**keys):
    return results(WALLED, BARE, **keys)


class Run:
    """What was written, read back by the importer, which shares no arithmetic with the writer."""

    def __init__(self, text, taken, **choices):
        self.content, self.account = load_into(text.encode(), taken, Choices(**choices))
        self.notes = "\n".join(f"{note.kind}: {note.sentence()}" for note in self.account.notes)
        if self.content:
            self.text = self.content.decode()
            assert load_into(self.content, taken, Choices(**choices)).content == self.content
            self.removed = list(Counter(text.splitlines()) - Counter(self.text.splitlines()))
            self.back = Outcome(self.text, taken.building.gravity, weights=choices.get("weights"))

    def records(self, keyword):
        return list(read_records(self.text, {keyword}))

    def loads(self, keyword, pattern, figure="FVAL"):
        """By label and storey."""
        loads = defaultdict(list)
        for each in self.records(keyword):
            if each.word("LC") == pattern:
                loads[each.name(0), each.name(1)].append(each.number(figure, default=0))
        return {key: sizes[0] if len(sizes) == 1 else sizes for key, sizes in loads.items()}
