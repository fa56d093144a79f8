"""The Field sheet: its lists, ranges and families of sections, read into plans."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import floor
from typing import Any

from exap.assessment.core.case import Case
from exap.assessment.core.classes import CLASS_MINUTES, class_minutes, class_name
from exap.assessment.core.field_rows import CLASS, SIZE
from exap.assessment.core.model import BeamType
from exap.calculation.names import label_key
from exap.calculation.parameters import Parameter
from exap.errors import InputError, OutOfRange
from exap.inputs.cells import BadCell, CellReader
from exap.inputs.labels import Labels
from exap.inputs.layouts import find_tables
from exap.inputs.workbook import Book
from exap.sections.steel_names import FAMILIES, UnknownSection, common_sections, family, section_named
from exap.spreadsheets.conversions import WrongUnit, convert, spelling
from exap.spreadsheets.text import as_text, quoted
from exap.studies.field.plans import MOST_THICKNESSES, Plan, plan, too_large
from exap.studies.field.sheet import FieldColumn, field_sheet, single, varied

_RANGE = re.compile(
    r"(?:from\s+)?(?P<first>.+?)(?:\s+to\s+|\s*(?:\.{2,3}|…)\s*)(?P<last>.+?)"
    r"(?:,?\s+(?:in\s+)?(?:steps?(?:\s+of)?|by|every)\s*(?P<step>.+))?",
    re.IGNORECASE,
)
_UNIT = re.compile(r"[\d.,]+(?:e[+-]?\d+)?\s*(.*)", re.IGNORECASE)


def read_fields(book: Book, kind: BeamType[Any], case: Case[Any]) -> tuple[Plan, ...]:
    """The plans of the sound columns. The problems of the others go to `book`."""
    columns = book.read(field_sheet(kind))
    units, plans = _units(book, kind, columns[0]) if columns else {}, []
    whole = not book.problems
    for column in columns:
        lists, sound = {}, whole
        for name in varied(kind):
            if (text := getattr(column, name)) is None:
                continue
            try:
                lists[name] = _values(kind, name, text, units.get(name, ""))
            except BadCell as error:
                book.add(column.problem(name, f"'{column.label(name)}' has {error}"))
                sound = False
        try:
            plans += [plan(kind, case, column, lists)] if sound else []
        except InputError as error:
            book.add(*error.problems)
    book.add(*too_large(plans))
    return tuple(plans)


def _units(book: Book, kind: BeamType[Any], column: FieldColumn) -> dict[str, str]:
    """The unit beside or in each label. The sheet's reader leaves it alone, because these rows hold text."""
    sheet, grid = field_sheet(kind), book.grid(column.origin.sheet)
    assert grid is not None
    labels, units = Labels(sheet.parameters), {}
    for line in (line for table in find_tables(grid, sheet, labels) for line in table.lines):
        found = labels.find(line.label)
        if not found or found[0] not in varied(kind) or not any(map(as_text, line.values)):
            continue
        item = single(kind.beam, found[0])
        given = [unit for unit in (as_text(line.unit), found[1]) if spelling(unit) and item.kind == "number"]
        try:
            if len({convert(1.0, unit, item.unit) for unit in given}) > 1:
                raise WrongUnit(f"there are two, '{given[0]}' and '{given[1]}'. Keep one of them.")
        except WrongUnit as error:
            book.add(grid.problem(*(line.unit_at or line.at), f"the unit of '{item.label}' cannot be used: {error}"))
        else:
            units[found[0]] = next(iter(given), "")
    return units


def _values(kind: BeamType[Any], name: str, text: str, unit: str) -> tuple[Any, ...]:
    """Each value once: numbers and classes rising, and anything else as typed."""
    item = single(kind.beam, name)
    entries = [" ".join(entry.split()) for entry in re.split(r"[;\n]|,\s(?!\s*(?:in\s+)?step)", text) if entry.strip()]
    if not entries:
        raise BadCell(f"{quoted(text)}, which holds no value. Enter one, or clear the cell.")
    if name == "section":
        return tuple(dict.fromkeys(section for entry in entries for section in _sections(entry)))
    if name == CLASS:
        return tuple(sorted({found for entry in entries for found in _classes(item, entry)}, key=class_minutes))
    if name == SIZE:
        unit = _shared_unit([part for entry in entries for part in _sides(entry)]) or unit
        return tuple(dict.fromkeys(_size(kind, entry, unit) for entry in entries))
    if item.kind in ("number", "integer"):
        return _numbers(item, entries, unit)
    values = tuple(dict.fromkeys(_one(item, entry) for entry in entries))
    for entry in values:
        for problem in kind.beam(name="", **{name: entry}).check():
            raise BadCell(f"{quoted(entry)}: {problem.message}")
    return values


def _one(item: Parameter, entry: str, unit: str = "") -> Any:
    try:
        value = CellReader(item, unit).read(entry)
    except BadCell as error:
        raise BadCell(f"{quoted(entry)}, {error}") from None
    if value is None:
        raise BadCell(f"{quoted(entry)}, which is not a value. Remove it from the list.")
    return value


