"""Each reference test's log, with the roles of the Channels sheet applied."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.log_inputs import CHANNELS, ChannelUse, LoggedTest
from exap.assessment.core.logs import TABLE_STEP_MIN, Flag, TestLog, Trace
from exap.assessment.core.plain_text import recorded
from exap.calculation.names import label_key, name_key, same_name
from exap.calculation.numbers import show
from exap.calculation.parameters import Tables, parameters
from exap.calculation.sources import Source
from exap.calculation.units import Array
from exap.errors import InputError, Problem
from exap.inputs.labels import nearest_label
from exap.inputs.pasted_tables import PastedTable
from exap.inputs.workbook import Book
from exap.logs.cells import LogCells, LogOptions
from exap.logs.channels import Channel, RawChannel, RawLog
from exap.logs.faults import BRIEF_MIN, BRIEF_READINGS, find_faults, overloads, runs
from exap.logs.headings import TEMPERATURE_UNITS, name_and_unit, unit_of
from exap.logs.reader import read_tables, unit_notes
from exap.logs.readings import in_celsius
from exap.logs.roles import is_summary, probable_part, probable_role
from exap.logs.rows import first_few
from exap.logs.sheets import listed_names, open_log
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION
from exap.spreadsheets.conversions import WrongUnit, convert, spelling
from exap.spreadsheets.grids import is_workbook

# A channel is dead if it gains under this share of what the others in its place gain, once they have gained this much.
_DEAD_SHARE, _HEATED_K = 0.05, 200.0


def read_test_logs(
    book: Book, tests: Sequence[Beam], pasted: Sequence[PastedTable] = (), tables: Tables | None = None
) -> dict[str, TestLog]:
    """The logs by test name, each with the test's pasted tables. `tables` names the parts. Problems go to the book."""
    # A test whose column was refused is missing here, and its channels must not be reported too.
    whole = not book.problems
    uses = book.read(CHANNELS)
    logged = [test for test in tests if recorded(test.log) or any(table.test == test.name for table in pasted)]
    if whole:
        book.add(*_strays(uses, tests, logged))
    logs = {}
    for test in tests:
        if test in logged:
            own = [use for use in uses if use.test is None or same_name(use.test, test.name)]
            try:
                logs[test.name] = _test_log(
                    book, test, own, [t for t in pasted if t.test == test.name], tables or Tables()
                )
            except InputError as error:
                book.add(*error.problems)
        elif unused := [
            f"'{test.label(name)}'"
            for name in parameters(LoggedTest)
            if name not in ("log", "heating_end") and getattr(test, name) is not None
        ]:
            book.note(f"{test.name} has no log, so these were not used: {', '.join(unused)}.")
    return logs


def _test_log(
    book: Book, test: Beam, uses: Sequence[ChannelUse], pasted: Sequence[PastedTable], tables: Tables
) -> TestLog:
    opened = _named_logs(book, test, [use.channel for use in uses]) if recorded(test.log) else []
    log = read_tables([*opened, *((table.cells, LogOptions(usual_unit="min")) for table in pasted)])
    if not opened:
        # A row for every test is meant for their logs, and a pasted table need not have its channel.
        uses = [use for use in uses if use.test is not None or _matches(log, use.channel)]
    named = {index for use in uses for index in _matches(log, use.channel)}
    drawn = [row.part for row in rows_of(tables.of(SECTION), test.name)]
    parts = drawn or [row.part for rows in tables.records.values() for row in rows if hasattr(row, "part") and row.part]
    headed = [
        pasted[column.table - len(opened)].use(column, parts, bool(drawn))
        for index, column in enumerate(log.columns)
        if column.table >= len(opened) and index not in named
    ]
    return _apply(test, log, [*uses, *filter(None, headed)], len(opened))


def log_names(book: Book, test: Beam) -> list[str]:
    """The sheets and files in a test's 'Log'."""
    whole = (test.log or "").strip('"')
    return [whole] if whole and book.grid(whole) is not None else listed_names(test.log)


