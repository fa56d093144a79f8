"""The one document model that every format is written from."""

from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

from exap.calculation.details import Photograph
from exap.calculation.exhibits import Figure, Paragraph, Table, Text
from exap.calculation.findings import Status
from exap.calculation.sources import Source
from exap.calculation.steps import Step, Subheading


@dataclass(frozen=True)
class Heading:
    """A heading that the contents list. Levels 1 and 2 are numbered. Level 0 opens a part, on a new page.

    A `Subheading` is neither numbered nor listed.
    """

    text: str
    level: int = 1
    anchor: str = ""


@dataclass(frozen=True)
class Bullets:
    """A list that `leads` stays on the page of what follows it."""

    items: tuple[Text, ...]
    leads: bool = False


@dataclass(frozen=True)
class Callout:
    """A box that stands out, in the colour of `status`."""

    title: str
    lines: tuple[Text, ...]
    status: Status | None = None


@dataclass(frozen=True)
class Contents:
    pass


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class Signatures:
    """A box per (role, name), with room to sign and date. The name may be empty."""

    people: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Repeated:
    """A step that is printed earlier. Only the calculation workbook has it again, so that its formulas stay linked."""

    step: Step


Block: TypeAlias = (
    Photograph
    | Repeated
    | Heading
    | Subheading
    | Paragraph
    | Bullets
    | Callout
    | Table
    | Step
    | Figure
    | Contents
    | PageBreak
    | Signatures
)


@dataclass(frozen=True)
class Document:
    """The title and subtitle open page 1. `number`, and DRAFT if `draft`, stand on every page.

    Tables with a caption and figures are numbered in order. `attachments` travel inside the HTML and the PDF.
    """

    title: str
    subtitle: str
    number: str
    blocks: tuple[Block, ...]
    draft: bool = False
    author: str = ""
    issued: date | None = None
    logo: Source | None = None
    letterhead: Source | None = None
    attachments: tuple[Source, ...] = ()
