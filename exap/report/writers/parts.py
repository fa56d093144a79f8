"""The document with everything settled that the formats must agree on: numbers, references and wording."""

import re
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from exap.calculation.exhibits import Cell, Figure, Paragraph, Table
from exap.calculation.steps import Step, Subheading
from exap.report.document import Bullets, Callout, Contents, Document, Heading, PageBreak, Signatures
from exap.report.figures import description
from exap.report.typeset.characters import visible
from exap.report.writers.spans import Line, Span, plain, spans, stated

KINDS = {
    "formula": "Formula",
    "given": "Given",
    "look-up": "Looked up",
    "fit": "Fitted",
    "integration": "Integrated",
    "solution": "Solved",
}
_MONTHS = "January February March April May June July August September October November December"
_NUMBER = re.compile(r"[-+−<>≤≥ ]*\d[\d.]*(e-?\d+)?( ?%)?|[-–—]?")


@dataclass(frozen=True)
class NumberedHeading:
    number: str
    text: str
    level: int
    anchor: str


@dataclass(frozen=True)
class Prose:
    """One that `leads` stays on the page of what follows it."""

    line: Line
    leads: bool


@dataclass(frozen=True)
class Items:
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class CalloutBox:
    title: str
    lines: tuple[Line, ...]
    tone: str


@dataclass(frozen=True)
class PrintedTable:
    """A table. `label` is "Table 3" or empty, and `numeric` marks the columns that are set to the right."""

    label: str
    caption: str
    header: tuple[Line, ...]
    rows: tuple[tuple[Line, ...], ...]
    note: Line
    numeric: tuple[bool, ...]
    source: Table
    continued: bool = False


@dataclass(frozen=True)
class Working:
    """A step. One that has no equation is told in `method`, `inputs` and `outcome`."""

    title: str
    clause: str
    method: Line
    inputs: Line
    outcome: Line
    step: Step


@dataclass(frozen=True)
class Givens:
    """Inputs that follow one another, to be set a line each."""

    rows: list[Working]


@dataclass(frozen=True)
class Illustration:
    label: str
    caption: str
    description: str
    figure: Figure


Part: TypeAlias = (
    NumberedHeading
    | Subheading
    | Prose
    | Items
    | CalloutBox
    | PrintedTable
    | Working
    | Givens
    | Illustration
    | Contents
    | PageBreak
    | Signatures
)


@dataclass(frozen=True)
class Front:
    """The title block. `facts` is the line under the title."""

    title: str
    subtitle: str
    number: str
    author: str
    facts: str
    draft: bool

    @property
    def running(self) -> str:
        """The title, cut to fit the head of a PDF's page."""
        return self.title if len(self.title) <= 90 else self.title[:89] + "…"


def front(document: Document) -> Front:
    number, author, day = (" ".join(visible(document.number).split()), visible(document.author), document.issued)
    issued = f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}" if day else ""
    facts = "  ·  ".join(fact for fact in (number, author, issued) if fact)
    return Front(visible(document.title), visible(document.subtitle), number, author, facts, document.draft)


def parts(document: Document) -> list[Part]:
    headings = [block for block in document.blocks if isinstance(block, Heading)]
    sections = _sections(headings)
    links = {
        heading.anchor: Span(section.number, "link", section.anchor)
        for heading, section in zip(headings, sections, strict=True)
    }
    tables, figures = count(1), count(1)
    found: list[Part] = []
    for block in document.blocks:
        match block:
            case Heading():
                found.append(sections.pop(0))
            case Subheading():
                found.append(Subheading(visible(block.text)))
            case Paragraph():
                line = spans(block.text, links)
                found.append(Prose(line, plain(line).endswith(":")))
            case Bullets():
                found.append(Items(tuple(spans(item, links) for item in block.items)))
            case Callout():
                lines = tuple(spans(line, links) for line in block.lines)
                found.append(CalloutBox(visible(block.title), lines, block.status or "plain"))
            case Table():
                found.append(_grid(block, f"Table {next(tables)}" if block.caption else "", links))
            case Step(kind="given"):
                if found and isinstance(found[-1], Givens):
                    found[-1].rows.append(_working(block))
                else:
                    found.append(Givens([_working(block)]))
            case Step():
                found.append(_working(block))
            case Signatures():
                if found and isinstance(found[-1], Prose):  # Nobody should sign an otherwise empty page.
                    found[-1] = Prose(found[-1].line, leads=True)
                found.append(Signatures(tuple((visible(role), visible(name)) for role, name in block.people)))
            case Contents() | PageBreak():
                found.append(block)
            case _:
                label = f"Figure {next(figures)}"
                found.append(Illustration(label, visible(block.caption), visible(description(block)), block))
    return found


def _sections(headings: list[Heading]) -> list[NumberedHeading]:
    sections, major, minor = [], 0, 0
    for heading in headings:
        major, minor = (major + 1, 0) if heading.level == 1 else (major, minor + 1)
        number = f"{major}.{minor}" if minor else str(major)
        sections.append(NumberedHeading(number, visible(heading.text), 2 if minor else 1, f"section_{major}_{minor}"))
    return sections


def _grid(table: Table, label: str, links: dict[str, Span]) -> PrintedTable:
    columns = max(map(len, (table.header, *table.rows))) or 1

    def padded(cells: tuple[Cell, ...]) -> tuple[Line, ...]:
        return tuple(spans(cell, links) for cell in cells) + ((),) * (columns - len(cells))

    rows = tuple(map(padded, table.rows))
    texts = [[plain(row[column]) for row in rows] for column in range(columns)]
    numeric = tuple(
        bool(table.header) and index > 0 and all(map(_NUMBER.fullmatch, column)) and any(column)
        for index, column in enumerate(texts)
    )
    header = padded(table.header) if table.header else ()
    return PrintedTable(label, visible(table.caption), header, rows, spans(table.note, links), numeric, table)


def _working(step: Step) -> Working:
    method = spans(step.method)
    if step.kind != "given":
        method = (Span(KINDS[step.kind] + (": " if method else ""), "italic"), *method)
    inputs = tuple(span for quantity in step.inputs for span in (Span(";  "), *stated(quantity)))[1:]
    return Working(
        visible(step.title),
        visible(str(step.clause or "")),
        method,
        (Span("with "), *inputs) if inputs else (),
        stated(step.result, bold=step.kind != "given"),
        step,
    )
