"""Which sheets of a logger's workbook hold the log."""

import re
from collections.abc import Collection
from dataclasses import replace

from exap.calculation.names import name_key
from exap.calculation.sources import Source
from exap.errors import InputError
from exap.logs.cells import LogCells, LogOptions, read_text
from exap.logs.headings import TEMPERATURE_UNITS, name_and_unit, says_temperature, time_unit
from exap.logs.layout import ColumnHeading, find_layout
from exap.logs.roles import probable_role
from exap.logs.rows import first_few
from exap.logs.times import time_headings
from exap.spreadsheets.grids import is_workbook, open_grids


def listed_names(text: str | None) -> list[str]:
    """The names in a cell that has semicolons or line breaks between them."""
    return [name for part in re.split("[;\n]", text or "") if (name := part.strip().strip('"'))]


def names_test(text: str, test: str) -> bool:
    """Whether a title or a sheet's name has the test's name among its words."""
    words = re.findall(r"[^\s_,:;()[\]]+", text)
    spans = ("".join(words[start:end]) for start in range(len(words)) for end in range(start + 1, start + 6))
    return name_key(text) == name_key(test) or any(name_key(span) == name_key(test) for span in spans)


def open_log(source: Source, options: LogOptions, test: str = "", channels: Collection[str] = ()) -> list[LogCells]:
    """A text file, or the sheets that are asked for, or those that hold the log of `test` with these `channels`."""
    wanted, flag, whole = options.log_sheet, options.name("log_sheet"), LogCells(source.name, "", ())
    if not is_workbook(source.data):
        if wanted is not None:
            raise options.error("log_sheet", f"{flag} is '{wanted}', but a text file has no sheets. Omit it.", whole)
        return [read_text(source)]
    grids = open_grids(source)
    if wanted is not None:
        keyed = {name_key(name): grid for name, grid in grids.items()}
        names = [wanted] if name_key(wanted) in keyed else listed_names(wanted)
        if not names or any(name_key(name) not in keyed for name in names):
            raise options.error("log_sheet", f"{flag} is '{wanted}', but the sheets are: {', '.join(grids)}.", whole)
        return [LogCells.of(grids.get(name) or keyed[name_key(name)]) for name in names]
    sheets = {name: LogCells.of(grid) for name, grid in grids.items()}
    if len(sheets) == 1:
        return list(sheets.values())
    logs = {name: found for name, cells in sheets.items() if (found := _channel_headings(cells)) is not None}
    if not logs:
        raise options.error("log_sheet", f"no sheet has a column headed as the time. Choose one with {flag}.", whole)
    # A sheet of settings, or of the fire curve alone, has times but measures nothing.
    logs = {name: found for name, found in logs.items() if any(map(_measures, found))} or logs
    if options.test is None:
        chosen = [max(logs, key=lambda name: len(sheets[name].rows) * max(sum(map(_measures, logs[name])), 1))]
    else:
        chosen = _of_test(logs, test, channels)
    if not chosen:
        message = f"several sheets hold readings ({', '.join(logs)}). Name one or more in {flag}."
        raise options.error("log_sheet", message, whole)
    others = first_few((f"'{name}'" for name, cells in sheets.items() if name not in chosen and cells.rows), 40)
    read = " and ".join(f"'{name}'" for name in chosen)
    notes = (f"Of the sheets, exap read {read}, and not {others}. {flag} chooses others.",) if others else ()
    return [replace(sheets[name], notes=() if index else notes) for index, name in enumerate(chosen)]


def _channel_headings(cells: LogCells) -> list[ColumnHeading] | None:
    """The headings beside the time. None if the sheet has no time column."""
    try:
        headings = find_layout(cells).headings
    except InputError:
        return [] if cells.unsaved else None
    times = [h for h in time_headings(headings) if h.rises and (h.is_time or h.name == "t" or time_unit(h.name))]
    return [h for h in headings if h.sort in ("number", "mark") and not h.is_time and h not in times] if times else None


def _measures(heading: ColumnHeading) -> bool:
    heat = heading.unit in TEMPERATURE_UNITS.values() or (not heading.unit and says_temperature(heading.name))
    return probable_role(heading.name, heading.unit, heat) is not None


def _of_test(logs: dict[str, list[ColumnHeading]], test: str, channels: Collection[str]) -> list[str]:
    """The sheets that are named after the test, or that between them hold each of its channels once."""
    names = [name for name in logs if test and names_test(name, test)] or list(logs)
    wanted = {name_key(name_and_unit(channel)[0]) for channel in channels}
    held = {name: wanted & {name_key(text) for h in logs[name] for text in (h.name, *h.others)} for name in names}
    holders = [name for name in names if held[name]]
    whole = [name for name in holders if held[name] == wanted]
    if len(whole) == 1 and len(holders) > 1:
        return whole
    if holders and sum(len(held[name]) for name in holders) == len(set().union(*held.values())):
        return holders
    return names if len(names) == 1 else []
