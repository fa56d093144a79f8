"""A formula step broken into lines that fit a page: symbol = formula = values = result."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from exap.calculation.numbers import show
from exap.calculation.steps import Step
from exap.errors import OutOfRange
from exap.report.typeset.branches import chosen_branch
from exap.report.typeset.characters import text_width, visible
from exap.report.typeset.layout import SLASH, lay_out, number, symbol, value
from exap.report.typeset.nodes import Barred, Fenced, Fraction, MathRow, Node, Root, Scripts, Token, parts, row

LINE = 49.0  # Ems across an A4 page.
HTML_LINE = 44.0
BESIDE = 0.65  # The share of the line that is left beside a step's title.
EQUALS = Token("operator", "=")
_INDENT = Token("words", "\u2003")
_SPACED = frozenset("+−=<>≤≥")


@dataclass(frozen=True)
class Display:
    """`symbol` stands to the left of the first line. The lines stand one under another, `beside` the title or below."""

    symbol: Node
    lines: tuple[Node, ...]
    beside: bool = False


@lru_cache(maxsize=2048)
def display(step: Step, line: float = LINE) -> Display:
    assert step.equation is not None
    digits = _digits(step)
    inputs = dict(zip((argument.name for argument in step.equation.arguments), step.inputs, strict=True))
    expression, bounds = chosen_branch(step.equation.expression, {name: item.value for name, item in inputs.items()})
    symbols = {name: symbol(item.symbol) for name, item in inputs.items()}
    formula = lay_out(expression, symbols).node
    values = lay_out(expression, {name: value(item.value, digits) for name, item in inputs.items()}).node
    lead, printed = symbol(step.result.symbol).node, number(show(step.result.value)).node
    pieces = [row(EQUALS, stage) for stage in dict.fromkeys((formula, values)) if stage != printed]
    pieces.append(row(EQUALS, Token("result", visible(show(step.result.value, step.result.unit)))))
    first = []
    if bounds:
        # The range ends its line, so that what follows cannot be read as a part of it.
        words = (
            Token("words", "\u2002and\u2002" if index else "\u2002\u2002for\u2002") for index in range(len(bounds))
        )
        ranges = (row(word, lay_out(bound, symbols).node) for word, bound in zip(words, bounds, strict=True))
        first = [row(EQUALS, formula, *ranges)]
        pieces = [piece for piece in pieces if piece != row(EQUALS, formula)]

    def broken(across: float) -> Display:
        room = max(across - width(lead), across / 2)
        lines = [part for piece in first for part in wrap(piece, room)]
        return Display(lead, (*lines, *_filled(pieces, room)))

    if any(width(row(lead, piece)) > line * BESIDE for piece in (*first, *pieces)):
        return broken(line)
    return replace(broken(line * BESIDE), beside=True)


def _filled(pieces: list[Node], room: float) -> list[Node]:
    """All on one line if they fit. Otherwise each starts a line, but the result joins the last if it can."""
    if width(row(*pieces)) <= room:
        return [row(*pieces)]
    *stages, result = pieces
    lines = [part for stage in stages for part in wrap(stage, room)]
    if lines and width(row(lines[-1], result)) <= room:
        return [*lines[:-1], row(lines[-1], result)]
    return [*lines, result]


def has_fraction(node: Node) -> bool:
    inner = node.items if isinstance(node, MathRow) else [getattr(node, "body", getattr(node, "base", None))]
    return isinstance(node, Fraction) or any(has_fraction(item) for item in inner if item)


def _digits(step: Step) -> int:
    """Four figures, or more where the rounded values would not give the result, as in 841.4 - 841.3 = 0.06."""
    assert step.equation is not None
    for digits in range(4, 10):
        with suppress(OutOfRange):
            rounded = step.equation(*(float(show(item.value, digits=digits)) for item in step.inputs))
            if math.isclose(rounded, step.result.value, rel_tol=0.002):
                return digits
    return 4


def width(node: Node | None) -> float:
    """An estimate, in ems."""
    match node:
        case None:
            return 0
        case Token("operator", text):
            return 0.75 if text == "⋅" else 1.3
        case Token(kind, text):
            return text_width(text) * (1.2 if kind == "variable" else 1.05)
        case MathRow(items):
            return sum(map(width, items))
        case Fraction(top, bottom):
            return max(width(top), width(bottom)) + 0.3
        case Scripts(base, below, above):
            return width(base) + 0.78 * max(width(below), width(above)) + 0.05
        case Barred(body):
            return width(body)
        case Root(body) | Fenced(body, _):
            return width(body) + 1.1


def wrap(node: Node, room: float) -> list[Node]:
    """Break between terms where that is enough, and otherwise between factors."""
    if width(node) <= room:
        return [node]
    items = _opened(node, room - 3)
    lines: list[list[Node]] = [[]]
    for term in _split(items, lambda item: item.text in _SPACED):
        for chunk in [term] if width(row(*term)) <= room - 1 else _split(term, _breaks_a_term):
            if len(lines[-1]) > 1 and width(row(*lines[-1], *chunk)) > room:
                lines.append([_INDENT])
            lines[-1] += chunk
    return [row(*line) for line in lines]


def _breaks_a_term(item: Token) -> bool:
    return item.kind == "operator" or item.text in ("/", "\u2009", " ")


def _split(items: list[Node], starts: Callable[[Token], bool]) -> list[list[Node]]:
    chunks: list[list[Node]] = []
    for item in items:
        if not chunks or (isinstance(item, Token) and item.kind != "name" and starts(item)):
            chunks.append([])
        chunks[-1].append(item)
    return chunks


def _opened(node: Node, room: float) -> list[Node]:
    """The node as a run of pieces that each fit: a long fraction becomes [a]/[b], and a long root [a]^(1/2)."""
    if width(node) <= room:
        return list(parts(node))

    def inside(body: Node, marks: str = "[]") -> list[Node]:
        return [Token("sign", marks[0]), *_opened(body, room), Token("sign", marks[1])]

    def grouped(body: Node) -> list[Node]:
        if isinstance(body, Token | Scripts | Fenced):
            return _opened(body, room)
        return [Fenced(body, "[]")] if width(body) + 1.1 <= room else inside(body)

    match node:
        case MathRow(items):
            return [piece for item in items for piece in _opened(item, room)]
        case Fenced(body, marks):
            return inside(body, "||" if marks == "||" else "[]")
        case Fraction(top, bottom):
            return [*grouped(top), SLASH, *grouped(bottom)]
        case Root(body):
            *start, end = inside(body)
            return [*start, Scripts(end, above=row(Token("number", "1"), SLASH, Token("number", "2")))]
        case Scripts(Token("name", "e"), None, above) if above is not None:
            return [Token("name", "exp"), *inside(above)]
        case Scripts(Fenced() as base, None, above):
            *start, end = _opened(base, min(room, width(base) - 0.1))
            return [*start, Scripts(end, above=above)]
    return [node]
