"""Which channels belong to which time column, where several loggers' tables stand side by side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from exap.calculation.units import Array
from exap.logs.cells import LogCells
from exap.logs.headings import MINUTES_IN, name_and_unit, says_other, says_time, time_unit
from exap.logs.layout import ColumnHeading, LogLayout
from exap.logs.readings import LogReadings
from exap.logs.split_times import joined_time, time_column
from exap.logs.times import TimeColumn, time_headings
from exap.logs.values import sort_of
from exap.spreadsheets.text import as_text, quoted

_SAME_TIME_S = 3.1  # A time that is rounded to 0.1 min is still the same time.


@dataclass
class ClockBlock:
    """`times` all give one time, which is that of the `others`."""

    times: list[TimeColumn]
    others: list[ColumnHeading]


def with_pairs_named(cells: LogCells, layout: LogLayout, body: LogReadings, notes: list[str]) -> LogLayout:
    """A digitised curve has a time and a value under one name. Give each of its two columns a heading."""
    data = [heading for heading in layout.headings if heading.sort == "number"]
    pairs = list(zip(data[::2], data[1::2], strict=False))
    if len(data) % 2 or any(heading.is_time or _is_terse(heading) for heading in layout.headings):
        return layout
    if not pairs or any(y.index != x.index + 1 or not _in_order(body.numbers[x.index]) for x, y in pairs):
        return layout
    for row in reversed(cells.rows[max(layout.start - 3, 0) : layout.start]):
        texts = [re.sub(r"(?:^|[\s_]+)[xyXY]$", "", as_text(cell)) for cell in row] + [""] * len(layout.headings)
        if all(texts[x.index] and texts[y.index] in ("", texts[x.index]) for x, y in pairs):
            headings = list(layout.headings)
            for x, y in pairs:
                name, unit = name_and_unit(texts[x.index])
                headings[x.index] = replace(x, name="Time", unit=x.unit if time_unit(x.unit) else "", rises=True)
                headings[y.index] = replace(y, name=name, unit=unit or ("" if time_unit(y.unit) else y.unit))
            notes.append("Each name stands over two columns, which were read as its times and its readings.")
            return replace(layout, headings=tuple(headings))
    return layout


def find_blocks(cells: LogCells, layout: LogLayout, body: LogReadings, notes: list[str]) -> list[ClockBlock]:
    """The blocks from left to right. Time columns that agree on every row serve one block."""
    times, parts = _time_columns(cells, layout, body, notes)
    gaps = empty_columns(layout, body)
    timed = {column.heading.index: column for column in times}
    others = [h for h in layout.headings if h.index not in (*timed, *parts, *gaps)]
    # A time that does not run in order, such as a date or a duration, cannot be a block's own.
    leading = [column for column in times if column.varies and _in_order(column.values)]
    groups: list[list[TimeColumn]] = []
    for column in leading:
        between = range(groups[-1][-1].heading.index + 1, column.heading.index) if groups else None
        if between is not None and all(index in timed or index in parts for index in between):
            groups[-1].append(column)
        else:
            groups.append([column])
    blocks = [ClockBlock(group, []) for group in groups] or [ClockBlock([], [])]
    for heading in others:
        (_owner(blocks, heading.index, gaps, others) if groups else blocks[0]).others.append(heading)
    blocks = [part for block in _merged(blocks, gaps, body) for part in _by_length(block, body)]
    blocks[0].times += [column for column in times if column not in leading]
    for block in blocks:
        block.times.sort(key=lambda column: column.heading.index)
        block.others.sort(key=lambda heading: heading.index)
        _refuse_rivals(cells, block.times, gaps)
    return blocks


def empty_columns(layout: LogLayout, body: LogReadings) -> set[int]:
    return {h.index for h in layout.headings if not h.name and h.sort != "clock" and not body.filled[h.index].any()}


def _is_terse(heading: ColumnHeading) -> bool:
    return heading.sort == "number" and (heading.name == "t" or bool(time_unit(heading.name)))


def _in_order(values: Array) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    rising, falling = int((steps > 0).sum()), int((steps < 0).sum())
    return max(rising, falling) >= min(2, max(len(steps), 1)) and min(rising, falling) <= max(len(steps) / 10, 1)


def _time_columns(
    cells: LogCells, layout: LogLayout, body: LogReadings, notes: list[str]
) -> tuple[list[TimeColumn], set[int]]:
    """The columns that hold times, and those that hold a part of one."""
    found, parts = [], set[int]()
    while joined := joined_time(layout, body, notes, max(parts, default=-1) + 1):
        found.append(joined[0])
        parts |= joined[1]
    if not found and not any(heading.is_time for heading in layout.headings):
        # Otherwise the first channel that rises would be taken for the time.
        for heading in layout.headings:
            if heading.sort == "words" and says_time(heading.name) and len(words := body.words[heading.index]) > 2:
                message = (
                    f"the times under '{heading.name}', such as {quoted(next(iter(words)))}, are in no form that "
                    "exap knows. Export them as seconds, minutes or hh:mm:ss."
                )
                raise cells.error(message, layout.start, heading.index)
    named = (
        [h for h in layout.headings if h.is_time and h.index not in parts] if found else time_headings(layout.headings)
    )
    found += [time_column(heading, layout, body) for heading in named]
    gaps = empty_columns(layout, body)
    for heading in layout.headings:
        if heading in named or heading.index in parts or not found:
            continue
        if heading.sort == "words" and says_time(heading.name) and heading.index - 1 in gaps:
            _refuse_unread_time(cells, layout, body, heading)
        if heading.sort != "number" or not _in_order(body.numbers[heading.index]):
            continue
        # "Min" may be the lowest of some channels, so it is a time only at a table's start or beside the same time.
        column = time_column(heading, layout, body)
        repeated = any(heading.name and heading.name == other.heading.name for other in found)
        terse = _is_terse(heading) and (heading.index - 1 in gaps or _unit_to_agree(found[0], column, False))
        if repeated or terse or _is_unnamed_time(layout, body, column, found):
            found.append(column)
    return sorted(found, key=lambda column: column.heading.index), parts


def _is_unnamed_time(layout: LogLayout, body: LogReadings, column: TimeColumn, found: Sequence[TimeColumn]) -> bool:
    """Whether a column such as "t2" or "Sec" runs like a clock, in front of readings of its own."""
    heading, known = column.heading, column.values[~np.isnan(column.values)]
    after = layout.headings[heading.index + 1 : heading.index + 2]
    if heading.unit or len(known) < 3 or not after:
        return False
    steps = np.diff(known)
    # A thermocouple starts at room temperature.
    if after[0].sort != "number" or after[0].is_time or known[0] >= 5 or steps.min() <= 0:
        return False
    even = np.ptp(steps) <= 0.1 * np.median(steps)
    own_length = all(abs(_last(column.values) - _last(other.values)) > 2 for other in found)
    own_length &= _last(column.values) == _last(body.numbers[after[0].index])
    if time_unit(heading.name) or re.fullmatch(r"t(?:[\W\d_A-Z].*)?", heading.name):
        return bool(own_length or (even and heading.name != "Min"))
    return bool(even and own_length and not says_other(heading.name))


def _last(values: Array) -> int:
    return int(np.flatnonzero(~np.isnan(values)).max(initial=-1))


def _refuse_unread_time(cells: LogCells, layout: LogLayout, body: LogReadings, heading: ColumnHeading) -> None:
    words = [word for word in body.words[heading.index] if sort_of(word) == "words" and re.search(r"\d", word)]
    if len(words) > 5 and np.isfinite(body.numbers[heading.index + 1 :]).any():
        message = (
            f"a second table starts here, and its times, such as {quoted(words[0])}, are in no form that exap knows. "
            "Export them as seconds, minutes or hh:mm:ss."
        )
        raise cells.error(message, layout.start, heading.index)


def _owner(blocks: Sequence[ClockBlock], index: int, gaps: set[int], others: Sequence[ColumnHeading]) -> ClockBlock:
    """The block of the time on a column's left, unless its table has the times on the right of their channels."""
    low = max((gap for gap in gaps if gap < index), default=-1)
    high = min((gap for gap in gaps if gap > index), default=np.inf)
    near = [block for block in blocks if low < block.times[0].heading.index < high] or list(blocks)
    left = [block for block in near if block.times[0].heading.index < index]
    numbers = [h.index for h in others if low < h.index < high and h.sort == "number"]
    trailing = (
        bool(numbers) and numbers[0] < near[0].times[0].heading.index and numbers[-1] < near[-1].times[0].heading.index
    )
    return near[min(len(left), len(near) - 1)] if trailing or not left else left[-1]


