"""Charts of the heating rate model."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from exap.assessment.steel import equations
from exap.assessment.steel.methods.annex_b import formula as annex_b
from exap.calculation.exhibits import Band, Chart, Guide, Series, SeriesStyle, series
from exap.calculation.numbers import same, show

# A name, a degree of utilisation and a time.
Point: TypeAlias = tuple[str, float, float]

_X, _Y = "Degree of utilisation", "Fire resistance [min]"


def _curve(label: str, hrp: float, factor: float = 1.0, style: SeriesStyle = "line") -> Series:
    temperatures = np.linspace(annex_b.TEMPERATURE.low, annex_b.TEMPERATURE.high, 41)
    return series(
        label, factor * equations.utilisation_at(temperatures), equations.heating_time(temperatures, hrp), style
    )


def _points(label: str, points: Sequence[Point], style: SeriesStyle) -> list[Series]:
    return (
        [series(label, (p[1] for p in points), (p[2] for p in points), style, (p[0] for p in points))] if points else []
    )


def _chart(caption: str, drawn: Sequence[Series], guides: tuple[Guide, ...] = ()) -> Chart:
    ends = tuple(equations.utilisation_at(limit) for limit in (annex_b.TEMPERATURE.high, annex_b.TEMPERATURE.low))
    valid = Band("Valid range, (B.2a) to (B.2d)", ends, (annex_b.TIME.low,) * 2, (annex_b.TIME.high,) * 2)
    xs = [x for item in drawn for x in item.x] + [guide.value for guide in guides]
    ys = [y for item in drawn for y in item.y]
    return Chart(
        caption,
        _X,
        _Y,
        tuple(drawn),
        (valid,),
        guides,
        x_limits=(min(0.4, min(xs) - 0.03), max(1.02, max(xs) + 0.03)),
        y_limits=(0, 1.2 * max(ys)),
    )


def fit_chart(hrp: float, used: Sequence[Point], left_out: Sequence[Point]) -> Chart:
    curve = _curve(f"Fitted model, HRP = {show(hrp, equations.HRP_UNIT)}", hrp)
    points = (*_points("Reference tests", used, "points"), *_points("Tests left out", left_out, "crosses"))
    return _chart("The fitted model and the reference tests", (curve, *points))


def target_chart(
    fitted: float, hrp: float, factor: float, used: Sequence[Point], answer: Point, applied: float | None
) -> Chart:
    if same(fitted, hrp) and factor == 1:
        curves = [_curve("Fitted model", hrp)]
    else:
        curves = [
            _curve("For the target, with the modelling factor", hrp, factor),
            _curve("As fitted", fitted, 1, "dashed"),
        ]
    points = (*_points("Reference tests", used, "points"), *_points("Greatest load for the class", [answer], "target"))
    guides = () if applied is None else (Guide("Applied", "x", applied),)
    return _chart(f"{answer[0]} on the model", (*curves, *points), guides)
