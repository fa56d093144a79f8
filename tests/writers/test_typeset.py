"""What is printed is what is computed: layouts are read back by the ordinary rules of arithmetic."""

import re

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from lxml import etree

from exap.calculation import maths
from exap.calculation.expressions import Number, Operation, Pi, Variable
from exap.calculation.steps import Work
from exap.report.typeset.branches import chosen_branch
from exap.report.typeset.excel import excel
from exap.report.typeset.layout import Fragment, constant, lay_out, symbol, value
from exap.report.typeset.lines import LINE, display, width, wrap
from exap.report.typeset.mathml import mathml
from exap.report.typeset.nodes import Barred, Fenced, Fraction, MathRow, Root, Scripts, Token, row
from exap.report.typeset.omml import omml
from exap.report.writers import render
from tests.writers import sample
from tests.writers.reading import document, equations, pdf_pages, trial_steps

OPERATIONS = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "**": np.power, "neg": np.negative, "abs": np.abs,
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal, "==": np.equal,
    "!=": np.not_equal,
}  # fmt: skip
PYTHON = {"−": "-", "×": "*", "⋅": "*", "≤": "<=", "≥": ">=", "=": "==", ";": ",", "[": "(", "]": ")", "π": "pi"}
NAMES = {
    "ln": np.log, "log_10": np.log10, "arctan": np.arctan, "min": maths.minimum, "max": maths.maximum, "e": np.e,
    "pi": np.pi, "sqrt": np.sqrt, "sin": np.sin, "cos": np.cos, "exp": np.exp,
}  # fmt: skip
a, b, c = Variable("a"), Variable("b"), Variable("c")


def op(operator, *operands):
    return Operation(operator, operands)


def evaluate(expression, values):
    match expression:
        case Number(amount):
            return float(amount)
        case Variable(name):
            return float(values[name])
        case Pi():
            return np.pi
    function = OPERATIONS.get(expression.operator) or getattr(maths, expression.operator)
    with np.errstate(all="ignore"):
        return function(*(evaluate(operand, values) for operand in expression.operands))


def read(node):
    """The layout as Python. Only what groups on paper, such as a fraction's bar, gains brackets."""
    match node:
        case Token(_, text):
            return PYTHON.get(text, text.strip())
        case MathRow(items):
            return "".join(map(read, items))
        case Fraction(top, bottom):
            return f"(({read(top)})/({read(bottom)}))"
        case Scripts(base, below, above):
            return read(base) + (f"_{read(below)}" if below else "") + (f"**({read(above)})" if above else "")
        case Root(body):
            return f"sqrt({read(body)})"
        case Fenced(body, marks):
            return f"{'abs' if marks == '||' else ''}({read(body)})"


def printed_value(node, values=None):
    with np.errstate(all="ignore"):
        text = re.sub(r"(?<![\w.])(\d+\.?\d*)", r"number(\1)", read(node))
        return eval(text, NAMES | {"number": np.float64} | {k: np.float64(v) for k, v in (values or {}).items()})


def letters(names):
    return {name: Fragment(Token("variable", name)) for name in names}


def test_every_equation_is_printed_as_it_is_computed():
    assert equations()
    for name, equation in equations().items():
        for step in trial_steps(equation, 8):
            values = {argument.name: q.value for argument, q in zip(equation.arguments, step.inputs, strict=True)}
            expected = pytest.approx(step.result.value, rel=1e-8)
            assert evaluate(equation.expression, values) == expected, name
            names = {key: Fragment(Token("variable", f"v_{key}")) for key in values}
            branch, bounds = chosen_branch(equation.expression, values)
            assert all(evaluate(bound, values) for bound in bounds), name
            node = lay_out(branch, names).node
            assert printed_value(node, {names[key].node.text: v for key, v in values.items()}) == expected, name


def test_every_equation_is_typeset_in_every_format():
    steps = [trial_steps(equation, 1)[0] for equation in equations().values()]
    for step in steps:
        shown = display(step)
        for line in shown.lines:
            assert width(shown.symbol) + width(line) <= 1.15 * LINE, step.title
            etree.fromstring(mathml(row(shown.symbol, line)))
            etree.fromstring(omml(row(shown.symbol, line)))
    text = "".join(pdf_pages(render(document(*steps), "pdf")))
    assert [step.title for step in steps if str(step.clause) not in text] == []


