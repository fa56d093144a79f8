"""Where the main steel lies: as listed on the Bars sheet, as counted, or between two assumed extremes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import hypot, pi, sqrt

import numpy as np

from exap.assessment.concrete.inputs import AREA_FIT, BARS, CORNER, INNER, BarRow, ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.case import Case, Target
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.names import name_key, nearest_name, same_name
from exap.calculation.numbers import same, show
from exap.errors import InputError

# The coolest and the hottest way to lay a given area of steel at a given axis distance.
SPREAD, CORNERS = "steel spread across the width", "all steel in the corners"
LAYOUTS = (SPREAD, CORNERS)
LEAST_PITCH = 50.0  # mm
_AXIS_FIT = 1.0  # mm


@dataclass(frozen=True)
class Bar:
    """In mm: `offset` from the centre line, and `axis` up from the soffit."""

    part: str
    offset: float
    axis: float
    area: float

    @property
    def radius(self) -> float:
        return sqrt(self.area / pi)


@dataclass(frozen=True)
class BarLayout:
    """`known` is False where only the area and the axis distance are given. `side` is the least to a side face."""

    bars: tuple[Bar, ...]
    side: float
    known: bool
    source: str


def rows_for(case: Case[ConcreteBeam], name: str) -> list[BarRow]:
    return [row for row in case.tables.of(BARS) if same_name(row.beam, name)]


def totals(rows: Sequence[BarRow]) -> tuple[float, float]:
    """The area of these bars, and their average axis distance."""
    area = sum(map(_area, rows))
    return area, sum(_area(row) * row.axis_distance for row in rows) / area


def with_bars(beam: ConcreteBeam, rows: Sequence[BarRow]) -> ConcreteBeam:
    """The beam with an empty area or axis distance taken from its rows of the Bars sheet."""
    if not rows:
        return beam
    area, axis = totals(rows)
    derived = (name for name in ("reinforcement_area", "axis_distance") if getattr(beam, name) is None)
    cited = {**(beam.origin.cited or {}), **dict.fromkeys(derived, f"the bars from {rows[0].cite('offset')} on")}
    return replace(
        beam,
        reinforcement_area=beam.reinforcement_area or area,
        axis_distance=beam.axis_distance or axis,
        origin=replace(beam.origin, cited=cited),
    )


def target_with_bars(case: Case[ConcreteBeam], target: Target[ConcreteBeam]) -> Target[ConcreteBeam]:
    """The target with what the Bars sheet says of it and of the tests. Its own rows overrule inherited values."""
    rows = rows_for(case, target.name)
    stated = with_bars(target.stated, rows)
    found = Target.of(stated, [with_bars(test, rows_for(case, test.name)) for test in target.tests], target.minutes)
    if not rows:
        return found
    origin = replace(found.beam.origin, cited={**(found.beam.origin.cited or {}), **(stated.origin.cited or {})})
    own = replace(found.beam, side_axis_distance=stated.side_axis_distance, bar_count=stated.bar_count, origin=origin)
    return replace(found, beam=own)


def _at_corner(rows: Sequence[BarRow]) -> list[bool]:
    outer = max(abs(row.offset) for row in rows)
    lowest = min(row.axis_distance for row in rows if same(abs(row.offset), outer))
    return [same(abs(row.offset), outer) and same(row.axis_distance, lowest) for row in rows]


def corner_share(beam: ConcreteBeam, rows: Sequence[BarRow]) -> float | None:
    """The share of the main steel that is in the corner bars. None if the bars are neither listed nor counted."""
    if rows:
        corners = (row for row, at_corner in zip(rows, _at_corner(rows), strict=True) if at_corner and row.offset)
        return sum(map(_area, corners)) / totals(rows)[0]
    if beam.bar_count is None:
        return None
    return 2 / beam.bar_count if beam.bar_count > 1 else 0


def least_distances(beam: ConcreteBeam, rows: Sequence[BarRow]) -> tuple[float, float]:
    """From a bar's centre to the soffit and to a side, in mm. The beam has a width and an axis distance."""
    assert beam.width is not None
    assert beam.axis_distance is not None
    if not rows:
        return beam.axis_distance, beam.side_axis_distance or beam.axis_distance
    return min(row.axis_distance for row in rows), beam.width / 2 - max(abs(row.offset) for row in rows)


def most_bars(width: float, side: float) -> int:
    """How many bars one layer holds at the least pitch."""
    return max(2, int((width - 2 * side) / LEAST_PITCH + 1e-9) + 1)


def same_bars(first: Sequence[BarRow], second: Sequence[BarRow]) -> bool:
    """Whether two lists have bars of the same sizes in the same places."""
    one, other = (sorted((row.offset, row.axis_distance, _area(row)) for row in rows) for rows in (first, second))
    return len(one) == len(other) and np.allclose(one, other, rtol=0.01)


def _area(row: BarRow) -> float:
    if row.diameter is None or row.area is not None:
        return float(row.need("area", "for a bar with no diameter"))
    return pi * row.diameter**2 / 4


