"""An apartment plan, drawn in the ways that offices draw. Every figure here is in metres.

Axes A to D at 0, 4.5, 9.5 and 13.7, and 1 to 3 at 0, 5 and 10, with a 40 cm column at each crossing. The outer walls
are 20 cm thick and flush with the columns' outer faces.
"""

import io
import math
from itertools import pairwise, product

import ezdxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Matrix44

XS, YS = {"A": 0, "B": 4.5, "C": 9.5, "D": 13.7}, {"1": 0, "2": 5, "3": 10}
COLUMNS = sorted(product(XS.values(), YS.values()))
ENGLISH = {"axes": "A-GRID", "columns": "S-COLS", "walls": "A-WALL", "doors": "A-DOOR", "windows": "A-GLAZ"}
FINGLISH = {"axes": "Aks", "columns": "SOTOON", "walls": "divar 20", "doors": "darb", "windows": "Panjereh"}
PERSIAN = {"axes": "محورها", "columns": "ستون", "walls": "ديوار", "doors": "درب", "windows": "پنجره"}
BOUND = {part: f"WALL-GRID$0$plan$0${name}" for part, name in ENGLISH.items()}
NAMELESS = {part: f"L{number}" for number, part in enumerate(ENGLISH)}
ONE_LAYER = dict.fromkeys(ENGLISH, "0")
IN_A_METRE = {"mm": 1000, "cm": 100, "m": 1, "in": 1 / 0.0254, "ft": 1 / 0.3048}


