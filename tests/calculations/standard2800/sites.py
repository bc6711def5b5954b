"""A site by either edition, with no building."""

from calculations.common.trace import given
from calculations.part6.code import Code
from calculations.schema.site import Site
from calculations.standard2800.coefficient import coefficient
from calculations.standard2800.editions import standard_of


def edition(risk_group=3, city="", province="", **keys):
    return standard_of(Code(), Site(city=city, province=province, seismic=keys), risk_group)


def worked(height, axis="x", storeys=5, **keys):
    return coefficient(edition(**keys), axis, given("H", height, "m", None), storeys)
