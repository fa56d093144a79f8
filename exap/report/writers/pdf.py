"""A4 pages, set by Typst. The document goes in as JSON, which templates/report/report.typ lays out."""

import inspect
import json
import re
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from exap.calculation.findings import Status
from exap.calculation.sources import Source
from exap.calculation.steps import Subheading
from exap.report.document import Document, Signatures
from exap.report.figures import axis_labels, fonts, labels, picture
from exap.report.figures.photographs import logo, logo_width
from exap.report.typeset.characters import text_width, visible
from exap.report.typeset.lines import display, width
from exap.report.typeset.typst import typst_display
from exap.report.writers import style
from exap.report.writers.listing import is_long, listing
from exap.report.writers.page_estimate import ends_on_first_page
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
from exap.report.writers.table_widths import PADDING, columns, paged
from exap.resources import TEMPLATES
from exap.version import __version__

_TEXT_WIDTH = 170 / 25.4 * 72  # Points, as in the template.
_TEXT_HEIGHT = 259 / 25.4 * 72
# Bytes of JSON. Tags for screen readers make a PDF several times larger, so a very long report goes without.
_MOST_TAGGED = 200_000
_MOST_ROWS = 2000  # Past this, a number may be parted from its unit, since keeping them together is slow.
_UNIT = re.compile(r"\[\S+/\S+\]\Z")  # Kept whole, where Typst would break after the slash.
_SPACE = re.compile(r"(\s+)")


def write(document: Document) -> bytes:
    files: dict[str, bytes] = {}
    head, body, day = front(document), paged(document), document.issued
    data: dict[str, Any] = {
        "title": head.title,
        "author": head.author,
        "head": {name: _text(getattr(head, name), 14) for name in ("title", "subtitle", "number")},
        "running": _text(head.running),
        "draft": head.draft,
        "issued": day and {"year": day.year, "month": day.month, "day": day.day},
        "version": __version__,
        "colours": {"accent": style.ACCENT, "muted": style.MUTED, "rule": style.RULE, "shade": style.SHADE},
        "tones": style.TONES,
        "padding": PADDING,
        "logo": None,
        "long": sum(len(part.rows) for part in body if isinstance(part, PrintedTable)) > _MOST_ROWS,
        "first_page_ends": ends_on_first_page(body, _TEXT_WIDTH, _TEXT_HEIGHT),
        "parts": [{"kind": type(part).__name__} | _part(part, files) for part in body],
        "attachments": _attachments(document.attachments, files),
    }
    if document.logo:
        mark = logo(document.logo)
        files["logo.png"], data["logo"] = mark.data, logo_width(mark)
    drawn = [labels(part.figure) + axis_labels(part.figure) for part in body if isinstance(part, Illustration)]
    further = fonts.fallbacks(json.dumps([data, drawn], ensure_ascii=False))
    data["fonts"] = [fonts.FAMILY, *further]
    files["report.json"] = json.dumps(data).encode()
    files["report.typ"] = (TEMPLATES / "report" / "report.typ").read_bytes()
    # Typst 0.15.0 has no such option, and always tags.
    optional = "pdf_tags" in inspect.signature(typst.compile).parameters
    options: dict[str, Any] = {"pdf_tags": len(files["report.json"]) <= _MOST_TAGGED} if optional else {}
    with TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        found = _fonts(tuple(dict.fromkeys(path.parent for path in further.values())))
        pdf = typst.compile(str(Path(folder, "report.typ")), root=folder, font_paths=found, **options)
    assert isinstance(pdf, bytes)
    return pdf


@lru_cache(maxsize=4)
def _fonts(folders: tuple[Path, ...]) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(folder) for folder in (fonts.shipped(), *folders)])


def _attachments(sources: tuple[Source, ...], files: dict[str, bytes]) -> list[dict[str, str]]:
    """A name that Typst would take for a path is made plain. The description always holds the name as given."""
    found: dict[str, dict[str, str]] = {}
    for index, source in enumerate(sources):
        name = visible(source.name)
        if "\\" in name or ":" in name or {"", ".", ".."} & set(name.split("/")) or name in found:
            name = f"{index + 1}-" + re.sub(r"[\\/:]", "_", name)
        files[f"attachment-{index}"] = source.data
        found[name] = {"name": name, "file": f"attachment-{index}", "description": visible(source.name)}
    return list(found.values())


def _text(text: str, room: float = 24) -> list[Any]:
    return _line((TextRun(text),), room)


