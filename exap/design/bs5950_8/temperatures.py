"""Reading the tables of temperatures. They are interpolated on load ratio and thickness, and never on time."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np

from exap.calculation.clauses import BS_5950_8, Clause
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.tables import interpolate, require_within
from exap.calculation.units import Values
from exap.codes.bs5950_8 import tables
from exap.errors import OutOfRange
from exap.thermal.fires import standard_curve

clause = BS_5950_8.clause
TABLE_8, TABLE_12 = clause("Table 8"), clause("Table 12")
_RISING = tables.LOAD_RATIOS[::-1]
_MISPRINT = (8, 45, 892)  # Table 10: thickness, period, and the temperature that is used.


def period_index(work: Work, minutes: float, periods: Sequence[int], source: Clause) -> int:
    """Of the shortest period of a table that is long enough."""
    require_within(minutes, 0, periods[-1], source, "the period", "min")
    index = next(index for index, period in enumerate(periods) if at_most(minutes, period))
    if not at_most(periods[index], minutes):
        work.reading(source, "A table is never interpolated on time. The next longer period is taken.")
    return index


@dataclass(frozen=True)
class LimitRow:
    """A row of Table 8."""

    name: str
    temperatures: tuple[float, ...]

    def at(self, work: Work, ratio: float) -> float:
        work.reading(
            clause("Table 8"), "The table is interpolated linearly on the load ratio. A ratio above 0.7 is outside it."
        )
        if 0 <= ratio < _RISING[0]:
            work.reading(clause("Table 8"), "A member with a load ratio below 0.1 is checked as if it carried 0.1.")
            ratio = _RISING[0]
        theta = interpolate(ratio, _RISING, self.temperatures[::-1], TABLE_8, "the load ratio")
        method = f"The row for {self.name}, at a load ratio of {show(ratio)}."
        return work.look_up("Limiting temperature", TABLE_8, "θ_lim", theta, method, "°C")

    def ratio_at(self, theta: float) -> float | None:
        """The greatest load ratio in the row that `theta` allows."""
        if not at_most(theta, self.temperatures[-1]):
            return None
        distinct = self.temperatures.index(self.temperatures[-1]) + 1
        return float(np.interp(theta, self.temperatures[:distinct], tables.LOAD_RATIOS[:distinct]))


def _row(name: str) -> LimitRow:
    return LimitRow(name, tables.TABLE_8[name])


def tie_limits() -> LimitRow:
    return _row("tension")


def column_limits(slenderness: float) -> LimitRow:
    require_within(slenderness, 0, 180, TABLE_8, "the slenderness")
    return _row(f"compression, slenderness up to {70 if at_most(slenderness, 70) else 180}")


def beam_limits(slab: bool, intact: bool, connection: float | None = None) -> LimitRow:
    """`intact` is true for bare steel, and for protection that is shown to stay intact at the strain of 6.3."""
    other = "" if intact else ", other protection"
    if connection is None:
        return _row(f"bending {'under a' if slab else 'with no'} slab{other}")
    require_within(100 * connection, 40, 100, TABLE_8, "the degree of shear connection", "%")
    low, high = (tables.TABLE_8[f"composite, {degree} % connection{other}"] for degree in (40, 100))
    share = (connection - 0.4) / 0.6
    between = tuple(first + share * (second - first) for first, second in zip(low, high, strict=True))
    return LimitRow(f"composite, {show(100 * connection)} % connection{other}", between)


def plate_temperature(
    work: Work, thickness: float, minutes: float, bending: bool, title: str = "Design temperature", symbol: str = "θ_D"
) -> float:
    """Of a bare plate in the standard fire, from Table 10 for `bending` and otherwise Table 9."""
    source = clause("Table 10" if bending else "Table 9")
    if not at_most(minutes, tables.STEEL_PERIODS[-1]):
        work.say(f"Beyond 60 min the steel is taken to be as hot as the furnace, by note 1 of {source.number}.")
        return work.apply(standard_curve, minutes, title=title, symbol=symbol)
    index = period_index(work, minutes, tables.STEEL_PERIODS, source)
    period, rows = tables.STEEL_PERIODS[index], tables.TABLE_10 if bending else tables.TABLE_9
    column = {row[0]: row[index + 1] for row in rows}
    if bending and period == _MISPRINT[1] and abs(thickness - _MISPRINT[0]) < 1:
        column[_MISPRINT[0]] = _MISPRINT[2]
        work.reading(
            clause("Table 10"), "For 8 mm and 45 min it prints 887 °C, between 894 and 892. The safer 892 °C is used."
        )
    theta = interpolate(thickness, list(column), list(column.values()), source, "the thickness", "mm")
    work.reading(
        clause("8.4.3"), "Tables 9 and 10 are interpolated linearly on thickness. They give no time to failure."
    )
    return work.look_up(title, source, symbol, theta, f"For {show(thickness, 'mm')} and {period} min.", "°C")


def slab_temperatures(depths: Values, index: int, lightweight: bool) -> Any:
    """Table 12 for the period `index`: infinite where it has no value, and its last value beyond 100 mm."""
    known = [(row[0], theta) for row in tables.TABLE_12 if (theta := row[1 + 2 * index + lightweight]) < inf]
    listed, temperatures = np.array(known).T
    return np.interp(np.round(depths, 9), listed, temperatures, left=inf)


def slab_temperature_at(depth: float, index: int, lightweight: bool) -> float:
    theta = float(slab_temperatures(depth, index, lightweight))
    if not theta < inf:
        first = next(row[0] for row in tables.TABLE_12 if row[1 + 2 * index + lightweight] < inf)
        raise OutOfRange(
            f"a depth of {show(depth, 'mm')} into the slab is outside {TABLE_12}, which covers {first} to 100 mm at "
            f"{tables.SLAB_PERIODS[index]} min"
        )
    return theta
