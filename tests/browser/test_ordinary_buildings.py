"""Two ordinary buildings, entered in Persian from an empty account, with every action counted."""

import pytest
from django.utils import translation
from playwright.sync_api import expect

from projects.building.current import building_of, results_of
from projects.building.geometry.plane import Segment, sides
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import document_of
from projects.models.projects import Project


def persian(words):
    with translation.override("fa"):
        return translation.gettext(words)


class Engineer:
    """The only way in which these tests touch the page. A click, a drag, a key or a filled field is one action."""

    def __init__(self, page):
        self.page, self.editor, self.actions = page, None, 0

    def click(self, target):
        self.actions += 1
        target.click()
        if self.editor:
            self.editor.settle()

    def press(self, words, role="button"):
        self.click(self.page.get_by_role(role, name=persian(words)).first)

    def fill(self, **answers):
        for name, answer in answers.items():
            self.actions += 1
            field = self.page.locator(f"main [name={name}]")
            is_a_list = field.evaluate("field => field.tagName") == "SELECT"
            (field.select_option if is_a_list else field.fill)(answer)

    def sign_up(self):
        self.page.goto("/")
        for field in self.page.locator("main input:not([type=hidden])").all():
            answers = {"email": "owner@example.com", "password": "a long test password"}
            self.fill(**{field.get_attribute("name"): answers.get(field.get_attribute("type"), "دفتر فنی")})
        self.press("Create the account")
        self.page.wait_for_url("**/projects/**")

    def start(self, kind, **answers):
        self.press("New project", "link")
        self.press(kind, "link")
        self.page.wait_for_url("**/?kind=*")
        self.fill(**answers)
        self.press("Make the building")
        self.page.wait_for_url("**/plan/**")

    def tool(self, name):
        self.click(self.page.locator(f"#tools [data-tool={name}]"))

    def at(self, point):
        self.actions += 1
        self.editor.click(point)

    def drag(self, start, end):
        self.actions += 1
        self.editor.drag(start, end)

    def enter(self, **answers):
        """A field, and the key that sends it."""
        self.fill(**answers)
        self.actions += 1
        self.page.keyboard.press("Enter")
        self.editor.settle()


@pytest.fixture
def engineer(page_for):
    page = page_for(language="fa")
    page.set_viewport_size({"width": 1366, "height": 768})
    return Engineer(page)


def shape_the_block(engineer):
    page = engineer.page
    engineer.click(page.locator("#plan [data-key='grid.x:C'] circle").first)
    engineer.enter(skew_end="۰/۵")
    for column, position in (((4.7, 0), "B+0.6/1"), ((4.7, 4.2), "B+0.6/2")):
        engineer.at(column)
        engineer.enter(to=position)
    engineer.tool("balcony")
    engineer.fill(open_to_sky="True")
    engineer.at((7, 12.5))
    engineer.tool("openings")
    engineer.click(page.locator("#side [name=every_plan]"))
    engineer.drag((0, 4.2), (3, 6.2))
    engineer.tool("paint")
    engineer.fill(floor_build_up="bathroom")
    engineer.at((8.5, 5))
    engineer.click(page.locator(f"#floors [data-floor='{persian('Roof')}']"))
    engineer.tool("tank")
    engineer.at((7, 9))


def accept_the_guesses(engineer):
    """The engineer has read each, and it stands. No load is left out this way."""
    page, engineer.editor = engineer.page, None
    engineer.click(page.locator("#completeness a"))
    waiting = page.locator(".open-items li[id^=item-guessed], #item-neighbours").filter(
        has=page.locator("input[name=reason]")
    )
    expect(waiting.first).to_be_visible()
    for left in range(waiting.count(), 0, -1):
        expect(waiting).to_have_count(left)
        engineer.click(waiting.first.get_by_role("button"))
    expect(waiting).to_have_count(0)


def test_the_tabriz_block_takes_at_most_sixty_actions(engineer, editor_on):
    engineer.sign_up()
    engineer.start(
        "Infill block",
        name="آپارتمان تبریز",
        city="تبریز",
        x_bays="۴/۷ ۴/۹",
        y_bays="4.2 2.8 5.4",
        console="۱/۲",
        basements="۱",
        basement_use="storage",
        ramp="-1",
        stair_bay="A3",
        stair_kind="three_flight",
        soil="II",
        ss="1.4",
        s1="0.6",
        redundancy="1",
        system="moment_rc_special",
        static_head="50",
        hydraulic_head="25",
    )
    engineer.editor = editor_on(engineer.page)
    shape_the_block(engineer)
    accept_the_guesses(engineer)
    assert engineer.actions <= 60

    project = Project.objects.get(name="آپارتمان تبریز")
    building, results = building_of(project), results_of(project)
    assert [str(problem) for problem in results.every_problem] == []
    # The soil's pressure is in the soil report, and the wind speed of 1398 in the printed code.
    assert [item["key"] for item in results.open_items] == ["soil", "wind_speed"]
    assert {"snow", "wind", "seismic"} <= results.data.keys()
    assert (building.structure, building.units, building.site.wind.party_walls) == ("concrete", "kgf", ("-x", "+x"))
    assert [floor.basement for floor in building.floors] == [True] + [False] * 7
    sheets = [Sheet(document_of(building), floor.plan) for floor in building.floors]
    check_the_floors(sheets)
    check_the_walls(sheets)


