"""Wind and earthquake at a site, the other structures on it, and the wind speeds that an office has looked up."""

from __future__ import annotations

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from calculations.common.text import search_form
from projects.models.offices import Office
from projects.models.rows import Row, data, figure, flag, whole, word


class Wind(Row):
    speed = figure()
    station = word()
    rough_fetch = figure()
    openings = word()
    open_sides = data()
    party_walls = data()
    opening_height = figure()
    opening_area = figure()
    roof_height = figure()
    period = figure()
    system = word()
    ribs = flag()
    windward_slope = data()
    stepped = flag()
    shortcut = flag()


class Hill(Row):
    shape = word()
    height = figure()
    length = figure()
    distance = figure()


class RoofCladding(Row):
    general = figure()
    edge = figure()
    corner = figure()
    positive = figure()


class Footing(Row):
    weight = figure()
    depth = figure()
    projection = figure()
    friction = figure()
    passive = figure()
    soil_density = figure()


class Displacement(Row):
    floor = word()
    x = figure()
    y = figure()


class Structure(Row):
    name = word()
    kind = word()
    width = figure()
    height = figure()
    clearance = figure()
    section = word()
    triangular = flag()
    top_width = figure()
    solidity = figure()
    tubular = flag()
    coefficient = figure()
    directional = flag()
    weight = figure()
    footing_weight = figure()
    footing_width = figure()
    footing_depth = figure()
    period = figure()
    depth = figure()
    slope = figure()
    fascia = figure()
    posts = whole()
    offset = figure()
    fixing_coefficient = figure()
    bolt_diameter = figure()
    bolt_strength = figure()
    purlin_spacing = figure()


class Seismic(Row):
    c = figure()
    k = figure()
    c_y = figure()
    k_y = figure()
    service_c = figure()
    sds = figure()
    zone = whole()
    soil = word()
    system = word()
    system_y = word()
    period = figure()
    period_y = figure()
    infill = flag()
    irregular = flag()
    redundancy = figure()
    base = word()
    live_share = figure()
    snow_share = figure()
    lowest_walls = figure()
    standard = word()
    ss = figure()
    s1 = figure()
    source = word()
    measured_rock = flag()
    overstrength = figure()
    upper_system = word()
    upper_system_y = word()
    lower_height = figure()
    roof_share_everywhere = flag()
    wall_importance = figure()
    footing_weight = figure()
    footing_depth = figure()
    footing_projection = figure()


class SavedWindSpeed(models.Model):
    """Offered to the office's later projects, and never applied to one unasked."""

    office = models.ForeignKey(Office, models.CASCADE, related_name="wind_speeds")
    edition = models.CharField(max_length=4)
    station = models.CharField(max_length=300)
    folded = models.TextField(editable=False)  # the station as it is searched for
    speed = models.FloatField(validators=[MinValueValidator(1), MaxValueValidator(400)])  # km/h

    class Meta:
        ordering = ["-edition", "station"]
        constraints = [models.UniqueConstraint(fields=["office", "edition", "folded"], name="unique_saved_wind_speed")]

    def __str__(self) -> str:
        return self.station

    @classmethod
    def remember(cls, office: Office, edition: str, station: str, speed: float) -> SavedWindSpeed:
        values = {"station": station.strip(), "speed": speed}
        return cls.objects.update_or_create(values, office=office, edition=edition, folded=search_form(station))[0]

    @classmethod
    def find(cls, office: Office, edition: str, station: str) -> SavedWindSpeed | None:
        return cls.objects.filter(office=office, edition=edition, folded=search_form(station)).first()
