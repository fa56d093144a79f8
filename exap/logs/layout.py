"""Where the readings start among a log's rows, and what each column is called."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from exap.logs.cells import SPACES, LogCells
from exap.logs.headings import is_clock_format, name_and_unit, says_time, time_unit, unit_of
from exap.logs.values import Sort, clock, number, sort_of
from exap.spreadsheets.formats.base import Value
from exap.spreadsheets.text import as_text

MOST_TITLE_ROWS = 2000
_MOST_HEADING_ROWS = 60
# A run of rows this long is the log itself, under a name for the time or without one.
_SURE_RUN, _LONGEST_LIST = 40, 600


@dataclass(frozen=True)
class ColumnHeading:
    """`others` are the further things that the heading rows call this column. `sort` is what its cells mostly hold."""

    index: int
    name: str
    unit: str
    others: tuple[str, ...]
    sort: Sort
    rises: bool

    def with_unit(self, unit: str) -> "ColumnHeading":
        """With this unit if it has none of its own."""
        return replace(self, unit=self.unit or unit)

    @property
    def is_time(self) -> bool:
        if self.sort == "clock":
            return True
        timely = not self.unit or bool(time_unit(self.unit)) or is_clock_format(self.unit)
        named = says_time(self.name) or (self.rises and any(map(says_time, self.others[:1])))
        return self.sort == "number" and timely and (named or (bool(self.unit) and self.rises))


@dataclass(frozen=True)
class LogLayout:
    """`top` is the first heading row and `start` the first row of readings. `named` is the length of the names' row."""

    top: int
    start: int
    named: int
    headings: tuple[ColumnHeading, ...]


def _cell(row: Sequence[Value], column: int) -> Value:
    return row[column] if column < len(row) else ""


def _is_readings(sorts: Sequence[Sort]) -> bool:
    numbers = sorts.count("number") + sorts.count("clock")
    return numbers >= 1 and numbers + sorts.count("mark") >= 2


def _rises(cells: Sequence[Value]) -> bool:
    values = [
        found.seconds if (found := clock(cell)) else number(as_text(cell))
        for cell in cells
        if sort_of(cell) in ("number", "clock")
    ]
    steps = [after - before for before, after in pairwise(values)]
    return len(steps) >= len(cells) / 2 and sum(step > 0 for step in steps) >= 0.9 * len(steps) > 0


