"""A layout as MathML Core, which every current browser shows without a script."""

from html import escape

from exap.report.typeset.nodes import Barred, Fenced, Fraction, MathRow, Node, Root, Scripts, Token

_TOKENS = {
    "number": "<mn>{}</mn>",
    "variable": "<mi>{}</mi>",
    "name": '<mi mathvariant="normal">{}</mi>',
    "operator": '<mo form="infix">{}</mo>',
    "sign": '<mo lspace="0" rspace="0" stretchy="false" largeop="false">{}</mo>',
    "words": "<mtext>{}</mtext>",
    "result": '<mtext class="result">{}</mtext>',
}


def mathml(node: Node) -> str:
    return f'<math displaystyle="true">{_write(node)}</math>'


def _write(node: Node) -> str:
    match node:
        case Token("operator", "=" as text):
            return f'<mo lspace="0.28em" rspace="0.28em">{text}</mo>'
        case Token(kind, text):
            return _TOKENS[kind].format(escape(text.replace(" ", "\u00a0") if kind == "words" else text))
        case MathRow(items):
            return f"<mrow>{''.join(map(_write, items))}</mrow>"
        case Fraction(top, bottom):
            return f"<mfrac>{_write(top)}{_write(bottom)}</mfrac>"
        case Scripts(base, below, above):
            tag = "m" + ("subsup" if below and above else "sub" if below else "sup")
            return f"<{tag}>{''.join(_write(part) for part in (base, below, above) if part)}</{tag}>"
        case Root(body):
            return f"<msqrt>{_write(body)}</msqrt>"
        case Barred(body):
            return f'<mover accent="true">{_write(body)}<mo stretchy="false">¯</mo></mover>'
        case Fenced(body, marks):
            return f"<mrow><mo>{marks[0]}</mo>{_write(body)}<mo>{marks[1]}</mo></mrow>"
