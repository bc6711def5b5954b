"""A beam's reactions, greatest shear and greatest moment, by statics from its load shape."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, total
from calculations.members.beam_shape import Shape

# Beyond this many stretches, as under a curved load, their sums are given and the diagram shows the rest.
_MOST_STRETCHES = 10
_CONTINUOUS = Text("From the three-moment equation of the continuous run.")


def beam_statics(shape: Shape, cantilever: bool, note: Text = _CONTINUOUS) -> list[Step]:
    """The two reactions, then shear and moment. `note` says where any end moments come from."""
    length = found("l", shape.x[-1], "m", Text("Length"))
    loads = _Loads(shape)
    force, moment = loads.up_to(length.value, length.value, "")
    ends = {}
    if cantilever:
        near = derive("R_a", "F", "kN", Text("Reaction at the first end"), F=force)
        ends["Ma"] = derive("M_a", "-m", "kN.m", Text("Moment at the first end"), m=moment)
        reactions = [near]
    else:
        first, last = float(shape.values[4, 0, 0]), float(shape.values[4, -1, 0])
        formula, inputs = "m / l", {"m": moment, "l": length}
        if max(abs(first), abs(last)) > 1e-7:
            ends["Ma"] = found("M_a", first, "kN.m", Text("Moment at the first end"), note)
            formula = "(m + Ma - Mb) / l"
            inputs |= {**ends, "Mb": found("M_b", last, "kN.m", Text("Moment at the second end"), note)}
        far = derive("R_b", formula, "kN", Text("Reaction at the second end"), inputs)
        near = derive("R_a", "F - R", "kN", Text("Reaction at the first end"), F=force, R=far)
        reactions = [near, far]

    x, _, station = shape.greatest_shear()
    before, _ = loads.up_to(x, station, "v")
    formula, inputs = ("abs(R - F)", {"R": near, "F": before}) if before.value else ("abs(R)", {"R": near})
    shear = derive("V", formula, "kN", Text("Greatest shear"), inputs)
    x, _, station = shape.greatest_moment()
    at = found("x", x, "m", Text("Place of the greatest moment"))
    left, turning = loads.up_to(x, station, "x")
    terms, inputs = ["Ma"] if ends else [], dict(ends)
    if left.value or turning.value:
        terms.append("(R - F) * x + m")
        inputs |= {"R": near, "F": left, "x": at, "m": turning}
    elif x or not ends:
        terms.append("R * x")
        inputs |= {"R": near, "x": at}
    greatest = derive("M", f"abs({' + '.join(terms)})", "kN.m", Text("Greatest moment"), inputs)
    return [*reactions, shear, greatest]


class _Loads:
    def __init__(self, shape: Shape) -> None:
        self._lines, self._points = shape.line_loads(), shape.point_loads()
        title = Text("Moment from a beam that is fixed to it")
        self._couples = [
            (x, found(f"C_{number}", size, "kN.m", title)) for number, (x, size) in enumerate(shape.couples(), 1)
        ]
        self._steps: dict[tuple[float, ...], tuple[Step, Step]] = {}
        self._sums: dict[tuple[Step, ...], tuple[Step, Step]] = {}

    def up_to(self, x: float, station: float, mark: str) -> tuple[Step, Step]:
        """The force of line loads before `x` and point loads up to `station`, and its moment about the start."""
        lines = [
            (a, min(b, x), p, q if b <= x else p + (q - p) * (x - a) / (b - a))
            for a, b, p, q in self._lines
            if a < x - 1e-9
        ]
        points = [point for point in self._points if point[0] <= station + 1e-9]
        couples = [step for at, step in self._couples if at <= station + 1e-9]
        titles = (
            (Text("Load before that place"), Text("Its moment about the first end"))
            if mark
            else (Text("Whole load"), Text("Its moment about the first end"))
        )
        symbols = (f"F_{mark}", f"m_{mark}") if mark else ("F", "m")
        if len(lines) > _MOST_STRETCHES:
            forces = [(p + q) / 2 * (b - a) for a, b, p, q in lines] + [force for _, force in points]
            moments = [(b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6 for a, b, p, q in lines]
            moments += [at * force for at, force in points] + [step.value for step in couples]
            note = Text("Summed over the {count} stretches of the load diagram.", count=len(lines))
            return found(symbols[0], sum(forces), "kN", titles[0], note), found(
                symbols[1], sum(moments), "kN.m", titles[1]
            )
        parts = [self._part(load) for load in (*lines, *points)]
        key = tuple(force for force, _ in parts)
        if (*key, *couples) not in self._sums:
            moment = total(symbols[1], [*(moment for _, moment in parts), *couples], "kN.m", titles[1])
            self._sums[*key, *couples] = total(symbols[0], key, "kN", titles[0]), moment
        return self._sums[*key, *couples]

    def _part(self, load: tuple[float, ...]) -> tuple[Step, Step]:
        key = tuple(round(figure, 9) for figure in load)
        if key not in self._steps:
            number = len(self._steps) + 1
            self._steps[key] = _point(number, *load) if len(load) == 2 else _stretch(number, *load)
        return self._steps[key]


def _point(number: int, *load: float) -> tuple[Step, Step]:
    force, at = found(f"F_{number}", load[1], "kN", Text("Point load")), found("a", load[0], "m", Text("Its place"))
    return force, derive(f"m_{number}", "F * a", "kN.m", Text("Its moment about the first end"), F=force, a=at)


def _stretch(number: int, *load: float) -> tuple[Step, Step]:
    inputs = {
        "a": found("a", load[0], "m", Text("Start of the stretch")),
        "b": found("b", load[1], "m", Text("End of the stretch")),
        "p": found("w_a", load[2], "kN/m", Text("Line load at its start")),
    }
    titles = Text("Load on the stretch"), Text("Its moment about the first end")
    if abs(load[2] - load[3]) < 1e-9:
        inputs["p"] = found("w", load[2], "kN/m", Text("Line load"))
        force = derive(f"F_{number}", "p * (b - a)", "kN", titles[0], inputs)
        return force, derive(f"m_{number}", "F * (a + b) / 2", "kN.m", titles[1], F=force, a=inputs["a"], b=inputs["b"])
    inputs["q"] = found("w_b", load[3], "kN/m", Text("Line load at its end"))
    force = derive(f"F_{number}", "(p + q) / 2 * (b - a)", "kN", titles[0], inputs)
    return force, derive(f"m_{number}", "(b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6", "kN.m", titles[1], inputs)
