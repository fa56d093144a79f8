"""Values entered into a workbook, each in the cell where the reader will look for it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from exap.assessment.core.case import equal
from exap.calculation.names import label_key, same_name
from exap.calculation.parameters import Parameter, Record, Sheet, Tables
from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.inputs.cells import BadCell, CellReader
from exap.inputs.labels import Labels
from exap.inputs.layouts import FoundTable, Line, find_tables, placeholder
from exap.spreadsheets.conversions import WrongUnit, convert, spelling
from exap.spreadsheets.editing import NewCell, is_editable, storable, with_cells
from exap.spreadsheets.formats.base import Position, address, position
from exap.spreadsheets.grids import Grid, open_grids
from exap.spreadsheets.text import as_text, is_blank, quoted, tidy

NOT_EDITABLE = "exap writes only into .xlsx and .xlsm files. Save this workbook as .xlsx in Excel, and drop it again."


@dataclass(frozen=True)
class Entry:
    """`values` are by field, in exap's units. They go into the record that they are `of`, or else make a new one."""

    sheet: Sheet[Any]
    values: Mapping[str, Any]
    of: Record | None = None


@dataclass(frozen=True)
class Written:
    """An entry, and the cell of each of its values on the sheet that the workbook calls `sheet_name`."""

    entry: Entry
    sheet_name: str
    cells: Mapping[str, str]


def typed_value(item: Parameter, text: str) -> Any:
    """The value that this text would have in a cell, or `InputError`."""
    if item.kind == "text":
        return tidy(storable(text)) or None
    try:
        return CellReader(item).read(text)
    except BadCell as error:
        raise InputError(Problem(f"'{item.label}' is {quoted(text)}, {error}")) from None


def with_entries(source: Source, entries: Sequence[Entry]) -> tuple[bytes, list[Written]]:
    """The workbook with these entries, or `InputError`. A sheet, row or column that it lacks is added."""
    if not is_editable(source.data):
        raise InputError(Problem(NOT_EDITABLE, source.name))
    grids, writers, written = open_grids(source), dict[str, _SheetWriter](), []
    for entry in entries:
        sheet = entry.sheet
        if sheet.name not in writers:
            names = (sheet.name, *sheet.aliases)
            found = (grid for name in names for grid in grids.values() if label_key(grid.name) == label_key(name))
            writers[sheet.name] = _SheetWriter(sheet, next(found, None))
        written.append(writers[sheet.name].write(entry))
    return with_cells(source, {writer.name: writer.cells for writer in writers.values()}), written


def misread(file: str, written: Sequence[Written], tables: Tables) -> Iterator[Problem]:
    """The entries that the new workbook does not give back, as in a merged cell. `tables` is what was read from it."""
    for item in written:
        for name, cell in item.cells.items():
            value = item.entry.values[name]
            records = (record for record in tables.of(item.entry.sheet) if record.origin.cells.get(name) == cell)
            if not any(getattr(record, name) is not None and equal(getattr(record, name), value) for record in records):
                message = f"{quoted(str(value))} would not be read from here. Change it, or enter it in Excel."
                yield Problem(message, file, item.sheet_name, cell)


class _SheetWriter:
    """New rows go below, and new columns right of, all that a sheet holds. So no cell moves, and no formula breaks."""

    def __init__(self, sheet: Sheet[Any], grid: Grid | None) -> None:
        self.sheet, self.name = sheet, grid.name if grid else sheet.name
        self.cells: dict[Position, NewCell] = {}
        self.labels = Labels(sheet.parameters)
        tables = find_tables(grid, sheet, self.labels) if grid else []
        self.tables = tables or [FoundTable(True, (0, 0))]
        filled = [
            (row, column)
            for row, cells in enumerate(grid.rows if grid else ())
            for column, cell in enumerate(cells)
            if not is_blank(cell)
        ]
        filled += [last for _, last in (grid.merged if grid else ())]
        self.height = 1 + max((row for row, _ in filled), default=0)
        self.width = 1 + max((column for _, column in filled), default=-1)

    def write(self, entry: Entry) -> Written:
        table, place = self._old_place(entry.of) if entry.of else self._new_place()
        # A new cell looks like that of the first record.
        first = table.places[0] if table.places else place
        cells = {}
        for name, value in entry.values.items():
            if value is None:
                continue
            if name == "name" and not table.by_row:
                at, like, stored = (table.corner[0], place), (table.corner[0], first), value
            else:
                line, unit = self._line(table, name)
                at, like = ((other, line.at[1]) if table.by_row else (line.at[0], other) for other in (place, first))
                stored = _stored(self.labels.declared[name], value, unit)
            self.cells[at], cells[name] = NewCell(stored, like), address(*at)
        return Written(entry, self.name, cells)

    def _old_place(self, record: Record) -> tuple[FoundTable, int]:
        place = position(record.origin.anchor)[0 if self.sheet.layout == "rows" else 1]
        return next(table for table in self.tables if place in table.places), place

    def _new_place(self) -> tuple[FoundTable, int]:
        table = self.tables[-1]
        if table.by_row:
            self.height += 1
            return table, self.height - 1
        for index, (column, heading) in enumerate(zip(table.places, map(as_text, table.names), strict=True)):
            number = re.search(r"\d+$", heading)
            unnamed = number and same_name(heading, placeholder(self.sheet, int(number[0])))
            empty = all(is_blank(line.values[index]) for line in table.lines)
            if unnamed and empty and (table.corner[0], column) not in self.cells:
                return table, column
        self.width += 1
        return table, self.width - 1

    def _line(self, table: FoundTable, name: str) -> tuple[Line, str]:
        """A field's row or column, and its unit there."""
        own = [(line, found[1]) for line in table.lines if (found := self.labels.find(line.label)) and found[0] == name]
        if not own:
            return self._new_line(table, self.labels.declared[name]), ""
        # As the reader does: a group's heading may repeat the label, above it.
        line, in_label = next((pair for pair in own if not all(map(is_blank, pair[0].values))), own[-1])
        return line, as_text(line.unit) if spelling(as_text(line.unit)) else in_label

    def _new_line(self, table: FoundTable, item: Parameter) -> Line:
        if table.by_row:
            at, self.width = (table.corner[0], self.width), self.width + 1
        else:
            at, self.height = (self.height, table.corner[1]), self.height + 1
        label = f"{item.label} [{item.unit}]" if item.unit else item.label
        self.cells[at] = NewCell(label, table.lines[-1].at if table.lines else None)
        table.lines.append(Line(label, at, [""] * len(table.places)))
        return table.lines[-1]


def _stored(item: Parameter, value: Any, unit: str) -> str | float:
    if item.kind not in ("number", "integer", "numbers"):
        return value.isoformat() if isinstance(value, date) else as_text(value)
    numbers = value if isinstance(value, tuple) else (value,)
    try:
        zero, one = (convert(number, unit, item.unit) for number in (0.0, 1.0))
    except WrongUnit:  # The reader checks the unit of a row only once it is filled, and will then say so.
        zero, one = 0.0, 1.0
    converted = [float(f"{(number - zero) / (one - zero):.13g}") for number in numbers]
    return converted[0] if len(converted) == 1 else "; ".join(map(as_text, converted))
