"""The document with everything settled that the formats must agree on: numbers, references and wording."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias, cast

from exap.calculation.details import Photograph
from exap.calculation.exhibits import Cell, Figure, Paragraph, Table
from exap.calculation.steps import Step, Subheading
from exap.report.document import Bullets, Callout, Contents, Document, Heading, PageBreak, Repeated, Signatures
from exap.report.figures import description
from exap.report.typeset.characters import visible
from exap.report.writers.spans import Line, TextRun, plain, spans, stated

KINDS = {
    "formula": "Formula",
    "given": "Given",
    "look-up": "Looked up",
    "fit": "Fitted",
    "integration": "Integrated",
    "solution": "Solved",
}
_NUMBER = re.compile(r"[-+−<>≤≥ ]*\d[\d.]*(e-?\d+)?( ?%|\*)?|[-–—]?|– \([a-z]\)")


@dataclass(frozen=True)
class NumberedHeading:
    number: str
    text: str
    level: int
    anchor: str

    @property
    def new_page(self) -> bool:
        return self.level == 0


@dataclass(frozen=True)
class Prose:
    """One that `leads` stays on the page of what follows it."""

    line: Line
    leads: bool


@dataclass(frozen=True)
class Items:
    lines: tuple[Line, ...]
    leads: bool = False

    @property
    def short(self) -> bool:
        """Whether it is kept on one page."""
        return sum(len(span.text) + 60 for line in self.lines for span in line) < 1500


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

    def spanned(self, row: tuple[Line, ...], widths: Sequence[float]) -> list[float]:
        """The width of each cell of a row, whose last cell reaches to the table's edge."""
        return [*widths[: len(row) - 1], sum(widths[len(row) - 1 :])]

    def heads_group(self, row: tuple[Line, ...]) -> bool:
        return self.source.spans and len(row) == 1


@dataclass(frozen=True)
class Working:
    """A step. One that has no equation has its `outcome`, and is `told` by its method and inputs, or its source."""

    title: str
    clause: str
    outcome: Line
    told: Line
    step: Step


@dataclass(frozen=True)
class Steps:
    """Steps that follow one another, to be set a row each."""

    rows: list[Working]


@dataclass(frozen=True)
class Illustration:
    label: str
    caption: str
    description: str
    figure: Figure | Photograph


Part: TypeAlias = (
    NumberedHeading
    | Subheading
    | Prose
    | Items
    | CalloutBox
    | PrintedTable
    | Steps
    | Illustration
    | Contents
    | PageBreak
    | Signatures
)


@dataclass(frozen=True)
class Front:
    """The title block."""

    title: str
    subtitle: str
    number: str
    author: str
    draft: bool

    @property
    def running(self) -> str:
        """The title, cut to fit the head of a PDF's page."""
        return self.title if len(self.title) <= 90 else self.title[:89] + "…"


def front(document: Document) -> Front:
    number, author = " ".join(visible(document.number).split()), visible(document.author)
    return Front(visible(document.title), visible(document.subtitle), number, author, document.draft)


def parts(document: Document, *, repeated: bool = False) -> list[Part]:
    """With `repeated`, a step that is printed earlier is there again."""
    headings = [block for block in document.blocks if isinstance(block, Heading)]
    sections = _sections(headings)
    links = {
        heading.anchor: TextRun(section.number or section.text, "link", section.anchor)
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
                found.append(Items(tuple(spans(item, links) for item in block.items), block.leads))
            case Callout():
                lines = tuple(spans(line, links) for line in block.lines)
                found.append(CalloutBox(visible(block.title), lines, block.status or "plain"))
            case Table():
                found.append(_grid(block, f"Table {next(tables)}" if block.caption else "", links))
            case Step() | Repeated():
                if isinstance(block, Step) or repeated:
                    if not (found and isinstance(found[-1], Steps)):
                        found.append(Steps([]))
                    cast(Steps, found[-1]).rows.append(_working(block if isinstance(block, Step) else block.step))
            case Signatures():
                if found and isinstance(found[-1], Prose):  # Nobody should sign an otherwise empty page.
                    found[-1] = Prose(found[-1].line, leads=True)
                    if found[1:] and isinstance(found[-2], Items):
                        found[-2] = Items(found[-2].lines, leads=True)
                found.append(Signatures(tuple((visible(role), visible(name)) for role, name in block.people)))
            case Contents() | PageBreak():
                found.append(block)
            case _:
                label = f"Figure {next(figures)}"
                found.append(Illustration(label, visible(block.caption), visible(description(block)), block))
    return found


def _sections(headings: list[Heading]) -> list[NumberedHeading]:
    sections: list[NumberedHeading] = []
    major = minor = 0
    for heading in headings:
        if heading.level == 0:
            sections.append(NumberedHeading("", visible(heading.text), 0, f"part_{len(sections)}"))
            continue
        major, minor = (major + 1, 0) if heading.level == 1 else (major, minor + 1)
        number = f"{major}.{minor}" if minor else str(major)
        sections.append(NumberedHeading(number, visible(heading.text), 2 if minor else 1, f"section_{major}_{minor}"))
    return sections


def _grid(table: Table, label: str, links: dict[str, TextRun]) -> PrintedTable:
    columns = max(map(len, (table.header, *table.rows))) or 1

    def padded(cells: tuple[Cell, ...]) -> tuple[Line, ...]:
        return tuple([spans(cell, links) for cell in cells]) + ((),) * (0 if table.spans else columns - len(cells))

    rows = tuple(map(padded, table.rows))

    def is_numeric(column: int) -> bool:
        texts = (plain(row[column]) for row in rows)
        return all(map(_NUMBER.fullmatch, texts)) and any(row[column] for row in rows)

    numeric = tuple(bool(table.header and index) and not table.spans and is_numeric(index) for index in range(columns))
    header = padded(table.header) if table.header else ()
    return PrintedTable(label, visible(table.caption), header, rows, spans(table.note, links), numeric, table)


def _working(step: Step) -> Working:
    title, clause = visible(step.title), visible(str(step.clause or ""))
    if step.equation:
        return Working(title, clause, (), (), step)
    told = spans(step.method.removesuffix(".") if step.inputs else step.method)
    if step.kind != "given":
        told = (TextRun(KINDS[step.kind] + (": " if told else ""), "italic"), *told)
    for index, quantity in enumerate(step.inputs):
        told += (TextRun("; " if index else ", with "), *stated(quantity))
    return Working(title, clause, stated(step.result, bold=step.kind != "given"), told, step)
