"""Finding the table on a sheet: which row or column holds each parameter, and which holds each record."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice, pairwise
from typing import Any

from exap.calculation.names import label_key
from exap.calculation.parameters import Sheet
from exap.errors import InputError, Problem
from exap.inputs.accounting import Area
from exap.inputs.cells import BadCell, CellReader, fault
from exap.inputs.first_rows import heading_keys
from exap.inputs.labels import Labels
from exap.spreadsheets.conversions import is_unit, kind_of, spelling
from exap.spreadsheets.formats.base import Position, address, letters
from exap.spreadsheets.grids import Grid
from exap.spreadsheets.text import Cell, as_shown, as_text, is_blank, quoted, split_unit

_LABEL_HEADINGS = {"parameter", "parameters", "item", "items", "property", "field", "quantity", "input", "name"}
_UNIT_HEADINGS = {"unit", "units", "uom"}
_VALUE_HEADINGS = {"value", "values", "entry"}
_REMARKS = {"note", "notes", "help", "comment", "comments", "remark", "remarks", "explanation", "guidance"}
_BESIDE = _REMARKS | {"description", "symbol", "clause", "source", "group", "category"}
_SEARCHED_ROWS = 200


@dataclass(frozen=True)
class Line:
    """The row or column of one label. `values` has a cell for each record; `units` are the cells that give its unit."""

    label: Cell
    at: Position
    values: Sequence[Cell]
    unit: Cell = ""
    unit_at: Position | None = None


@dataclass
class FoundTable:
    """`places` is the row (if `by_row`) or column of each record, and `names` their headings, if they have any."""

    by_row: bool
    corner: Position
    places: list[int] = field(default_factory=list)
    names: list[Cell] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    headings: list[Area] = field(default_factory=list)  # Rows of headings or of units, which were read.


def placeholder(sheet: Sheet[Any], number: int) -> str:
    """The heading that a blank workbook gives to a record's column."""
    return f"T{number}" if sheet.name == "Tests" else f"{sheet.name.removesuffix('s')} {number}"


def is_remark(label: Cell) -> bool:
    """True for the label of remarks or of row numbers, which are not inputs."""
    return _word(label) in _REMARKS or as_text(label).casefold().rstrip(".") in ("#", "no", "nr")


def _word(cell: Cell) -> str:
    return label_key(split_unit(cell.strip())[0]) if isinstance(cell, str) and cell and not fault(cell) else ""


def _filled(cells: Sequence[Cell]) -> list[int]:
    return [index for index, cell in enumerate(cells) if not is_blank(cell)]


def _are_units(column: Sequence[Cell]) -> bool:
    cells = [cell for cell in column if not is_blank(cell)]
    units = [cell for cell in cells if isinstance(cell, str) and not re.fullmatch(r"\d+", cell) and is_unit(cell)]
    return 2 * len(units) > len(cells)


def find_tables(grid: Grid, sheet: Sheet[Any], labels: Labels) -> list[FoundTable]:
    """The tables from the top down: none if the sheet is empty, or `InputError` if it has no table."""
    finder = _Finder(grid, sheet, labels)
    if not finder.used:
        return []
    return finder.by_row() if sheet.layout == "rows" else [finder.by_column()]


