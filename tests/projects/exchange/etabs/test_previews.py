from pytest import approx

from projects.exchange.etabs.previews import preview_of
from tests.projects.exchange.etabs.drafting import FLATS


def preview(roles=None, **settings):
    return preview_of(FLATS, 10, roles or {}, {}, settings)


def test_a_new_name_repeats_nothing_and_a_new_edition_only_the_takeoff():
    (first, results), (named, same), (older, other) = preview(), preview(name="Flats"), preview(edition="1392")
    assert (named.building.name, same is results) == ("Flats", True)
    assert (other.building.edition, older.notes is first.notes) == ("1392", True)


def test_a_new_role_is_imported_afresh():
    dead = [preview(roles)[1].data["balance"]["D"]["foundation"] for roles in ({}, {"WALL": "dead"}, {})]
    assert dead == approx([817, 838, 817])
