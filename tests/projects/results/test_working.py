from calculations.common.display import Display
from calculations.common.text import Text
from calculations.common.trace import Section, derive, found, given
from projects.results.addresses import anchor
from projects.results.working import printed, work_out

TITLE = Text("Length")
LENGTH, WIDTH = given("l", 4, "m", TITLE), given("b", 2.5, "m", TITLE)
AREA = derive("A_T", "l * b", "m2", TITLE, l=LENGTH, b=WIDTH)


def test_inputs_go_under_the_formula_that_takes_them():
    (row,) = work_out([Section(TITLE, [AREA])], Display())[0].rows
    assert row.entry.working + row.entry.result == "A<sub>T</sub> = l × b = 4 × 2.5 = 10\xa0m²"
    assert [entry.step for entry in row.takes] == [LENGTH, WIDTH]


def test_a_step_is_printed_once_but_a_sections_result_always():
    twice = derive("B", "2 * A", "m2", TITLE, A=AREA)
    worked = work_out([Section(TITLE, [step]) for step in (AREA, twice, AREA)], Display())
    assert [[row.entry.step for row in each.rows] for each in worked] == [[AREA], [twice], [AREA]]
    assert not worked[2].rows[0].takes


def test_a_repeated_symbol_has_an_anchor_of_its_own():
    again = derive("A_T", "2 * A", "m2", TITLE, A=AREA)
    rows = work_out([Section(TITLE, [again], name="area")], Display())[0].rows
    assert [row.entry.anchor for row in rows] == ["area--A_T", "area--A_T-2"]


def test_cases_that_differ_by_a_sign_have_different_anchors():
    assert anchor("case-W:+x") != anchor("case-W:-x")


def test_a_reaction_links_to_the_statics_of_its_unreduced_case():
    reaction = found("P", 1, "kN", TITLE, link=("beam", "1", "B1"))
    (row,) = work_out([Section(TITLE, [reaction], name="case-L")], Display(), lambda key, section: section)[0].rows
    assert row.entry.url == "statics-L0"


def test_fractions_roots_and_powers_are_set_as_mathematics():
    working = printed(derive("y", "(l + b) / sqrt(l) * b**2", "", TITLE, l=LENGTH, b=WIDTH), Display()).working
    over, under = "<span>l + b</span>", '<span>√<span class="radicand">l</span></span>'
    assert f'<span class="fraction">{over}{under}</span> × b<sup>2</sup>' in working