def _strays(uses: Sequence[ChannelUse], tests: Sequence[Beam], logged: Sequence[Beam]) -> Iterator[Problem]:
    for use in uses:
        named = [test for test in tests if use.test is None or same_name(use.test, test.name)]
        if use.test is not None and not named:
            names = ", ".join(test.name for test in tests)
            yield use.problem(
                "test", f"'Test' is '{use.test}', which is not on the Tests sheet. Expected one of: {names}."
            )
        elif named and not any(test in logged for test in named):
            message = (
                f"the Channels sheet has rows for {named[0].name}, but its 'Log' is empty. Name a sheet or a file."
            )
            yield named[0].problem("log", message)


def _named_logs(book: Book, test: Beam, channels: Sequence[str]) -> list[tuple[LogCells, LogOptions]]:
    """With several logs, 'Time zero' has one value for all or one for each, and 'Log sheet' serves the workbooks."""
    names, zeros = log_names(book, test), listed_names(test.time_zero)
    if not names:
        raise test.error("log", f"'Log' is '{test.log}', which names nothing. Name a sheet or a file.")
    if len(zeros) not in (0, 1, len(names)):
        raise test.error("time_zero", f"found {len(zeros)} times for {len(names)} logs. Give one, or one for each.")
    sources = {name: _log_file(book, test, name) for name in names if book.grid(name) is None}
    books = [name for name, source in sources.items() if len(names) == 1 or is_workbook(source.data)]
    if test.log_sheet is not None and not books:
        raise test.error(
            "log_sheet", "'Log' names no other workbook, so there is no sheet to choose. Clear 'Log sheet'."
        )
    sheets = dict(zip(books, listed_names(test.log_sheet), strict=False)) if len(books) > 1 else {}
    opened = []
    for index, name in enumerate(names):
        sheet = sheets.get(name, test.log_sheet) if name in books else None
        options = LogOptions(test.time_unit, zeros[index % len(zeros)] if zeros else None, sheet, test)
        grid = book.grid(name)
        found = [LogCells.of(grid)] if grid is not None else open_log(sources[name], options, test.name, channels)
        opened += [(cells, options) for cells in found]
    return opened


def _log_file(book: Book, test: Beam, name: str) -> Source:
    try:
        return book.files.read(name)
    except InputError as error:
        message = f"'Log' names '{name}', which is not a sheet of this workbook, and {error.problems[0].message}"
        raise test.error("log", message) from None


def _apply(test: Beam, readings: RawLog, uses: Sequence[ChannelUse], first_pasted: int) -> TestLog:
    columns, notes = list(readings.columns), list(readings.notes)
    problems: list[Problem] = []
    roles: dict[int, list[ChannelUse]] = {}
    for use in uses:
        try:
            index = _find(readings, use)
            _check_repeat(test, use, roles.get(index, []))
            columns[index] = _in_role(readings.columns[index], use, notes)
        except InputError as error:
            problems += error.problems
        else:
            roles.setdefault(index, []).append(use)
    if problems:
        raise InputError(*problems)
    log = find_faults(replace(readings, columns=tuple(columns)))
    channels = _with_cold_ones_flagged(list(log.channels), roles)
    traces, proposed, flags = list[Trace](), list[Trace](), list[Flag]()
    for index, own in roles.items():
        for use in own:
            trace, flag = _trace(columns[index], channels[index], use)
            traces.append(_on_times(trace, channels[index].times, log.times))
            flags += [flag] if flag else []
    for index, channel in enumerate(channels):
        if index not in roles:
            pasted = columns[index].table >= first_pasted
            proposed += [_on_times(trace, channel.times, log.times) for trace in _proposed(channel, pasted)]
            if channel.status == "faulty":
                flags.append(Flag(channel.name, _found(channel), "It has no role, so it is not used."))
    notes += unit_notes([columns[index] for index in roles])
    if idle := [column.name for index, column in enumerate(columns) if index not in roles]:
        notes.append(
            f"No method uses the channels that have no role, {len(idle)} of {len(columns)}: {first_few(idle)}."
        )
    return TestLog(log.source, log.times, tuple(traces), tuple(dict.fromkeys(flags)), tuple(notes), tuple(proposed))


