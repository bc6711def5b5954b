"""The soil round a basement."""

from projects.models.rows import Row, figure, flag, word


class Soil(Row):
    source = word()
    state = word()
    unit_weight = figure()
    friction_angle = figure()
    coefficient = figure()
    surcharge = figure()
    swelling = figure()
    water_depth = figure()
    saturated_weight = figure()
    seismic_top = figure()
    seismic_bottom = figure()
    permanent = flag()
    foundation_depth = figure()
    foundation_weight = figure()


class SoilSide(Row):
    side = word()
    retains = flag()
    ground = figure()
    surcharge = figure()