class _Finder:
    def __init__(self, grid: Grid, sheet: Sheet[Any], labels: Labels) -> None:
        self.grid, self.sheet, self.labels = grid, sheet, labels
        self._lowered: list[Area] = []  # Headings that are merged down into the row of headings.
        self._find = cache(labels.find)
        self.rows: list[list[Cell]] = [list(row) for row in grid.rows]
        self.width = len(self.rows[0]) if self.rows else 0
        for (row, column), suffix in grid.looks.suffixes.items():
            if row < len(self.rows) and column < self.width:
                self.rows[row][column] = as_shown(grid.rows[row][column], suffix)
        # A merged range shows only its first cell, whatever the others still hold.
        self.merged = [
            (first, last) for first, last in grid.merged if first[0] < len(self.rows) and first[1] < self.width
        ]
        for first, last in self.merged:
            self._fill(first, last, "")
        self.used = [index for index, row in enumerate(self.rows) if not all(map(is_blank, row))]

    def _fill(self, first: Position, last: Position, value: Cell) -> None:
        for row in range(first[0], min(last[0] + 1, len(self.rows))):
            for column in range(first[1], min(last[1] + 1, self.width)):
                if (row, column) != first:
                    self.rows[row][column] = value

    def _spread(self, header: int, columns: set[int], last_row: int) -> None:
        """A merged value applies to each cell that it covers."""
        for first, last in self.merged:
            if header < first[0] <= last_row and first[1] in columns:
                self._fill(first, last, self.rows[first[0]][first[1]])

    def _down(self, column: int, rows: list[int]) -> list[Cell]:
        return [self.rows[row][column] for row in rows]

    def _no_table(self) -> InputError:
        row = self.used[0]
        column = _filled(self.rows[row])[0]
        examples = ", ".join(f"'{item.label}'" for item in islice(self.labels.declared.values(), 3))
        shape = {
            "rows": f"a row of headings such as {examples}, with a row under it for each entry",
            "columns": f"the headings Parameter, Unit and a name for each column, above rows such as {examples}",
            "items": f"the headings Item and Value, above rows such as {examples}",
        }[self.sheet.layout]
        message = (
            f"no table was found on the sheet, which starts with {quoted(self.rows[row][column])}. Expected {shape}."
        )
        return InputError(self.grid.problem(row, column, message))

    def _stray(self, table: FoundTable, row: int, column: int, fix: str) -> None:
        message = f"{quoted(self.rows[row][column])} {fix}, or move it to a column headed Notes."
        table.problems.append(self.grid.problem(row, column, message))

    def _reads_as(self, label: Cell, cell: Cell) -> bool:
        """Whether a cell is a value that this label's parameter takes."""
        found = self.labels.find(label)
        try:
            return found is not None and CellReader(self.labels.declared[found[0]], found[1]).read(cell) is not None
        except BadCell:
            return False

    def _is_entry(self, headings: list[Cell], cells: list[Cell]) -> bool:
        """Whether a row would be read as a whole entry under these headings."""
        filled = [column for column in _filled(cells) if not is_remark(headings[column])]
        fitting = [column for column in filled if self._reads_as(headings[column], cells[column])]
        return len(fitting) >= max(2, 0.75 * len(filled), min(3, len(_filled(headings)) / 2))

    def by_row(self) -> list[FoundTable]:
        """A row of other headings starts another table."""
        main = self._heading_row()
        for (top, left), (bottom, _) in self.merged:
            if top < main <= bottom:
                self.rows[main][left], self.rows[top][left] = self.rows[top][left], ""
                self._lowered.append(Area([top], [left]))
        headers: list[int] = []
        for row in self.used:
            if row == main or self._is_heading_row(row, self.rows[headers[-1] if headers else main]):
                if headers and not any(self._holds_values(r) for r in self.used if headers[-1] < r < row):
                    # Of two such rows with nothing between them, one names groups of columns.
                    headers[-1] = max(row, headers[-1], key=lambda row: (row == main, len(_filled(self.rows[row]))))
                else:
                    headers.append(row)
        starts = [0]
        for before, header in pairwise(headers):
            between = [row for row in self.used if before < row < header]
            starts.append(max((row for row in between if self._holds_values(row)), default=before) + 1)
        tables: list[FoundTable] = []
        for start, header, end in zip(starts, headers, [*starts[1:], len(self.rows)], strict=True):
            rows = self.used[bisect_left(self.used, start) : bisect_left(self.used, end)]
            tables.append(self._table_under(header, rows, tables[-1] if tables else None))
        tables[0].headings += self._lowered
        return tables

    def _holds_values(self, row: int) -> bool:
        """False for a title, and for a row of units or of group headings."""
        cells = [self.rows[row][column] for column in _filled(self.rows[row])]
        groups = heading_keys(self.sheet) | {""}
        return not all(isinstance(cell, str) for cell in cells) or (
            len(cells) > 1 and not all(is_unit(as_text(cell)) or _word(cell) in groups for cell in cells)
        )

    def _is_heading_row(self, row: int, current: list[Cell]) -> bool:
        cells = self.rows[row]
        if not all(isinstance(cell, str) for cell in cells):
            return False
        filled = [cell for cell in cells if not is_blank(cell) and not is_remark(cell)]
        known = len({found[0] for cell in filled if (found := self._find(cell))})
        return known >= max(2, 0.6 * len(filled)) and (known == len(filled) or not self._is_entry(current, cells))

    def _table_under(self, header: int, rows: list[int], previous: FoundTable | None) -> FoundTable:
        headings = self.rows[header]
        named = _filled(headings)
        table = FoundTable(True, (header, named[0]))
        above, body = [row for row in rows if row < header], [row for row in rows if row > header]
        units = body.pop(0) if body and self._is_unit_row(headings, self.rows[body[0]]) else None
        known = [column for column in named if self._find(headings[column])]
        table.headings.append(Area([header], [*known, *(column for column in named if is_remark(headings[column]))]))
        table.headings.append(Area([] if units is None else [units], known))
        for row in above:
            if self._is_entry(headings, self.rows[row]) and self._holds_values(row):
                message = f"this row is an entry, but it is above the headings in row {header + 1}. Move it below them."
                table.problems.append(self.grid.problem(row, _filled(self.rows[row])[0], message))
        banners = {top for (top, left), (_, right) in self.merged if right > left and len(_filled(self.rows[top])) == 1}
        table.places = [row for row in body if row not in banners]
        for column in sorted(set(range(self.width)).difference(named)):
            if (row := next((row for row in table.places if not is_blank(self.rows[row][column])), -1)) >= 0:
                self._stray(table, row, column, f"is under no heading. Enter one in {address(header, column)}")
        self._spread(header if units is None else units, set(named), rows[-1])
        columns = list(zip(*(self.rows[row] for row in table.places), strict=True))
        # Headings that are repeated on a new page keep their units.
        earlier = {line.at[1]: line for line in previous.lines} if previous else {}
        repeated = previous is not None and self.rows[previous.corner[0]] == headings
        for column in named:
            line = Line(headings[column], (header, column), columns[column] if columns else ())
            if units is not None and not is_blank(self.rows[units][column]):
                line = replace(line, unit=self.rows[units][column], unit_at=(units, column))
            line = self._with_unit_above(table, line, above)
            if repeated and line.unit_at is None:
                line = replace(line, unit=earlier[column].unit, unit_at=earlier[column].unit_at)
            table.lines.append(line)
        return table

    def _with_unit_above(self, table: FoundTable, line: Line, rows: list[int]) -> Line:
        """A unit over a heading is its unit, whether alone or in a group's heading such as "Times [h]"."""
        found, column = self.labels.find(line.label), line.at[1]
        item = self.labels.declared[found[0]] if found else None
        # Far above the headings, only a row of nothing but units counts: "Span, 4.2, m" is a title.
        rows = [row for row in rows[:-2] if all(is_unit(as_text(cell)) for cell in self.rows[row])] + rows[-2:]
        for row in reversed(rows) if item and item.kind in ("number", "numbers") else ():
            at = next((a for a, b in self.merged if a[0] <= row <= b[0] and a[1] <= column <= b[1]), (row, column))
            text = as_text(self.rows[at[0]][at[1]])
            unit = (split_unit(text)[1] or text).strip("[]() ")
            unit = re.sub(r"^in\s+", "", unit)
            among_units = is_unit(text) and self._is_unit_row(self.rows[line.at[0]], self.rows[row])
            if not (item and spelling(unit) and is_unit(unit) and (among_units or kind_of(unit) == kind_of(item.unit))):
                continue
            table.headings.append(Area([at[0]], [at[1]]))
            if not spelling(as_text(line.unit)):
                return replace(line, unit=unit, unit_at=at)
            if spelling(unit) != spelling(as_text(line.unit)):
                message = f"'{item.label}' has two units, '{unit}' and {quoted(line.unit)}. Keep one of them."
                table.problems.append(self.grid.problem(*at, message))
        return line

    def _heading_row(self) -> int:
        best, most = -1, 0
        for row in self.used[:_SEARCHED_ROWS]:
            count = len({found[0] for cell in self.rows[row] if (found := self.labels.find(cell))})
            if count > most:
                best, most = row, count
            if most > 1 and row > best + 5:
                break
        if best >= 0:
            return best
        for row in self.used[:20]:
            if any(isinstance(cell, str) and cell and self.labels.nearest(cell, 0.8) for cell in self.rows[row]):
                return row
        raise self._no_table()

    def _is_unit_row(self, headings: list[Cell], cells: list[Cell]) -> bool:
        units = others = 0
        for column in _filled(cells):
            cell, found = cells[column], self.labels.find(headings[column])
            if not isinstance(cell, str) or (cell.strip()[0].isdigit() and not cell.strip().startswith("1/")):
                return False
            item = self.labels.declared[found[0]] if found else None
            if item and item.kind in ("number", "numbers") and spelling(cell):
                units += is_unit(cell) or spelling(cell) == spelling(item.unit)
            elif item and spelling(cell) and _word(cell) not in _UNIT_HEADINGS and cell.strip()[0] not in "[(":
                others += 1
        return units > 0 and others == 0

    def by_column(self) -> FoundTable:
        header, left = self._corner()
        body = [row for row in self.used if row > header]
        headings: list[Cell] = self.rows[header] if header >= 0 else [""] * self.width
        table = FoundTable(False, (max(header, 0), left))
        usual = _LABEL_HEADINGS | _UNIT_HEADINGS | _VALUE_HEADINGS | _BESIDE
        table.headings.append(Area([header], [c for c, cell in enumerate(headings) if _word(cell) in usual]))
        table.headings.append(Area([row for row in body if self.rows[row] == headings], range(self.width)))
        body = [row for row in body if self.rows[row] != headings]
        before = [
            column
            for column in range(left)
            if _word(headings[column]) in _UNIT_HEADINGS | _VALUE_HEADINGS
            or (is_blank(headings[column]) and _are_units(self._down(column, body)))
        ]
        right = [
            column
            for column in (*before, *range(left + 1, self.width))
            if _filled([headings[column], *self._down(column, body)])
            and not self._is_beside(headings, column, left, body)
        ]
        units = self._unit_column(headings, right, body)
        right = [column for column in right if column != units]
        if self.sheet.layout == "items":
            table.places = [c for c in right if _word(headings[c]) in _VALUE_HEADINGS][:1] or right[:1] or [left + 1]
            fix = f"is outside the column of values. Keep one value in each row, in column {letters(table.places[0])}"
        else:
            table.places = [column for column in right if not is_blank(headings[column])]
            table.names = [headings[column] for column in table.places]
            fix = f"is under no heading. Enter a name for its column in row {header + 1}"
        for column in right:
            if column not in table.places and (rows := [r for r in body if not is_blank(self.rows[r][column])]):
                self._stray(table, rows[0], column, fix)
        self._refuse_above(table, header, left, body)
        self._refuse_before(table, headings, [column for column in range(left) if column not in before], body)
        places = [column for column in table.places if column < self.width]
        body = [row for row in body if any(not is_blank(self.rows[row][column]) for column in (left, *places))]
        self._spread(header, {*places} if units is None else {*places, units}, len(self.rows))
        for row in body:
            cells = self.rows[row]
            unit = ("", None) if units is None else (cells[units], (row, units))
            values = [cells[column] if column < self.width else "" for column in table.places]
            table.lines.append(Line(cells[left], (row, left), values, *unit))
        return table

    def _is_beside(self, headings: list[Cell], column: int, left: int, body: list[int]) -> bool:
        """Whether a column is of remarks. One that holds values is an entry, even if it is named "Group (2)"."""
        if _word(headings[column]) not in _BESIDE:
            return False
        if self.sheet.layout == "items":
            return True
        if re.search(r"\d", as_text(headings[column])):
            return is_remark(headings[column])
        fits = [
            self._reads_as(self.rows[row][left], self.rows[row][column])
            for row in body
            if not is_blank(self.rows[row][column])
            and (found := self._find(self.rows[row][left]))
            and self.labels.declared[found[0]].kind != "text"
        ]
        if is_remark(headings[column]) or _word(headings[column]) == "clause":
            return len(fits) < 2 or not all(fits)
        return 2 * sum(fits) <= len(fits)

    def _corner(self) -> Position:
        """The row of headings (-1 if there is none) and the column of labels."""
        searched = self.used[:_SEARCHED_ROWS]
        known = [(r, c) for r in searched for c, cell in enumerate(self.rows[r]) if self.labels.find(cell)]
        counts = Counter(column for _, column in known)
        left = min(counts, key=lambda column: (-counts[column], column), default=None)
        for row in searched:
            words = [_word(cell) for cell in self.rows[row]]
            for column in range(self.width) if left is None else [left]:
                beside = set(words[column + 1 :])
                if words[column] in _LABEL_HEADINGS and (row, column) not in known and len(_filled(self.rows[row])) > 1:
                    return row, column
                if left is not None and (row, left) not in known and beside & (_UNIT_HEADINGS | _VALUE_HEADINGS):
                    return row, left
        if left is None:
            raise self._no_table()
        first = min(row for row, column in known if column == left)
        above = [row for row in searched if row < first and _filled(self.rows[row][left + 1 :])]
        if self.sheet.layout == "items":
            return -1, left
        if not above:
            raise self._no_table()
        # A misspelt first parameter must not be taken for the headings.
        while len(above) > 1 and self.labels.nearest(as_text(self.rows[above[-1]][left]), 0.8):
            above.pop()
        return above[-1], left

    def _unit_column(self, headings: list[Cell], right: list[int], body: list[int]) -> int | None:
        for column in right:
            if _word(headings[column]) in _UNIT_HEADINGS:
                return column
        for column in right:
            if is_blank(headings[column]) and len(right) > 1 and _are_units(self._down(column, body)):
                return column
        return None

    def _refuse_above(self, table: FoundTable, header: int, left: int, body: list[int]) -> None:
        below = {found[0] for row in body if (found := self.labels.find(self.rows[row][left]))}
        for row in (row for row in self.used if row < header and self.sheet.layout == "columns"):
            cells = self.rows[row]
            found, values = self.labels.find(cells[left]), _filled(cells[left + 1 :])
            if found and values and found[0] not in below:
                message = f"{quoted(cells[left])} is above the headings in row {header + 1}. Move it below them."
                table.problems.append(self.grid.problem(row, left, message))

    def _refuse_before(self, table: FoundTable, headings: list[Cell], columns: list[int], body: list[int]) -> None:
        for column in columns if self.sheet.layout == "columns" else ():
            named = not is_blank(headings[column]) and not is_remark(headings[column])
            if (
                named
                and _filled(self._down(column, body))
                and not self._is_beside(headings, column, table.corner[1], body)
            ):
                self._stray(table, table.corner[0], column, "is left of the parameters. Put its column right of them")
