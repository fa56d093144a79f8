"""E.1: the tabulated width and axis distance of EN 1992-1-2, as a cross-check that does not decide the verdict."""

from typing import NamedTuple

import numpy as np

from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1992_1_2, EN_15080_8
from exap.calculation.findings import Unconfirmed
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import listed
from exap.calculation.steps import Work

TABLE = EN_1992_1_2.clause("Table 5.5")
_CORNER = 10.0  # mm more at the side of a corner bar.


class TabulatedRow(NamedTuple):
    """For simply supported beams, in mm: each width has its axis distance. `web` is the least of class WA."""

    widths: tuple[float, ...]
    axis_distances: tuple[float, ...]
    web: float


TABLE_5_5 = {
    30: TabulatedRow((80, 120, 160, 200), (25, 20, 15, 15), 80),
    60: TabulatedRow((120, 160, 200, 300), (40, 35, 30, 25), 100),
    90: TabulatedRow((150, 200, 300, 400), (55, 45, 40, 35), 110),
    120: TabulatedRow((200, 240, 300, 500), (65, 60, 55, 50), 130),
    180: TabulatedRow((240, 300, 400, 600), (80, 70, 65, 60), 150),
    240: TabulatedRow((280, 350, 500, 700), (90, 80, 75, 70), 170),
}


def tabulated_axis_distance(period: int, width: float) -> float:
    """Linear between the table's widths. Beyond the widest, its value holds."""
    return float(np.interp(width, TABLE_5_5[period].widths, TABLE_5_5[period].axis_distances))


def cross_check(work: Work, section: ConcreteSection, minutes: int) -> None:
    """The table is for simple spans in the standard fire, up to 240 min. Nothing is added for other beams."""
    beam = section.beam
    period = min((period for period in TABLE_5_5 if period >= minutes), default=None)
    if period is None or beam.fire_curve not in (None, "standard") or beam.support == "cantilever":
        return
    widths, _, web = TABLE_5_5[period]
    sizes: list[tuple[str, float, float]] = [("width", widths[0], section.width)]
    if section.width >= widths[0]:
        axis = tabulated_axis_distance(period, section.width) + _tendon_allowance(work, beam)
        sizes.append(("axis distance", axis, section.axis))
        if beam.side_axis_distance is not None:
            sizes.append(("side axis distance", axis + _CORNER, beam.side_axis_distance))
    if section.web < section.width:
        sizes.append(("web width", web, section.web))
    asked = ", ".join(f"{name} {show(least, 'mm', 3)}" for name, least, _ in sizes)
    short = [name for name, least, value in sizes if not at_most(least, value)]
    outcome = f"is short of them in {listed(short)}, so it rests on the tests" if short else "has them"
    text = f"As a cross-check only, {TABLE} gives these least sizes for R {period}: {asked}. The target {outcome}."
    work.add(met(EN_15080_8.clause("E.1"), Topic.TABULATED_DATA, text))


def _tendon_allowance(work: Work, beam: ConcreteBeam) -> float:
    if not beam.prestressed:
        return 0.0
    if beam.tendon_allowance is not None:
        return beam.tendon_allowance
    usual = 10.0 if beam.reinforcement_type == "prestressing bar" else 15.0
    text = f"In the cross-check, tendons need {show(usual, 'mm')} more axis distance than is tabulated."
    work.add(Unconfirmed(text, "This is the usual figure for EN 1992-1-2 5.2."))
    return usual