def _line(line: Line, room: float = 24) -> list[Any]:
    """Typst never breaks a word, so one wider than `room` ems goes in as a list of pieces that it may part."""
    runs: list[Any] = []
    for span in line:
        words = _SPACE.split(span.text) if len(span.text) > room else [span.text]
        limit = room / 1.1 if span.style == "bold" else room
        if len(span.text) > limit and any(text_width(word) > limit for word in words):
            pieces = [
                re.findall(".{1,2}", word) if text_width(word) > limit and word.strip() else word for word in words
            ]
            runs += [[piece, span.style, span.detail] for piece in pieces if piece]
        elif unit := _UNIT.search(span.text):
            pieces = [span.text[: unit.start()], [unit[0]]]
            runs += [[piece, span.style, span.detail] for piece in pieces]
        else:
            runs.append(list(span[:3]) if span.style else span.text)
    return runs


def _part(part: Part, files: dict[str, bytes]) -> dict[str, Any]:
    match part:
        case NumberedHeading():
            return {"number": part.number, "text": _text(part.text), "level": part.level, "anchor": part.anchor}
        case Subheading():
            return {"text": _text(part.text)}
        case Prose():
            return {"text": _line(part.line, 44), "leads": part.leads}
        case Items():
            return {"lines": [_line(line, 42) for line in part.lines], "leads": part.leads, "short": part.short}
        case CalloutBox():
            long = sum(len(span.text) + 40 for line in part.lines for span in line) > 1200
            return {"title": _text(part.title), "lines": list(map(_line, part.lines)), "tone": part.tone, "long": long}
        case PrintedTable() if is_long(part):
            return _listing(part)
        case PrintedTable():
            return _grid(part)
        case Steps():
            return {"rows": list(map(_step, part.rows))}
        case Illustration():
            drawn = picture(part.figure, "svg")
            name = f"figure-{len(files)}.{drawn.kind}"
            files[name] = drawn.data
            told = {"label": part.label, "caption": _text(part.caption), "alt": part.description}
            return told | {"file": name, "share": drawn.share}
        case Signatures():
            return {"people": [[_text(role, 11), _text(name, 11)] for role, name in part.people]}
    return {}


def _step(row: Working) -> dict[str, Any]:
    head = {"title": _text(row.title, 16), "clause": row.clause}
    if row.step.equation:
        maths = display(row.step)
        ems = width(maths.symbol) + max(map(width, maths.lines))
        return head | {"maths": typst_display(maths), "ems": ems, "beside": maths.beside}
    return head | {"outcome": _line(row.outcome), "told": _line(row.told), "beside": True}


def _grid(grid: PrintedTable) -> dict[str, Any]:
    fit = columns(grid, _TEXT_WIDTH)

    def rooms(row: tuple[Line, ...]) -> list[float]:
        return [max(width / fit.size - 2 * PADDING, 1) for width in grid.spanned(row, fit.widths)]

    def cells(row: tuple[Line, ...], bold: int) -> list[Any]:
        pairs = enumerate(zip(row, rooms(row), strict=False))
        return [_line(cell, room / (1.1 if index < bold else 1)) for index, (cell, room) in pairs]

    heights = [
        max(
            sum(len(span.text) / 2 / room + span.text.count("\n") for span in cell)
            for cell, room in zip(row, rooms(row), strict=True)
        )
        for row in grid.rows
    ]
    tall, short = max(heights, default=0) > 20, sum(heights) + len(heights) < 10 or grid.source.whole
    # No page has the first or the last row alone, or ends with the heading of a group.
    last = len(grid.rows) - 1
    tied = [at < last and (at in (0, last - 1) or grid.heads_group(row)) for at, row in enumerate(grid.rows)]
    # The note is then one more row, tied to the last.
    tied = [*tied[:-1], True, False] if grid.note and grid.rows and not tall else tied
    return {
        "label": grid.label,
        "caption": _text(grid.caption),
        "header": cells(grid.header, len(grid.header)),
        "rows": [cells(row, 0 if grid.header else 1) for row in grid.rows],
        "note": _line(grid.note),
        "numeric": grid.numeric,
        "spans": grid.source.spans,
        "size": fit.size,
        "widths": fit.widths,
        "gaps": fit.gaps,
        # A row stays on one page unless it might not fit on one, and so does a short table.
        "tall": tall,
        "short": short,
        "bundles": _bundles([tie and not tall for tie in tied]),
    }


def _listing(grid: PrintedTable) -> dict[str, Any]:
    found = listing(grid)
    runs = [
        [(text, status == Status.NOT_MET) for text, status in found.rows[at : at + 5]]
        for at in range(0, len(found.rows), 5)
    ]
    head = {"label": grid.label, "caption": _text(grid.caption), "header": list(map(_line, grid.header))}
    return head | {
        "kind": "Listing",
        "widths": found.widths,
        "numeric": grid.numeric,
        "runs": runs,
        "note": _line(grid.note),
    }


def _bundles(tied: list[bool]) -> list[int]:
    """For each row, how many rows from it on stay together; 0 if it is tied to the row before."""
    sizes, start = [0] * len(tied), 0
    for at, tie in enumerate(tied):
        sizes[start] += 1
        start = start if tie else at + 1
    return sizes