EXPRESSIONS = st.recursive(
    st.sampled_from([a, b, c, Pi(), Number(2), Number(-3), Number(1e6), Number(5.67e-8)]),
    lambda inner: (
        st.builds(op, st.sampled_from(["+", "-", "*", "/", "**", "minimum"]), inner, inner)
        | st.builds(op, st.sampled_from(["neg", "exp", "sqrt", "log10"]), inner)
    ),
    max_leaves=9,
)


@settings(max_examples=300)
@given(EXPRESSIONS, st.sampled_from([-2, 1.5, 3e-7]), st.booleans())
def test_brackets_and_line_breaks_keep_the_meaning(expression, first, inline):
    values = {"a": first, "b": 0.7, "c": 3}
    expected = evaluate(expression, values)
    assume(np.isfinite(expected) and 1e-30 < abs(expected) < 1e30)
    for names in letters(values), {name: value(amount) for name, amount in values.items()}:
        node = lay_out(expression, names, inline).node
        assert printed_value(node, values) == pytest.approx(expected, rel=1e-6)
        assert printed_value(row(*wrap(node, 7)), values) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("expression", "printed", "formula"),
    [
        (op("neg", op("**", a, Number(2))), "-a**(2)", "=-(a^2)"),
        (op("**", op("neg", a), Number(2)), "(-a)**(2)", "=(-a)^2"),
        (op("**", a, op("**", b, c)), "a**(b**(c))", "=a^(b^c)"),
        (op("**", op("**", a, b), c), "(a**(b))**(c)", "=(a^b)^c"),
        (op("-", a, op("-", b, c)), "a-(b-c)", "=a-(b-c)"),
        (op("-", op("-", a, b), c), "a-b-c", "=a-b-c"),
        (op("+", a, op("*", b, c)), "a+b*c", "=a+b*c"),
        (op("*", a, op("neg", b)), "a*(-b)", "=a*(-b)"),
        (op("/", a, op("*", b, c)), "((a)/(b*c))", "=a/(b*c)"),
        (op("log", a), "ln(a)", "=LN(a)"),
    ],
)
def test_brackets(expression, printed, formula):
    assert read(lay_out(expression, letters("abc")).node) == printed
    assert excel(expression, {name: name for name in "abc"}) == formula


@pytest.mark.parametrize(
    ("amount", "printed"),
    [(1e6, "10**(6)"), (5.67e-8, "5.67*10**(-8)"), (273.15, "273.15"), (1000, "1000"), (210000, "210000")],
)
def test_constants_are_not_rounded(amount, printed):
    assert read(constant(amount).node) == printed


def test_a_negative_value_is_bracketed():
    assert read(lay_out(op("*", a, b), {"a": value(-2), "b": value(-3)}).node) == "(-2)*(-3)"


def test_symbols():
    assert symbol("λ̄_LT").node == Scripts(Barred(Token("variable", "λ")), Token("name", "LT"))
    assert symbol("HRP").node == Token("name", "HRP")
    assert read(lay_out(op("**", a, Number(2)), {"a": symbol("A_m/V")}).node) == "(A_m/V)**(2)"


def test_short_steps_take_one_line_and_long_ones_wrap():
    shown = {step.title: display(step) for step in sample.steps() if getattr(step, "equation", None)}
    assert len(shown["Degree of utilisation"].lines) == 1
    assert all(width(line) < LINE for line in shown["A formula far too long for one line"].lines)


def test_a_piecewise_law_shows_the_branch_that_applies():
    work = Work()
    work.apply(sample.branches, 654.3)
    law, values = map(read, display(work.items[0]).lines)
    assert law == "==666+((13002)/(738-θ_a))forθ_a>=600andθ_a<735"
    assert values == "==666+((13002)/(738-654.3))==821.3"


def test_values_get_more_figures_where_four_would_mislead():
    work = Work()
    work.apply(sample.branches, 734.96)  # To four figures it would seem to take the last branch.
    work.apply(sample.branches, 512.34)
    shown = ["".join(map(mathml, display(step).lines)) for step in work.items]
    assert ">734.96<" in shown[0]
    assert ">512.3<" in shown[1]
