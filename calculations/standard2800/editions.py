"""The edition of Standard 2800 that a site is designed by."""

from calculations.part6.code import Code
from calculations.schema.site import Site
from calculations.standard2800.fifth import FifthEdition
from calculations.standard2800.fourth import FourthEdition
from calculations.standard2800.standard import Standard

STANDARDS: dict[str, type[FourthEdition | FifthEdition]] = {"2800-5": FifthEdition, "2800-4": FourthEdition}


def standard_of(code: Code, site: Site, risk_group: int) -> Standard:
    assert site.seismic is not None
    return STANDARDS[site.seismic.standard](code, site, risk_group)