def _on_times(trace: Trace, own: Array, times: Array) -> Trace:
    """A channel at the times of all the test's channels."""
    return TestLog("", own, (trace,)).at_times(times).traces[0]


def _proposed(channel: Channel, pasted: bool) -> Iterator[Trace]:
    """The channel in its probable role, if it has one and has good readings."""
    role = probable_role(channel.name, channel.unit, channel.kind == "temperature")
    if role is None or channel.peak is None or (channel.kind == "temperature" and channel.values[channel.peak] < 60):
        return
    values, unit = _bridged(channel.times, channel.values), channel.unit
    if role == "deflection":
        values, unit = convert(1.0, unit, "mm") * values, "mm"
    part = probable_part(channel.name) if role == "part" else ""
    yield Trace(channel.name, role, values, part, unit=unit, wanted=pasted and not is_summary(channel.name))


def _matches(readings: RawLog, channel: str) -> list[int]:
    """The columns that a name fits best."""
    columns = readings.columns
    for wanted in (channel, name_and_unit(channel)[0]):
        for simplify in (str, str.casefold, name_key):
            found = [index for index, column in enumerate(columns) if simplify(column.name) == simplify(wanted)] or [
                index for index, column in enumerate(columns) if simplify(wanted) in map(simplify, column.aliases)
            ]
            if found:
                return found
    return []


def _find(readings: RawLog, use: ChannelUse) -> int:
    found = _matches(readings, use.channel)
    if len(found) == 1:
        return found[0]
    if found:
        names = ", ".join(f"'{readings.columns[index].name}'" for index in found)
        raise use.error("channel", f"'{use.channel}' could be any of {names} in {readings.source}. Name one.")
    close = nearest_label(use.channel, {label_key(column.name): column.name for column in readings.columns})
    hint = f"Did you mean '{close}'?" if close else "'exap log' lists its channels."
    raise use.error("channel", f"'{use.channel}' is not a channel of {readings.source}. {hint}")


def _check_repeat(test: Beam, use: ChannelUse, earlier: Sequence[ChannelUse]) -> None:
    """One thermocouple may serve several parts, but nothing else may be named twice."""
    for other in earlier:
        if use.role != "part" or other.role != "part" or name_key(use.part or "") == name_key(other.part or ""):
            message = f"'{use.channel}' of {test.name} is already named in {other.cite('channel')}. Delete one row."
            raise use.error("channel", message)


def _in_role(column: RawChannel, use: ChannelUse, notes: list[str]) -> RawChannel:
    """The column in its role's unit."""
    unit = (unit_of(use.unit) or use.unit) if use.unit else ""
    if unit and column.written_unit and spelling(unit) != spelling(column.written_unit):
        message = f"'Channel unit' is '{use.unit}', but the log gives '{column.name}' in {column.written_unit}."
        raise use.error("unit", f"{message} Clear it, or correct the log's heading.")
    unit = unit or column.written_unit
    heat = unit in TEMPERATURE_UNITS.values()
    if unit and heat != (use.role in ("furnace", "part")):
        raise use.error("role", f"'{column.name}' is in {unit}, which does not suit the role '{use.role}'. Check both.")
    if use.role == "load":
        return replace(column, kind="other", unit=unit)
    if use.role == "deflection":
        if not unit:
            notes.append(f"{column.name} has no unit, and was taken as mm.")
        try:
            scale = convert(1.0, unit, "mm")
        except WrongUnit as error:
            raise use.error("role", f"'{column.name}' cannot be a deflection: {error}") from None
        values = np.where(overloads(replace(column, kind="other")), column.values, scale * column.values)
        return replace(column, kind="deflection", unit="mm", values=values)
    if column.written_unit:
        return column
    start = column.values[0]
    if not unit and column.times[0] <= 0 and (55 <= start <= 105 or 273 <= start <= 315):
        message = f"'{column.name}' has no unit and reads {show(start)} before heating, which looks like "
        raise use.error("unit", f"{message}{'°F' if start < 200 else 'K'}. Enter its 'Channel unit'.")
    return in_celsius(column, unit)


