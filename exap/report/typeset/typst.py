"""A layout as Typst maths. All text goes in as string literals, so none of it can be read as markup."""

from exap.report.typeset.lines import Display
from exap.report.typeset.nodes import Barred, Fenced, Fraction, MathRow, Node, Root, Scripts, Token

_SIGNS = {
    "+": "+", "−": "-", "×": "times", "⋅": "dot.op", "=": "=", "<": "lt", ">": "gt", "≤": "lt.eq", "≥": "gt.eq",
    "≠": "eq.not",
    "/": "slash", ";": "semi", "(": "paren.l", ")": "paren.r", "[": "bracket.l", "]": "bracket.r", "|": "bar.v",
}  # fmt: skip
_SPACES = {"\u2009": "thin", "\u2003": "quad #box()"}


def typst_display(display: Display) -> str:
    """Needs `result` in scope: a function of a string."""
    return typst(display.symbol) + " " + " \\ ".join(f"& {typst(line)}" for line in display.lines)


def _literal(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def typst(node: Node) -> str:
    match node:
        case Token("operator", text):
            return _SIGNS[text]
        case Token("sign", text):
            return f'class("normal", {_SIGNS[text]})'
        case Token("number", text):
            return text if text[0].isdigit() else _literal(text)
        case Token("variable", text):
            return text if text.isascii() or "α" <= text <= "ω" else f"italic({_literal(text)})"
        case Token("result", text):
            return f"result({_literal(text)})"
        case Token(_, text):
            return _SPACES.get(text) or f'class("normal", upright({_literal(text)}))'
        case MathRow(items):
            # A space beside text would be printed, so the items are joined by an empty comment.
            return "/**/".join(map(typst, items))
        case Fraction(top, bottom):
            return f"frac({typst(top)}, {typst(bottom)})"
        case Scripts(base, below, above):
            scripts = "".join(f", {key}: {typst(part)}" for key, part in (("br", below), ("tr", above)) if part)
            return f"attach({typst(base)}{scripts})"
        case Root(body):
            return f"sqrt({typst(body)})"
        case Barred(body):
            return f"macron({typst(body)})"
        case Fenced(body, "||"):
            return f"abs({typst(body)})"
        case Fenced(body, marks):
            return f"lr({_SIGNS[marks[0]]}/**/{typst(body)}/**/{_SIGNS[marks[1]]})"
