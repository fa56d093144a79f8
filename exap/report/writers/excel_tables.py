"""The worksheets that tables have to themselves, with their numbers as numbers."""

import re
from collections.abc import Iterable
from itertools import cycle
from math import isnan
from typing import Any

from exap.calculation.exhibits import Chart, Strong
from exap.report.sheets import SheetEntry, Worksheet
from exap.report.typeset.characters import visible
from exap.report.writers.excel_cells import HEADER, HEADING, SheetWriter
from exap.report.writers.style import MUTED, RULE, TONES

_LONGEST_NAME = 31
_LEAST_WIDTH = 100  # Letters across the table, so that the text above it has room.
_CHART_ROWS = 20
_COLOURS = ("#1f3a5f", "#c8601a", "#2e7d5b", "#8a4f9e", "#3a9bc1", "#8c6d1f", "#b03050", "#555555")
_MARKERS = tuple(zip(cycle(("circle", "square", "triangle", "diamond")), _COLOURS))
_RULED: dict[str, Any] = {"bottom": 1, "bottom_color": RULE}


def sheet_names(sheets: Iterable[Worksheet], taken: Iterable[str]) -> dict[Worksheet, str]:
    """Names that Excel accepts, each different."""
    used, names = {name.casefold() for name in (*taken, "History")}, {}
    for sheet in dict.fromkeys(sheets):
        plain = re.sub(r"[][:*?/\\\s]+", " ", visible(sheet.name))
        name, number = plain[:_LONGEST_NAME].strip("' ") or "Table", 1
        while name.casefold() in used:
            number += 1
            name = f"{plain[: _LONGEST_NAME - 6].strip(chr(39) + ' ')} ({number})"
        used.add(name.casefold())
        names[sheet] = name
    return names


def widths(sheet: Worksheet) -> list[float]:
    found = []
    for index, heading in enumerate((*sheet.labels, *map(str, sheet.columns))):
        cells = (row[index] for row in sheet.rows)
        texts = [cell.text if isinstance(cell, Strong) else cell for cell in cells if isinstance(cell, str | Strong)]
        found.append(min(max(8, len(heading) * 0.6, *map(len, (*heading.split(), *texts))) + 3, 40))
    return [width * max(_LEAST_WIDTH / sum(found), 1) for width in found]


def write_sheet(cells: SheetWriter, sheet: Worksheet) -> None:
    first, count = len(sheet.labels), len(cells.widths)
    cells.row += 1
    cells.line(visible(sheet.name), **HEADING)
    for line in sheet.lines:
        _paragraph(cells, 0, line)
    cells.row += 1
    top = cells.row
    cells.text(first, sheet.across, bold=True)
    cells.row += 1
    for column, heading in enumerate((*sheet.labels, *sheet.columns)):
        _put(cells, column, heading, align="left" if column < first else "right", **HEADER)
    cells.sheet.set_row(cells.row, cells.height or 32)
    cells.sheet.set_portrait()
    cells.sheet.repeat_rows(top, cells.row)
    cells.sheet.autofilter(cells.row, 0, cells.row + len(sheet.rows), max(first - 1, 0))
    cells.row += 1
    digits = f"0.{'0' * sheet.places}".rstrip(".")
    for row in sheet.rows:
        for column, cell in enumerate(row):
            if isinstance(cell, SheetEntry):
                shown = f'{digits}"{cell.mark}"' if cell.mark else digits
                cells.number(column, cell.value, num_format=shown, **_RULED)
            elif isinstance(cell, Strong):
                cells.text(column, cell.text, align="right", **_toned(cell), **_RULED)
            else:
                _put(cells, column, cell, align="left", **_RULED)
        cells.row += 1
    if sheet.key:
        cells.row += 1
        cells.line("Key", bold=True)
    for mark, meaning in sheet.key:
        cells.text(0, mark.text, **_toned(mark) if mark.text else {})
        _paragraph(cells, 1, meaning)
    if sheet.chart:
        cells.row += 1
        _chart(cells, sheet.chart, count + 2, top)
    cells.sheet.print_area(0, 0, cells.row, count - 1)


def _toned(text: Strong) -> dict[str, Any]:
    ink, paper = TONES[text.status or "plain"]
    return {"font_color": ink, "bg_color": paper}


def _put(cells: SheetWriter, column: int, value: str | float, **look: Any) -> None:
    if isinstance(value, str):
        cells.text(column, visible(value), **look)
    else:
        cells.number(column, value, **look)


def _paragraph(cells: SheetWriter, column: int, text: str) -> None:
    """Wrapped across the table."""
    cells.text(column, visible(text), last=len(cells.widths) - 1, text_wrap=True)
    cells.row += 1


def _chart(cells: SheetWriter, chart: Chart, column: int, top: int) -> None:
    """Under the key. Its points stand to the right of the table, outside the printed area."""
    name, place = cells.sheet.get_name(), cells.row
    drawn = cells.book.add_chart({"type": "scatter"})
    cells.row = top
    cells.text(column, "The points of the chart", font_color=MUTED)
    for item, (marker, colour) in zip(chart.series, cycle(_MARKERS)):
        cells.row = top + 1
        cells.text(column + 1, visible(item.label), font_color=MUTED)
        for x, y in zip(item.x, item.y, strict=True):
            # Some programs would draw an empty cell as zero.
            if not isnan(y):
                cells.row += 1
                cells.number(column, x, font_color=MUTED)
                cells.number(column + 1, y, font_color=MUTED)
        drawn.add_series(
            {
                "name": [name, top + 1, column + 1],
                "categories": [name, top + 2, column, cells.row, column],
                "values": [name, top + 2, column + 1, cells.row, column + 1],
                "marker": {"type": marker, "size": 6, "fill": {"color": colour}, "border": {"color": colour}},
            }
        )
        column += 2
    # The space keeps a caption that starts like a formula from being read as one.
    drawn.set_title({"name": f" {visible(chart.caption).replace('!', '')}"[:250], "name_font": {"size": 11}})
    drawn.set_x_axis({"name": chart.x_label, "minor_tick_mark": "none"})
    drawn.set_y_axis(
        {
            "name": chart.y_label,
            "min": 0,
            "minor_tick_mark": "none",
            "major_gridlines": {"visible": True, "line": {"color": RULE}},
        }
    )
    drawn.set_size({"width": 680, "height": 19 * _CHART_ROWS})
    cells.sheet.insert_chart(place, 0, drawn)
    cells.row = place + _CHART_ROWS
