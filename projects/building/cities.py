"""What picking a city does to a building's site."""

from typing import Any

from calculations.common.text import search_form
from calculations.part6.snow.zones import find_snow_city
from calculations.part6.wind.stations import usable_station
from projects.models.office_tables import OfficeCity
from projects.models.offices import Office


def office_cities(office: Office, edition: str, words: str) -> list[OfficeCity]:
    wanted = search_form(words)
    cities = office.cities.filter(edition=edition)
    return [city for city in cities if wanted in search_form(city.name) or wanted in search_form(city.name_en)]


def snow_at(name: str, edition: str, office: Office | None = None) -> dict[str, Any] | None:
    """The `snow` key of a site. The office's own zone is copied; the code's is left for the engine to cite."""
    for city in office_cities(office, edition, name) if office and name else ():
        if search_form(name) in (search_form(city.name), search_form(city.name_en)):
            return {"zone": city.zone}
    return {"zone": None} if find_snow_city(name) else None


def site_at(name: str, edition: str, office: Office | None = None) -> dict[str, Any]:
    """The site of a new building, with the loads that the tables can give. Nothing is guessed for the others."""
    site: dict[str, Any] = {"city": name, "snow": snow_at(name, edition, office)}
    if usable_station(edition, name):
        site["wind"] = {}
    return site
