"""A layout as Office Math, which Word shows and edits as its own equations."""

from html import escape

from exap.report.typeset.nodes import Barred, Fenced, Fraction, MathRow, Node, Root, Scripts, Token

NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'


def omml(node: Node) -> str:
    """An equation on a line of its own, set to the left."""
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara {NAMESPACES}>{left}<m:oMath>{_write(node)}</m:oMath></m:oMathPara>"


def _in(tag: str, node: Node | None) -> str:
    return f"<m:{tag}>{_write(node)}</m:{tag}>" if node else ""


def _fence(start: str, end: str, body: str) -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{start}"/><m:endChr m:val="{end}"/></m:dPr><m:e>{body}</m:e></m:d>'


def _write(node: Node) -> str:
    match node:
        case Token(kind, text):
            # As normal text, a name or a lone bracket is not parsed as a keyword by LibreOffice.
            plain = kind in ("name", "words", "result") or (kind == "sign" and text != "−")
            style = "<m:rPr><m:nor/></m:rPr>" if plain else ""
            font = f"<w:rPr>{_FONT}{'<w:b/>' if kind == 'result' else ''}</w:rPr>"
            return f'<m:r>{style}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
        case MathRow(items):
            return "".join(map(_write, items))
        case Fraction(top, bottom):
            return f"<m:f>{_in('num', top)}{_in('den', bottom)}</m:f>"
        case Scripts(base, below, above):
            tag = "s" + ("SubSup" if below and above else "Sub" if below else "Sup")
            return f"<m:{tag}>{_in('e', base)}{_in('sub', below)}{_in('sup', above)}</m:{tag}>"
        case Root(body):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{_in("e", body)}</m:rad>'
        case Barred(body):
            return f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr>{_in("e", body)}</m:bar>'
        case Fenced(body, marks):
            return _fence(marks[0], marks[1], _write(body))
