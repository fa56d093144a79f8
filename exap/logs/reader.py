"""From a logger's export to a `Log`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from exap.calculation.numbers import show
from exap.calculation.sources import Source
from exap.calculation.units import Array
from exap.errors import InputError
from exap.logs.blocks import ClockBlock, empty_columns, find_blocks, with_pairs_named
from exap.logs.cells import LogCells, LogOptions
from exap.logs.channels import Log, Mask, RawChannel, RawLog
from exap.logs.faults import find_faults
from exap.logs.layout import ColumnHeading, find_layout
from exap.logs.readings import is_channel, make_channel, read_body
from exap.logs.rows import first_few, row_list, usable_rows
from exap.logs.sheets import open_log
from exap.logs.staggered import split_tables
from exap.logs.times import TimeZero, Timing
from exap.logs.unit_hints import (
    starts_at_room,
    titled_time_unit,
    titles,
    with_format_units,
    with_hinted_scales,
    with_units_beside,
)
from exap.logs.values import clock
from exap.spreadsheets.formats.base import letters


def read_log(
    source: Source, *, time_unit: str | None = None, time_zero: str | None = None, sheet: str | None = None
) -> Log:
    """The log in a workbook or a text file, with its faults found; or `InputError`."""
    options = LogOptions(time_unit, time_zero, sheet)
    log = read_tables([(cells, options) for cells in open_log(source, options)])
    return find_faults(replace(log, notes=(*log.notes, *unit_notes(log.columns))))


def read_tables(tables: Sequence[tuple[LogCells, LogOptions]]) -> RawLog:
    """The sheets and files of one test as one log. Those that have the same 'Time zero' share it."""
    columns, notes, labels = list[RawChannel](), list[str](), list[str]()
    zeros: dict[str | None, TimeZero] = {}
    # Overload values reach 1e308, and the checks that follow deal with what overflows.
    with np.errstate(over="ignore", invalid="ignore"):
        split = [(n, own, options) for n, (cells, options) in enumerate(tables) for own in split_tables(cells)]
        opened = [_Table(cells, options, len(split) == 1) for _, cells, options in split]
        blocks = [(table, *entry) for table in opened for entry in table.blocks]
        # A zero that is a clock time is found on a block that has a clock.
        order = sorted(
            blocks, key=lambda entry: bool(clock(entry[0].options.time_zero or "")) and not entry[2].has_clock
        )
        read = {id(block): table.read(block, timing, zeros) for table, block, timing in order}
    _refuse_other_unit([(timing, read[id(block)][0].times[-1]) for _, block, timing in blocks if read[id(block)]])
    for (number, _, _), table in zip(split, opened, strict=True):
        own = [channel for block, _ in table.blocks for channel in read[id(block)]]
        if not own:
            raise table.cells.error("the log has a time column but no channel. Export it with its readings.")
        columns += [replace(channel, table=number) for channel in with_hinted_scales(own, table.titles)]
        labels += [timing.column.label for block, timing in table.blocks if read[id(block)]]
        notes += [f"In {table.cells.source}:"] if len(tables) > 1 else []
        notes += table.notes
    names = _unique_names([column.name for column in columns], notes)
    times = np.unique(np.concatenate(list({id(column.times): column.times for column in columns}.values())))
    times.flags.writeable = False
    source = "; ".join(dict.fromkeys(cells.source for cells, _ in tables))
    named = tuple(replace(column, name=name) for column, name in zip(columns, names, strict=True))
    return RawLog(source, first_few(labels), times, named, tuple(notes))


class _Table:
    """One sheet or file, with a `Timing` for each of its blocks."""

    def __init__(self, cells: LogCells, options: LogOptions, alone: bool) -> None:
        try:
            layout = find_layout(cells)
        except InputError:
            _refuse_unsaved(cells, 0)
            raise
        _refuse_unsaved(cells, layout.top)
        self.cells, self.options, self.body = cells, options, read_body(cells, layout)
        self.titles, self.notes = titles(cells, layout), [*cells.notes, *self.body.notes]
        layout = with_format_units(cells, with_units_beside(layout, self.body), self.body)
        self.layout = with_pairs_named(cells, layout, self.body, self.notes)
        found, unit = find_blocks(cells, self.layout, self.body, self.notes), titled_time_unit(self.titles)
        self.blocks = [(block, Timing(cells, block.times, options, unit, alone and len(found) == 1)) for block in found]
        if above := [row for row in range(layout.top) if any(cell != "" for cell in cells.rows[row])]:
            span = np.arange(layout.top) >= above[0]
            self.notes.append(f"Read as titles and not as data: {row_list(span, 0)}.")
        if layout.start - layout.top > 1:
            self.notes.append(f"Read as headings: rows {layout.top + 1} to {layout.start}.")

    def read(self, block: ClockBlock, timing: Timing, zeros: dict[str | None, TimeZero]) -> list[RawChannel]:
        asked, body = self.options.time_zero, self.body
        minutes, zeros[asked] = timing.minutes(zeros.get(asked))
        self.notes += timing.notes
        headings = self._channels(block, timing, ~np.isnan(minutes))
        if not headings:
            return []
        if len(self.blocks) > 1:
            self.notes.append(f"It is the time of {first_few(letters(heading.index) for heading in headings)}.")
        rows = usable_rows(self.cells, self.layout, body, minutes, headings, timing.column, self.notes)
        times = minutes[rows]
        times.flags.writeable = False
        self.notes += _time_notes(times)
        return [make_channel(heading, times, body.numbers[heading.index, rows], body) for heading in headings]

    def _channels(self, block: ClockBlock, timing: Timing, timed: Mask) -> list[ColumnHeading]:
        empty, channels, skipped = empty_columns(self.layout, self.body), [], []
        for heading in block.others:
            low, high = sorted((heading.index, timing.column.heading.index))
            apart = any(low < index < high for index in empty)
            if heading.sort != "clock" and is_channel(heading, self.body, timed, apart):
                channels.append(heading)
            else:
                skipped.append(letters(heading.index) + (f" ('{heading.name[:40]}')" if heading.name else ""))
        if skipped:
            self.notes.append(
                f"Columns of words, of details or of nothing, not read as channels: {first_few(skipped, 40)}."
            )
        return channels


def _refuse_other_unit(ends: Sequence[tuple[Timing, float]]) -> None:
    """An assumed unit is wrong if the time then runs far longer than the others, or than any table of a test."""
    for timing, end in ends:
        others = [minutes for other, minutes in ends if other is not timing]
        if timing.unit_assumed and end > 600 and (timing.options.usual_unit or end > 20 * min(others, default=end)):
            raise timing.cells.error(
                f"{timing.column.label} has no unit. Read in '{timing.unit}', it runs to {show(end, 'min')}. "
                "Put the unit in its heading: 'Time [s]'."
            )


def _refuse_unsaved(cells: LogCells, top: int) -> None:
    if found := [place for place in cells.unsaved if place[0] >= top]:
        more = f", like {len(found) - 1} more of the log's cells" if len(found) > 1 else ""
        message = f"this is a formula with no stored value{more}. Open the workbook in Excel and save it."
        raise cells.error(message, *min(found))


def _unique_names(written: Sequence[str], notes: list[str]) -> list[str]:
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