def square(x, y, side=0.4):
    return [(x + dx * side / 2, y + dy * side / 2) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


class Plan:
    def __init__(self, layers=ENGLISH, columns="outlines", *, places=COLUMNS, partition_at=7.0):
        self.document = ezdxf.new(setup=["linetypes"], units=1)  # the header says inches, as it often wrongly does
        self.space, self.layers = self.document.modelspace(), layers
        self.axes()
        for x, y in places:
            getattr(self, f"column_of_{columns}")(x, y, {"layer": layers["columns"]})
        self.walls(partition_at)
        self.clutter()

    def line(self, part, start, end, **more):
        self.space.add_line(start, end, {"layer": self.layers[part], **more})

    def axes(self):
        lines = [(label, (x, -2), (x, 12), (x, 12.4)) for label, x in XS.items()]
        for label, start, end, bubble in lines + [(label, (15.7, y), (-2, y), (-2.4, y)) for label, y in YS.items()]:
            self.line("axes", start, end, linetype="CENTER")
            self.space.add_circle(bubble, 0.4, {"layer": self.layers["axes"]})
            self.space.add_text(label, height=0.35).set_placement(bubble, align=TextEntityAlignment.MIDDLE_CENTER)

    def column_of_outlines(self, x, y, on):
        self.space.add_lwpolyline(square(x, y), close=True, dxfattribs=on)

    def column_of_lines(self, x, y, on):
        for ends in pairwise([*square(x, y), square(x, y)[0]]):
            self.space.add_line(*ends, on)

    def column_of_hatches(self, x, y, on):
        self.space.add_hatch(dxfattribs=on).paths.add_polyline_path(square(x, y))

    def column_of_circles(self, x, y, on):
        self.space.add_circle((x, y), 0.2, on)

    def column_of_pieces(self, x, y, on):
        self.column_of_outlines(x, y, on)
        self.column_of_hatches(x, y, on)
        self.space.add_lwpolyline(square(x, y, 0.2), close=True, dxfattribs=on)
        self.space.add_line((x - 0.3, y), (x + 0.3, y), on)

    def column_of_blocks(self, x, y, on):
        """On layer 0, two deep, mirrored and scaled."""
        if "inner" not in self.document.blocks:
            self.document.blocks.new("inner").add_lwpolyline(square(5, 5, 2), close=True)
            self.document.blocks.new("outer").add_blockref("inner", (-5, -5))
        self.space.add_blockref("outer", (x, y), on | {"xscale": -0.2, "yscale": 0.2, "rotation": 90})

    def column_of_steel(self, x, y, on):
        """An I, 0.4 each way and 0.02 thick."""
        half = [(0.2, -0.2), (0.2, -0.18), (0.01, -0.18), (0.01, 0.18), (0.2, 0.18), (0.2, 0.2)]
        corners = [(x + sense * dx, y + sense * dy) for sense in (1, -1) for dx, dy in half]
        for ends in pairwise([*corners, corners[0]]):
            self.space.add_line(*ends, on)

    def wall(self, along, middle, start, end, thickness, door=None, window=None):
        def at(distance, aside):
            return (distance, middle + aside) if along == "x" else (middle + aside, distance)

        stops, half = [start, *(door or window or ()), end], thickness / 2
        for low, high in zip(stops[::2], stops[1::2], strict=True):
            corners = [at(low, -half), at(high, -half), at(high, half), at(low, half)]
            for ends in pairwise([*corners, corners[0]]):
                self.line("walls", *ends)
        for aside in (-0.02, 0.02) if window else ():
            self.line("windows", at(window[0], aside), at(window[1], aside))
        if door:
            self.space.add_arc(at(door[0], half), door[1] - door[0], 0, 90, dxfattribs={"layer": self.layers["doors"]})
            self.line("doors", at(door[0], half), at(door[0], half + door[1] - door[0]))

    def walls(self, partition_at):
        """A 2 m window in each bay of the front and back. Inside, 10 + 6.95 m of 10 cm wall with two 0.9 m doors."""
        for (left, right), y in product(pairwise(XS.values()), (-0.1, 10.1)):
            self.wall("x", y, left + 0.2, right - 0.2, 0.2, window=(left + 1, left + 3))
        for (low, high), x in product(pairwise(YS.values()), (-0.1, 13.8)):
            self.wall("y", x, low + 0.2, high - 0.2, 0.2)
        self.wall("y", partition_at, 0, 10, 0.1, door=(1, 1.9))
        self.wall("x", 3, 0, 6.95, 0.1, door=(2, 2.9))

    def clutter(self):
        """Floor tiles, chairs, a section line and a dimension."""
        for step in range(8):
            self.space.add_line((10 + 0.4 * step, 6), (10 + 0.4 * step, 8.8), {"layer": "L7"})
            self.space.add_line((10, 6 + 0.4 * step), (12.8, 6 + 0.4 * step), {"layer": "L7"})
        for x, y in product((1.5, 2.2, 2.9), (6.5, 7.7)):
            self.space.add_lwpolyline(square(x, y, 0.45), close=True, dxfattribs={"layer": "L8"})
        self.space.add_line((5.6, -3), (5.6, 13), {"layer": "L9", "linetype": "CENTER"})
        self.space.add_linear_dim((0, -1.5), (0, 0), (4.5, 0), override={"dimtxt": 0.2, "dimasz": 0.1}).render()

    def copy_aside(self, shift, without_columns=0):
        entities = list(self.space)
        for entity in [each for each in entities if each.dxf.layer == self.layers["columns"]][:without_columns]:
            entities.remove(entity)
        for entity in entities:
            if entity.dxftype() != "DIMENSION":
                self.space.add_entity(entity.copy().translate(*shift, 0))

    def dxf(self, unit="cm", turn=0, shift=(0, 0), form="asc"):
        matrix = (
            Matrix44.z_rotate(math.radians(turn)) @ Matrix44.translate(*shift, 0) @ Matrix44.scale(IN_A_METRE[unit])
        )
        for entity in self.space:
            entity.transform(matrix)
        return written(self.document, form)


def written(document, form="asc"):
    stream = io.StringIO() if form == "asc" else io.BytesIO()
    document.write(stream, form)
    return stream.getvalue().encode() if form == "asc" else stream.getvalue()
