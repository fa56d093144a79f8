"""From the table on a sheet to its records, with every problem in it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, fields, replace
from functools import cached_property
from typing import Any, Generic

from exap.calculation.names import label_key, name_key
from exap.calculation.parameters import Origin, Parameter, R, Sheet, parameters
from exap.errors import Problem
from exap.inputs.accounting import Area, appearance_notes, unread_notes
from exap.inputs.cells import BadCell, CellReader, expectation, fault
from exap.inputs.first_rows import heading_keys
from exap.inputs.labels import Labels
from exap.inputs.layouts import FoundTable, Line, find_tables, is_remark, placeholder
from exap.spreadsheets.conversions import WrongUnit, convert, is_unit, spelling
from exap.spreadsheets.formats.base import address, letters
from exap.spreadsheets.grids import Grid
from exap.spreadsheets.text import Cell, as_text, is_blank, quoted

_BAD = object()
_DECIMAL_COMMA = re.compile(r"\s*[-−]?(?:0,\d+|[\d.]+,(?:\d\d?|\d{4,}))(?:\s*[^\d\s,]\S{0,6})?\s*")
_MOST_LINKED = 2000  # Records. A longer sheet shares equal numbers, to save memory.
_MOST_REMARKS = 5
_PLAIN = (str, float)  # Other kinds of cell can equal these: True is 1.0, and an error cell is its text.


@dataclass(frozen=True, eq=False, slots=True)
class _Cells(Mapping[str, str]):
    """A record's addresses, put together only when asked for. `lines` is each field's column or row."""

    lines: Mapping[str, str]
    place: str

    def __getitem__(self, name: str) -> str:
        return self.lines[name] + self.place if self.place.isdigit() else self.place + self.lines[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.lines)

    def __len__(self) -> int:
        return len(self.lines)


class SheetReader(Generic[R]):
    """`read` returns the sound records. The rest is left in `problems`, and `unread` tells what was passed over."""

    def __init__(self, grid: Grid, sheet: Sheet[R], more_choices: Mapping[str, Mapping[str, tuple[str, ...]]]) -> None:
        self.grid, self.sheet = grid, sheet
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.unread: list[str] = []
        self.declared = dict(sheet.parameters)
        for name, more in more_choices.items():
            if (item := self.declared.get(name)) and item.kind == "choice":
                self.declared[name] = replace(item, choices={**item.choices, **more})
        if sheet.layout == "columns":
            self.declared.pop("name", None)
        self.labels = Labels(self.declared)
        self._misspelt: set[str] = set()
        self._unit_words = {item.unit for item in self.declared.values()} | {"yes/no", "text", "date"}
        self._areas: list[Area] = []
        self._firsts: dict[tuple[str, str], tuple[str, Any]] = {}

    def read(self) -> tuple[R, ...]:
        records = tuple(
            record for table in find_tables(self.grid, self.sheet, self.labels) for record in self._read(table)
        )
        self.notes += appearance_notes(self.grid, self._areas, by_row=self.sheet.layout == "rows")
        self.unread = unread_notes(self.grid, self.sheet, self._areas)
        return records

    def _read(self, table: FoundTable) -> tuple[R, ...]:
        self.table = table
        self.problems += table.problems
        lines = self._match(table.lines)
        self._account_for([line for line, _ in lines.values()])
        columns = {name: self._values(name, line, unit) for name, (line, unit) in lines.items()}
        where = {
            name: letters(line.at[1]) if table.by_row else str(line.at[0] + 1) for name, (line, _) in lines.items()
        }
        columns = {name: values for name, values in columns.items() if values.count(None) < len(values)}
        kept = self._entered(columns)
        if self.sheet.layout == "columns":
            where["name"] = str(table.corner[0] + 1)
            columns["name"] = [self._name(index) for index in range(len(table.places))]
        complete = self._require(columns, where, kept)
        self._distinct(columns, where, kept)
        return tuple(self._build(columns, where, kept)) if complete else ()

    def _account_for(self, lines: Sequence[Line]) -> None:
        """Record which cells are read: these lines' labels, units and values."""
        table, (row, column) = self.table, self.table.corner
        self._areas += table.headings
        if table.by_row:
            self._areas.append(Area(table.places, [line.at[1] for line in lines], values=True))
            return
        known = [line for line in table.lines if self.labels.find(line.label)]
        named = [row] if any(self.table.names) else []
        self._areas.append(Area([line.at[0] for line in known], [column]))
        for line in known:
            if line.unit_at and (is_unit(text := as_text(line.unit)) or text in self._unit_words):
                self._areas.append(Area([line.unit_at[0]], [line.unit_at[1]]))
        self._areas.append(Area([*named, *(line.at[0] for line in lines)], table.places, values=True))

    def _say(self, cell: str, message: str) -> None:
        self.problems.append(Problem(message, self.grid.file, self.grid.name, cell))

    def _place(self, index: int) -> str:
        place = self.table.places[index]
        return str(place + 1) if self.table.by_row else letters(place)

    def _cell(self, line: Line, index: int) -> str:
        place = self.table.places[index]
        return address(place, line.at[1]) if self.table.by_row else address(line.at[0], place)

    def _match(self, lines: list[Line]) -> dict[str, tuple[Line, str]]:
        """The line of each field. An empty line may repeat a label, as a group heading can."""
        matched: dict[str, tuple[Line, str]] = {}
        for line in lines:
            found = None if fault(line.label) else self.labels.find(line.label)
            filled = not all(map(is_blank, line.values))
            if found is None:
                self._unknown(line, filled)
            elif found[0] not in matched or all(map(is_blank, matched[found[0]][0].values)):
                matched[found[0]] = line, found[1]
            elif filled:
                label, first = self.declared[found[0]].label, address(*matched[found[0]][0].at)
                self._say(address(*line.at), f"'{label}' is given twice, here and at {first}. Keep one of them.")
        return matched

    def _unknown(self, line: Line, filled: bool) -> None:
        cell, text, shown = address(*line.at), as_text(line.label), quoted(line.label)
        if is_remark(line.label):
            return
        if not filled:
            if label_key(text) not in heading_keys(self.sheet) and (close := self.labels.nearest(text, 0.85)):
                like = self.declared[close].label
                self.notes.append(f"{self.grid.name}!{cell}: {shown} is empty and is not known. Is it '{like}'?")
            return
        if not text:
            index = next(index for index, value in enumerate(line.values) if not is_blank(value))
            message = f"{quoted(line.values[index])} has no parameter. Enter the parameter's name in {cell}."
            self._say(self._cell(line, index), message)
        elif reason := fault(line.label):
            self._say(cell, f"the label is {shown}, {reason}")
        elif other := Labels(parameters(self.sheet.record)).find(text):
            only = parameters(self.sheet.record)[other[0]].only
            fix = (
                f"belongs on the {only} sheet, not on this one. Move it" if only else "is the heading. Remove this row"
            )
            self._say(cell, f"{shown} {fix}.")
        else:
            what = "heading" if self.table.by_row else "parameter"
            self._say(cell, f"{shown} is not a {what} of the {self.sheet.name} sheet. {self._suggest(text)}")

    def _suggest(self, text: str) -> str:
        every = Labels(parameters(self.sheet.record))
        close = self.labels.nearest(text, 0.8) or every.nearest(text, 0.8) or self.labels.nearest(text)
        if close is None:
            known = ", ".join(item.label for item in self.declared.values())
            listed = (
                f"Expected one of: {known}."
                if len(self.declared) <= 12
                else "`exap new` writes a workbook with them all."
            )
            return f"{listed} Keep remarks under the heading Notes."
        self._misspelt.add(close)
        item = every.declared[close]
        return f"Did you mean '{item.label}'" + ("?" if close in self.declared else f", on the {item.only} sheet?")

    def _unit(self, item: Parameter, line: Line, in_label: str) -> str | None:
        """The unit of a line, or None if it cannot be used."""
        given = as_text(line.unit)
        at = address(*(line.unit_at or line.at))
        filled = not all(map(is_blank, line.values))
        if item.kind not in ("number", "numbers", "integer"):
            if given and not filled and not is_unit(given) and label_key(given) not in ("yesno", "text", "date"):
                self._say(
                    at,
                    f"{quoted(line.unit)} is in the unit's place. Move it to where the value of '{item.label}' goes.",
                )
            return ""
        if not filled and (isinstance(line.unit, str) and not re.match(r"[\d.,]+(\s|$)", given)):
            return ""
        for unit, cell in ((in_label, address(*line.at)), (given, at)):
            try:
                convert(1.0, unit, item.unit)
            except WrongUnit as error:
                reason = f"it is {quoted(unit)}, {fault(line.unit)}" if fault(line.unit) else error
                self._say(cell, f"the unit of '{item.label}' cannot be used: {reason}")
                return None
        if (
            spelling(given)
            and spelling(in_label)
            and convert(1.0, given, item.unit) != convert(1.0, in_label, item.unit)
        ):
            self._say(at, f"'{item.label}' has two units, '{in_label}' and '{given}'. Keep one of them.")
            return None
        return given if spelling(given) else in_label

    @cached_property
    def _commas(self) -> bool:
        return any(isinstance(c, str) and _DECIMAL_COMMA.fullmatch(c) for row in self.grid.rows for c in row)

    def _values(self, name: str, line: Line, in_label: str) -> list[Any]:
        item = self.declared[name]
        unit = self._unit(item, line, in_label)
        if unit is None:
            return [None if is_blank(cell) else _BAD for cell in line.values]
        reader = CellReader(item, unit, lambda: self._commas)
        # "n/a" answers an item of a report, but is no evidence about a test.
        verbatim = item.kind == "text" and (self.sheet.layout == "items" or item.required)
        seen: dict[Cell, Any] = {"": None}
        remarks: list[str] = []

        def read(index: int, cell: Cell) -> Any:
            try:
                value = reader.read(cell)
            except BadCell as error:
                self._say(self._cell(line, index), f"'{item.label}' is {quoted(cell)}, {error}")
                reader.remarks.clear()
                return _BAD
            if value is None and verbatim and any(map(str.isalpha, as_text(cell))):
                value = as_text(cell)
            if reader.remarks:
                remarks.append(f"{self.grid.name}!{self._cell(line, index)}: {quoted(cell)} {reader.remarks[0]}.")
                reader.remarks.clear()
            elif type(cell) in _PLAIN:
                seen[cell] = value
            return value

        values = [
            seen[cell] if type(cell) in _PLAIN and cell in seen else read(index, cell)
            for index, cell in enumerate(line.values)
        ]
        if len(values) <= _MOST_LINKED:
            # The calculation workbook tells equal numbers apart by their identity, so each cell needs its own.
            values = [value * 1.0 if type(value) is float else value for value in values]
        self.notes += remarks[:_MOST_REMARKS]
        if more := remarks[_MOST_REMARKS:]:
            self.notes.append(f"{self.grid.name}: {len(more)} more values of '{item.label}' were read in that way.")
        return values

    def _entered(self, columns: dict[str, list[Any]]) -> list[int]:
        """The records that somebody has filled in or named."""
        kept = []
        for index in range(len(self.table.places)):
            if any(values[index] is not None for values in columns.values()):
                kept.append(index)
            elif self.sheet.layout == "columns":
                name = as_text(self.table.names[index])
                number = re.search(r"\d{1,3}$", name)
                if not number or name_key(name) != name_key(placeholder(self.sheet, int(number[0]))):
                    kept.append(index)
            elif self.sheet.layout == "items" and self.sheet.required:
                kept.append(index)
        return kept

    def _name(self, index: int) -> Any:
        heading = self.table.names[index]
        if reason := fault(heading):
            self._say(f"{self._place(index)}{self.table.corner[0] + 1}", f"the heading is {quoted(heading)}, {reason}")
            return _BAD
        return " ".join(as_text(heading).split())

    def _require(self, columns: dict[str, list[Any]], where: dict[str, str], kept: list[int]) -> bool:
        """Report each required value that is empty. False if a required parameter is not on the sheet at all."""
        complete = True
        for name, item in self.declared.items():
            if not item.required or not kept:
                continue
            if name not in where:
                complete = False
                if name not in self._misspelt:
                    line = "column" if self.table.by_row else "row"
                    message = (
                        f"the sheet has no '{item.label}' {line}, and needs one. Add it, with {expectation(item)}."
                    )
                    self._say(address(*self.table.corner), message)
                continue
            values = columns.setdefault(name, [None] * len(self.table.places))
            for index in kept:
                if values[index] is None:
                    values[index] = _BAD
                    message = f"'{item.label}' is empty, and it is required. Expected {expectation(item)}."
                    self._say(_Cells(where, self._place(index))[name], message)
        return complete

    def _distinct(self, columns: dict[str, list[Any]], where: dict[str, str], kept: list[int]) -> None:
        for name in {"name" if self.sheet.layout == "columns" else "", self.sheet.unique}.intersection(columns):
            values = columns[name]
            for index in kept:
                if values[index] is None or values[index] is _BAD:
                    continue
                here = _Cells(where, self._place(index))[name]
                there, first = self._firsts.setdefault((name, name_key(as_text(values[index]))), (here, values[index]))
                if there != here:
                    same = f"{quoted(values[index])} repeats {quoted(first)} at {there}"
                    self._say(here, f"{same}. Make them differ by more than case or spacing.")
                    values[index] = _BAD

    def _build(self, columns: dict[str, list[Any]], where: dict[str, str], kept: list[int]) -> Iterator[R]:
        make = _maker(self.sheet.record)
        row, column = self.table.corner
        first = letters(column) if self.table.by_row else str(row + 1)
        bad = {index for values in columns.values() if _BAD in values for index, v in enumerate(values) if v is _BAD}
        # An empty cell holds its default, so that each record is one step from its row.
        filled = [
            values
            if (default := self.declared[name].default if name in self.declared else None) is None
            else [default if value is None else value for value in values]
            for name, values in columns.items()
        ]
        entries = list(zip(*filled, strict=True)) or [()] * len(self.table.places)
        for index in kept:
            if index in bad:
                continue
            values = dict(zip(columns, entries[index], strict=True))
            place = self._place(index)
            anchor = first + place if self.table.by_row else place + first
            values["origin"] = Origin(self.grid.file, self.grid.name, anchor, _Cells(where, place))
            record = make(values)
            if problems := list(record.check()):
                self.problems += problems
            else:
                yield record


def _maker(record: type[R]) -> Callable[[dict[str, Any]], R]:
    """A quick constructor. That of a frozen dataclass sets one field at a time, which is slow for 10,000 rows."""
    own = [item for item in fields(record) if item.name != "origin"]
    if (
        hasattr(record, "__post_init__")
        or hasattr(record, "__slots__")
        or any(i.default_factory is not MISSING for i in own)
    ):
        return lambda values: record(**values)
    defaults = {item.name: None if item.default is MISSING else item.default for item in own}

    def make(values: dict[str, Any]) -> R:
        made = object.__new__(record)
        object.__setattr__(made, "__dict__", defaults | values)
        return made

    return make
