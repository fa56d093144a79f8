"""A.6: a heating model held against the thermocouples, and raised wherever it was too cool."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from exap.assessment.rules.temperature_correction import ADJUSTMENT, CORRECTION_READING, under_prediction
from exap.assessment.steel.temperatures import WEAKENS
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.exhibits import Cell, Chart, Series, series, table
from exap.calculation.maths import maximum, minimum
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array, Celsius, Kelvin, Values
from exap.logs.plotting import TIME_AXIS, thinned

_FEW = 30  # Readings that are drawn as points, not as a line.
_ON_A_CHART = 4
# K: about one standard deviation of the hot steel's temperature between like specimens, whose heating differs by 4 %.
SCATTER = 12.0


@equation(EN_15080_8, "A.6", symbol="θ_a", symbols={"theta": "θ_a,t", "hot": "Δθ_hot", "cool": "Δθ_cool"})
def corrected_temperature(theta: Celsius, hot: Kelvin, cool: Kelvin) -> Celsius:
    """Corrected steel temperature."""
    return maximum(theta + hot, minimum(theta + cool, 350))


@dataclass(frozen=True, eq=False)
class Residuals:
    """One test's measured steel temperatures, and the model's at the same times."""

    name: str
    part: str
    times: Array
    measured: Array
    predicted: Array

    @property
    def shortfall(self) -> Array:
        return self.measured - self.predicted

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.shortfall[self._hot] ** 2)))

    @property
    def _hot(self) -> slice:
        """From the last reading below 350 °C on, or all the readings if none is hotter."""
        return slice(max(int(np.argmax(self.measured >= WEAKENS)) - 1, 0), None)

    @property
    def hot_shortfall(self) -> float:
        return under_prediction(self.measured[self._hot], self.predicted[self._hot])


@dataclass(frozen=True)
class Correction:
    """In K. With it the model is at or above every reading, and a hotter beam is never made the cooler.

    `cool` lifts nothing above 350 °C, so that an error at the moisture plateau costs no strength.
    """

    hot: float = 0.0
    cool: float = 0.0

    @classmethod
    def of(cls, comparisons: Sequence[Residuals]) -> "Correction":
        hot = max((item.hot_shortfall for item in comparisons), default=0.0)
        cool = max((under_prediction(item.measured, item.predicted) for item in comparisons), default=0.0)
        return cls(hot, cool)

    def plus(self, kelvin: float) -> "Correction":
        return Correction(self.hot + kelvin, self.cool + kelvin)

    def apply(self, theta: Values) -> Any:
        """Infinity, which stands for beyond the laws of steel, stays infinite."""
        return corrected_temperature.function(theta, self.hot, self.cool)

    def undo(self, limit: Values) -> Any:
        """The highest temperature of the model that is within `limit` once corrected."""
        return limit - np.where(np.less(limit, WEAKENS), self.cool, self.hot)


def record_correction(work: Work, comparisons: Sequence[Residuals], correction: Correction) -> None:
    rows: list[tuple[Cell, ...]] = []
    for item in comparisons:
        figures = (item.measured.max(), item.rms, item.hot_shortfall, item.shortfall.max())
        rows.append((item.name, item.part, len(item.times), *(round(float(value), 1) for value in figures)))
    header = ("Test", "Part", "Readings", "Hottest [°C]", "RMS when hot [K]", "Greatest when hot [K]", "Greatest [K]")
    note = (
        "A residual is measured less calculated, so a positive one is an under-prediction. 'When hot' counts from the "
        "last reading below 350 °C, above which steel loses strength."
    )
    work.add(table("The heating model against the thermocouples", header, rows, note))
    for start in range(0, len(comparisons), _ON_A_CHART):
        work.add(_temperatures(comparisons[start : start + _ON_A_CHART]))
    for title, symbol, value, when in (
        ("Correction when hot", "Δθ_hot", correction.hot, " once the steel is hot"),
        ("Correction below 350 °C", "Δθ_cool", correction.cool, ""),
    ):
        method = f"The greatest under-prediction in any test{when}, and never below zero"
        work.record("solution", title, ADJUSTMENT, Quantity(symbol, value, "K"), method)
    work.add(CORRECTION_READING)


def _drawn(label: str, times: Array, values: Array) -> Series:
    return series(label, times, values, "points") if len(times) <= _FEW else thinned(label, times, values, bins=100)


def _temperatures(comparisons: Sequence[Residuals]) -> Chart:
    drawn = []
    for item in comparisons:
        style: Any = "dashed" if len(item.times) > 1 else "crosses"
        drawn.append(_drawn(f"{item.name} measured", item.times, item.measured))
        drawn.append(thinned(f"{item.name} calculated", item.times, item.predicted, style, bins=100))
    names = ", ".join(item.name for item in comparisons)
    return Chart(f"Steel temperatures of {names}, before correction", TIME_AXIS, "Temperature [°C]", tuple(drawn))
