"""The frame, floors, walls and extra loads of a plan."""

from django.db import models

from projects.models.rows import PlanRow, data, figure, flag, reference, word


class Column(PlanRow):
    at = models.JSONField()
    section = reference("Section")
    self_weight = figure()
    kll = figure()
    founded = flag()


class LinearRow(PlanRow):
    start = models.JSONField()
    end = models.JSONField()

    class Meta(PlanRow.Meta):
        abstract = True


class Beam(LinearRow):
    section = reference("Section")
    depth = figure()
    self_weight = figure()
    kll = figure()
    cantilever = flag()
    joined = flag()
    lower_end = word()
    carries_crossing = flag()
    part_of = word()


class BearingWall(LinearRow):
    assembly = reference("Assembly")
    lateral_only = flag()
    founded = flag()


class ContinuousRun(PlanRow):
    beams = models.JSONField()


class Panel(PlanRow):
    outline = models.JSONField()
    span = models.JSONField()
    assembly = reference("Assembly", required=True)
    occupancy = reference("Occupancy")
    occupancy_given = data()  # instead: a key of the edition's table, or a use written out in place
    slope = figure()
    climbs = word()
    open_to_sky = flag()
    continuous_joists = flag()
    part_of = word()


class Opening(PlanRow):
    outline = models.JSONField()
    part_of = word()


class Wall(LinearRow):
    assembly = reference("Assembly", required=True)
    kind = word()
    height = figure()
    facade_height = figure()
    openings = figure()
    opening_weight = figure()
    guessed = flag()
    edge = word()
    part_of = word()


class Partition(PlanRow):
    assembly = reference("Assembly", required=True)
    length = models.FloatField()
    height = models.FloatField()
    panels = data()
    guessed = flag()


class ExtraLoadRow(PlanRow):
    name = word()
    case = word()
    tank = flag()
    guessed = flag()
    load = models.FloatField()

    class Meta(PlanRow.Meta):
        abstract = True


class PointLoad(ExtraLoadRow):
    at = models.JSONField()
    beams = data()


class LineLoad(ExtraLoadRow):
    start = models.JSONField()
    end = models.JSONField()
    end_load = figure()
    beams = data()


class PatchLoad(ExtraLoadRow):
    outline = models.JSONField()
