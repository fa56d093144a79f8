"""What a column of the Field sheet asks for, and the single beam that each of its cells stands for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, TypeAlias

from exap.assessment.core.case import Case
from exap.assessment.core.field_rows import CLASS, MOMENT, SIZE, THICKNESS, FieldRows, Sought
from exap.assessment.core.loads import LOAD_FIELDS
from exap.assessment.core.model import BeamType
from exap.calculation.names import same_name
from exap.calculation.numbers import show
from exap.calculation.parameters import parameters
from exap.errors import InputError, Problem
from exap.studies.field.sheet import FieldColumn, single

# In one workbook. Thicknesses are found all at once; any other cell takes several whole assessments.
MOST_THICKNESSES, MOST_OTHER_CELLS = 50_000, 2_000

Point: TypeAlias = tuple[Any, ...]  # A value for each axis.


@dataclass(frozen=True)
class Axis:
    """A row of the Field sheet. A size is a (width, depth)."""

    name: str
    label: str
    unit: str
    values: tuple[Any, ...]

    @property
    def heading(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    def text(self, value: Any) -> str:
        """A value without its unit."""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, tuple):
            return " × ".join(map(self.text, value))
        return value if isinstance(value, str) else show(value, digits=6)

    def told(self, value: Any) -> str:
        """A value that can be understood away from its heading."""
        text = f"{self.text(value)} {self.unit}".strip()
        return text if isinstance(value, str | tuple) else f"{self.label.lower()} {text}"


@dataclass(frozen=True)
class Plan:
    """`common` is the beam that every cell starts from, and `dropped` names the values of `base` that it lacks."""

    column: FieldColumn
    sought: Sought
    axes: tuple[Axis, ...]
    base: Any
    common: Any
    dropped: tuple[str, ...]
    rows: FieldRows
    step: float

    @property
    def name(self) -> str:
        return self.column.name

    @property
    def sold(self) -> tuple[float, ...]:
        return tuple(sorted(set(self.column.sold or ())))

    @cached_property
    def conditions(self) -> Mapping[tuple[str, ...], str]:
        """What the designer of each beam must check, by the topics that it stands for."""
        return self.rows.conditions(self.common) if self.sought is THICKNESS else {}

    @property
    def size(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The last axis changes fastest. The first is always the class."""
        return tuple(product(*(axis.values for axis in self.axes)))

    def along(self, axes: Sequence[int]) -> list[Point]:
        """Each point's values on these axes alone."""
        columns = list(zip(*self.points, strict=True))
        return list(zip(*(columns[index] for index in axes), strict=True)) if axes else [()] * self.size

    @cached_property
    def members(self) -> list[Any]:
        """The beams of a table of thickness, each for the first class and the first load."""
        loads = len(self.axes[-1].values) if self.axes[-1].name in self.rows.loads else 1
        return [self.beam(point) for point in self.points[: self.size // len(self.axes[0].values) : loads]]

    def multiple(self, count: int) -> float:
        return round(count * self.step, 9)

    def beam(self, point: Point, value: float | None = None) -> Any:
        """The target that a cell stands for, with `value` for what the table seeks."""
        values = {axis.name: item for axis, item in zip(self.axes, point, strict=True)}
        if SIZE in values:
            values["width"], values["depth"] = values.pop(SIZE)
        beam = replace(self.common, **values, **{self.sought.parameter: value})
        if problems := list(beam.check()):
            raise InputError(*problems)
        return beam

    def changes(self, beam: Any) -> bool:
        """Whether a cell's beam differs from the base target in anything but its class and what the table seeks."""
        return any(_own(beam, axis.name) != _own(self.base, axis.name) for axis in self.axes[1:])

    def told(self, point: Point) -> str:
        """The values that tell a cell from the others."""
        pairs = zip(self.axes, point, strict=True)
        return ", ".join(axis.told(value) for axis, value in pairs if len(axis.values) > 1 or axis.name == CLASS)


def plan(kind: BeamType[Any], case: Case[Any], column: FieldColumn, lists: Mapping[str, tuple[Any, ...]]) -> Plan:
    """`lists` has the values of each row that is filled in, in the order of the sheet."""
    base, rows = _base(case, column), kind.advice.rows
    loaded = any(name in lists for name in rows.loads)
    options = {item.name: item for item in rows.results}
    sought = options[column.result] if column.result else THICKNESS if loaded else rows.results[0]
    start = base or kind.beam(name=column.name)
    if problems := list(_conflicts(kind, column, sought, lists, start, case)):
        raise InputError(*problems)

    declared = parameters(kind.beam)
    stale = {name for varied in lists for name in rows.stale.get(varied, ()) if lists[varied] != (_own(start, varied),)}
    if sought is not THICKNESS or loaded:
        stale.update(LOAD_FIELDS, rows.loads, ("hogging_moment",))
    stale.add(sought.parameter)
    dropped = tuple(name for name in declared if name in stale and getattr(start, name) is not None)
    settings: dict[str, Any] = dict.fromkeys((*dropped, *(name for name in lists if name in declared)))
    settings["method"] = column.method or start.method or (kind.advice.sizing(case)[0] if sought is THICKNESS else None)
    if sought is MOMENT:
        settings["load_distribution"] = "uniform"
    elif sought.parameter in LOAD_FIELDS:
        settings["load_distribution"] = None
    listed = {CLASS: (start.classification,), **lists}
    axes = tuple(Axis(name, (one := single(kind.beam, name)).label, one.unit, listed[name]) for name in listed)
    step = column.step or (sought is THICKNESS and rows.fine_step(case)) or sought.step
    common = replace(start, origin=column.origin, **settings)
    return Plan(column, sought, axes, base, common, tuple(name for name in dropped if name not in lists), rows, step)


def _own(beam: Any, name: str) -> Any:
    return (beam.width, beam.depth) if name == SIZE else getattr(beam, name)


def _base(case: Case[Any], column: FieldColumn) -> Any:
    base = next((target for target in case.targets if same_name(target.name, column.based_on or "")), None)
    if column.based_on is not None and base is None:
        nearest = get_close_matches(column.based_on, [target.name for target in case.targets], n=1, cutoff=0)
        fix = f"Is it '{nearest[0]}'?" if nearest else "Add it to the Targets sheet, or leave this empty."
        raise column.error("based_on", f"found '{column.based_on}', which is not a target. {fix}")
    if any(same_name(beam.name, column.name) for beam in (*case.tests, *case.specimens, *case.targets)):
        raise column.error(
            "name", f"'{column.name}' is also a test or a target, so a judgement could mean either. Rename the table."
        )
    return base


def _conflicts(
    kind: BeamType[Any],
    column: FieldColumn,
    sought: Sought,
    lists: Mapping[str, tuple[Any, ...]],
    start: Any,
    case: Case[Any],
) -> Iterator[Problem]:
    rows, sizing = kind.advice.rows, kind.advice.sizing(case)
    if CLASS not in lists and start.classification is None:
        yield column.problem(CLASS, f"the table '{column.name}' has no 'Classification'. Enter one, or R 30; R 60.")
    for first, second in rows.either:
        if first in lists and second in lists:
            both = f"'{column.label(first)}' and '{column.label(second)}'"
            yield column.problem(second, f"{both} are both given. Clear one, or make two tables.")
    for name in (sought.parameter,) if sought is THICKNESS else rows.loads:
        if name in lists:
            yield column.problem(
                name, f"a table of {sought.name} cannot be given '{column.label(name)}'. Clear it, or change 'Result'."
            )
    if sought is THICKNESS:
        if not (start.loaded or any(name in lists for name in rows.loads)):
            message = "a table of thickness needs 'Degree of utilisation' or 'Critical temperature'. Enter one."
            yield column.problem("critical_temperature", message)
        if (method := column.method or start.method) and method not in sizing:
            named = " or ".join(f"'{name}'" for name in sizing)
            yield column.problem("method", f"a thickness is found by {named}, not '{method}'. Enter that method.")
    elif sought.parameter == "utilisation" and (column.step or 0) > 0.25:
        yield column.problem("step", f"found {column.step:g}, which is too coarse for a utilisation. Try 0.01.")
    if column.sold and (column.step or sought is not THICKNESS):
        other = "'Rounding step' is given too" if column.step else f"this is a table of {sought.name}"
        yield column.problem("sold", f"'{column.label('sold')}' rounds a thickness, but {other}. Clear one of them.")
    fixed = rows.fixed_by_temperatures(case, start)
    changed = [name for name in fixed if name in lists and lists[name] != (getattr(start, name),)]
    if changed or (fixed and sought is THICKNESS):
        label = column.label(changed[0] if changed else "protection_thickness")
        yield column.problem(
            "based_on",
            f"{start.name} has steel temperatures of its own, which do not hold for another '{label}'. Base the "
            "table on a target that has none.",
        )


def too_large(plans: Sequence[Plan]) -> Iterator[Problem]:
    for thickness, most in ((True, MOST_THICKNESSES), (False, MOST_OTHER_CELLS)):
        alike = [item for item in plans if (item.sought is THICKNESS) == thickness]
        if (total := sum(item.size for item in alike)) > most:
            largest = max(alike, key=lambda item: item.size)
            longest = max(largest.axes, key=lambda axis: len(axis.values))
            counts = " × ".join(str(len(axis.values)) for axis in largest.axes if len(axis.values) > 1)
            what = " or ".join(dict.fromkeys(item.sought.name for item in alike))
            yield largest.column.problem(
                longest.name,
                f"the tables of {what} have {total:,} cells, and the limit for a workbook is {most:,}. "
                f"'{largest.name}' has {counts}. Use fewer values, or split the tables between workbooks.",
            )
