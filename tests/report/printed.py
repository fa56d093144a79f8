"""The examples, and what their reports print."""

from functools import cache
from itertools import takewhile
from unittest.mock import patch

from exap.report.writers.parts import (
    CalloutBox,
    Illustration,
    Items,
    NumberedHeading,
    PrintedTable,
    Prose,
    Steps,
    parts,
)
from exap.resources import EXAMPLES
from tests.review.forging import Made

ASSESSED = ("steel-fitted-protection", "timber-glulam-range", "composite-floor-beam", "concrete-annex-e")
ISSUED = (*ASSESSED, "steel-annex-b", "members-office")
IPE_400 = {"Section": "IPE 400", "Steel grade": "S275", "Protection thickness [mm]": 25}


def made(path):
    """Without the confidence study, which takes most of the time."""
    with patch("exap.studies.application.studied", lambda _, result, *__: result):
        return Made("assess", path)


@cache
def example(name):
    path = EXAMPLES / f"{name}.xlsx"
    return made(path) if name in ASSESSED else Made("check" if name.startswith("members") else "assess", path)


def words(line):
    return "".join(span.text for span in line)


def signed(document):
    return list(takewhile(lambda part: not (isinstance(part, NumberedHeading) and part.level == 0), parts(document)))


def texts(body):
    """Each paragraph, item, cell and caption, and the words of each step."""
    for part in body:
        match part:
            case Prose():
                yield words(part.line)
            case Items() | CalloutBox():
                yield from map(words, part.lines)
            case PrintedTable():
                yield from (part.caption, words(part.note))
                yield from (words(cell) for row in (part.header, *part.rows) for cell in row)
            case Steps():
                yield from (text for row in part.rows for text in (row.title, row.clause, words(row.told)))
            case Illustration():
                yield part.caption
            case _:
                yield getattr(part, "text", "")


def text(body):
    return "\n".join(texts(body))


def tables(body, corner):
    """The tables with this caption or first heading, each as rows of text with its header first."""
    found = (part for part in body if isinstance(part, PrintedTable))
    return [
        [[words(cell) for cell in row] for row in (part.header, *part.rows)]
        for part in found
        if corner in (part.caption, part.header and words(part.header[0]))
    ]


def buildable(document, target):
    """The target's column of the field of application."""
    header, *rows = next(rows for rows in tables(parts(document), "What may be built") if target in rows[0])
    column = header.index(target)
    return {row[0]: row[column] if len(row) == len(header) else row[1].partition(": ")[2] for row in rows}
