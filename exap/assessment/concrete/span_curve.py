"""E.3.1: the uniform load against the span, for bending and for shear (Figure E.1)."""

import numpy as np

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.numbers import show
from exap.calculation.steps import Work


def span_curve(work: Work, beam: ConcreteBeam, moment: float, shear: float, applied_moment: float | None) -> None:
    """`moment` and `shear` are the greatest that the beam's section may carry."""
    span = beam.span
    work.heading("Span against load")
    crossover = work.apply(eq.crossover_span, moment, shear)
    ends = (crossover, span or crossover)
    spans = np.linspace(0.5 * min(ends), 1.8 * max(ends), 40)
    lines = [
        series("Bending", spans, eq.load_for_bending(moment, spans)),
        series("Shear", spans, eq.load_for_shear(shear, spans), "dashed"),
    ]
    if span is not None:
        limit = min(work.apply(eq.load_for_bending, moment, span), work.apply(eq.load_for_shear, shear, span))
        load = limit if applied_moment is None else eq.load_for_bending(applied_moment, span)
        label = "Greatest load" if applied_moment is None else "Target, as a uniform load of the same moment"
        lines.append(series(label, [span], [load], "target"))
    caption = f"Uniform load against span for the section of {beam.name}. The lower curve governs"
    guide = Guide(f"Bending governs above {show(crossover, 'm', 3)}", "x", crossover)
    top = 1.15 * max(line.y[0] for line in lines[1:])
    work.add(Chart(caption, "Span [m]", "Load [kN/m]", tuple(lines), guides=(guide,), y_limits=(0, top)))