def find_layout(cells: LogCells) -> LogLayout:
    rows, sorts, run = _best_run(cells)
    body = run[len(run) // 4 :] if len(run) > 7 else run[-max(len(run) - 1, 2) :]
    width = max(len(rows[row]) for row in run)
    usual: list[Sort] = []
    for column in range(width):
        counts = Counter(sorts[row][column] for row in body if column < len(sorts[row]))
        del counts["blank"]
        usual.append(counts.most_common(1)[0][0] if counts else "blank")
    data = [column for column in range(width) if usual[column] in ("number", "clock", "mark")]
    if not data:
        raise _no_table(cells)
    rising = {column for column in data if _rises([_cell(rows[row], column) for row in body])}
    lead = min(rising, default=data[0])

    def numbers_groups(row: int) -> bool:
        """Whether this row numbers the channels under merged headings, one of which covers its time."""
        above = rows[row - 1] if row else ()
        merged = names_time(_cell(above, lead)) and any(_cell(above, column) == "" for column in data)
        return merged and _cell(rows[row], lead) == ""

    def is_heading(row: int) -> bool:
        words = [column for column in data if column < len(sorts[row]) and sorts[row][column] == "words"]
        if _is_readings(sorts[row]):
            return (
                lead in words
                or numbers_groups(row)
                or any(says_time(as_text(rows[row][column])) for column in words)
                or (len(words) > len(data) / 2)
            )
        return len(words) >= max(len(data) / 2, 2) or any(names_time(rows[row][column]) for column in words)

    start = next((row for row in run if not is_heading(row)), run[-1])
    start = _first_readings(rows, sorts, start, [is_heading(row) for row in range(start)])
    block = _heading_rows(rows, sorts, start, data)
    width = max([width, *(len(rows[row]) for row in block)])
    texts = [[" ".join(as_text(_cell(rows[row], column)).split()) for column in range(width)] for row in block]
    usual += ["blank"] * (width - len(usual))
    # A second table beside the first may end early or start late, so its columns are judged by their own cells.
    sample = [*rows[start:], *cells.rows[len(rows) :: max(len(cells.rows) // 60, 1)]]
    for column in (column for column in range(width) if any(_cell(rows[row], column) == "" for row in body)):
        own = [cell for row in sample if (cell := _cell(row, column)) != ""]
        if len(own) > 1 and (sort := Counter(map(sort_of, own)).most_common(1)[0][0]) in ("number", "clock"):
            usual[column] = sort if usual[column] == "blank" else usual[column]
            rising |= {column} if len(own) > 2 and _rises(own) else set()
    headings, chosen, used = _headings(texts, data, usual, rising)
    named = len(rows[block[chosen]]) if block else width
    if cells.delimiter == SPACES and block and named != len(rows[run[-1]]):
        message = (
            f"the columns are separated by spaces, but {named} names stand over {len(rows[run[-1]])} columns. "
            "Put quotes round the names that have spaces, or export the log with tabs."
        )
        raise cells.error(message, block[chosen])
    return LogLayout(block[used] if block else start, start, named, headings)


def names_time(cell: Value) -> bool:
    """Whether this is a time column's name, and neither a sentence about time nor a bare unit."""
    name, unit = name_and_unit(as_text(cell))
    words = name.split()
    if not words or name.endswith(":") or unit_of(name):
        return False
    return bool(time_unit(unit)) or says_time(name if len(words) <= 2 else words[0])


def _no_table(cells: LogCells) -> Exception:
    return cells.error(
        f"no table of readings starts in the first {MOST_TITLE_ROWS} rows. Expected a row of names over at least "
        "two rows of readings, with a column for the time and one for each channel."
    )


def _best_run(cells: LogCells) -> tuple[list[Sequence[Value]], list[list[Sort]], list[int]]:
    """The top rows, what their cells hold, and the run of rows among them that is most like a log.

    A list of channel settings is a run of numbers too, but nothing above it names the time.
    """
    rows: list[Sequence[Value]] = []
    sorts: list[list[Sort]] = []
    found: list[tuple[bool, list[int]]] = []
    run: list[int] = []
    for index in range(min(len(cells.rows), MOST_TITLE_ROWS)):
        rows.append(cells.rows[index])
        sorts.append([sort_of(cell) for cell in rows[index]])
        if _is_readings(sorts[index]):
            if not run:
                above = [cell for row in rows[-4:] for cell in row if isinstance(cell, str) and cell]
                found.append(("clock" in sorts[index] or any(names_time(c) or time_unit(c) for c in above), run))
            run.append(index)
            if len(run) >= (_SURE_RUN if found[-1][0] else _LONGEST_LIST):
                return rows, sorts, run
        elif set(sorts[index]) - {"blank"}:
            run = []
    _, run = max(found, key=lambda entry: (entry[0] and len(entry[1]) > 2, len(entry[1])), default=(False, []))
    if len(run) < 2:
        raise _no_table(cells)
    return rows, sorts, run


def _first_readings(rows: list[Sequence[Value]], sorts: list[list[Sort]], start: int, heading: list[bool]) -> int:
    """Go up past remarks, and past headings that are repeated on each page, to the first row of readings."""
    headings = [row for row in range(start) if heading[row]]
    if not headings:
        while start and _is_readings(sorts[start - 1]):
            start -= 1
        return start
    last = next(row for row in headings if rows[row] == rows[headings[-1]])
    return next(
        row for row in range(last + 1, start + 1) if _is_readings(sorts[row]) and (row == start or not heading[row])
    )


def _heading_rows(rows: list[Sequence[Value]], sorts: list[list[Sort]], start: int, data: list[int]) -> list[int]:
    """The rows above the readings that have something over several of their columns."""
    block: list[int] = []
    for row in reversed(range(max(start - _MOST_HEADING_ROWS, 0), start)):
        over = [sorts[row][column] for column in data if column < len(sorts[row]) and sorts[row][column] != "blank"]
        if len(over) >= 2 or (over and start - row == 1) or (over and block and block[-1] == row + 1):
            block.append(row)
        elif not over and any(names_time(cell) for below in block for cell in rows[below]):
            break
    return block[::-1]


def _headings(
    texts: list[list[str]], data: list[int], usual: list[Sort], rising: set[int]
) -> tuple[tuple[ColumnHeading, ...], int, int]:
    """The headings, which of the rows has the names, and the first of the rows that is used."""
    columns = range(len(usual))
    if not texts:
        return tuple(ColumnHeading(column, "", "", (), usual[column], column in rising) for column in columns), 0, 0
    chosen, units, further = _row_roles(texts, data)
    headings = []
    for column in columns:
        name, unit = name_and_unit(texts[chosen][column].lstrip("#% ") or texts[chosen][column])
        others = [name_and_unit(texts[index][column]) for index in further if texts[index][column]]
        written = [texts[index][column] for index in units if texts[index][column].strip("-–[]() ")]
        written += [texts[index][column] for index in further if index > chosen and unit_of(texts[index][column])]
        names = [other for other, _ in others if not unit_of(other)]
        if names and (not name or (unit_of(name) and says_time(names[0]))):
            name, unit = names.pop(0), unit_of(name)
        stated = next(filter(None, map(unit_of, written)), "") or unit or next((u for _, u in others if u), "")
        stated = stated or (written[0].strip("[]() ") if written and "unit" not in written[0].casefold() else "")
        headings.append(ColumnHeading(column, name, stated, tuple(names), usual[column], column in rising))
    groups = [texts[index] for index in further if index < chosen]
    return _told_apart(headings, groups[0] if groups else None), chosen, min([chosen, *units, *further])


def _row_roles(texts: list[list[str]], data: list[int]) -> tuple[int, list[int], list[int]]:
    """Which heading row has the names, which have units, and which say more about the columns, nearest first."""
    timed = [index for index, row in enumerate(texts) if any(names_time(row[column]) for column in data)]
    units = [index for index, row in enumerate(texts) if _is_unit_row([row[column] for column in data])]
    if len(units) > 1:
        # Over a row of units, A, B and C are names.
        units = [index for index in units if index == units[-1] or not _is_lettered([texts[index][c] for c in data])]
    units = [index for index in units if len(texts) > len(units) or index]
    plain = [index for index in range(len(texts)) if index not in units]

    def merit(index: int) -> tuple[float, bool, int]:
        names = {texts[index][column] for column in data} - {""}
        words = sum(sort_of(name) == "words" for name in names)
        # Above the row that names the time, a row that merely has as many words is a title or a setting.
        return words + len(names) / 1000 + (index in timed), index in timed, index

    filled = [index for index in plain if _covers(texts[index], data)]
    own = [index for index in filled if index in timed and not any(clock(texts[index][column]) for column in data)]
    near = [index for index in filled if not own or index >= own[-1] - 1]
    chosen = max(near or plain, key=merit)
    if own and len({texts[own[-1]][column] for column in data} - {""}) == len(data):
        chosen = own[-1]
    elif chosen in timed and chosen + 1 in plain and _is_group_row(texts[chosen], texts[chosen + 1], data):
        chosen += 1
    # "Interval, 30, s" above the names is a setting, and gives no column its unit.
    labelled = [index for index in units if "unit" in texts[index][0].casefold()]
    units = [
        index
        for index in units
        if index > chosen
        or ((index >= chosen - 2 or index in labelled) and _covers(texts[index], data))
        or (index == chosen - 1 and all(unit_of(text) and not text.isupper() for text in texts[index] if text))
    ]
    further = sorted((index for index in plain if 0 < abs(index - chosen) <= 2), key=lambda index: abs(index - chosen))
    # Above the names, a row that stops short of the channels, or runs on past them, is a title.
    last = max([data[-1], *(column for column, text in enumerate(texts[chosen]) if text)])
    further = [
        index
        for index in further
        if index > chosen
        or (not any(texts[index][last + 1 :]) and (index in timed or any(texts[index][column] for column in data[2:])))
    ]
    if len({texts[chosen][column] for column in data} - {""}) == len(data):
        # Under whole names, a row of numbers holds gains or extremes, and its "Min" is no unit.
        numeric = [[sort_of(row[column]) == "number" for column in data] for row in texts]
        further = [index for index in further if index < chosen or sum(numeric[index]) < len(data) / 2]
    return chosen, units, further


def _is_group_row(upper: list[str], lower: list[str], data: list[int]) -> bool:
    """Whether `upper` names the time and has headings that are merged across the names in `lower`."""
    gaps = [column for column in data if not upper[column]]
    times = [lower[column] for column in data if names_time(upper[column])]
    return bool(gaps) and all(lower[column] for column in gaps) and all(not text or unit_of(text) for text in times)


def _covers(texts: list[str], data: list[int]) -> bool:
    return sum(bool(texts[column]) for column in data) > len(data) / 2


def _is_lettered(texts: list[str]) -> bool:
    letters = [text for text in texts if len(text) == 1]
    return len(set(letters)) == len(letters) > 1


def _is_unit_row(texts: list[str]) -> bool:
    filled = [text for text in texts if text.strip("-–[]() ")]
    return bool(filled) and sum(bool(unit_of(text)) for text in filled) >= 0.6 * len(filled)


def _told_apart(headings: list[ColumnHeading], groups: list[str] | None) -> tuple[ColumnHeading, ...]:
    """Names that repeat take the heading of their group, which may be merged across it, or their second name."""
    counts = Counter(heading.name for heading in headings)
    group, named = "", []
    for heading in headings:
        group = name_and_unit(groups[heading.index])[0] or group if groups else ""
        if heading.name and counts[heading.name] > 1 and not heading.is_time and (group or heading.others):
            name = f"{group} {heading.name}" if group else f"{heading.name} {heading.others[0]}"
            heading = replace(heading, name=name)
        if groups and not heading.unit and heading.sort != "clock" and not heading.is_time:
            above = next((text for text in reversed(groups[: heading.index + 1]) if text), "")
            unit = name_and_unit(above)[1]
            heading = replace(heading, unit="" if time_unit(unit) else unit)
        named.append(heading)
    return tuple(named)
