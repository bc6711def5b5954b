import pytest

from calculations.common.display import Display
from calculations.common.lines import line_of
from calculations.common.text import Text
from calculations.common.trace import derive, given

TITLE = Text.literal("figure")


def line(formula, display=None, unit="", **values):
    inputs = {name: given(name, value, unit, TITLE) for name, value in values.items()}
    return line_of(derive("y", formula, unit, TITLE, inputs), display or Display())


def reasons(printed):
    return [(reason.rule, [term.value for term in reason.terms]) for reason in printed.reasons]


@pytest.mark.parametrize(
    ("period", "branch", "why"),
    [
        (1.5, "0.5 × T + 0.75", [("between", ["1", "1.5", "2"])]),
        (0.3, "1", [("greatest", ["0.9", "1"])]),
        (3, "2", [("greatest", ["1", "2.25"]), ("least", ["2", "2.25"])]),
    ],
)
def test_only_the_branch_that_applies_is_printed_with_its_reason(period, branch, why):
    printed = line("min(max(0.5 * T + 0.75, 1), 2)", T=period)
    assert (printed.formula, reasons(printed)) == (branch, why)


def test_a_term_that_a_limit_makes_zero_is_left_out():
    printed = line("1 + 0.7 * min(max(T - Ts, 0) / (4 - Ts), 1)", T=0.6, Ts=0.7)
    assert (printed.formula, reasons(printed)) == ("1", [("greatest", ["−0.1", "0"])])


def test_a_branch_keeps_its_brackets_inside_a_product():
    assert line("P * max(2 - c, 1)", P=10, c=0.5).substitution == "10 × (2 − 0.5)"


def test_a_limit_in_kn_keeps_the_line_in_kn_even_where_it_does_not_govern():
    printed = line("max(q, 0.5)", Display("kgf", 10), "kN/m2", q=1.2)
    assert (printed.result, printed.converted, reasons(printed)) == (
        "1.2",
        "120 kgf/m²",
        [("greatest", ["0.5", "1.2"])],
    )


def test_only_the_input_that_needs_another_digit_gets_one():
    printed = line("a * b", Display(rounded=True), a=2.00449, b=3.00001)
    assert (printed.substitution, printed.result) == ("2.004 × 3", "6.01")


def test_a_report_rounds_to_three_figures_but_loses_no_stated_value_and_no_centimetre():
    display = Display(rounded=True)
    figures = [(0.53642, ""), (0.101168, ""), (5.0625, "kN/m"), (2.825, "kN/m2"), (20.2549, "m"), (20238.9, "kN")]
    assert [display.number(*each) for each in figures] == ["0.536", "0.1012", "5.06", "2.825", "20.25", "20239"]
