"""Stairs, machines, cranes and fittings."""

from projects.models.elements import LinearRow
from projects.models.rows import PlanRow, data, figure, flag, reference, whole, word


class Stair(PlanRow):
    outline = data()
    climbs = word()
    part_of = word()
    guessed = flag()
    occupancy = reference("Occupancy")
    occupancy_given = data()  # instead: a key of the edition's table
    kind = word()
    support = word()
    hand = word()
    riser = figure()
    going = figure()
    waist = figure()
    flight_width = figure()
    landing = figure()
    floor_landing = figure()
    material = word()
    step_material = word()
    finish_material = word()
    tread_thickness = figure()
    riser_thickness = figure()
    mortar_thickness = figure()
    plaster_thickness = figure()
    extra = figure()


class Machine(PlanRow):
    name = word()
    guessed = flag()
    part_of = word()
    at = data()
    kind = word()
    weight = figure()
    live = figure()
    factor = figure()
    included_factor = figure()


class Crane(LinearRow):
    name = word()
    side = word()
    guessed = flag()
    kind = word()
    capacity = figure()
    trolley = figure()
    trolley_wheelbase = figure()
    span = figure()
    eccentricity = figure()
    girders = whole()
    girder_weight = figure()
    carriage_weight = figure()
    approach = figure()
    wheelbase = figure()
    runway_weight = figure()
    impact_on_supports = flag()


class Fitting(PlanRow):
    kind = word()
    name = word()
    height = figure()
    spacing = figure()
    crowded = flag()
    load = figure()
    panels = data()
    columns = data()
    beams = data()
    exposed_corner = flag()
    goods = word()
    density = figure()
    heavy = flag()