def _with_cold_ones_flagged(channels: list[Channel], roles: dict[int, list[ChannelUse]]) -> list[Channel]:
    """Flag a channel that stays at room temperature while the others of its part, or of the furnace, heat."""
    groups: dict[tuple[str, str], list[int]] = {}
    for index, uses in roles.items():
        for use in uses:
            if use.role in ("furnace", "part") and channels[index].peak is not None:
                groups.setdefault((use.role, name_key(use.part or "")), []).append(index)
    for members in groups.values():
        for index in members:
            times, own = channels[index].times, channels[index].values
            known = ~np.isnan(own)
            others = [
                values for other in members if other != index and len(values := _good(channels[other], times[known]))
            ]
            gain = float(np.median([np.ptp(values) for values in others])) if others else 0.0
            if known.any() and gain > _HEATED_K and np.ptp(own[known]) < _DEAD_SHARE * gain and own[known].max() < 80:
                hottest = show(own[known].max(), "°C")
                fault = f"dead: at most {hottest}, while the others in its place gain {show(gain, 'K', 3)}"
                channels[index] = replace(
                    channels[index], values=np.full(len(times), np.nan), fault_min=float(times[0]), fault=fault, note=""
                )
    return channels


def _good(channel: Channel, times: Array) -> Array:
    """A channel's good values at these times."""
    values = np.interp(times, channel.times, channel.values, left=np.nan, right=np.nan)
    return values[~np.isnan(values)]


def _found(channel: Channel) -> str:
    fault = "" if channel.fault_min is None else f"From {show(channel.fault_min, 'min')}, {channel.fault}."
    return " ".join(filter(None, [fault, channel.note and f"{channel.note}."])) or "No fault."


def _trace(column: RawChannel, channel: Channel, use: ChannelUse) -> tuple[Trace, Flag | None]:
    times, values, until = channel.times, channel.values, channel.fault_min
    if use.overrule == "keep":
        values, until = np.where(overloads(column), np.nan, column.values), use.overrule_time
    elif use.overrule:
        asked = float(times[0]) if use.overrule_time is None else use.overrule_time
        until = asked if until is None else min(until, asked)
    # What is kept up to a time is wanted at that time too.
    end = np.inf if until is None else until
    cut = times > end if use.overrule == "keep" else times >= end
    read = ~np.isnan(values) & ~cut
    values = _bridged(times, np.where(cut, np.nan, values))
    values.flags.writeable = False
    trace = Trace(channel.name, use.role, values, use.part or "", use.weight, channel.unit, use.cite("channel"), until)
    if len(times[read]) > 1 and np.median(np.diff(times[read])) >= TABLE_STEP_MIN:
        trace = replace(trace, read=read)  # What is bridged over a table's empty cell is no reading.
    if not (use.overrule or channel.fault or channel.note):
        return trace, None
    if np.isnan(values).all():
        action = "Left out."
    elif until is None:
        action = "Used, with any brief gap bridged by a straight line."
    else:
        action = f"Left out {'after' if use.overrule == 'keep' else 'from'} {show(until, 'min')}."
    if use.overrule:
        action += f" Overruled with '{use.overrule}' in {use.cite('overrule')}" + (
            f": {use.reason}" if use.reason else "."
        )
    return trace, Flag(channel.name, _found(channel), action)


def _bridged(times: Array, values: Array) -> Array:
    """Brief gaps filled in, so that a mean does not jump when one of its channels misses a reading."""
    kept = np.flatnonzero(~np.isnan(values))
    if len(kept) < 2:
        return values
    spacing = float(np.median(np.diff(kept)))
    filled: Array = np.interp(times, times[kept], values[kept], left=np.nan, right=np.nan)
    for start, end in runs(np.isnan(values)):
        inside = start > 0 and end < len(values)
        if inside and end - start > BRIEF_READINGS * spacing and times[end] - times[start - 1] > BRIEF_MIN:
            filled[start:end] = np.nan
    return filled
