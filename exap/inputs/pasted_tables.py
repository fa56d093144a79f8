"""Tables pasted from a test report: a time column, and a column for each thermocouple, part or gauge."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.beams import Beam
from exap.assessment.core.log_inputs import ChannelUse
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.names import label_key, name_key, same_name
from exap.calculation.parameters import Origin
from exap.errors import InputError
from exap.inputs.accounting import Area, appearance_notes
from exap.inputs.labels import Labels
from exap.inputs.workbook import Book
from exap.logs.cells import LogCells
from exap.logs.channels import RawChannel
from exap.logs.headings import name_and_unit, says_time
from exap.logs.roles import probable_part, probable_role
from exap.logs.sheets import listed_names, names_test
from exap.logs.unit_hints import starts_at_room
from exap.logs.values import sort_of
from exap.spreadsheets.formats.base import Value, address, position
from exap.spreadsheets.grids import Grid
from exap.spreadsheets.text import as_text, is_blank, quoted

_SHEET_WORDS = {"temperature": False, "temperatures": False, "deflection": True, "deflections": True}
_OWNER_HEADINGS = {"beam", "test", "specimen"}
_ABOUT_THE_TABLE = re.compile(r"temp|thermocouple|reading|table|test|measured|sheet", re.IGNORECASE)
_RISE = re.compile(r"\b(?:rises?|increases?)\b|[Δ∆]|erhöhung|élévation", re.IGNORECASE)
_MOST_TITLES = 3


@dataclass(frozen=True)
class PastedTable:
    """One test's cells, at their places on the sheet. `groups` has the texts that stand over each column."""

    test: str
    cells: LogCells
    heading_row: int
    groups: Sequence[Sequence[str]]
    of_deflections: bool

    def use(self, channel: RawChannel, parts: Collection[str], drawn: bool) -> ChannelUse | None:
        """The role that a column's heading gives it. `parts` are known names; if `drawn`, there are no others."""
        column = position(f"{channel.letter}1")[1]
        role = probable_role(channel.name, channel.unit, channel.kind == "temperature" and not self.of_deflections)
        if role is None and not channel.written_unit and (self.of_deflections or channel.kind == "unknown"):
            role = probable_role(channel.name, "mm" if self.of_deflections else "°C", not self.of_deflections)
        part, unit = None, None
        above = [as_text(cell) for row in self.cells.rows[: self.heading_row] for cell in row]
        if role == "deflection" and not channel.written_unit:
            titled = (name_and_unit(text) for text in above)
            unit = next((unit for name, unit in titled if unit and probable_role(name, "", False) == role), None)
        if role == "part":
            if any(map(_RISE.search, (channel.name, *above))) and not starts_at_room(channel, "°C"):
                return None  # A rise is no temperature.
            titles = [text for text in self.groups[column] if not _ABOUT_THE_TABLE.search(text)]
            names = [name for text in (channel.name, *titles) for name in (text, probable_part(text))]
            known = {name_key(name): name for name in parts}
            part = next((known[name_key(name)] for name in names if name_key(name) in known), None)
            if part is None and (guess := next(filter(None, names[1::2]), None)):
                role = probable_role(guess, "°C", True)
                part = guess if role == "part" and not drawn else None
        if role is None or (role == "part" and part is None):
            return None
        cell = address(self.heading_row, column)
        origin = Origin(self.cells.file, self.cells.sheet, cell, {"channel": cell})
        return ChannelUse(channel=channel.name, role=role, part=part, unit=unit, origin=origin)


def pasted_tables(book: Book, tests: Sequence[Beam], *, quiet: bool) -> list[PastedTable]:
    """The tables on sheets such as "Temperatures" and "Deflections T1". Their rows are kept from other readers.

    With `quiet` they are only set aside.
    """
    logs = {name_key(name) for test in tests for name in (test.log or "", *listed_names(test.log))}
    names, found = [test.name for test in tests], list[PastedTable]()
    for grid in book.grids:
        words = re.split(r"[\s_,-]+", grid.name.casefold().strip())
        kinds = [_SHEET_WORDS[word] for word in words if word in _SHEET_WORDS]
        owners = [name for name in names if names_test(grid.name, name)]
        if not kinds or (len(words) > 1 and not owners) or name_key(grid.name) in logs:
            continue
        try:
            spans = list(_spans(grid.rows, names))
            if spans:
                rows = [row for top, _, end in spans for row in range(top, end)]
                book.claim_rows(grid, set(rows))
                for note in appearance_notes(grid, [Area(rows, range(len(grid.rows[0])), values=True)]):
                    book.note(note)
            for span in () if quiet else spans:
                found += _tables(grid, span, names, owners or names, kinds[0])
        except InputError as error:
            book.add(*error.problems)
    return found


def _is_time(cell: Value) -> bool:
    name = name_and_unit(as_text(cell))[0] if isinstance(cell, str) else ""
    return len(name.split()) <= 3 and (says_time(name) or name == "t" or name.casefold() in ("min", "minutes"))


