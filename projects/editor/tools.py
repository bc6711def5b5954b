"""The editor's tools: what each asks for, and what it makes of the points drawn."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.building.geometry import moving
from projects.building.kinds import Kind, kinds_by_name, plan_kinds
from projects.editor import adopting, copying, cores, curves, forms, frame, painting, panels, ready, walls
from projects.editor.strokes import Stroke, draw_balcony, draw_grid_line, draw_well

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# What the pointer gives: nothing, a point as clicked, a snapped point, two of them, three on an arc, or an outline.
Shape: TypeAlias = Literal["", "inside", "point", "line", "arc", "outline"]

_SET_BY_THE_TOOL = ("cantilever", "joined", "lower_end")
_PLAIN_ICONS = (
    "point_loads",
    "line_loads",
    "patch_loads",
    "machines",
    "cranes",
    "projections",
    "iced_parts",
)
_ON_THE_GROUND = (
    *("panel", "overhang", "find_panels", "wall", "perimeter"),
    *("point_loads", "line_loads", "patch_loads", "move", "grid_line", "paint", "tank", "outer_walls"),
)
_SHORT_LABELS = {"machines": _("Machine")}
_HINTS: dict[Shape, StrOrPromise] = {
    "point": _("Fill in the side panel, then click the place or type it."),
    "line": _("Fill in the side panel, then click both ends or type them."),
    "outline": _("Click two opposite corners. For any other shape, click each corner and end on the first."),
}


@dataclass(frozen=True)
class Tool:
    name: str
    label: StrOrPromise
    hint: StrOrPromise
    shape: Shape
    apply: Callable[[Stroke], object]
    collection: str = ""  # of the element whose properties it asks for
    letter: str = ""
    options: type[forms.OptionsForm] = forms.OptionsForm
    without: tuple[str, ...] = ()
    initial: Mapping[str, Any] = field(default_factory=dict)
    on_rail: bool = True
    once: bool = False  # it is put down after one use, as is any tool that takes no points

    @property
    def works_on_the_ground(self) -> bool:
        return self.name in (*_ON_THE_GROUND, "paste", "mirror", "array")

    @property
    def icon(self) -> str:
        return self.name if self in (*_DRAWN, *_OTHERS) or self.name in _PLAIN_ICONS else "other"


_DRAWN = [
    Tool(
        "column",
        _("Column"),
        _("Click where the column stands. A beam that passes there rests on it."),
        "point",
        lambda s: frame.add_column(s.sheet, s.point, s.properties),
        "columns",
        "C",
    ),
    Tool(
        "beam",
        _("Beam"),
        _("Click both ends. It rests on the columns, walls and girders under it, and may overhang them."),
        "line",
        lambda s: frame.add_beam(s.sheet, s.line, s.properties),
        "beams",
        "B",
        without=_SET_BY_THE_TOOL,
    ),
    Tool(
        "lengthen",
        pgettext_lazy("beam", "Overhang"),
        _("Click the end of a beam, then the tip, or point the way and type the length."),
        "line",
        lambda s: frame.add_overhang(s.sheet, s.line),
        letter="H",
    ),
    Tool(
        "cantilever",
        _("Cantilever"),
        _("Click a column, a wall or a girder, then the tip, or point the way and type the length."),
        "line",
        lambda s: frame.add_cantilever(s.sheet, s.line, s.properties),
        "beams",
        "K",
        without=_SET_BY_THE_TOOL,
    ),
    Tool(
        "curve",
        _("Curved beam"),
        _("Click both ends, then a point on the arc."),
        "arc",
        lambda s: curves.add_curve(s.sheet, s.points, s.properties, floored=s.options["floored"]),
        "beams",
        "U",
        forms.CurveOptions,
        without=_SET_BY_THE_TOOL,
    ),
    Tool(
        "sloping_beam",
        _("Sloping beam"),
        _("Click its low end, which stands on the floor below, then its high end on this floor."),
        "line",
        lambda s: frame.add_sloping_beam(s.sheet, s.line, s.properties),
        "beams",
        without=_SET_BY_THE_TOOL,
    ),
    Tool(
        "balcony",
        _("Balcony"),
        _("Click a beam at the edge of the floor."),
        "inside",
        draw_balcony,
        "panels",
        "Y",
        forms.BalconyOptions,
        without=("span",),
        initial={"occupancy": "balcony"},
    ),
    Tool(
        "panel",
        _("Panel"),
        _("Click inside an empty bay to floor it."),
        "inside",
        lambda s: panels.fill_bay(s.sheet, s.point, s.properties),
        "panels",
        "P",
    ),
    Tool(
        "overhang",
        _("Free panel"),
        _HINTS["outline"],
        "outline",
        lambda s: panels.add_panel(s.sheet, s.outline, s.properties),
        "panels",
        "F",
        forms.OutlineOptions,
    ),
    Tool(
        "wall",
        _("Wall"),
        _("Click both ends. A wall may stand on a beam or on a panel."),
        "line",
        lambda s: walls.add_wall(s.sheet, s.line, s.properties),
        "walls",
        "W",
    ),
    Tool(
        "bearing_wall",
        _("Bearing wall"),
        _("Click both ends. It stands under this floor and carries it."),
        "line",
        lambda s: frame.add_bearing_wall(s.sheet, s.line, s.properties),
        "bearing_walls",
    ),
    Tool(
        "stairs",
        _("Stair"),
        _("Fill in the side panel, then click two opposite corners. The stair replaces the floor there."),
        "outline",
        lambda s: draw_well(s, "stairs"),
        "stairs",
        "S",
        forms.StairOptions,
    ),
    Tool(
        "openings",
        _("Opening"),
        _HINTS["outline"],
        "outline",
        lambda s: draw_well(s, "openings"),
        "openings",
        "O",
        forms.OpeningOptions,
    ),
]
_OTHERS = [
    Tool(
        "paint",
        _("Paint"),
        _("Choose a use, a build-up or a wall type at the side, then click each panel or wall that has it."),
        "inside",
        painting.paint,
        letter="T",
        options=painting.PaintOptions,
    ),
    Tool(
        "console",
        pgettext_lazy("enclosed overhang", "Console"),
        _("Click an outer beam. From this floor to the roof, the floor reaches out and the outer walls move with it."),
        "inside",
        ready.draw_console,
        options=ready.ConsoleOptions,
    ),
    Tool(
        "lift",
        _("Lift"),
        _("Click two opposite corners of its shaft. It passes through every floor, and its machine stands on top."),
        "outline",
        ready.draw_lift,
        options=ready.LiftOptions,
    ),
    Tool("tank", _("Tank"), _HINTS["point"], "point", ready.draw_tank, options=ready.TankOptions),
    Tool(
        "outer_walls",
        _("Make walls follow the edge"),
        _("Outer walls and parapets then move with the floor's edge. The side panel lists what changes now."),
        "",
        adopting.adopt_walls,
        options=adopting.AdoptOptions,
        on_rail=False,
    ),
    Tool(
        "penthouse",
        _("Penthouse"),
        _("On the top floor, click two opposite corners. It gets columns, beams, a roof and walls."),
        "outline",
        lambda s: cores.add_penthouse(s.sheet, s.outline, s.options["height"]),
        options=forms.PenthouseOptions,
    ),
    Tool(
        "move",
        _("Move corner"),
        _("Click a column or a corner, then its new place. What meets there follows."),
        "line",
        lambda s: moving.move_corner(s.sheet, s.line.start, s.line.end, s.options["every_plan"]),
        letter="M",
        options=forms.EveryPlanOptions,
    ),
    Tool(
        "grid_line",
        _("Add grid line"),
        _("To move, rename or remove a grid line, select its bubble."),
        "",
        draw_grid_line,
        letter="G",
        options=forms.NewGridLineForm,
    ),
    Tool(
        "find_panels",
        _("Find panels"),
        _("Every bay gets a panel of its own. Empty bays get the properties at the side."),
        "",
        lambda s: panels.find_panels(s.sheet, s.properties),
        "panels",
        on_rail=False,
    ),
    Tool(
        "perimeter",
        _("Lay perimeter walls"),
        _("Walls go round the outside of the floor, overhangs included, wherever there is none yet."),
        "",
        lambda s: walls.add_perimeter_walls(s.sheet, s.properties),
        "walls",
        on_rail=False,
    ),
    Tool(
        "walls_on_beams",
        _("Put walls on top"),
        _("Each selected beam gets a wall, if it has none yet."),
        "",
        lambda s: walls.add_walls_on(s.sheet, s.sheet.chosen(s.selection, "beams"), s.properties),
        "walls",
        on_rail=False,
    ),
    Tool(
        "paste",
        _("Paste"),
        _("Click where the marked corner of the copy goes, or type the place."),
        "point",
        copying.paste,
        options=forms.PasteOptions,
        on_rail=False,
    ),
    Tool(
        "mirror",
        _("Mirror"),
        _("Click two points of the mirror's line, or type them. The selection is copied to its other side."),
        "line",
        copying.mirror,
        options=forms.CopyOptions,
        on_rail=False,
        once=True,
    ),
    Tool(
        "array",
        _("Array"),
        _("The selection is repeated at an even spacing."),
        "",
        copying.array,
        options=forms.ArrayOptions,
        on_rail=False,
    ),
    Tool(
        "ring_beams",
        _("Put ring beams on top"),
        _("Each selected bearing wall gets a beam along its top, if it has none yet."),
        "",
        lambda s: frame.add_ring_beams(s.sheet, s.sheet.chosen(s.selection, "bearing_walls"), s.properties),
        "beams",
        without=_SET_BY_THE_TOOL,
        on_rail=False,
    ),
]


def shape_of(kind: Kind) -> Shape:
    """From the keys that place an element of this kind; empty if it has none."""
    shapes: dict[str, Shape] = {"outline": "outline", "start": "line", "at": "point"}
    return next((shape for name, shape in shapes.items() if name in kind.fields), "")


def _plain_tool(kind: Kind) -> Tool:
    shape = shape_of(kind)

    def place(stroke: Stroke) -> None:
        corners = stroke.outline if shape == "outline" else stroke.line if shape == "line" else [stroke.point]
        stroke.sheet.add(kind.name, stroke.properties, corners)

    options = forms.OutlineOptions if shape == "outline" else forms.OptionsForm
    return Tool(
        kind.name,
        _SHORT_LABELS.get(kind.name, kind.singular),
        _HINTS[shape],
        shape,
        place,
        kind.name,
        options=options,
    )


@cache
def tools() -> dict[str, Tool]:
    """Any kind of element that has a place, and no tool of its own, gets a plain one."""
    served = {kinds_by_name()[tool.collection] for tool in _DRAWN if tool.collection}
    plain = [_plain_tool(kind) for kind in plan_kinds() if kind not in served and shape_of(kind)]
    return {tool.name: tool for tool in (*_DRAWN, *plain, *_OTHERS)}
