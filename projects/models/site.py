"""The site, its snow and rain, and the roofs that take them."""

from projects.models.rows import NamedRow, PlanRow, Row, data, figure, flag, whole, word


class Site(Row):
    city = word()
    province = word()
    terrain = word()


class Snow(Row):
    zone = whole()
    studied = figure()
    exposure = word()
    thermal = word()
    bare_ground = flag()
    method = word()
    ce = figure()
    ct = figure()
    importance = figure()
    unit_weight = figure()


class Rain(Row):
    static_head = figure()
    hydraulic_head = figure()
    outlet = word()
    drained_area = figure()
    rainfall = figure()


class Neighbour(NamedRow):
    side = word()
    gap = figure()
    height = figure()
    length = figure()
    covers_from = figure()
    covers_to = figure()
    slope = figure()
    slope_length = figure()
    slippery = flag()


class Roof(PlanRow):
    shape = word()
    panels = data()
    ridge = data()
    slope = figure()
    rise = figure()
    high_side = word()
    ridge_at = figure()
    bays = whole()
    raised = figure()
    slippery = flag()
    rafters = flag()
    overhang = figure()
    parapet = figure()
    exposure = word()
    thermal = word()
    open_below = flag()
    holds_water = flag()


class Projection(PlanRow):
    name = word()
    outline = data()
    height = figure()


class IcedPart(PlanRow):
    start = data()
    end = data()
    name = word()
    form = word()
    diameter = figure()
    length = figure()
    area = figure()
    height = figure()
    thickness = figure()