def check_the_floors(sheets):
    ground, *dwellings, roof, penthouse = sheets
    for sheet in (ground, *dwellings, roof):
        assert [stair["kind"] for stair in sheet.elements("stairs")] == ["three_flight"]
        [(_, stair)], (lift, well) = sheet.areas("stairs"), (shape for _, shape in sheet.areas("openings"))
        assert stair.contains(lift) and well.bounds == (0, 4.2, 3, 6.2)
        assert all(map(sheet.has_column, [(5.3, 0), (5.3, 4.2), (9.6, 0), (10.1, 12.4)]))
    assert {panel["occupancy"] for panel in ground.elements("panels")} == {"parking_car"}
    assert [panel["climbs"] for panel in ground.elements("panels") if panel["climbs"]] == ["-y"]
    assert {panel["occupancy"] for panel in ground.document["plans"][ground.document["ground"]]["panels"]} == {
        "storage"
    }
    for sheet in dwellings:
        assert [panel["assembly"] for panel in sheet.elements("panels")].count("bathroom") == 1
    assert [(load["load"], load["tank"]) for load in roof.elements("point_loads")] == [(22, True)]
    assert ([each["kind"] for each in penthouse.elements("machines")], penthouse.elements("stairs")) == (["lift"], [])


def check_the_walls(sheets):
    """Each floor has these walls, of these types, and no other."""
    ground, *dwellings, roof, penthouse = sheets
    north_east, north_west, tip = (10.1, 12.4), (0, 12.4), -1.2
    east_tip = (9.6 + 0.5 * tip / 12.4, tip)  # the skewed side runs straight on
    well = [Segment((0, 4.2), (3, 4.2)), Segment((3, 4.2), (3, 6.2)), Segment((3, 6.2), (0, 6.2))]
    stair = [Segment((0, 7), (4.7, 7)), Segment((4.7, 7), (4.7, 11)), Segment((4.7, 11), (0, 11))]
    yard, east = Segment(north_east, north_west), Segment((9.6, 0), north_east)
    returns = [Segment((0, 0), (0, tip)), Segment((9.6, 0), east_tip)]
    party, front = [Segment((0, 0), north_west), east], Segment((0, tip), east_tip)
    balcony = sides([(4.7, 12.4), (4.7, 13.6), (10.1, 13.6), north_east])[:3]
    bay = sides([(0, 7), (4.7, 7), (4.7, 12.4), north_west])
    plain, windows, stone, parapet = ("side_wall", 0), ("side_wall", 0.3), ("facade", 0.3), ("parapet", 0)
    round_the_roof = [front, *returns, east, Segment((0, 0), (0, 7)), Segment((4.7, 12.4), north_east)]
    typical = {stone: [front], windows: [yard], plain: [*party, *returns, *well, *stair], parapet: balcony}
    expected = [
        (ground, {stone: [Segment((0, 0), (9.6, 0))], windows: [yard], plain: [*party, *well, *stair]}),
        *((sheet, typical) for sheet in dwellings),
        (roof, {plain: bay, parapet: [*round_the_roof, *well]}),
        (penthouse, {parapet: bay}),
    ]
    for sheet, wanted in expected:
        standing = {}
        for wall, line in sheet.segments("walls"):
            standing.setdefault((wall["assembly"], wall["openings"]), []).append(line)
        assert standing.keys() == wanted.keys(), sheet.key
        for make, lines in wanted.items():
            assert [part for line in lines for part in line.less(standing[make])] == [], (sheet.key, make)
            lengths = [sum(line.length for line in each) for each in (standing[make], lines)]
            assert lengths[0] == pytest.approx(lengths[1], abs=0.01), (sheet.key, make)


def test_the_rasht_shed_takes_at_most_fifteen_actions(engineer, editor_on):
    engineer.sign_up()
    engineer.start("Shed", name="سوله رشت", city="رشت", span="۲۰", y_bays="7*6")
    engineer.editor = editor_on(engineer.page)
    engineer.at((20 / 22 * 5, 21))
    expect(engineer.page.locator("#loads [data-case=D]")).to_be_visible()
    expect(engineer.page.locator("#loads")).to_contain_text(persian("Cladding suction, on purlins and joists alone"))
    assert engineer.actions <= 15

    results = results_of(Project.objects.get(name="سوله رشت"))
    assert [str(problem) for problem in results.every_problem] == []
    [key] = engineer.editor.selected()
    name = key.removeprefix("beams:")
    purlin = results.floor(persian("Roof"))["beams"][name]
    # It carries 20 / 22 m of roof over 6 m. Zone 5 has 2 kN/m²; open ground gives 0.9, and no heating 1.2.
    assert purlin["cases"]["S"]["total"] == pytest.approx(2 * 0.9 * 1.2 * 20 / 22 * 6, rel=1e-3)
    assert purlin["cases"]["W:cladding-"]["total"] < 0 < purlin["cases"]["W:cladding+"]["total"]
    assert any(name in row["ids"] for row in results.data["wind"]["secondary"])


def test_a_console_a_lift_and_a_tank_are_placed_by_keyboard(page, office, editor_on):
    page.goto(f"/offices/{office.pk}/projects/new/?kind=infill")
    page.keyboard.type("By keyboard")
    page.get_by_label("Lift", exact=True).press("Home")
    page.get_by_label("Bays along y").fill("2*6")
    expect(page.locator("figure")).to_contain_text("164.4")
    page.keyboard.press("Enter")
    page.wait_for_url("**/plan/**")
    editor = editor_on(page)
    for tool, points in (("console", ["2, 0"]), ("lift", ["7.1, 6", "9.5, 8"]), ("tank", ["2, 3"])):
        page.locator(f"#tools [data-tool={tool}]").press("Enter")
        editor.settle()
        editor.type_points(*points)
    plans = building_of(Project.objects.get(name="By keyboard")).plans
    assert {panel.part_of for panel in plans["Roof"].panels} == {None, "Console 1"}
    assert [each.name for each in (*plans["Penthouse"].machines, *plans["Typical"].point_loads)] == [
        "Lift for 6 persons",
        "Water tank, 2000 litres",
    ]
