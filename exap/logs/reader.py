"""From a logger's export to a `Log`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.sources import Source
from exap.calculation.units import Array
from exap.errors import InputError
from exap.logs.cells import LogCells, LogOptions, read_text
from exap.logs.channels import Log, Mask, RawChannel, RawLog
from exap.logs.faults import find_faults
from exap.logs.headings import says_time
from exap.logs.layout import ColumnHeading, LogLayout, find_layout
from exap.logs.readings import LogReadings, is_channel, make_channel, read_body
from exap.logs.rows import first_few, row_list, usable_rows
from exap.logs.split_times import joined_time, time_column
from exap.logs.times import TimeColumn, Timing, time_headings
from exap.logs.unit_hints import starts_at_room, titled_time_unit, titles, with_hinted_scales, with_units_beside
from exap.spreadsheets.formats.base import letters
from exap.spreadsheets.grids import is_workbook, open_grids
from exap.spreadsheets.text import quoted


def read_log(
    source: Source, *, time_unit: str | None = None, time_zero: str | None = None, sheet: str | None = None
) -> Log:
    """The log in a workbook or a text file, with its faults found; or `InputError`."""
    options = LogOptions(time_unit, time_zero, sheet)
    readings = read_cells(open_log(source, options), options)
    return find_faults(replace(readings, notes=(*readings.notes, *unit_notes(readings.columns))))


def open_log(source: Source, options: LogOptions) -> LogCells:
    wanted, flag, whole = options.log_sheet, options.name("log_sheet"), LogCells(source.name, "", ())
    if not is_workbook(source.data):
        if wanted is not None:
            raise options.error("log_sheet", f"{flag} is '{wanted}', but a text file has no sheets. Omit it.", whole)
        return read_text(source)
    grids = open_grids(source)
    if wanted is not None:
        found = grids.get(wanted) or next((grids[name] for name in grids if name_key(name) == name_key(wanted)), None)
        if found is None:
            raise options.error("log_sheet", f"{flag} is '{wanted}', but the sheets are: {', '.join(grids)}.", whole)
        return LogCells.of(found)
    sheets = [LogCells.of(grid) for grid in grids.values()]
    if len(sheets) == 1:
        return sheets[0]
    logs = [cells for cells in sheets if _has_times(cells)]
    if not logs:
        raise options.error("log_sheet", f"no sheet has a column headed as the time. Choose one with {flag}.", whole)
    if len(logs) > 1 and options.test is not None:
        names = ", ".join(cells.sheet for cells in logs)
        raise options.error("log_sheet", f"several sheets hold readings ({names}). Choose one with {flag}.", whole)
    chosen = max(logs, key=lambda cells: len(cells.rows))
    others = first_few(f"'{cells.sheet}'" for cells in sheets if cells is not chosen and cells.rows)
    notes = (f"Only the sheet '{chosen.sheet}' was read, not {others}. {flag} chooses another.",) if others else ()
    return replace(chosen, notes=notes)


def _has_times(cells: LogCells) -> bool:
    try:
        return any(heading.is_time and heading.rises for heading in find_layout(cells).headings)
    except InputError:
        return bool(cells.unsaved)


def read_cells(cells: LogCells, options: LogOptions) -> RawLog:
    # Overload values reach 1e308, and the checks that follow deal with what overflows.
    with np.errstate(over="ignore", invalid="ignore"):
        return _read(cells, options)


def _read(cells: LogCells, options: LogOptions) -> RawLog:
    try:
        layout = find_layout(cells)
    except InputError:
        _refuse_unsaved(cells, 0)
        raise
    _refuse_unsaved(cells, layout.top)
    body = read_body(cells, layout)
    layout, above, notes = with_units_beside(layout, body), titles(cells, layout), list(cells.notes)
    found, parts = _time_columns(cells, layout, body, notes)
    timing = Timing(cells, found, options, titled_time_unit(above))
    minutes = timing.minutes()
    notes += [*timing.notes, *body.notes]
    if layout.top and any(cell != "" for row in cells.rows[: layout.top] for cell in row):
        notes.append(f"Read as titles and not as data: {row_list(np.ones(layout.top, dtype=bool), 0)}.")
    if layout.start - layout.top > 1:
        notes.append(f"Read as headings: rows {layout.top + 1} to {layout.start}.")
    headings = _channels(layout, body, timing, parts, ~np.isnan(minutes), notes)
    if not headings:
        raise cells.error("the log has a time column but no channel. Export it with its readings.")
    timing.check_shared(minutes, [heading.index for heading in headings])
    rows = usable_rows(cells, layout, body, minutes, headings, timing.column, notes)
    times = minutes[rows]
    times.flags.writeable = False
    names = _unique_names(headings, notes)
    columns = tuple(
        make_channel(heading, name, body.numbers[heading.index, rows], body)
        for heading, name in zip(headings, names, strict=True)
    )
    notes += _time_notes(times)
    return RawLog(cells.source, timing.column.label, times, with_hinted_scales(columns, above), tuple(notes))


def _refuse_unsaved(cells: LogCells, top: int) -> None:
    if found := [place for place in cells.unsaved if place[0] >= top]:
        more = f", like {len(found) - 1} more of the log's cells" if len(found) > 1 else ""
        message = f"this is a formula with no stored value{more}. Open the workbook in Excel and save it."
        raise cells.error(message, *min(found))


def _time_columns(
    cells: LogCells, layout: LogLayout, body: LogReadings, notes: list[str]
) -> tuple[list[TimeColumn], set[int]]:
    """The columns that hold times, and those that hold a part of one."""
    joined = joined_time(layout, body, notes)
    if not joined and not any(heading.is_time for heading in layout.headings):
        # Otherwise the first channel that rises would be taken for the time.
        for heading in layout.headings:
            if heading.sort == "words" and says_time(heading.name) and len(words := body.words[heading.index]) > 2:
                message = (
                    f"the times under '{heading.name}', such as {quoted(next(iter(words)))}, are in no form that "
                    "exap knows. Export them as seconds, minutes or hh:mm:ss."
                )
                raise cells.error(message, layout.start, heading.index)
    if joined is None:
        return [time_column(heading, layout, body) for heading in time_headings(layout.headings)], set()
    whole, parts = joined
    others = [time_column(h, layout, body) for h in layout.headings if h.is_time and h.index not in parts]
    return sorted([whole, *others], key=lambda column: column.heading.index), parts


def _channels(
    layout: LogLayout, body: LogReadings, timing: Timing, parts: set[int], timed: Mask, notes: list[str]
) -> list[ColumnHeading]:
    times = parts | {column.heading.index for column in timing.columns}
    empty = [h.index for h in layout.headings if not h.name and h.sort != "clock" and not body.filled[h.index].any()]
    channels, skipped = [], []
    for heading in layout.headings:
        if heading.index in times or heading.index in empty:
            continue
        low, high = sorted((heading.index, timing.column.heading.index))
        apart = any(low < index < high for index in empty)
        if heading.sort != "clock" and is_channel(heading, body, timed, apart):
            channels.append(heading)
        else:
            skipped.append(letters(heading.index) + (f" ('{heading.name[:40]}')" if heading.name else ""))
    if skipped:
        notes.append(f"Columns of words, of details or of nothing, not read as channels: {first_few(skipped)}.")
    return channels


def _unique_names(headings: Sequence[ColumnHeading], notes: list[str]) -> list[str]:
    written = [heading.name or f"Column {letters(heading.index)}" for heading in headings]
    taken, seen, names = set(written), Counter[str](), []
    for base in written:
        seen[base] += 1
        name = base
        while seen[base] > 1 and (name := f"{base} ({seen[base]})") in taken:
            seen[base] += 1
        names.append(name)
    if repeated := [f"'{name}'" for name, count in seen.items() if count > 1]:
        notes.append(f"Names that repeat are numbered (2), (3) and so on from the left: {first_few(repeated)}.")
    return names


def _time_notes(times: Array) -> Iterator[str]:
    if early := int((times < 0).sum()):
        yield f"Readings before time zero: {early}, from {show(times[0], 'min')}."
    steps = np.diff(times)
    if steps.max() > 1.5 * steps.min():
        yield (
            f"The steps are uneven, from {show(60 * steps.min())} to {show(60 * steps.max(), 's')}; "
            f"the longest starts at {show(times[steps.argmax()], 'min')}."
        )


def unit_notes(columns: Sequence[RawChannel]) -> Iterator[str]:
    temperatures = [column for column in columns if column.kind == "temperature"]
    for unit in ("K", "°F"):
        if names := [column.name for column in temperatures if column.written_unit == unit]:
            yield f"Converted from {unit} to °C: {first_few(names)}."
    if names := [column.name for column in temperatures if not column.written_unit]:
        yield f"Taken as temperatures in °C, for want of a unit: {first_few(names)}."
    for unit in ("K", "°F"):
        if names := [c.name for c in temperatures if not c.written_unit and starts_at_room(c, unit)]:
            yield f"These start at room temperature in {unit}. If that is their unit, state it: {first_few(names)}."
