"""Units outside a log's headings: in its titles, in a column, in a number format, or as a last letter."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exap.logs.cells import LogCells
from exap.logs.channels import RawChannel
from exap.logs.headings import says_other, time_unit, unit_of
from exap.logs.layout import ColumnHeading, LogLayout
from exap.logs.readings import LogReadings, in_celsius
from exap.spreadsheets.text import as_text

# What a thermocouple reads before a test. The ranges do not overlap, so a first reading shows the scale.
ROOM = {"°C": (5.0, 45.0), "°F": (50.0, 105.0), "K": (273.0, 315.0)}
_MENTIONS = {
    "°F": r"[°º] ?F\b|℉|(?i:\bdeg(?:rees?)?\.? ?F\b|fahrenheit|(?:unit|scale|temp)\w*\W+(?:in )?F\b)",
    "K": r"(?i:kelvin|(?:unit|scale|temp)\w*\W+(?:in )?K\b)",
}
_TIME_UNIT = re.compile(r"\b(?:time[ _]?units?|zeiteinheit|times? (?:is |are )?in)[\s:=([]+(\w+)", re.IGNORECASE)


def titles(cells: LogCells, layout: LogLayout) -> str:
    """The text above the readings."""
    return "\n".join(" ".join(map(as_text, row)) for row in cells.rows[: layout.start])


def titled_time_unit(text: str) -> str:
    """The unit of "Time unit: min", unless the titles give several."""
    found = set(map(time_unit, _TIME_UNIT.findall(text))) - {""}
    return found.pop() if len(found) == 1 else ""


def with_units_beside(layout: LogLayout, body: LogReadings) -> LogLayout:
    """A column that repeats one unit on each row gives it to the readings on its left, and is no channel itself."""
    headings: list[ColumnHeading] = []
    for heading in layout.headings:
        words = body.words[heading.index]
        unit = unit_of(words.most_common(1)[0][0]) if heading.sort == "words" and words else ""
        left = headings[-1] if headings else None
        # A lone letter is more often a status flag, unless the column says otherwise.
        plain = len(next(iter(words), "")) > 1 or heading.name.casefold().startswith(("unit", "einheit"))
        alone = len({unit_of(word) for word in words} - {""}) == 1
        if unit and plain and alone and left and not left.unit and left.sort in ("number", "mark"):
            headings[-1], heading = left.with_unit(unit), replace(heading, name="", unit="")
        headings.append(heading)
    return replace(layout, headings=tuple(headings))


def with_format_units(cells: LogCells, layout: LogLayout, body: LogReadings) -> LogLayout:
    """A unit that the readings show in their number format comes before that of their heading."""
    headings = list(layout.headings)
    for column, (unit, scale) in cells.format_units(layout.start).items():
        if column < len(headings) and headings[column].sort == "number":
            headings[column] = replace(headings[column], unit=unit_of(unit) or unit)
            body.numbers[column] *= scale
    return replace(layout, headings=tuple(headings))


def starts_at_room(column: RawChannel, scale: str) -> bool:
    known = column.values[~np.isnan(column.values)]
    return len(known) > 0 and bool(ROOM[scale][0] <= known[0] <= ROOM[scale][1])


def _may_be_heat(column: RawChannel) -> bool:
    return not column.written_unit and column.kind != "other" and not says_other(column.name)


def with_hinted_scales(columns: Sequence[RawChannel], text: str) -> tuple[RawChannel, ...]:
    """°F or K for the temperatures with no unit, where a hint and the first readings agree on it.

    A hint alone is not enough: TC1_F may be on the flange, and K is also a type of thermocouple.
    """
    bare = [column for column in columns if _may_be_heat(column)]
    celsius = any(column.kind == "temperature" and starts_at_room(column, "°C") for column in bare)
    titled = [
        scale
        for scale, pattern in _MENTIONS.items()
        if not celsius and re.search(pattern, text) and any(starts_at_room(column, scale) for column in bare)
    ]
    # A table that starts after heating began has no room temperature to confirm its title by.
    late = not celsius and all(column.times[0] > 0 for column in bare)
    if late and not titled and re.search(_MENTIONS["°F"], text) and not re.search(r"[°º] ?C\b|℃|(?i:celsius)", text):
        titled = ["°F"]

    def scaled(column: RawChannel) -> RawChannel:
        if not _may_be_heat(column):
            return column
        for scale in _MENTIONS:
            lettered = re.search(rf"[_ ]{scale[-1]}$", column.name, re.IGNORECASE)
            if starts_at_room(column, scale) and (lettered or titled == [scale]):
                return in_celsius(column, scale)
        return in_celsius(column, titled[0]) if len(titled) == 1 and column.kind == "temperature" else column

    return tuple(map(scaled, columns))
