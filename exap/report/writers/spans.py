"""Text as runs that need only a font, so that no writer has to know about symbols or references."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from exap.calculation.exhibits import Cell, Claim, Ref, ResultPath, Strong, Sym
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity
from exap.report.typeset.characters import visible
from exap.report.typeset.layout import is_italic, symbol_parts


class TextRun(NamedTuple):
    """`style` is "", "italic", "sub", "bold" or "link". `detail` is a bold run's status or a link's target."""

    text: str
    style: str = ""
    detail: str = ""
    claim: ResultPath = ()


Line: TypeAlias = tuple[TextRun, ...]


def spans(text: Cell, links: Mapping[str, TextRun] | None = None) -> Line:
    match text:
        case float():
            return (TextRun(show(text)),)
        case str():
            return (TextRun(visible(text)),) if text else ()
        case None:
            return (TextRun("–"),)
        case Claim():
            return tuple([TextRun(*span[:3], text.path) for span in spans(text.text)])
        case tuple():
            return tuple(span for run in text for span in spans(run, links))
        case Strong():
            return (TextRun(visible(text.text), "bold", text.status or ""),)
        case Sym():
            found: list[TextRun] = []
            for base, subscript in symbol_parts(text.symbol):
                found += [TextRun("/"), TextRun(base, "italic" if is_italic(base) else ""), TextRun(subscript, "sub")]
            return tuple(span for span in found[1:] if span.text)
        case Ref():
            if not links or text.anchor not in links:
                raise ValueError(f"no heading has the anchor {text.anchor!r}")
            return (links[text.anchor],)
    return (TextRun(show(text)),)


def stated(quantity: Quantity, bold: bool = False) -> Line:
    """Such as: t = 90 min."""
    amount = TextRun(visible(show(quantity.value, quantity.unit)), "bold" if bold else "")
    return (*spans(Sym(quantity.symbol)), TextRun(" = "), amount) if quantity.symbol else (amount,)


def plain(line: Line) -> str:
    return "".join(f"_{span.text}" if span.style == "sub" else span.text for span in line)
