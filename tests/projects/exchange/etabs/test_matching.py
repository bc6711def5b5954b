import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.etabs.matching.match import match_model
from projects.exchange.etabs.reader import read_model
from tests.calculations.sketches import bays, document
from tests.projects.exchange.etabs.drafting import Draft, box


def matched(draft, *plans, **options):
    model = read_model(draft.text)
    return model, match_model(model, takeoff(read_building(document(*plans))), **options)


def covers(model, floor, span_id):
    [span] = (match for each, match in zip(floor.plan["spans"], floor.spans, strict=True) if each["id"] == span_id)
    return [(model.frames[each.run.number].label, *(round(at, 3) for at in each[1:])) for each in span.beams]


def test_members_are_found_with_another_origin_cut_joined_reversed_and_a_little_off():
    draft = Draft().columns(*((100 + x, y - 50) for x in (0, 6, 10) for y in (0, 4)))
    draft.line((100, -50), (102, -50)).line((106, -50), (102, -50)).line((106, -50), (110.1, -50))
    draft.line((100, -45.9), (110, -45.9)).line((103, -50), (103, -45.9))
    draft.area(box(100, -50, 103, -46)).area(box(103, -50, 106.1, -46)).area(box(106.1, -50, 110, -46))
    model, matching = matched(draft, bays((0, 6, 10), (0, 4)))
    [floor] = matching.floors
    assert matching.shift == (100, -50)
    assert covers(model, floor, "1:A-B") == [("B1", 0, 2, 0, 1), ("B2", 2, 6, 1, 0)]
    assert covers(model, floor, "1:B-C") == [("B3", 0, 4, 0, 1)]
    assert covers(model, floor, "2:B-C") == [("B4", 0, 4, 0.6, 1)]
    assert covers(model, floor, "A:1-2") == []
    assert [[each.area for each in panel.slabs] for panel in floor.panels] == [approx([12, 12]), approx([15.6])]
    assert [len(pieces) for pieces in floor.columns] == [1] * 6
    assert [model.frames[each.number].label for each in floor.spare().beams] == ["B5"]


def test_storeys_are_paired_by_their_plans_where_heights_leave_a_choice():
    draft = Draft(4).bay(0, 0, 9, 9).bay(0, 0, 6, 4, storey=2).bay(0, 0, 6, 4, storey=3).bay(0, 0, 2, 2, storey=4)
    plan = bays((0, 6), (0, 4))
    _, matching = matched(draft, plan, plan)
    assert ([floor.story for floor in matching.floors], matching.spare_stories) == ([2, 3], [1, 4])
    name = matching.floors[0].row["name"]
    assert [floor.story for floor in matched(draft, plan, plan, storeys={name: "S3"})[1].floors] == [3, None]
    with pytest.raises(InputError, match="S1, S2, S3, S4"):
        matched(draft, plan, plan, storeys={name: "Roof"})


def test_a_floor_that_the_model_lacks_has_no_partner():
    plan = bays((0, 6), (0, 4))
    _, matching = matched(Draft().bay(0, 0, 6, 4), plan, plan)
    assert [(floor.story, floor.spans[0].is_found) for floor in matching.floors] == [(1, True), (None, False)]
