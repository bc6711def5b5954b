"""Snow on the ground at the site."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, given
from calculations.part6.code import Code, Override
from calculations.part6.edition import Figure, edition
from calculations.part6.snow.zones import ZONES, SnowCity, find_snow_city
from calculations.schema.site import Site
from calculations.schema.snow import Snow

_ZONE = Text("Snow zone")


@dataclass(frozen=True)
class SiteSnow:
    """What every roof of one building shares."""

    code: Code
    snow: Snow
    terrain: str
    risk_group: int
    method: str  # part6, ansi or 1388
    zone: Step
    ground: Step  # kN/m²
    warnings: tuple[Text, ...]
    _steps: dict[Hashable, Step] = field(default_factory=dict)

    @classmethod
    def at(cls, code: Code, site: Site, risk_group: int = 3) -> SiteSnow:
        """Raises `InputError`."""
        snow, warnings = site.snow or Snow(), []
        own = code.choice("snow.method").removeprefix("rule_")
        method = own if snow.method == "edition" else snow.method
        if method != own:
            text = Text("Snow is not worked out by the {edition} edition's own method.", edition=code.edition.name)
            warnings.append(text)
        zone = _zone(code, snow, site.city, warnings)
        ground = _ground(code, snow, zone, warnings)
        return cls(code, snow, site.terrain, risk_group, method, zone, ground, tuple(warnings))

    @property
    def zone_number(self) -> int:
        return round(self.zone.value)

    def once(self, key: Hashable, work: Callable[[], Step]) -> Step:
        """Roofs that are alike share a step, so that it is printed once."""
        if key not in self._steps:
            self._steps[key] = work()
        return self._steps[key]


def zone_figure(name: str, city: SnowCity) -> Figure:
    key = "snow.zone." + "_".join(city.english.lower().replace("(", "").replace(")", "").split())
    title = Text("Snow zone of {city}", city=Text.bilingual(city.english, city.persian))
    return Figure(key, title, float(city.zone), "", city.bases[name], edition(name).figures["snow.city"].clause)


def _zone(code: Code, snow: Snow, place: str, warnings: list[Text]) -> Step:
    city = find_snow_city(place)
    if city and snow.zone in (None, city.zone):
        code.rule("snow.city")
        zone = code.cite(zone_figure(code.edition.name, city), "zone")
        if zone.value not in ZONES:
            raise InputError(Text("A snow zone is a whole number from 1 to 6. Check its correction."))
        return zone
    if snow.zone is not None:
        if city:
            code.override(Override(_ZONE, snow.zone, city.zone, ""))
        if city and snow.zone < city.zone:
            warnings.append(
                Text("The snow zone is lighter than zone {zone}, the table's for this city.", zone=city.zone)
            )
        return given("zone", snow.zone, "", _ZONE)
    if snow.studied is None:
        raise InputError(Text("The snow table does not list this site. Read its zone from the code's map and give it."))
    return Step("zone", _zone_for(code, snow.studied), "", _ZONE, "found", note=code.rule("snow.study.zone").title)


def _zone_for(code: Code, load: float) -> int:
    loads = {zone: float(code.edition.figures[f"snow.ground.{zone}"].value or 0) for zone in ZONES}
    return next((zone for zone, listed in loads.items() if listed >= load), max(ZONES))


def _ground(code: Code, snow: Snow, zone: Step, warnings: list[Text]) -> Step:
    symbol, key = code.choice("snow.symbols").split()[0], f"snow.ground.{round(zone.value)}"
    if snow.studied is None:
        return code.figure(key, symbol)
    title = Text("Ground snow from a study of the site")
    if zone.origin != "found":
        listed = code.value(key)
        code.override(Override(title, snow.studied, listed, "kN/m2"))
        if snow.studied < listed and not code.has("snow.study.least"):
            warnings.append(Text("A studied load under the zone's needs the Meteorological Organization's approval."))
        elif snow.studied < listed and snow.studied < (least := code.value("snow.study.least") * listed) - 1e-9:
            text = Text(
                "A study may lower this zone's snow to {least} and no further. Raise it.", least=Amount(least, "kN/m2")
            )
            raise InputError(text)
        if code.has("snow.drift.first_zone") and snow.method == "edition":
            alike = _zone_for(code, snow.studied)
            if zone.value < code.value("snow.drift.first_zone") <= alike:
                text = Text(
                    "The studied load belongs in zone {zone}, but the site's own zone has no drift or sliding snow. "
                    "Give zone {zone} to have them.",
                    zone=alike,
                )
                warnings.append(text)
    return given(symbol, snow.studied, "kN/m2", title)
