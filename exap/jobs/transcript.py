"""The words and figures that a writer prints for a document, in order. See docs/developers/reports.md."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from html import unescape
from typing import NamedTuple

from exap.calculation.exhibits import ResultPath
from exap.calculation.numbers import show
from exap.calculation.steps import Subheading
from exap.report.document import Contents, Document, Signatures
from exap.report.figures import picture
from exap.report.typeset.lines import HTML_LINE, LINE, display
from exap.report.typeset.mathml import mathml
from exap.report.typeset.nodes import Node
from exap.report.writers.parts import (
    CalloutBox,
    Illustration,
    Items,
    NumberedHeading,
    Part,
    PrintedTable,
    Prose,
    Steps,
    Working,
    front,
)
from exap.report.writers.spans import Line, TextRun
from exap.report.writers.table_widths import paged

# These enclose text that is printed but is no result, such as a section's number. No report prints them.
OPEN, CLOSE = "\x02", "\x03"
# The room for a formula, as each writer gives it.
_ROOM = {"html": HTML_LINE, "pdf": LINE}
_TAG = re.compile(r"<[^<>]*>")
_SVG_TEXT = re.compile(r"<text\b[^<>]*>([^<]*(?:<(?!/text>)[^<]*)*)</text>")
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)


@dataclass(frozen=True)
class Passage:
    """A heading, paragraph, table row, step or the like. Its cells are printed one after another."""

    kind: str
    cells: tuple[str, ...]
    claims: tuple[TextRun, ...] = field(default=(), compare=False)


class PrintedClaim(NamedTuple):
    """The passage with this index prints `text` for the result at `path`."""

    passage: int
    path: ResultPath
    text: str


@dataclass(frozen=True)
class Transcript:
    """`head` (the first page's, then the others') and `foot` stand on each page of a PDF.

    `artwork` has the checksums of an HTML file's style sheet and images. `drawn_by` chose the figures' tick labels.
    """

    passages: tuple[Passage, ...]
    drawn_by: str
    head: tuple[str, ...] = ()
    foot: str = ""
    artwork: tuple[str, ...] = ()

    def claims(self) -> list[PrintedClaim]:
        return [PrintedClaim(at, s.claim, s.text) for at, passage in enumerate(self.passages) for s in passage.claims]


def transcript(document: Document, format: str) -> Transcript:
    top, body = front(document), paged(document)
    draft = "DRAFT" if top.draft else ""
    passages = [Passage("title", (top.title, top.subtitle, draft, top.number))]
    for part in body:
        passages += _contents(body) if isinstance(part, Contents) else _passages(part, _ROOM[format])
    drawn_by = _drawn_by() if any(isinstance(part, Illustration) for part in body) else ""
    if format == "pdf":
        return Transcript(tuple(passages), drawn_by, (draft, f"{draft} {top.running} {draft}"), f"{top.number} {draft}")
    window = f"{draft and 'DRAFT: '}{top.number and f'{top.number}: '}{top.title}"
    return Transcript((Passage("banner", (window, draft)), *passages), drawn_by, artwork=_artwork(document, body))


def svg_text(data: bytes) -> list[str]:
    return [unescape(_TAG.sub("", text)).strip() for text in _SVG_TEXT.findall(data.decode(errors="replace"))]


def style_checksum(style: str) -> str:
    return sha256("".join(style.split()).encode(errors="replace")).hexdigest()


def _drawn_by() -> str:
    import matplotlib

    return f"matplotlib {matplotlib.__version__}"


def _artwork(document: Document, body: list[Part]) -> tuple[str, ...]:
    from exap.report.figures.photographs import logo
    from exap.report.writers import render

    empty = render(Document("", "", document.number, (), document.draft), "html").decode()
    images = [logo(document.logo).data] if document.logo else []
    images += [picture(part.figure, "svg").data for part in body if isinstance(part, Illustration)]
    return (style_checksum("".join(_STYLE.findall(empty))), *(sha256(image).hexdigest() for image in images))


def _aside(text: str) -> str:
    return f"{OPEN}{text}{CLOSE}"


def _text(line: Line) -> str:
    return "".join([_aside(span.text) if span.style == "link" else span.text for span in line])


def _passage(kind: str, lines: tuple[Line, ...]) -> Passage:
    return Passage(kind, tuple(map(_text, lines)), tuple(span for line in lines for span in line if span.claim))


def _maths(*nodes: Node) -> str:
    return " ".join(unescape(_TAG.sub(" ", "".join(map(mathml, nodes)))).split())


def _contents(body: list[Part]) -> list[Passage]:
    listed = [
        Passage("contents", (_aside(part.number), part.text)) for part in body if isinstance(part, NumberedHeading)
    ]
    return [Passage("text", ("Contents",)), *listed]


def _passages(part: Part, room: float) -> Iterator[Passage]:
    match part:
        case NumberedHeading():
            yield Passage(f"heading{part.level}", (_aside(part.number), part.text))
        case Subheading():
            yield Passage("heading3", (part.text,))
        case Prose():
            yield _passage("text", (part.line,))
        case Items():
            yield from (_passage("item", (line,)) for line in part.lines)
        case CalloutBox():
            yield _passage("box", ((TextRun(part.title),), *part.lines))
        case PrintedTable():
            yield Passage("table", (_aside(part.label), part.caption) if part.label else ())
            if part.header:
                yield Passage("header", tuple(map(_text, part.header)))
            yield from (_passage("row", row) for row in part.rows)
            if part.note:
                yield Passage("text", (_text(part.note),))
        case Steps():
            yield from (_step(row, room) for row in part.rows)
        case Illustration():
            drawn = picture(part.figure, "svg")
            yield Passage("picture", tuple(svg_text(drawn.data)) if drawn.kind == "svg" else ())
            yield Passage("caption", (_aside(part.label), part.caption))
        case Signatures():
            yield from (Passage("text", (role, name or "Name", "Signature", "Date")) for role, name in part.people)


def _step(row: Working, room: float) -> Passage:
    if not row.step.equation:
        return Passage("step", (row.title, _aside(row.clause), _text(row.outcome), _text(row.told)))
    maths, result = display(row.step, room), row.step.result
    amount = " ".join(show(result.value, result.unit).split())
    working = _maths(*maths.lines).removesuffix(amount)
    return Passage("formula", (row.title, _aside(row.clause), _maths(maths.symbol), working, amount))