def _spans(rows: Sequence[Sequence[Value]], tests: Sequence[str]) -> Iterator[tuple[int, int, int]]:
    """The first row, the row of headings and the end of each pasted table."""
    labels = Labels(TEMPERATURES.parameters)
    starts: list[tuple[int, int, bool]] = []
    for index, row in enumerate(rows):
        texts = [cell for cell in row if isinstance(cell, str) and sort_of(cell) == "words"]
        if not any(map(_is_time, texts)) or sum(not is_blank(cell) for cell in row) < 2:
            continue
        if starts and "number" in map(sort_of, row) and sum(not is_blank(cell) for cell in rows[index - 1]) > 1:
            continue  # A row of values, with a name or a remark that mentions time.
        if starts and starts[-1][2] and not any("number" in map(sort_of, r) for r in rows[starts[-1][1] + 1 : index]):
            continue  # A second row of the same headings.
        pasted = not {found[0] for cell in texts if (found := labels.find(cell))} & {"part", "measured", "predicted"}
        top, titles = index, 0
        while top > (starts[-1][1] + 1 if starts else 0) and titles < _MOST_TITLES:
            sorts = list(map(sort_of, rows[top - 1]))
            if "number" in sorts and starts:
                break
            top, titles = top - 1, titles + ("words" in sorts)
        titled = any(names_test(as_text(cell), test) for above in rows[top:index] for cell in above for test in tests)
        if not (starts and pasted and row == rows[starts[-1][1]] and not titled):  # A page's heading, repeated.
            starts.append((top if starts else 0, index, pasted))
    ends = [top for top, _, _ in starts[1:]] + [len(rows)]
    return ((top, index, end) for (top, index, pasted), end in zip(starts, ends, strict=False) if pasted)


def _carried(cells: Sequence[str]) -> list[str]:
    """Each empty cell takes the text before it, as under a merged heading."""
    texts = [""]
    for text in cells:
        texts.append(text or texts[-1])
    return texts[1:]


def _tables(
    grid: Grid, span: tuple[int, int, int], tests: Sequence[str], usual: Sequence[str], of_deflections: bool
) -> Iterator[PastedTable]:
    """A table for each test that has cells here. `usual` are the tests that it may be for, if it names none."""
    (top, heading, end), width = span, len(grid.rows[0])
    rows = {row: list(grid.rows[row]) for row in range(top, end)}
    times = [column for column, cell in enumerate(rows[heading]) if _is_time(cell)]
    below = {sort_of(rows[row][times[0]]) for row in range(heading + 1, end)} - {"blank"}
    if below == {"words"} and {sort_of(cell) for cell in rows[heading][times[0] + 1 :]} - {"blank"} == {"number"}:
        message = "the times run across the sheet. Turn the table with Paste Special, Transpose, so that they run down."
        raise InputError(grid.problem(heading, times[0], message))
    by_column, groups = [""] * width, []
    for row in range(top, min(heading + 3, end)):
        texts = [as_text(cell) for cell in rows[row]]
        named = [[test for test in tests if names_test(text, test)] for text in texts]
        if label_key(texts[times[0]]) == "part":
            groups.append(texts)
            rows[row] = []
        elif row < heading and any(named):
            by_column = _carried([max(found, key=len, default="") for found in named])
        elif row <= heading:
            texts = [name_and_unit(text)[0] for text in texts]
            groups.insert(0, _carried(["" if column <= times[0] else text for column, text in enumerate(texts)]))
    by_row = _row_owners(grid, rows, heading, tests)
    if not by_row and not any(by_column):
        if len(usual) > 1:
            message = (
                "nothing says which test this table is for. Add a column headed 'Beam', or put the test's name in a "
                "title above the table or in the sheet's name."
            )
            raise InputError(grid.problem(heading, times[0], message))
        by_column = [usual[0]] * width
    if other := next((name for name in (*by_column, *by_row.values()) if name and name not in usual), None):
        message = f"the table names the test {other}, but the sheet's name has {usual[0]}. Correct one of them."
        raise InputError(grid.problem(heading, times[0], message))
    first = next(filter(None, by_column), "")
    by_column = [name or first for name in by_column]
    for test in dict.fromkeys(by_row.values() if by_row else by_column):
        kept = {column for column in range(width) if by_row or by_column[column] == test}
        kept |= set() if kept.intersection(times) else {max((t for t in times if t < min(kept)), default=times[0])}
        own: list[Sequence[Value]] = [()] * end
        for row, cells in rows.items():
            if by_row.get(row, test) == test:
                own[row] = [cell if column in kept else "" for column, cell in enumerate(cells)]
        unsaved = tuple(place for place in grid.unsaved if top <= place[0] < end)
        cells_of_test = replace(LogCells.of(grid), rows=own, unsaved=unsaved)
        yield PastedTable(test, cells_of_test, heading, list(zip(*reversed(groups), strict=True)), of_deflections)


def _row_owners(grid: Grid, rows: dict[int, list[Value]], heading: int, tests: Sequence[str]) -> dict[int, str]:
    """The test of each row, if a column names it. That column is then emptied."""
    column = next((c for c, cell in enumerate(rows[heading]) if label_key(as_text(cell)) in _OWNER_HEADINGS), None)
    body = [row for row, cells in rows.items() if row > heading and "number" in map(sort_of, cells)]
    if column is None:
        return {}
    texts = _carried([as_text(rows[row][column]) for row in body])
    owners = [next((test for test in tests if same_name(test, text)), "") for text in texts]
    if not any(owners) and sum(sort_of(text) == "number" for text in set(texts)) > 2:
        return {}  # "Beam" is a column of temperatures.
    for row, text, owner in zip(body, texts, owners, strict=True):
        if not owner and (text or len(tests) > 1):
            message = f"found {quoted(text)}, which is not a test. Expected one of: {', '.join(tests)}."
            raise InputError(grid.problem(row, column, message))
    for cells in filter(None, rows.values()):
        cells[column] = ""
    return {row: owner or tests[0] for row, owner in zip(body, owners, strict=True)}
