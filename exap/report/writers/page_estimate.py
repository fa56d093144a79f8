"""On which page each heading is likely to fall, at the type sizes of the Word report.

Only a word processor knows for certain. These numbers stand in its contents until it updates them.
"""

from itertools import takewhile
from math import ceil

from exap.calculation.steps import Subheading
from exap.report.document import Contents, PageBreak, Signatures
from exap.report.figures import picture
from exap.report.typeset.characters import text_width
from exap.report.typeset.lines import display, has_fraction
from exap.report.writers.parts import CalloutBox, Illustration, Items, NumberedHeading, Part, PrintedTable, Prose, Steps
from exap.report.writers.spans import Line, TextRun
from exap.report.writers.table_widths import PADDING, columns

_TITLE = 62.0  # Points, as are all the lengths here.
_LEADING = 1.15


def likely_pages(body: list[Part], width: float, height: float) -> dict[str, int]:
    """By the heading's anchor, for a text area of this size."""
    pages, page, used = {}, 1, _TITLE
    headings = sum(isinstance(part, NumberedHeading) for part in body)
    for part in body:
        if isinstance(part, PageBreak) or (isinstance(part, NumberedHeading) and part.new_page):
            page, used = page + 1, 0
        page, used = (2, 0) if isinstance(part, Contents) and page == 1 else (page, used)
        for piece in [30 + 12.5 * headings] if isinstance(part, Contents) else _pieces(part, width):
            follows = 40 if isinstance(part, NumberedHeading | Subheading) else 0
            if used + piece + follows > height:
                page, used = page + 1, 0
            used += piece
        if isinstance(part, NumberedHeading):
            pages[part.anchor] = page
    return pages


def ends_on_first_page(body: list[Part], width: float, height: float) -> bool:
    """Whether what stands before the contents fits on one page, so that they should start the next."""
    opening = takewhile(lambda part: not isinstance(part, Contents), body)
    return Contents() in body and _TITLE + sum(sum(_pieces(part, width)) for part in opening) <= height


def _text(line: Line, room: float, size: float) -> float:
    lengths = (text_width(text) * size * 1.04 for text in "".join(span.text for span in line).split("\n"))
    return sum(max(ceil(length / room), 1) for length in lengths) * size * _LEADING


def _pieces(part: Part, width: float) -> list[float]:
    """The heights of the pieces that a page break does not part."""
    match part:
        case NumberedHeading():
            return [28 if part.level == 2 else 34]
        case Subheading():
            return [22]
        case Prose():
            return [_text(part.line, width, 9.5) + 6]
        case Items():
            return [_text(line, width - 17, 9.5) + 2 for line in part.lines]
        case CalloutBox():
            return [sum(_text(line, width - 8, 9.5) + 2 for line in ((), *part.lines)) + 6]
        case PrintedTable():
            fit = columns(part, width, 1.12)
            rows = [
                2.5 + max(_text(cell, room - 2 * PADDING * fit.size, fit.size) for cell, room in cells)
                for row in (part.header, *part.rows)
                if (cells := list(zip(row, part.spanned(row, fit.widths), strict=False)))
            ]
            return [20 * bool(part.label), *rows, _text(part.note, width, 8.5) + 9 if part.note else 6]
        case Steps():
            heights = []
            for row in part.rows:
                title, content = (
                    (TextRun(f"{row.title} {row.clause}"),),
                    _text((*row.outcome, *row.told), width * 0.63, 8.5),
                )
                beside = True
                if row.step.equation:
                    maths = display(row.step, width / 11.5)
                    beside, content = maths.beside, sum(26 if has_fraction(line) else 14 for line in maths.lines)
                heights.append(4 + (max(_text(title, width * 0.35, 8.5), content) if beside else 13 + content))
            return heights
        case Illustration():
            drawn = picture(part.figure, "png")
            return [min(width, 482) * drawn.share * drawn.aspect + 28]
        case Signatures():
            return [105]
    return []
