"""Where the main steel lies: as listed on the Bars sheet, as counted, or between two assumed extremes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import combinations
from math import hypot, pi, sqrt

import numpy as np

from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import Section
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.names import name_key
from exap.calculation.numbers import same, show
from exap.calculation.parameters import Record, Sheet, number, text
from exap.errors import InputError, Problem

CORNER, INNER = "Corner bars", "Inner bars"
# The coolest and the hottest way to lay a given area of steel at a given axis distance.
SPREAD, CORNERS = "steel spread across the width", "all steel in the corners"
LAYOUTS = (SPREAD, CORNERS)
LEAST_PITCH = 50.0  # mm
_AREA_FIT, _AXIS_FIT = 0.02, 1.0  # A share of the area, and mm.


@dataclass(frozen=True, kw_only=True)
class BarRow(Record):
    beam: str = text("Beam", help="The test or target that the bar is in.", required=True)
    part: str | None = text(
        "Part",
        help=f"Its name on the Temperatures and Channels sheets. Empty: '{CORNER}' or '{INNER}'.",
        aliases=("Name", "Bar"),
    )
    offset: float = number(
        "Offset", "mm", help="Of its centre from the centre line, to the right.", least=-5e3, most=5e3, required=True
    )
    axis_distance: float = number(
        "Axis distance", "mm", help="Of its centre, up from the soffit.", least=5, most=1e4, required=True
    )
    diameter: float | None = number("Diameter", "mm", help="Or give the area.", least=2, most=100)
    area: float | None = number("Area", "mm²", help="Of a strand or a bundle.", least=3, most=2e4)

    def check(self) -> Iterator[Problem]:
        if self.diameter is None and self.area is None:
            yield self.problem("diameter", "this bar has no size. Enter its 'Diameter' or its 'Area'.")
        elif self.diameter and self.area and self.area > (1 + _AREA_FIT) * pi * self.diameter**2 / 4:
            yield self.problem("area", "this is more than a circle of that diameter has. Correct one of them.")


BARS = Sheet("Bars", BarRow, "rows", "For the isotherm method: the main tension steel, a row for each bar or tendon.")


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
class Layout:
    """`known` is False where only the area and the axis distance are given. `side` is the least to a side face."""

    bars: tuple[Bar, ...]
    side: float
    known: bool
    source: str


def rows_for(case: Case[ConcreteBeam], name: str) -> list[BarRow]:
    return [row for row in case.tables.of(BARS) if name_key(row.beam) == name_key(name)]


def totals(rows: Sequence[BarRow]) -> tuple[float, float]:
    """The area of these bars, and their average axis distance."""
    area = sum(map(_area, rows))
    return area, sum(_area(row) * row.axis_distance for row in rows) / area


def _area(row: BarRow) -> float:
    return row.area or pi * (row.diameter or 0) ** 2 / 4


def check_names(case: Case[ConcreteBeam]) -> None:
    tests, names = {name_key(test.name) for test in case.tests}, [beam.name for beam in (*case.tests, *case.targets)]
    rows, readings = case.tables.of(BARS), case.tables.of(TEMPERATURES)
    known = set(map(name_key, names))
    problems = [
        row.problem(
            "beam",
            f"found '{row.beam}', which is not a test or a target. "
            f"Is it '{get_close_matches(row.beam, names, 1, 0)[0]}'?",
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


def listed(section: Section, rows: Sequence[BarRow]) -> Layout:
    """The bars of the Bars sheet, which must agree with the beam's column."""
    beam, outer = section.beam, max(abs(row.offset) for row in rows)
    lowest = min(row.axis_distance for row in rows if same(abs(row.offset), outer))
    corner = (same(abs(row.offset), outer) and same(row.axis_distance, lowest) for row in rows)
    bars = [
        Bar(row.part or (CORNER if at_corner else INNER), row.offset, row.axis_distance, _area(row))
        for row, at_corner in zip(rows, corner, strict=True)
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
        ("reinforcement_area", section.area, area, _AREA_FIT * area, "mm²"),
        ("axis_distance", section.axis, axis, _AXIS_FIT, "mm"),
        ("side_axis_distance", stated["side_axis_distance"], side, _AXIS_FIT, "mm"),
        ("bar_count", stated["bar_count"], len(rows), 0, ""),
    ):
        if value is not None and abs(value - found) > fit:
            inherited = ", as tested" * (name in (beam.origin.cited or {}))
            text = f"'{beam.label(name)}' is {show(value, unit)} for {beam.name}{inherited}, but the Bars sheet gives"
            problems.append(beam.problem(name, f"{text} {show(found, unit)}. Make them agree."))
    if problems:
        raise InputError(*problems)
    return Layout(tuple(bars), side, True, f"as listed from {rows[0].cite('offset')} on")


def one_layer(section: Section, side: float, assumed: str) -> Layout:
    """Equal bars, evenly spaced: as many as the beam states, or else as the `assumed` layout has."""
    beam, side = section.beam, min(side, section.width / 2)
    reach = section.width / 2 - side
    count = beam.bar_count or (max(2, int(2 * reach / LEAST_PITCH + 1e-9) + 1) if assumed == SPREAD else 2)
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
    source = f"{count} equal bar{'s' * (count > 1)} in one layer, {show(side, 'mm')} from the sides"
    return Layout(bars, side, beam.bar_count is not None, source)
