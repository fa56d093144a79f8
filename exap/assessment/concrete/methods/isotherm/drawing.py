"""The drawing of a concrete beam's isotherm, reduced section and bars."""

from math import cos, sin
from typing import TYPE_CHECKING

import numpy as np

from exap.assessment.concrete.bars import Bar
from exap.assessment.concrete.methods.isotherm.resistance import ISOTHERM, IsothermResistance
from exap.assessment.concrete.section import ConcreteSection
from exap.calculation.exhibits import Drawing, Marker, Panel, Shape, rectangle

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection


def drawing(section: ConcreteSection, heated: "HeatedSection", found: IsothermResistance, subject: str) -> Drawing:
    """The contours, beside the reduced section with its stress block and bars."""
    core, h = found.core, section.depth
    edges = np.linspace(0, h, 2 * len(core.levels) + 1)
    half = np.interp(edges, core.levels, core.widths) / 2

    def outline(to: float) -> tuple[tuple[float, float], ...]:
        y = np.append(edges[(edges < to) & (half > 0)], [to] if np.interp(to, edges, half) > 0 else [])
        x = np.interp(y, edges, half)
        # Points on a straight side add nothing.
        kept = np.flatnonzero(np.abs(np.diff(x, 2, prepend=1e9, append=1e9)) > 2e-3)
        right = [(float(x[i]), float(y[i])) for i in kept]
        return (*right, *((-across, down) for across, down in reversed(right)))

    def circle(bar: Bar) -> Shape:
        turn = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        points = ((bar.offset + bar.radius * cos(angle), h - bar.axis + bar.radius * sin(angle)) for angle in turn)
        return Shape(tuple(points), "reinforcement", "Main steel")

    circles = tuple(map(circle, found.bars))
    shapes = (
        rectangle(-section.width / 2, 0, section.width, h, "weakened", "Above 500 °C: left out"),
        Shape(outline(h), "concrete", "Reduced section"),
        Shape(outline(found.block), "compression", "Stress block"),
        *circles,
    )
    hottest = {
        bar.part: Marker((abs(bar.offset), h - bar.axis), f"{theta:.0f} °C")
        for theta, bar in sorted(zip(found.temperatures, found.bars, strict=True), key=lambda pair: pair[0])
    }
    contours = heated.drawing(core.field.minutes, isotherms=(ISOTHERM,)).panels[0]
    panels = (
        Panel("Reduced section", tuple(shape for shape in shapes if shape.points), tuple(hottest.values())),
        Panel("As predicted", (*contours.shapes, *circles), contours=contours.contours),
    )
    return Drawing(f"The 500 °C isotherm, the reduced section and the bars of {subject}", panels)
