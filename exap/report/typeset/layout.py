"""From an expression to its layout, with the brackets that it needs and no more."""

import re
from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from exap.calculation.expressions import Expression, Number, Operation, Pi, Variable
from exap.calculation.numbers import show
from exap.calculation.symbols import BAR, split_symbol
from exap.report.typeset.characters import visible
from exap.report.typeset.nodes import THIN, Barred, Fenced, Fraction, Node, Root, Scripts, Token, parts, row

MINUS = Token("sign", "−")
TIMES = Token("operator", "×")
SLASH = Token("sign", "/")
_OPERATORS = {"+": "+", "-": "−", "<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTIONS = {"log": "ln", "atan": "arctan", "minimum": "min", "maximum": "max"}


class Binding(IntEnum):
    """How tightly a piece holds together. It is bracketed where its place needs more."""

    LOOSE = 0  # Comparisons and negative values.
    SUM = 1
    PRODUCT = 2
    FACTOR = 3
    ATOM = 4


class Fragment(NamedTuple):
    node: Node
    binding: Binding = Binding.ATOM

    def at(self, needed: Binding) -> Node:
        return self.node if self.binding >= needed else Fenced(self.node)

    def after_operator(self, needed: Binding) -> Node:
        return Fenced(self.node) if parts(self.node)[0] == MINUS else self.at(needed)


def symbol_parts(symbol: str) -> list[tuple[str, str]]:
    """The (base, subscript) on each side of a slash, so that A_m/V is a ratio and R_60/90 is not."""
    return [split_symbol(part) for part in re.split(r"/(?=[^\W\d])", visible(symbol).replace("\n", " "))]


def is_italic(base: str) -> bool:
    """A letter is italic and an abbreviation such as HRP is not."""
    return len([letter for letter in base.lstrip("ΔΣ") if letter.isalpha()]) <= 2


def symbol(text: str) -> Fragment:
    nodes: list[Node] = []
    for base, subscript in symbol_parts(text):
        letters = _letters(base)
        nodes += [SLASH, Scripts(letters, Token("name", subscript)) if subscript else letters]
    return Fragment(row(*nodes[1:]), Binding.SUM if len(nodes) > 2 and not text.startswith("[") else Binding.ATOM)


def _letters(base: str) -> Node:
    if not base or not is_italic(base):
        return Token("name", base)
    nodes: list[Node] = []
    for letter, bar in re.findall(f"(.)({BAR}?)", base):
        token = Token("variable" if letter.isalpha() and letter not in "ΔΣ" else "name", letter)
        nodes.append(Barred(token) if bar else token)
    return row(*nodes)


def number(text: str) -> Fragment:
    """A printed number, with 5.67e-8 as 5.67 × 10⁻⁸."""
    if text.startswith("-"):
        return Fragment(row(MINUS, number(text[1:]).node), Binding.SUM)
    mantissa, _, exponent = text.partition("e")
    if not exponent:
        return Fragment(Token("number", text))
    power = Scripts(Token("number", "10"), above=number(str(int(exponent))).node)
    if mantissa == "1":
        return Fragment(power, Binding.FACTOR)
    return Fragment(row(Token("number", mantissa), TIMES, power), Binding.PRODUCT)


def value(amount: float, digits: int = 4) -> Fragment:
    """A substituted value, rounded as everywhere else in the report."""
    piece = number(show(amount, digits=digits))
    return Fragment(piece.node, Binding.LOOSE) if amount < 0 else piece


def constant(amount: float) -> Fragment:
    """A number that the formula itself holds, unrounded."""
    mantissa, exponent = f"{amount:.11e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".")
    if (int(exponent) >= 4 and mantissa == "1") or not -4 <= int(exponent) < 6:
        return number(f"{mantissa}e{exponent}")
    return number(f"{amount:.12g}")


def lay_out(expression: Expression, names: Mapping[str, Fragment], inline: bool = False) -> Fragment:
    """`names` gives a symbol or a value for each variable. `inline` divides with a slash, as in an exponent."""
    match expression:
        case Number(amount):
            return constant(amount)
        case Variable(name):
            return names[name]
        case Pi():
            return Fragment(Token("variable", "π"))
        case Operation("**", (base, exponent)):
            return Fragment(raised(lay_out(base, names, inline), lay_out(exponent, names, True).node), Binding.FACTOR)
        case Operation("exp", (exponent,)):
            return Fragment(Scripts(Token("name", "e"), above=lay_out(exponent, names, True).node), Binding.FACTOR)
        case Operation(operator, operands):
            return _operation(operator, [lay_out(operand, names, inline) for operand in operands], inline)


def raised(base: Fragment, exponent: Node) -> Node:
    node = base.at(Binding.ATOM)
    if isinstance(node, Scripts) and node.above is None:
        return Scripts(node.base, node.below, exponent)
    return Scripts(node, above=exponent)


def _operation(operator: str, pieces: list[Fragment], inline: bool) -> Fragment:
    first, last = pieces[0], pieces[-1]
    # -a·b needs no brackets, but (-a + b)·c does.
    items = parts(first.node)
    signed = first.binding == Binding.SUM and items[0] == MINUS and SLASH not in items and not any(map(_adds, items))
    left = first.node if signed else first.at(Binding.PRODUCT)
    match operator:
        case "neg":
            return Fragment(row(MINUS, first.after_operator(Binding.PRODUCT)), Binding.SUM)
        case "*":
            right = last.after_operator(Binding.PRODUCT)
            sign = TIMES if _starts_with_number(right) or not _has_symbol(row(left, right)) else Token("operator", "⋅")
            return Fragment(row(left, sign, right), Binding.SUM if signed else Binding.PRODUCT)
        case "/" if inline:
            return Fragment(row(left, SLASH, last.at(Binding.FACTOR)), Binding.SUM)
        case "/":
            return Fragment(Fraction(first.node, last.node), Binding.FACTOR)
        case "+" | "-":
            ratio = SLASH in parts(last.node) and not any(map(_adds, parts(last.node)))
            needed = Binding.PRODUCT if operator == "-" and not ratio else Binding.SUM
            node = row(first.at(Binding.SUM), Token("operator", _OPERATORS[operator]), last.after_operator(needed))
            return Fragment(node, Binding.SUM)
        case "<" | "<=" | ">" | ">=" | "==" | "!=":
            node = row(first.at(Binding.SUM), Token("operator", _OPERATORS[operator]), last.at(Binding.SUM))
            return Fragment(node, Binding.LOOSE)
        case "sqrt":
            return Fragment(Root(first.node), Binding.FACTOR)
        case "abs":
            return Fragment(Fenced(first.node, "||"))
    name: Node = Token("name", _FUNCTIONS.get(operator, operator))
    if operator == "log10":
        name = Scripts(Token("name", "log"), Token("number", "10"))
    # A semicolon, as in the Eurocodes, since a comma is a decimal point to many readers.
    arguments = [node for piece in pieces for node in (Token("sign", ";"), THIN, piece.at(Binding.SUM))][2:]
    return Fragment(row(name, Fenced(row(*arguments))), Binding.FACTOR)


def _adds(node: Node) -> bool:
    return isinstance(node, Token) and node.kind == "operator" and node.text in "+−"


def _starts_with_number(node: Node) -> bool:
    first = parts(node)[0]
    return _starts_with_number(first.base) if isinstance(first, Scripts) else getattr(first, "kind", "") == "number"


def _has_symbol(node: Node) -> bool:
    match node:
        case Token(kind, text):
            return (kind == "variable" and text != "π") or (kind == "name" and text[:1].isupper())
        case Fraction(top, bottom):
            return _has_symbol(top) or _has_symbol(bottom)
        case Scripts(body, _, _) | Root(body) | Barred(body) | Fenced(body, _):
            return _has_symbol(body)
    return any(map(_has_symbol, node.items))
