"""What the engineer says of the combinations for the analysis model."""

from projects.models.rows import Row, figure, flag


class Analysis(Row):
    temperature_rise = figure()
    temperature_fall = figure()
    directions_apart = flag()