def _merged(blocks: list[ClockBlock], gaps: set[int], body: LogReadings) -> list[ClockBlock]:
    """Blocks that have one time become one, and a time with no channels joins the block before it."""
    kept: list[ClockBlock] = []
    for block in blocks:
        home = kept[-1] if kept and not (_has_readings(block, body) and _has_readings(kept[-1], body)) else None
        for earlier in () if home else kept:
            first, second = earlier.times[-1], block.times[0]
            apart = any(first.heading.index < gap < second.heading.index for gap in gaps)
            unit = _unit_to_agree(first, second, first.of_day != second.of_day and not apart)
            if unit and (np.isnan(first.values) == np.isnan(second.values)).all():
                home = earlier
            elif unit in MINUTES_IN and len(_sizes(first)) == 1 and second.numeric:
                block.times[0] = replace(second, heading=second.heading.with_unit(unit))
        if home is None:
            kept.append(block)
        else:
            home.times += block.times
            home.others += block.others
    return kept


def _by_length(block: ClockBlock, body: LogReadings) -> list[ClockBlock]:
    """Where a block's times end on different rows, each takes the channels that end with it."""
    parts = {_last(column.values): ClockBlock([], []) for column in block.times}
    ends = [_last(body.numbers[heading.index]) for heading in block.others]
    used = {end for end in ends if end >= 0}
    if len(parts) < 2 or not used or used - set(parts) or any(0 < abs(a - b) <= 2 for a in used for b in parts):
        return [block]
    for column in block.times:
        parts[_last(column.values)].times.append(column)
    for heading, end in zip(block.others, ends, strict=True):
        parts.get(end, next(iter(parts.values()))).others.append(heading)
    return list(parts.values())


