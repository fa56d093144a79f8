"""E.1: the tabulated width and axis distance of EN 1992-1-2, as a cross-check that does not decide the verdict."""

from typing import NamedTuple

import numpy as np

from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1992_1_2, EN_15080_8
from exap.calculation.exhibits import Paragraph, table
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work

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
    beam = section.beam
    work.heading("Cross-check with tabulated data")
    period = min((period for period in TABLE_5_5 if period >= minutes), default=None)
    if period is None or beam.fire_curve not in (None, "standard") or beam.support == "cantilever":
        work.add(Paragraph(f"{TABLE} is for simple spans in the standard fire up to 240 min, so it does not apply."))
        return
    widths, _, web = TABLE_5_5[period]
    rows: list[tuple[str, float, float]] = [("Width", widths[0], section.width)]
    if section.width >= widths[0]:
        axis = work.record(
            "look-up",
            f"Tabulated axis distance for R {period}",
            TABLE,
            Quantity("a_min", tabulated_axis_distance(period, section.width), "mm"),
            "Linear between the tabulated widths",
            [Quantity("b", section.width, "mm")],
        )
        if beam.prestressed:
            usual = 10.0 if beam.reinforcement_type == "prestressing bar" else 15.0
            allowance = usual if beam.tendon_allowance is None else beam.tendon_allowance
            axis += allowance
            work.assume(
                f"In the cross-check, tendons need {show(allowance, 'mm')} more axis distance than is tabulated.",
                "'Tendon axis distance allowance' sets it. Its default is not confirmed against EN 1992-1-2 5.2.",
            )
        rows.append(("Axis distance", axis, section.axis))
        if beam.side_axis_distance is not None:
            rows.append(("Side axis distance, one layer of bars", axis + _CORNER, beam.side_axis_distance))
    if section.web < section.width:
        rows.append(("Web width, class WA", web, section.web))
    short = [name.lower() for name, least, value in rows if not at_most(least, value)]
    work.add(
        table(
            f"The target against {TABLE} for R {period}",
            ("Dimension", "Tabulated least [mm]", "Target [mm]", "Reached"),
            ((*row, "no" if row[0].lower() in short else "yes") for row in rows),
            "The table is for a usual load level and heating on three faces. It does not decide the verdict.",
        )
    )
    text = f"The target also has the dimensions that {TABLE} gives for R {period}."
    if short:
        text = f"The target is short of {TABLE} for R {period} in {' and '.join(short)}, so it rests on the tests."
    work.add(met(EN_15080_8.clause("E.1"), Topic.TABULATED_DATA, f"Cross-check only. {text}"))
