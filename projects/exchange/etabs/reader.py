"""Records to a `Model`. A record that matters and cannot be read refuses the whole file, naming its line."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import TypeVar

from calculations.building import MOST_ELEMENTS, MOST_FLOORS
from calculations.common.text import InputError, Text
from calculations.common.units import STANDARD_GRAVITY
from calculations.schema.base import MOST_VERTICES
from projects.exchange.etabs.curves import Curve, facets_of_frame, facets_of_shell
from projects.exchange.etabs.grids import read_grid
from projects.exchange.etabs.made_up import FrameSections
from projects.exchange.etabs.model import CONTINUOUS_GROUP, Frame, Model, Pattern, Shell, Spot, Story
from projects.exchange.etabs.reader_of_loads import (
    LOAD_KEYWORDS,
    Objects,
    look_up,
    read_combinations,
    read_loads,
    scaled_patterns,
)
from projects.exchange.etabs.records import Record, read_records
from projects.exchange.etabs.sections import FOOT, POUND, Units, density_of, shell_section

Value = TypeVar("Value")

_FORCES = {"KN": 1.0, "N": 1e-3, "LB": POUND, "KIP": 1000 * POUND}
_MASSES = {"KGF": 1e-3, "KG": 1e-3, "TON": 1.0, "TONF": 1.0}
_LENGTHS = {"M": 1.0, "CM": 1e-2, "MM": 1e-3, "MICRON": 1e-6, "FT": FOOT, "IN": FOOT / 12}
_KEYWORDS = {"PROGRAM", "UNITS", "TITLE2", "STORY", "GRID", "GENGRID", "GRIDSYSTEM", "COORDSYSTEM", "GROUP", "MATERIAL"}
_KEYWORDS |= {"FRAMESECTION", "SHELLPROP", "POINT", "LINE", "AREA", "POINTASSIGN", "LINEASSIGN", "AREAASSIGN"}
_CURVES = ("LINECURVEDATA", "AREACURVEDATA")
_SPRINGS = ("POINTSPRING", "LINESPRING", "AREASPRING")
_KEYWORDS.update(_CURVES, _SPRINGS, ["SDSECTION", "NONPRISMATICSECTION", "AUTOSECTION"])
_OUR_GRAVITY = re.compile(r"Loadsite export, 1 kgf = (9\.[7-9][0-9]*|10) N")
_FARTHEST = 1e5
_THINNEST_STOREY = 0.01
_MOST_PATTERNS = 500
_MOST_POINTS_OF_A_CURVE = 100


def is_model(text: str) -> bool:
    return re.search(r'^[ \t]*(PROGRAM[ \t]*"?ETABS|STORY[ \t]*")', text, re.MULTILINE | re.IGNORECASE) is not None


def read_model(text: str, gravity: float | None = None) -> Model:
    """`gravity` is the newtons in one kgf; by default that of a file written by Loadsite, else 9.81."""
    records: defaultdict[str, list[Record]] = defaultdict(list)
    for record in read_records(text, _KEYWORDS | LOAD_KEYWORDS):
        records[record.keyword].append(record)
    titles = [token.text for record in records["TITLE2"] for token in record.tokens]
    stated = next((float(match[1]) for title in titles if (match := _OUR_GRAVITY.fullmatch(title))), STANDARD_GRAVITY)
    return _Reader(records, gravity or stated).model


def without_private_parts(text: str, more_keywords: Collection[str] = ()) -> str:
    """Just the records that are read, to keep while the user looks at a preview: no log, title or path."""
    lines = []
    for record in read_records(text, {*_KEYWORDS, *LOAD_KEYWORDS, *more_keywords}):
        words = ['"{}"'.format(word.replace('"', '""')) if quoted else word for word, quoted in record.tokens]
        for at, word in enumerate(words[:-1]):
            if word.upper() in ("FILE", "NOTES"):
                words[at + 1] = '""'
        if record.keyword != "TITLE2" or _OUR_GRAVITY.fullmatch("".join(token.text for token in record.tokens)):
            lines.append(" ".join([record.keyword, *words]))
    return "\n".join([*lines, "END"])


class _Reader:
    def __init__(self, records: Mapping[str, list[Record]], gravity: float) -> None:
        self._records, self.model = records, Model(gravity=gravity)
        model = self.model
        version = next((record.word("VERSION") for record in records["PROGRAM"]), "")
        model.version = version if re.fullmatch(r"[0-9.]+", version) else ""
        self._units = model.unit_sizes = self._read_units()
        self._read_stories()
        self._stories = {story.name: index for index, story in enumerate(model.stories)}
        systems = self._merged("GRIDSYSTEM") | self._merged("COORDSYSTEM")
        read_grid(model, records["GRID"] + records["GENGRID"], systems, self._length)
        self._points = self._unique("POINT")
        self._materials = self._merged("MATERIAL")
        self._springs = {keyword: self._merged(keyword) for keyword in _SPRINGS}
        self._curves = {keyword: self._read_curves(keyword) for keyword in _CURVES}
        frames, shells = self._read_frames(), self._read_shells()
        for (label, story), record in self._assigns("POINTASSIGN").items():
            if "UZ" in record.word("RESTRAINT").upper() or self._is_sprung(record, "POINTSPRING", "UZ", "U3"):
                model.supports.add(self._spot(record, label, story))
        for record in records["GROUP"]:
            if record.name().startswith(CONTINUOUS_GROUP) and record.position_of("LINE") == 1:
                key = record.name(2), look_up(self._stories, record.name(3), record)
                look_up(frames, key, record).run = record.name().removeprefix(CONTINUOUS_GROUP)
        self._read_patterns()
        read_loads(model, records, Objects(self._stories, frames, shells, self._spot), self._units)
        model.combinations, model.scaled = read_combinations(model, records), scaled_patterns(records)
        for key, frame in frames.items():
            curve = self._curves["LINECURVEDATA"].get(key, {}).get(0)
            model.frames += facets_of_frame(frame, curve) if curve else [frame]
        for key, shell in shells.items():
            edges = {
                at: each
                for at, each in self._curves["AREACURVEDATA"].get(key, {}).items()
                if 0 < at <= len(shell.corners)
            }
            model.shells += facets_of_shell(shell, edges) if edges else [shell]

    def _read_curves(self, keyword: str) -> dict[tuple[str, int], dict[int, Curve]]:
        """By object, then by the number of the edge; 0 for a frame."""
        edges: defaultdict[tuple[str, int, int], list[Record]] = defaultdict(list)
        for record in self._records[keyword]:
            story = look_up(self._stories, record.name(1), record)
            edges[record.name(), story, int(record.number("EDGENUM", default=0))].append(record)
        curves: defaultdict[tuple[str, int], dict[int, Curve]] = defaultdict(dict)
        for (label, story, edge), records in edges.items():
            placed = sorted(
                (each for each in records if each.word("GLOBALX")), key=lambda each: each.number("POINT", default=0)
            )
            points = [
                (self._length(each, each.number("GLOBALX")), self._length(each, each.number("GLOBALY")))
                for each in placed
            ]
            words = " ".join(token.text.upper() for record in records for token in record.tokens[2:])
            is_an_arc = "CIRC" in words or (len(points) in (1, 3) and not re.search("LINEAR|SPLINE|BEZIER", words))
            if "STRAIGHT" in words:
                continue
            if not points or not (is_an_arc or "LINEAR" in words) or (keyword == "AREACURVEDATA" and not edge):
                self.model.straightened.append((label, story))
            curves[label, story][edge] = Curve(points[:_MOST_POINTS_OF_A_CURVE], is_an_arc)
        return curves

    def _is_sprung(self, assign: Record, keyword: str, *upward: str) -> bool:
        """A spring that the file does not define is taken to bear."""
        if (name := assign.word("SPRINGPROP")).upper() in ("", "NONE"):
            return False
        spring = self._springs[keyword].get(name)
        is_stated = spring and any(spring.word(key) for key in ("UX", "UY", "UZ", "U1", "U2", "U3"))
        return not (spring and is_stated) or spring.number(*upward, default=0) > 0

    def _read_units(self) -> Units:
        if not self._records["UNITS"]:
            raise InputError(Text("The model does not state its units. Export it again from ETABS as an .e2k file."))
        record = self._records["UNITS"][0]
        force, length = self.model.units = record.name(0).upper(), record.name(1).upper()
        forces = _FORCES | {name: tonnes * self.model.gravity for name, tonnes in _MASSES.items()}
        if force not in forces or length not in _LENGTHS:
            text = Text("The units {units} are unknown. Export the model in kN and m.", units=f"{force}, {length}")
            raise record.fault(text)
        return Units(forces[force], _LENGTHS[length])

    def _read_stories(self) -> None:
        records = list(self._unique("STORY").values())
        if not 2 <= len(records) <= MOST_FLOORS + 1:
            raise InputError(Text("A model needs a base and from 1 to {most} storeys.", most=MOST_FLOORS))
        elevation = self._length(records[-1], records[-1].number("ELEV"))
        self.model.stories.append(Story(records[-1].name(), elevation))
        for record in reversed(records[:-1]):
            height = self._length(record, record.number("HEIGHT"))
            if height < _THINNEST_STOREY:
                raise record.fault(Text("The storey has no height. Correct it in ETABS."))
            elevation = round(elevation + height, 4)
            self.model.stories.append(Story(record.name(), elevation))

    def _read_frames(self) -> dict[tuple[str, int], Frame]:
        lines, sections, frames = self._unique("LINE"), self._merged("AUTOSECTION") | self._merged("FRAMESECTION"), {}
        parts = self._records["SDSECTION"] + self._records["NONPRISMATICSECTION"]
        catalogue = FrameSections(sections, parts, self._materials, self._units)
        for (label, story), assign in self._assigns("LINEASSIGN").items():
            line, section = look_up(lines, label, assign), _section_name(assign)
            if section and section not in self.model.frame_sections:
                known = catalogue.named(look_up(sections, section, assign).name())
                self.model.frame_sections[section] = _checked(known, known.weight, sections[section])
            first = self._spot(line, line.name(2), story - int(line.figure(4)))
            release = assign.word("RELEASE").upper()
            factor = self._weight_factor(assign, sections.get(section))
            frame = frames[label, story] = Frame(
                label,
                line.name(1).upper(),
                story,
                (first, self._spot(line, line.name(3), story)),
                section,
                _checked(factor, factor, assign),
                ("M3I" in release or "PINNED" in release, "M3J" in release or "PINNED" in release),
                assign.number("ANG", default=0) != 0,
                sprung=self._is_sprung(assign, "LINESPRING", "U2"),
            )
            offsets = sum(assign.number(key, default=0) for key in ("LENGTHOFFI", "LENGTHOFFJ")) * self._units.length
            if assign.word("SELFWEIGHTOPTION").upper().startswith("CLEAR") and 0 < offsets < frame.length:
                frame.weight_factor *= 1 - offsets / frame.length
                self.model.cut_short.append((label, story))
        return frames

    def _read_shells(self) -> dict[tuple[str, int], Shell]:
        areas, sections, shells = self._unique("AREA"), self._merged("SHELLPROP"), {}
        for (label, story), assign in self._assigns("AREAASSIGN").items():
            area, section = look_up(areas, label, assign), _section_name(assign)
            if section and section not in self.model.shell_sections:
                known = shell_section(look_up(sections, section, assign), self._materials, self._units)
                self.model.shell_sections[section] = _checked(known, known.weight, sections[section])
            count = int(area.figure(2))
            if not 3 <= count <= MOST_VERTICES or len(area.tokens) not in (3 + count, 3 + 2 * count):
                raise area.fault(Text("The area does not list as many corners as it says. Export the model again."))
            drops = [int(area.figure(at)) for at in range(3 + count, len(area.tokens))] or [0] * count
            corners = tuple(self._spot(area, area.name(3 + at), story - drop) for at, drop in enumerate(drops))
            factor, angle = self._weight_factor(assign, sections.get(section)), assign.number("ANG", default=0)
            shells[label, story] = Shell(
                label, story, corners, section, _checked(factor, factor, assign), assign.flag("OPENING"), angle
            )
            shells[label, story].sprung = self._is_sprung(assign, "AREASPRING", "U3")
            if assign.position_of("AREATHICKNESSOVERWRITE") is not None:
                self.model.thickened.append((label, story))
        return shells

    def _weight_factor(self, assign: Record, section: Record | None) -> float:
        """Its own modifier, and the change if it is given another material than its section's."""
        own = density_of(self._materials.get(assign.word("MATERIALOVERWRITE")), self._units)
        usual = section and density_of(self._materials.get(section.word("MATERIAL")), self._units)
        return assign.number("PROPMODW", default=1) * (own / usual if usual and own is not None else 1)

    def _read_patterns(self) -> None:
        # Version 9 calls a pattern a load case.
        records = self._merged("LOADPATTERN") or self._merged("LOADCASE")
        if len(records) > _MOST_PATTERNS:
            raise InputError(Text("The model has over {most} load patterns. Delete some.", most=_MOST_PATTERNS))
        for name, record in records.items():
            self.model.patterns[name] = Pattern(name, record.word("TYPE"), record.number("SELFWEIGHT", default=0))

    def _spot(self, user: Record, label: str, story: int) -> Spot:
        """A point's third figure is a drop below its storey."""
        point = look_up(self._points, label, user)
        drop = self._length(point, point.figure(3)) if len(point.tokens) > 3 else 0
        story = min(max(story, 0), len(self.model.stories) - 1)
        x, y = (self._length(point, point.figure(at)) for at in (1, 2))
        spot = Spot(x, y, round(self.model.stories[story].elevation - drop, 4))
        self.model.joints.setdefault(spot, (label, story))
        return spot

    def _length(self, record: Record, value: float) -> float:
        if abs(value * self._units.length) > _FARTHEST:
            raise record.fault(Text("The point is too far from the origin. Check its unit."))
        return round(value * self._units.length, 4) + 0.0

    def _unique(self, keyword: str) -> dict[str, Record]:
        records: dict[str, Record] = {}
        for record in self._records[keyword]:
            if records.setdefault(record.name(), record).tokens != record.tokens:
                raise record.fault(Text("“{name}” is defined twice. Export the model again.", name=record.name()))
        return records

    def _merged(self, keyword: str) -> dict[str, Record]:
        records: dict[str, Record] = {}
        for record in self._records[keyword]:
            name = record.name()
            records[name] = records[name].merged(record, 1) if name in records else record
        return records

    def _assigns(self, keyword: str) -> dict[tuple[str, int], Record]:
        records: dict[tuple[str, int], Record] = {}
        for record in self._records[keyword]:
            key = record.name(0), look_up(self._stories, record.name(1), record)
            records[key] = records[key].merged(record, 2) if key in records else record
        if len(records) > MOST_ELEMENTS:
            text = Text("The building has over {most} elements. Split it at its expansion joints.", most=MOST_ELEMENTS)
            raise InputError(text)
        return records


def _section_name(assign: Record) -> str:
    name = assign.word("SECTION")
    return "" if name.upper() == "NONE" else name


def _checked(value: Value, weight: float | None, record: Record) -> Value:
    if weight is not None and weight < 0:
        raise record.fault(Text("This gives a negative weight. Correct it in ETABS."))
    return value