def _has_readings(block: ClockBlock, body: LogReadings) -> bool:
    return any(np.isfinite(body.numbers[heading.index]).sum() > 1 for heading in block.others)


def _sizes(column: TimeColumn) -> dict[str, float]:
    """The seconds in one of a column's values, for each unit that it may have."""
    if not column.numeric:
        return {"h:m": 1.0, "m:s": 1 / 60} if column.short else {"clock": 1.0}
    stated = "d" if column.of_day and np.nanmax(column.values) < 1e6 else ""
    stated = time_unit(column.heading.unit) or time_unit(column.heading.name) or stated
    return {unit: 60 * minutes for unit, minutes in MINUTES_IN.items() if stated in ("", unit)}


def _unit_to_agree(first: TimeColumn, second: TimeColumn, any_start: bool) -> str:
    """The unit in which `second` is `first` on every row that both have, or "" if there is none."""
    both = ~np.isnan(first.values) & ~np.isnan(second.values)
    if both.sum() < 2:
        return ""
    own, theirs = _sizes(first), _sizes(second)
    # Two columns with no unit have the same one.
    options = [(own["min"], "min", 60.0)] if len(own) == len(theirs) == len(MINUTES_IN) else []
    for size, unit, other in options or [(size, *entry) for size in own.values() for entry in theirs.items()]:
        seconds = first.values[both] * size
        difference = second.values[both] * other - seconds
        tolerance = min(_SAME_TIME_S, 0.02 * np.ptp(seconds))
        if np.abs(difference - (difference[0] if any_start else 0)).max() <= tolerance:
            return unit
    return ""


def _refuse_rivals(cells: LogCells, times: Sequence[TimeColumn], gaps: set[int]) -> None:
    """Refuse two times of one block that run at different rates, as the layout does not say whose each is."""
    rising = [column for column in times if column.varies and column.heading.is_time and column.heading.rises]
    for first, second in combinations(rising, 2):
        both = ~np.isnan(first.values) & ~np.isnan(second.values)
        sizes = [list(_sizes(column).values()) for column in (first, second)]
        apart = any(first.heading.index < gap < second.heading.index for gap in gaps)
        if apart or both.sum() < 2 or max(map(len, sizes)) > 1:
            continue
        steps = [np.diff(column.values[both]) * size for column, (size,) in zip((first, second), sizes, strict=True)]
        # A clock steps back at midnight, and a rounded time may be out by one of its steps.
        one, other = (step[(steps[0] >= 0) & (steps[1] >= 0)] for step in steps)
        rounding = max(float(np.median(step[step > 0])) if step.any() else 0 for step in (one, other))
        # One logger's clock and stopwatch may part a little, as after a pause.
        share = 0.02 if (first.numeric, first.heading.unit) == (second.numeric, second.heading.unit) else 0.25
        if abs(one.sum() - other.sum()) > share * one.sum() + rounding:
            raise cells.error(
                f"{first.label} and {second.label} run at different rates, and nothing shows which channels "
                "belong to each. Put each time column just left of its own channels."
            )
