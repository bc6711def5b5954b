"""What a building has besides its plans: cover data, grid, floors, and what the plans refer to by name."""

from django.db import models

from projects.models.rows import NamedRow, Row, data, figure, flag, owner, reference, word


class Cover(Row):
    client = word()
    address = word()
    plot = word()
    permit = word()


class CodeValue(NamedRow):
    value = models.FloatField()


class Decision(NamedRow):
    choice = word()
    reason = word()
    covers = data()


class XGridLine(NamedRow):
    value = models.FloatField()


class YGridLine(NamedRow):
    value = models.FloatField()


class SkewGridLine(NamedRow):
    x1 = models.FloatField()
    y1 = models.FloatField()
    x2 = models.FloatField()
    y2 = models.FloatField()


class Floor(NamedRow):
    height = models.FloatField()
    plan = reference("Plan", required=True)
    basement = flag()


class Assembly(NamedRow):
    name = word()
    kind = word()
    weight = figure()
    guessed = flag()


class Layer(Row):
    assembly = owner(Assembly)
    name = word()
    material = word()
    density = figure()
    thickness = figure()
    width = figure()
    area = figure()
    spacing = figure()
    weight = figure()
    line_weight = figure()
    piece_weight = figure()
    count = figure()
    share = figure()
    facade = flag()
    level = flag()


class Section(NamedRow):
    material = word()
    density = figure()
    width = figure()
    depth = figure()
    diameter = figure()
    area = figure()
    weight = figure()
    slab_depth = figure()
    guessed = flag()


class Occupancy(NamedRow):
    name = word()
    use = word()
    serves = word()
    height = figure()
    live = figure()
    reduction = word()
    concentrated = figure()
