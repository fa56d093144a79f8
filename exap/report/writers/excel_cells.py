"""Writing to a worksheet, so that text stays text and a number shows as it does in the report."""

import math
import textwrap
from typing import Any

from exap.calculation.numbers import show
from exap.report.writers.style import ACCENT, RULE, SHADE

TITLE = {"bold": True, "font_size": 15, "font_color": ACCENT}
HEADING = {"bold": True, "font_size": 12, "font_color": ACCENT}
HEADER: dict[str, Any] = {"bold": True, "bg_color": SHADE, "bottom": 1, "bottom_color": RULE, "text_wrap": True}
_MOST_LETTERS = 32_767
_LINE, _TALLEST = 15, 409  # Points.


class SheetWriter:
    """A worksheet that is filled from the top. `row` counts from 0."""

    def __init__(self, book: Any, name: str, widths: list[float], footer: str) -> None:
        self.book, self.row, self.widths = book, 0, widths
        self._lines: dict[int, int] = {}
        self.sheet = book.add_worksheet(name)
        self._looks: dict[str, Any] = {}
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        # The space ends the font size, in case the report's number starts with a digit.
        self.sheet.set_footer(f"&L&9 {footer[:100].replace('&', '&&')}&R&9 Page &P of &N")

    def look(self, **settings: Any) -> Any:
        key = repr(settings)
        if key not in self._looks:
            side = {"align": "left"} if "indent" in settings else {}
            self._looks[key] = self.book.add_format({"valign": "top"} | side | settings)
        return self._looks[key]

    def text(self, column: int, text: str, *, last: int = 0, **settings: Any) -> None:
        """With `last`, the cell is merged with those up to that column."""
        if last > column:
            self.sheet.merge_range(self.row, column, self.row, last, "", self.look(**settings))
        if settings.get("text_wrap"):
            room = sum(self.widths[column : max(last, column) + 1]) - 2 * settings.get("indent", 0)
            self._fit(text, room * (0.88 if settings.get("bold") else 0.95))
        if text[:1] in ("=", "+", "-", "@"):
            settings["quote_prefix"] = True  # Still text after the cell has been edited.
        if len(text) > _MOST_LETTERS:
            text = text[: _MOST_LETTERS - 1] + "…"
        if text.startswith("<r>") and text.endswith("</r>"):
            text += " "  # XlsxWriter would take it for ready-made rich text.
        if text:
            self.sheet.write_string(self.row, column, text, self.look(**settings))
        else:
            self.sheet.write_blank(self.row, column, None, self.look(**settings))

    def _fit(self, text: str, room: float) -> None:
        """Excel does not fit a row to merged cells, and LibreOffice fits none of these rows on opening."""
        letters = max(int(room), 1)
        if len(text) <= letters and "\n" not in text:
            return
        lines = sum(len(textwrap.wrap(part, letters)) or 1 for part in text[:_MOST_LETTERS].split("\n"))
        if lines > self._lines.get(self.row, 1):
            self._lines[self.row] = lines
            self.sheet.set_row(self.row, self.height)

    @property
    def height(self) -> float | None:
        """Of the present row, where its text wraps."""
        return min(_LINE * self._lines[self.row] + 2, _TALLEST) if self.row in self._lines else None

    def number(self, column: int, value: float, **settings: Any) -> None:
        if math.isfinite(value):
            self.sheet.write_number(self.row, column, value, self.look(**settings))
        else:
            self.text(column, show(value))

    def formula(self, column: int, formula: str, stored: float | str, **settings: Any) -> None:
        """`stored` is what a viewer that does not calculate shows."""
        self.sheet.write_formula(self.row, column, formula, self.look(**settings), stored)

    def line(self, text: str, **settings: Any) -> None:
        """Text on a row of its own."""
        self.text(0, text, **settings)
        self.row += 1


def as_printed(value: float) -> str:
    """The number format with the report's decimal places."""
    mantissa, _, exponent = show(value).partition("e")
    places = "0" * len(mantissa.partition(".")[2])
    return f"0.{places}".rstrip(".") + ("E+0" if exponent else "")
