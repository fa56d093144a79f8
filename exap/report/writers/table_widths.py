"""Column widths and a type size at which a table fits the page."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import itemgetter

from exap.report.document import Document
from exap.report.typeset.characters import text_width
from exap.report.writers.parts import Part, PrintedTable, parts
from exap.report.writers.spans import Line

_SIZES = (8.5, 8.0, 7.5, 7.0, 6.5)
_LONGEST_WORD = 11.0  # Ems. A longer word is broken rather than given a wider column.
_WIDEST_TABLE = 68.0  # Ems across A4 in 7 point type.
PADDING = 0.45  # Ems on each side of a cell.


@dataclass(frozen=True)
class Columns:
    """In points. `gaps` keep a column of numbers away from text on its right, where there is room."""

    size: float
    widths: tuple[float, ...]
    gaps: tuple[float, ...]


@lru_cache(maxsize=8192)
def _measure(line: Line, bold: bool) -> tuple[float, float]:
    """The longest word and the longest line, in ems."""
    text = "".join(span.text for span in line)
    weight = 1.1 if bold or any(span.style == "bold" for span in line) else 1.0
    word = max(map(text_width, text.split()), default=0)
    return weight * word, weight * max(map(text_width, text.split("\n")))


def _extents(grid: PrintedTable, stretch: float) -> tuple[list[float], list[float]]:
    """The least and the most that each column can use, in ems."""
    least, most = [], []
    # A sample of a very long table is enough, since a cell that is wider than the rest is wrapped.
    whole = [row for row in grid.rows[:: len(grid.rows) // 500 + 1] if len(row) == len(grid.numeric)]
    for index in range(len(grid.numeric)):
        cells = [_measure(row[index], not grid.header and not index) for row in whole]
        head = _measure(grid.header[index], True) if grid.header else (0, 0)
        word = min(max(word for word, _ in (head, *cells)), _LONGEST_WORD)
        least.append(word * stretch + 2 * PADDING + 0.1)
        most.append(max(word, head[1] * 0.6, *(line for _, line in cells)) * stretch + 2 * PADDING + 0.2)
    return least, most


def paged(document: Document) -> list[Part]:
    """The document's parts, with a table that is too wide for a page cut into several that share its first column."""
    return _paged(_SameBlocks(document))


class _SameBlocks:
    """A key for the cache. Each format, and the record of what it prints, asks for the same parts."""

    def __init__(self, document: Document) -> None:
        self.document = document

    def __hash__(self) -> int:
        return id(self.document.blocks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _SameBlocks) and other.document.blocks is self.document.blocks


@lru_cache(maxsize=2)
def _paged(key: _SameBlocks) -> list[Part]:
    found = parts(key.document)
    return [piece for part in found for piece in (_cut(part) if isinstance(part, PrintedTable) else [part])]


def _cut(grid: PrintedTable) -> list[PrintedTable]:
    if len(grid.numeric) < 6 or grid.source.spans:
        return [grid]
    (first, *others), _ = _extents(grid, 1.0)
    count = math.ceil(sum(others) / (_WIDEST_TABLE - first))
    if count == 1:
        return [grid]
    each = math.ceil(len(others) / count)
    pieces = []
    for start in range(1, len(grid.numeric), each):
        pick = itemgetter(0, *range(start, min(start + each, len(grid.numeric))))
        piece = replace(
            grid,
            caption=grid.caption if start == 1 else f"{grid.caption} (further columns)",
            header=grid.header and pick(grid.header),
            rows=tuple(map(pick, grid.rows)),
            note=grid.note if start + each >= len(grid.numeric) else (),
            numeric=pick(grid.numeric),
            continued=start > 1,
        )
        pieces.append(piece)
    return pieces


def columns(grid: PrintedTable, room: float, stretch: float = 1.0) -> Columns:
    """`room` is in points, and `stretch` allows for a font that is wider than usual."""
    least, most = _extents(grid, stretch)
    # Prose needs more than its longest word to be readable.
    wanted = sum(max(low, min(high, 8)) for low, high in zip(least, most, strict=True))
    size = next((size for size in _SIZES if wanted * size <= room), _SIZES[-1])
    ems = room / size
    if len(given := grid.source.widths) == len(least) and min(given) > 0:
        widths = _share(least, [ems * width / sum(given) for width in given], ems)
    elif not grid.header and len(least) == 2:
        first = max(least[0], min(most[0], ems * 0.45), ems * 0.28)
        widths = [first, ems - first]
    elif sum(most) <= ems:
        widths = [width + (ems - sum(most)) / len(most) for width in most]
    else:
        # Short columns stay on one line if they can, and long prose gives way.
        snug = [high if high <= 11 else max(low, 11) for low, high in zip(least, most, strict=True)]
        if sum(snug) <= ems * 0.9:
            widths = _share(snug, [min(high, 30 + high / 4) for high in most], ems)
        else:
            widths = _share(least, [min(high, 30) for high in most], ems)
    gaps = [
        round(min(max(width - high, 0), 2) * size, 2) if grid.numeric[index : index + 2] == (True, False) else 0
        for index, (width, high) in enumerate(zip(widths, most, strict=True))
    ]
    return Columns(size, tuple(round(width * room / sum(widths), 2) for width in widths), tuple(gaps))


def _share(least: list[float], wishes: list[float], total: float) -> list[float]:
    """Each column's least, and what is left in proportion to what more it would like."""
    more = [max(wish - low, 0) for wish, low in zip(wishes, least, strict=True)]
    spare = max(total - sum(least), 0)
    return [low + spare * extra / (sum(more) or 1) for low, extra in zip(least, more, strict=True)]
