"""Formulas as HTML, with built-up fractions, roots and powers. WeasyPrint has no MathML, so style sheets set them."""

import ast

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calculations.common.lines import Reason
from calculations.common.notation import ATOM, POWER, PRODUCT, Names, Notation, Written
from projects import wording
from projects.common.figures import subscripts
from projects.wording import digits, is_persian

_FRACTION = '<span class="fraction">'


class OnOneLine(Notation):
    """For an exponent, or for what stands over or under a fraction's bar."""

    def symbol(self, symbol: str) -> str:
        return subscripts(symbol)

    def figure(self, figure: str) -> str:
        return wording.figure(figure)

    def brackets(self, text: str, pair: str = "()") -> str:
        left, right = (f'<span class="tall">{sign}</span>' if _FRACTION in text else sign for sign in pair)
        return left + text + right

    def call(self, function: str, arguments: list[ast.expr], names: Names) -> Written:
        if function == "sqrt":
            return self._root("", arguments[0], names)
        if function == "abs":
            return Written(self.brackets(self.write(arguments[0], names).text, "||"), ATOM)
        return super().call(function, arguments, names)

    def power(self, base: ast.expr, exponent: ast.expr, names: Names) -> Written:
        match exponent:
            case ast.BinOp(ast.Constant(1), ast.Div(), ast.Constant(int(degree))):
                return self._root(f'<sup class="degree">{digits(degree)}</sup>', base, names)
        return Written(f"{self.operand(base, names, ATOM)}<sup>{_ON_ONE_LINE.write(exponent, names).text}</sup>", POWER)

    def quotient(self, over: ast.expr, under: ast.expr, names: Names) -> Written:
        return Written(
            self.operand(over, names, PRODUCT) + divided_by() + self.operand(under, names, PRODUCT + 1), PRODUCT
        )

    def _root(self, degree: str, under: ast.expr, names: Names) -> Written:
        return Written(f'{degree}√<span class="radicand">{_ON_ONE_LINE.write(under, names).text}</span>', POWER)


class Mathematics(OnOneLine):
    def quotient(self, over: ast.expr, under: ast.expr, names: Names) -> Written:
        top, bottom = (_ON_ONE_LINE.write(part, names).text for part in (over, under))
        return Written(f"{_FRACTION}<span>{top}</span><span>{bottom}</span></span>", PRODUCT + 1)


_ON_ONE_LINE, MATHEMATICS = OnOneLine(), Mathematics()


def divided_by() -> str:
    """Between Persian digits, a stroke is read as the decimal mark."""
    return " ÷ " if is_persian() else " / "


def explained(reason: Reason) -> tuple[str, SafeString]:
    """The rule in words, and the comparison, with what is taken in bold."""
    words = {"greatest": _("The greater governs"), "least": _("The lesser governs"), "between": _("Within its limits")}
    terms = []
    for term in reason.terms:
        equation = " = ".join(dict.fromkeys((term.formula, term.substitution, term.value)))
        terms.append(f"<b>{equation}</b>" if term.is_taken else equation)
    return words[reason.rule], mark_safe("\xa0 ≤ \xa0".join(terms))
