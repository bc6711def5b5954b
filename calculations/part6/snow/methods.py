"""The method that a site picks, applied to one roof."""

from __future__ import annotations

from typing import ClassVar

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.part6.snow.ansi import Ansi
from calculations.part6.snow.balanced import Balanced
from calculations.part6.snow.drift import drift_at, is_attached, slide_off, too_little_snow
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.legacy import Legacy
from calculations.part6.snow.method import Method, Obstacle, Profile, Ramp, Slide, Unbalanced
from calculations.part6.snow.unbalanced import across_a_ridge, in_valleys
from calculations.schema.roofs import Roof
from calculations.shapes.roof_forms import Form, Side


class Part6(Balanced):
    """The 1398 and 1392 editions."""

    rules: ClassVar = {
        "balanced": "snow.balanced",
        "minimum": "snow.minimum",
        "rain": "snow.rain",
        "eave": "snow.eave",
        "partial": "snow.partial",
        "unbalanced": "snow.unbalanced",
        "drift": "snow.drift",
        "sliding": "snow.sliding",
    }

    def unbalanced(self, windward: Side, leeward: Side, drop: float) -> Unbalanced | Text:
        return across_a_ridge(self, windward, leeward, drop)

    def valleys(self, side: Side) -> Profile | Text:
        return in_valleys(self, side)

    def drift(self, obstacle: Obstacle, balanced: Step) -> list[Ramp] | Text:
        reason = too_little_snow(self)
        return reason if reason and not is_attached(self, obstacle) else drift_at(self, obstacle, balanced)

    def sliding(self, side: Side | None, obstacle: Obstacle) -> Slide | Text:
        return too_little_snow(self) or slide_off(self, side, obstacle)


METHODS: dict[str, type[Method]] = {"part6": Part6, "ansi": Ansi, "1388": Legacy}


def snow_on(site: SiteSnow, roof: Roof, form: Form) -> Method:
    return METHODS[site.method](site, roof, form)
