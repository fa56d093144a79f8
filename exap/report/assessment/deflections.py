"""EN 1993-1-2 4.3.4: the deflection that the mechanical response model predicts for each test, and the measured one."""

from collections.abc import Iterator, Sequence

import numpy as np

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.furnace_tests import FurnaceTest
from exap.calculation.exhibits import Cell, Chart, Paragraph, Series, series, table
from exap.calculation.numbers import show
from exap.calculation.remedies import listed
from exap.logs.plotting import TIME_AXIS, thinned
from exap.mechanics.response import Ending, Response
from exap.report.document import Block, Heading
from exap.studies.results import ReferenceTest

_ON_A_CHART = 4
_NOTE = (
    "By EN 1993-1-2 4.3.3, with nothing fitted and no slip at a slab. Temperatures are linear between readings, and "
    "failure is by each test's criteria, so the rate may govern below the limit. No result rests on this comparison."
)


def deflections(tests: Sequence[ReferenceTest]) -> Iterator[Block]:
    followed = [(test, test.modelled) for test in tests if isinstance(test.modelled, FurnaceTest)]
    reasons: dict[str, list[str]] = {}
    for test in tests:
        if isinstance(test.modelled, str):
            reasons.setdefault(test.modelled, []).append(test.beam.name)
    if followed:
        yield Heading("Deflection of the tests", level=2)
    found = [(test, modelled, modelled.response()) for test, modelled in followed]
    for start in range(0, len(found), _ON_A_CHART):
        lines = tuple(line for item in found[start : start + _ON_A_CHART] for line in _lines(*item))
        measured = any(test.deflection is not None for test, *_ in found[start : start + _ON_A_CHART])
        yield Chart(
            "Predicted and measured deflection" if measured else "Predicted deflection",
            TIME_AXIS,
            "Deflection [mm]",
            lines,
        )
    if found:
        header = ("Test", "Tested [min]", "Predicted failure", "Limit [mm]", "Temperatures and load")
        yield table("The tests in the mechanical response model", header, (_row(*item) for item in found), _NOTE)
    for reason, names in reasons.items():
        each = "for each, " if names[1:] else ""
        yield Paragraph(f"No deflection is predicted for {listed(names)}, because {each}{reason}.")


def _lines(test: ReferenceTest, modelled: FurnaceTest, response: Response) -> Iterator[Series]:
    name, end = test.beam.name, test.beam.fire_resistance
    yield series(f"{name}, predicted", response.minutes, response.movement)
    if test.deflection is not None:
        yield thinned(f"{name}, measured", *test.deflection, "dashed", 100)
    elif test.beam.failure_mode != STOPPED:
        yield series("Recorded failure, drawn at the limit", [end], [modelled.limits.deflection], "points", [name])


def _row(test: ReferenceTest, modelled: FurnaceTest, response: Response) -> tuple[Cell, ...]:
    last = show(response.minutes[-1], "min", 3)
    if response.failure is not None:
        moved = np.interp(response.failure, response.minutes, response.movement)
        failure = f"At {show(response.failure, 'min', 3)}, at {moved:.0f} mm"
    elif response.ending is Ending.NO_CONVERGENCE:
        failure = f"Not known: no convergence beyond {last}"
    else:
        failure = f"None by {last}, at {response.movement[-1]:.0f} mm"
    return test.beam.name, test.beam.fire_resistance, failure, round(modelled.limits.deflection), modelled.note
