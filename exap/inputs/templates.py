"""Workbooks to fill in, blank or with an example, made from the declarations."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from io import BytesIO
from math import ceil
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import Outline
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from exap.calculation.details import REPORT
from exap.calculation.parameters import Parameter, Record, Sheet
from exap.inputs.cells import expectation
from exap.inputs.first_rows import USUAL_SHEETS, FoldedSubject, first_rows, is_fold, starred, subjects
from exap.inputs.layouts import placeholder
from exap.inputs.reference import default_text
from exap.inputs.workbook import HELP_SHEET, LISTS_SHEET
from exap.spreadsheets.formats.base import address, letters
from exap.spreadsheets.text import as_text

_NAVY = "1F3A5F"
_LINE = Side(style="thin", color="C9D1DA")
_BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_WRAPPED = Alignment(horizontal="left", vertical="center", wrap_text=True)
_FOLD = {"font": Font(name="Calibri", size=11, color=_NAVY), "fill": PatternFill("solid", fgColor="EBEFF4")}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font": Font(name="Calibri", size=14, bold=True, color=_NAVY)},
    "lead": {"font": Font(name="Calibri", size=10, color="5A6572")},
    "heading": {
        "font": Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
        "fill": PatternFill("solid", fgColor=_NAVY),
        "alignment": _WRAPPED,
        "border": _BOX,
    },
    "group": {
        "font": Font(name="Calibri", size=11, bold=True, color=_NAVY),
        "fill": PatternFill("solid", fgColor="DCE5EF"),
    },
    "fold": _FOLD | {"border": Border(top=_LINE, bottom=_LINE)},
    "fold column": _FOLD | {"alignment": _WRAPPED, "border": Border(left=_LINE, right=_LINE)},
    "contents": {"font": Font(name="Calibri", size=9, color="5A6572")},
    "label": {"alignment": _WRAPPED, "border": _BOX, "fill": PatternFill("solid", fgColor="F5F7FA")},
    "entry": {"alignment": _WRAPPED, "border": _BOX},
    "required": {"alignment": _WRAPPED, "border": _BOX, "fill": PatternFill("solid", fgColor="FFF8DC")},
    "help": {"font": Font(name="Calibri", size=9, color="5A6572"), "alignment": _WRAPPED},
    "plain": {},
}
_HEADER = 3  # Rows are counted from 0: the title, two lines about the sheet, then the headings.
_BLANK_COLUMNS = 3
_BLANK_ROWS = 20
_CHECKED_ROWS = 2000
_HELP_WIDTH = 70
_MADE = datetime(2000, 1, 1)
_ADVICE = (
    "A parameter marked * is required. Leave a cell empty if it does not apply; unused rows and sheets can be deleted.",
    "Rows and columns that few jobs need are folded under 'More'. Click + in the margin. Folded values are read too.",
    "To use another unit, change the unit beside the parameter, or type it after the number: 4200 mm.",
    "Add a column for each further test or target, and give it a name in the heading row.",
    "Keep your own remarks in a column headed Notes.",
    "Write dates as 2026-03-16. Formulas can be used: exap reads the values that were last saved.",
)


def workbook_bytes(
    sheets: Iterable[Sheet[Any]],
    records: Mapping[str, Sequence[Record]] | None = None,
    *,
    notice: str = "",
    extra: Mapping[str, Iterable[Sequence[Any]]] | None = None,
    kind: str = "",
) -> bytes:
    """An .xlsx file. `notice` is added to each title. `records` and `extra` (raw rows) are by sheet name.

    The `kind` of workbook chooses the rows that are shown at first. Left out, it follows from the records.
    """
    sheets, records = list(sheets), records or {}
    if unknown := set(records).difference(sheet.name for sheet in sheets):
        raise ValueError(f"records were given for sheets that are not in the workbook: {sorted(unknown)}")
    kind = kind or _kind_of(records)
    usual = list(dict.fromkeys([*USUAL_SHEETS.get(kind, [sheet.name for sheet in sheets]), *records]))
    sheets.sort(key=lambda sheet: usual.index(sheet.name) if sheet.name in usual else len(usual))
    book = Workbook()
    book.remove(book.worksheets[0])
    lists: dict[tuple[str, ...], str] = {}
    for sheet in sheets:
        page = _Page(book.create_sheet(sheet.name), lists)
        page.title(kind, sheet, notice)
        page.cells.sheet_properties.tabColor = _NAVY if sheet.name in usual else None
        (page.by_row if sheet.layout == "rows" else page.by_column)(kind, sheet, records.get(sheet.name, ()))
    for name, rows in (extra or {}).items():
        page = _Page(book.create_sheet(name), lists)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                page.put(row, column, value)
    _Page(book.create_sheet(HELP_SHEET), lists).help(sheets)
    if lists:
        page = _Page(book.create_sheet(LISTS_SHEET), lists)
        page.cells.sheet_state = "hidden"
        for column, options in enumerate(lists):
            for row, option in enumerate(options):
                page.put(row, column, option)
    return _saved(book)


def _kind_of(records: Mapping[str, Sequence[Record]]) -> str:
    named = (getattr(details, "beam_type", None) for details in records.get(REPORT.name, ()))
    return next(filter(None, named), "members" if "Members" in records else "")


def _filled(sheet: Sheet[Any], records: Sequence[Record]) -> list[str]:
    declared = sheet.parameters.items()
    return [name for name, item in declared if any(_shown(item, getattr(row, name)) is not None for row in records)]


def _contents(subject: FoldedSubject, sheet: Sheet[Any], most: int) -> str:
    """The labels in a fold, as far as they fit."""
    declared = sheet.parameters
    labels = [declared[name].label for name in subject.folded]
    fitting = [label for index, label in enumerate(labels, 1) if len(", ".join(labels[:index])) <= most - 14]
    return ", ".join(fitting) + (f" and {len(labels) - len(fitting)} more." if fitting != labels else ".")


class _Page:
    def __init__(self, cells: Worksheet, lists: dict[tuple[str, ...], str]) -> None:
        self.cells, self._lists = cells, lists

    def put(self, row: int, column: int, value: Any, style: str = "plain") -> Any:
        cell = self.cells.cell(row + 1, column + 1, None if value == "" else value)
        if isinstance(value, str) and value:
            cell.data_type = "s"  # Even if it starts with "=".
        for name, setting in _STYLES[style].items():
            setattr(cell, name, setting)
        return cell

    def _widths(self, widths: Sequence[float]) -> None:
        for column, width in enumerate(widths):
            self.cells.column_dimensions[letters(column)].width = width

    def _fit(self, row: int, widths: Sequence[float], least: float = 18) -> None:
        """Programs differ in whether they fit a row to its wrapped text on opening."""
        lines = 1
        for column, width in enumerate(widths):
            cell = self.cells.cell(row + 1, column + 1)
            if isinstance(cell.value, str):
                room = width * 11 / (cell.font.sz or 11) - 2
                lines = max(lines, sum(ceil(len(part) / room) or 1 for part in cell.value.split("\n")))
        self.cells.row_dimensions[row + 1].height = min(max(least, 14.5 * lines + 2), 400)

    def title(self, kind: str, sheet: Sheet[Any], notice: str) -> None:
        self.put(0, 0, f"{sheet.name} sheet" + (f": {notice}" if notice else ""), "title")
        lead = [sheet.help, "A star marks what is required." if starred(kind, sheet) else ""]
        if first_rows(kind, sheet):
            lead.append(f"Click + in the margin for more {'columns' if sheet.layout == 'rows' else 'rows'}.")
            self.cells.sheet_properties.outlinePr = Outline(summaryBelow=False, summaryRight=False)
            setattr(self.cells.sheet_format, "outlineLevelCol" if sheet.layout == "rows" else "outlineLevelRow", 1)
        self.put(1, 0, " ".join(filter(None, lead)), "lead")
        self.cells.sheet_view.showGridLines = False
        self.cells.page_setup.orientation = "landscape"
        self.cells.page_setup.paperSize = 9  # A4
        if sheet.layout != "rows" or len(sheet.parameters) <= 14:
            self.cells.page_setup.fitToHeight = 0
            self.cells.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr, unused-ignore]
        self.cells.print_title_rows = f"{_HEADER + 1}:{_HEADER + 1}"

    def _entry(self, row: int, column: int, item: Parameter, value: Any, required: bool) -> None:
        cell = self.put(row, column, value, "required" if required else "entry")
        # The text format stops Excel from turning a reference such as 3-12 into a date.
        if item.kind in ("text", "numbers") and len(value or "") < 255:
            cell.number_format = "@"
        elif item.kind == "day":
            cell.number_format = "yyyy-mm-dd"

    def _subject(self, row: int, width: int, subject: FoldedSubject, sheet: Sheet[Any]) -> None:
        """A heading across the sheet. That of a fold lists what it hides."""
        style = "fold" if is_fold(subject.heading) else "group"
        for column in range(width):
            self.put(row, column, "" if column else subject.heading, style)
        if subject.folded:
            self.put(row, width - 1, _contents(subject, sheet, 88), "contents")
            self.cells.row_dimensions[row + 1].collapsed = True
            self.cells.row_dimensions.group(row + 2, row + 1 + len(subject.folded), hidden=True)

    def by_column(self, kind: str, sheet: Sheet[Any], records: Sequence[Record]) -> None:
        items, declared, stars = sheet.layout == "items", sheet.parameters, starred(kind, sheet)
        names = ["Value"] if items else [str(getattr(record, "name", "")) for record in records]
        names = names or [placeholder(sheet, number + 1) for number in range(_BLANK_COLUMNS)]
        units = not items or any(item.unit for item in declared.values())
        headings = ["Parameter", "Unit", *names, "Help"] if units else ["Item", *names, "Help"]
        label_width = min(max((len(item.label) for item in declared.values()), default=0) + 4, 42)
        widths = [label_width, *[9] * units, *[(24 if units else 60) if items else 24] * len(names), _HELP_WIDTH]
        self._widths(widths)
        for column, heading in enumerate(headings):
            self.put(_HEADER, column, heading, "heading")
        self._fit(_HEADER, widths, 22)
        first, row = 1 + units, _HEADER
        for subject in subjects(kind, sheet, _filled(sheet, records)):
            if subject.heading:
                row += 1
                self._subject(row, len(headings), subject, sheet)
            for name in (*subject.folded, *subject.shown):
                row, item = row + 1, declared[name]
                self.put(row, 0, item.label + (" *" if name in stars else ""), "label")
                if units:
                    self.put(row, 1, item.unit, "label")
                for index in range(len(names)):
                    value = _shown(item, getattr(records[index], name)) if records else None
                    stamp = sheet.record is REPORT.record and name == "format"
                    self._entry(row, first + index, item, item.default if stamp else value, name in stars)
                self.put(row, len(headings) - 1, _help(item), "help")
                self._validate(item, f"{address(row, first)}:{address(row, first + len(names) - 1)}", prompt=False)
                self._fit(row, widths)
        self.cells.freeze_panes = address(_HEADER + 1, first)

    def by_row(self, kind: str, sheet: Sheet[Any], records: Sequence[Record]) -> None:
        widths: list[float] = []
        declared, stars = sheet.parameters, starred(kind, sheet)
        height = len(records) + 3 if records else _BLANK_ROWS
        for subject in subjects(kind, sheet, _filled(sheet, records)):
            # A fold has a column of its own, since folds that touch would open as one.
            if subject.folded:
                for offset in range(height + 1):
                    self.put(_HEADER + offset, len(widths), "" if offset else subject.heading, "fold column")
                self._prompt(address(_HEADER, len(widths)), _contents(subject, sheet, 255))
                self.cells.column_dimensions[letters(len(widths))].collapsed = True
                widths.append(16)
            for index, name in enumerate((*subject.folded, *subject.shown)):
                column, item = len(widths), declared[name]
                if subject.heading and not subject.folded:
                    self.put(_HEADER - 1, column, "" if index else subject.heading, "group")
                if name in subject.folded:
                    dimension = self.cells.column_dimensions[letters(column)]
                    dimension.outlineLevel, dimension.hidden = 1, True
                heading = item.label + (" *" if name in stars else "") + (f" [{item.unit}]" if item.unit else "")
                self.put(_HEADER, column, heading, "heading")
                values = [_shown(item, getattr(record, name)) for record in records]
                for offset, value in enumerate(values + [None] * (height - len(values))):
                    self._entry(_HEADER + 1 + offset, column, item, value, name in stars)
                last = _HEADER + max(_CHECKED_ROWS, len(records))
                self._validate(item, f"{address(_HEADER + 1, column)}:{address(last, column)}", prompt=True)
                texts = [value for value in (*values, *item.choices) if isinstance(value, str)]
                words = [len(word) + 4 for word in heading.split()]
                least = 22 if item.kind == "text" else 12
                widths.append(min(max(least, len(heading) / 2 + 4, *words, *(len(t) + 3 for t in texts)), 60))
        self._widths(widths)
        self._fit(_HEADER, widths, 22)
        for row in range(_HEADER + 1, _HEADER + 1 + min(len(records), _CHECKED_ROWS)):
            self._fit(row, widths)
        self.cells.freeze_panes = address(_HEADER + 1, 1)

    def _prompt(self, cell: str, text: str) -> None:
        self.cells.add_data_validation(DataValidation(sqref=cell, showInputMessage=True, prompt=text))

    def _validate(self, item: Parameter, cells: str, *, prompt: bool) -> None:
        """Numbers are left unchecked, since "4200 mm" is a valid entry."""
        options = ("yes", "no") if item.kind == "flag" else (*item.choices, *item.suggestions)
        if not options and not prompt:
            return
        rule = DataValidation(allow_blank=True)
        if options:
            rule.type, rule.formula1 = "list", self._list(options)
            rule.showErrorMessage = item.kind in ("flag", "choice") and not item.suggestions
            rule.errorTitle, rule.error = item.label[:32], _clipped(f"Expected {expectation(item)}.", 225)
        if prompt:
            rule.showInputMessage = True
            rule.promptTitle, rule.prompt = item.label[:32], _clipped(_help(item), 255)
        rule.add(cells)
        self.cells.add_data_validation(rule)

    def _list(self, options: tuple[str, ...]) -> str:
        joined = ",".join(options)
        if len(joined) <= 250 and not any(mark in option for option in options for mark in ',;"'):
            return f'"{joined}"'
        column = letters(len(self._lists))
        return self._lists.setdefault(options, f"{LISTS_SHEET}!${column}$1:${column}${len(options)}")

    def help(self, sheets: Sequence[Sheet[Any]]) -> None:
        widths = (18, 12, 100)
        self._widths(widths)
        self.cells.sheet_view.showGridLines = False
        self.cells.page_setup.orientation = "landscape"
        self.cells.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr, unused-ignore]
        self.put(0, 0, "How to fill in this workbook", "title")
        for row, advice in enumerate(_ADVICE, 2):
            self.put(row, 0, advice)
        table = [(sheet.name, "required" if sheet.required else "optional", sheet.help) for sheet in sheets]
        for index, texts in enumerate([("Sheet", "Needed", "What it holds"), *table]):
            row = len(_ADVICE) + 3 + index
            for column, text in enumerate(texts):
                self.put(row, column, text, "entry" if index else "heading")
            self._fit(row, widths)


def _help(item: Parameter) -> str:
    parts = [item.help, "Separate several values with semicolons." if item.kind == "numbers" else ""]
    return " ".join(filter(None, [*parts, default_text(item) and f"If empty: {default_text(item)}."]))


def _clipped(text: str, most: int) -> str:
    """Excel calls a workbook damaged if a prompt is too long."""
    return text if len(text) <= most else text[: most - 1] + "…"


def _shown(item: Parameter, value: Any) -> str | float | date | None:
    if value is None or (value == item.default and not item.required):
        return None
    if item.kind == "numbers":
        return "; ".join(repr(float(number)).removesuffix(".0") for number in value)
    shown: str | float | date = as_text(value) if item.kind == "flag" else value
    return shown


def _saved(book: Workbook) -> bytes:
    """The file without the time of writing in it, so that the same input gives the same bytes."""
    book.properties.creator = "exap"
    book.properties.created = book.properties.modified = _MADE
    written, fixed = BytesIO(), BytesIO()
    ExcelWriter(book, ZipFile(written, "w")).save()
    with ZipFile(written) as source, ZipFile(fixed, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name, _MADE.timetuple()[:6])
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return fixed.getvalue()