def _unit_of(entry: str) -> str:
    return match[1] if (match := _UNIT.fullmatch(entry)) else ""


def _shared_unit(parts: Sequence[str]) -> str:
    """In "4000; 5000 mm" the last unit serves them all."""
    return "" if any(map(_unit_of, parts[:-1])) else _unit_of(parts[-1])


def _parts(entry: str) -> list[str]:
    return [part for part in match.groups() if part] if (match := _RANGE.fullmatch(entry)) else [entry]


def _numbers(item: Parameter, entries: Sequence[str], unit: str) -> tuple[float, ...]:
    split = [_parts(entry) for entry in entries]
    if len(split) == len(split[0]) == 1 and re.search(r"(?<!\b0),\d\d|\d +\d|\d\s*[-–]\s*\d", entries[0]):
        raise BadCell(
            f"{quoted(entries[0])}, which is not plainly one number. Write a list as 4; 6; 9, and a range as "
            "4 to 12 step 0.5."
        )
    unit = _shared_unit([part for parts in split for part in parts]) or unit
    found: set[float] = set()
    for entry, parts in zip(entries, split, strict=True):
        found.update(_range(item, entry, parts, unit) if len(parts) > 1 else [_one(item, entry, unit)])
        if len(found) > MOST_THICKNESSES:
            raise BadCell(f"more than {MOST_THICKNESSES:,} values, the limit for a workbook. Use fewer.")
    return tuple(sorted(found))


def _range(item: Parameter, entry: str, parts: Sequence[str], unit: str) -> list[float]:
    if len(parts) < 3 and item.kind != "integer":
        raise BadCell(f"{quoted(entry)}, a range with no step. Add one, as in 4 to 12 step 0.5.")
    unit = _unit_of(parts[1]) or _unit_of(parts[0]) or unit
    first, last = (_one(item, part, unit) for part in parts[:2])
    # A step of temperature is a difference, which a unit of K declares.
    interval = replace(item, unit="K" if item.unit == "°C" else item.unit, above=0, least=None, most=None)
    step = _one(interval, parts[2], unit) if len(parts) > 2 else 1
    if last <= first:
        raise BadCell(f"{quoted(entry)}, which does not rise. Put the lower value first.")
    steps = (last - first) / step + 1e-9
    if steps < 1:
        raise BadCell(f"{quoted(entry)}, whose step is larger than the range. Check the step and its unit.")
    if steps > MOST_THICKNESSES:
        raise BadCell(
            f"{quoted(entry)}, which is more than the limit of {MOST_THICKNESSES:,} values. Use a larger step."
        )
    return [round(first + index * step, 9) for index in range(floor(steps) + 1)]


def _ends(entry: str) -> list[str]:
    """One name, or the two that a range runs between."""
    parts = _parts(entry)
    if len(parts) > 2:
        raise BadCell(f"{quoted(entry)}, but this range takes no step. Remove it, or list the values with semicolons.")
    return parts


def _classes(item: Parameter, entry: str) -> Iterator[str]:
    ends = [class_minutes(_one(item, part)) for part in _ends(entry)]
    yield from map(class_name, {*ends, *(minutes for minutes in CLASS_MINUTES if min(ends) < minutes < max(ends))})


def _sections(entry: str) -> list[str]:
    try:
        if label_key(entry) in ("all", "allsections"):
            return [section.name for section in common_sections()]
        if not any(map(str.isdigit, entry)) or label_key(entry) in map(label_key, FAMILIES):
            return [section.name for section in family(entry)]
        ends = [section_named(part) for part in _ends(entry)]
    except OutOfRange as error:
        reason = error.reason if isinstance(error, UnknownSection) else error
        fix = "A table takes named sections, families or 'all'; for any other section, vary 'Section factor'."
        raise BadCell(f"an entry that cannot be used: {reason} {fix}") from None
    if len(ends) == 1:
        return [ends[0].name if ends[0].family else entry]
    if not ends[0].family or ends[0].family != ends[1].family:
        raise BadCell(f"{quoted(entry)}, but a range runs within one of {', '.join(FAMILIES)}. Give one for each.")
    names = [section.name for section in family(ends[0].family)]
    first, last = sorted(names.index(section.name) for section in ends)
    return names[first : last + 1]


def _sides(entry: str) -> list[str]:
    return re.split(r"\s*[x×*]\s*", entry, flags=re.IGNORECASE)


def _size(kind: BeamType[Any], entry: str, unit: str) -> tuple[float, float]:
    sides = _sides(entry)
    if len(sides) != 2:
        raise BadCell(f"{quoted(entry)}, which is not a width by a depth. Write sizes as 140x400; 160x480.")
    unit = _shared_unit(sides) or unit
    return _one(single(kind.beam, "width"), sides[0], unit), _one(single(kind.beam, "depth"), sides[1], unit)