def check_names(case: Case[ConcreteBeam]) -> None:
    tests, names = {name_key(test.name) for test in case.tests}, [beam.name for beam in (*case.tests, *case.targets)]
    rows, readings = case.tables.of(BARS), case.tables.of(TEMPERATURES)
    known = set(map(name_key, names))
    problems = [
        row.problem(
            "beam", f"found '{row.beam}', which is not a test or a target. Is it '{nearest_name(row.beam, names, 0)}'?"
        )
        for row in rows + readings
        if name_key(row.beam) not in known
    ]
    problems += [
        row.problem("measured", f"{row.beam} is a target, so nothing was measured on it. Name a test.")
        for row in readings
        if row.measured is not None and name_key(row.beam) in known - tests
    ]
    problems += [
        target.problem("name", f"'{target.name}' is also a test, so their bars cannot be told apart. Rename one.")
        for target in case.targets
        if name_key(target.name) in tests and rows_for(case, target.name)
    ]
    if problems:
        raise InputError(*problems)


def listed(section: ConcreteSection, rows: Sequence[BarRow]) -> BarLayout:
    """The bars of the Bars sheet, which must agree with the beam's column."""
    beam, outer = section.beam, max(abs(row.offset) for row in rows)
    bars = [
        Bar(row.part or (CORNER if at_corner else INNER), row.offset, row.axis_distance, _area(row))
        for row, at_corner in zip(rows, _at_corner(rows), strict=True)
    ]
    size = f"{beam.name}, {show(section.width)} × {show(section.depth, 'mm')}"
    problems = [
        row.problem(name, f"this bar is not wholly inside the concrete of {size}. Correct its place or size.")
        for row, bar in zip(rows, bars, strict=True)
        for name, room in (
            ("offset", section.width / 2 - abs(bar.offset)),
            ("axis_distance", min(bar.axis, section.depth - bar.axis)),
        )
        if room <= bar.radius
    ]
    problems += [
        row.problem("offset", f"this bar overlaps the one in {first.cite('offset')}. Correct its place.")
        for (first, one), (row, other) in combinations(zip(rows, bars, strict=True), 2)
        if hypot(one.offset - other.offset, one.axis - other.axis) < 0.9 * (one.radius + other.radius)
    ]
    (area, axis), side = totals(rows), section.width / 2 - outer
    stated = {name: getattr(beam, name) for name in ("side_axis_distance", "bar_count")}
    for name, value, found, fit, unit in (
        ("reinforcement_area", section.area, area, AREA_FIT * area, "mm²"),
        ("axis_distance", section.axis, axis, _AXIS_FIT, "mm"),
        ("side_axis_distance", stated["side_axis_distance"], side, _AXIS_FIT, "mm"),
        ("bar_count", stated["bar_count"], len(rows), 0, ""),
    ):
        if value is not None and abs(value - found) > fit:
            text = f"'{beam.label(name)}' is {show(value, unit)} for {beam.name}, but the Bars sheet gives"
            problems.append(beam.problem(name, f"{text} {show(found, unit)}. Make them agree."))
    if problems:
        raise InputError(*problems)
    return BarLayout(tuple(bars), side, True, f"as listed from {rows[0].cite('offset')} on")


def carried_over(layout: BarLayout, tested: ConcreteSection, section: ConcreteSection, side: float) -> BarLayout:
    """A test's listed bars in a target: moved to its axis distances, and scaled to its area."""
    reach = tested.width / 2 - layout.side
    stretch, lift = max(section.width / 2 - side, 0) / reach if reach else 0, section.axis - tested.axis
    bars = tuple(
        Bar(bar.part, bar.offset * stretch, max(bar.axis + lift, bar.radius), bar.area * section.area / tested.area)
        for bar in layout.bars
    )
    return BarLayout(bars, side if reach else section.width / 2, True, f"laid out as in {tested.beam.name}")


def one_layer(section: ConcreteSection, side: float, assumed: str) -> BarLayout:
    """Equal bars, evenly spaced: as many as the beam states, or else as the `assumed` layout has."""
    beam, side = section.beam, min(side, section.width / 2)
    reach = section.width / 2 - side
    count = beam.bar_count or (most_bars(section.width, side) if assumed == SPREAD else 2)
    offsets = np.linspace(-reach, reach, count).round(6).tolist() if count > 1 else [0.0]
    bars = tuple(
        Bar(CORNER if place in (0, count - 1) else INNER, offset, section.axis, section.area / count)
        for place, offset in enumerate(offsets)
    )
    side = section.width / 2 - abs(offsets[0])
    if beam.bar_count and bars[0].radius >= min(side, section.axis):
        raise beam.error(
            "bar_count",
            f"{count} bars of {show(bars[0].area, 'mm²')} do not lie inside the concrete of {beam.name}. Correct "
            "their number, their area or the axis distance.",
        )
    source = f"{count} equal bar{'s' if count > 1 else ''} in one layer, {show(side, 'mm')} from the sides"
    return BarLayout(bars, side, beam.bar_count is not None, source)
