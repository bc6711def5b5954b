"""Roofs and stepped buildings for the snow tests.

In zone 4, P = 1.5, γ = 2.845 and hd = 0.451272·∛lu − 0.5:
0.3200 for lu = 6, 0.4025 for 8, 0.8538 for 27, 1.3051 for 64.
"""

from itertools import pairwise

from calculations.common.text import Text
from calculations.part6.code import Code
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.methods import snow_on
from calculations.reading import read_building
from calculations.schema.roofs import Roof
from calculations.schema.site import Site
from calculations.shapes.roof_forms import Form
from calculations.takeoff import takeoff


def method(edition="1398", zone=4, width=16, *, snow=None, terrain="rough", risk=3, **roof):
    site = Site.model_validate({"terrain": terrain, "snow": {"zone": zone, **(snow or {})}})
    entry = Roof(id="R", **roof)
    return snow_on(SiteSnow.at(Code(edition), site, risk), entry, Form.of(entry, width))


def figures(profile):
    return [each for near, far, first, last, _ in profile for each in (near, far, first.value, last.value)]


def bays(xs, ys, roofed=lambda i, j: True, span="x", **keys):
    """A frame with a panel in each bay; those that are not `roofed` are rooms. Ids count bays and lines from 0."""
    return {
        "columns": [{"id": f"C{x},{y}", "at": [x, y]} for x in xs for y in ys],
        "beams": [{"id": f"y={y},x={a}", "from": [a, y], "to": [b, y]} for y in ys for a, b in pairwise(xs)]
        + [{"id": f"x={x},y={a}", "from": [x, a], "to": [x, b]} for x in xs for a, b in pairwise(ys)],
        "panels": [
            {
                "id": f"P{i}{j}",
                "outline": [[x0, y0], [x1, y0], [x1, y1], [x0, y1]],
                "span": span,
                "assembly": "deck",
                "occupancy": "roof_ordinary" if roofed(i, j) else {"live": 2, "reduction": "normal"},
            }
            for i, (x0, x1) in enumerate(pairwise(xs))
            for j, (y0, y1) in enumerate(pairwise(ys))
        ],
        **keys,
    }


def document(*plans, zone=4, snow=None, site=None, **keys):
    """Floors "1", "2"… of 3 m."""
    return {
        "assemblies": {"deck": {"weight": 1}},
        "plans": {str(number): plan for number, plan in enumerate(plans, 1)},
        "floors": [{"name": str(number), "height": 3, "plan": str(number)} for number in range(1, len(plans) + 1)],
        "site": {"snow": {"zone": zone, **(snow or {})}, **(site or {})},
        **keys,
    }


def taken(*plans, partial=False, **keys):
    return takeoff(read_building(document(*plans, **keys)), partial=partial)


def case(results, name):
    return next(row for row in results.data["snow"]["cases"] if row["name"] == name)


def reasons(results, name):
    return " ".join(str(Text.from_json(reason)) for reason in case(results, name)["reasons"])


def total(results, name):
    return results.data["balance"][name]["foundation"]


def added(results, floor, name):
    """What a case puts on each beam beyond balanced snow, where it puts anything."""
    gains = {
        key: row["cases"].get(name, {}).get("total", 0) - row["cases"].get("S", {}).get("total", 0)
        for key, row in results.floor(floor)["beams"].items()
    }
    return {key: gain for key, gain in gains.items() if abs(gain) > 1e-6}
