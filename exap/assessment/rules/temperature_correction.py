"""Temperatures on the Temperatures sheet or in a log, and a thermal analysis held against them (A.6)."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import Case
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.logs import TABLE_STEP_MIN
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.exhibits import Chart, series, table
from exap.calculation.findings import Finding, Reading
from exap.calculation.maths import maximum
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import Work
from exap.calculation.units import Array, Celsius, Kelvin, Values

ADJUSTMENT = EN_15080_8.clause("A.6")
MOST_ERROR, MOST_SHARE = 50.0, 0.15  # K, or this share of the measured temperature if that is more.
CORRECTION_READING = Reading(
    ADJUSTMENT,
    "A.6 aligns a prediction with the measurements and gives no rule. As in D.2.3, the greatest under-prediction among "
    "the tests is added, and an over-prediction is never taken off. A test is analysed at its measured temperatures.",
)


@equation(EN_15080_8, "D.2.3", symbol="Δθ")
def correction(theta_measured: Celsius, theta_predicted: Celsius) -> Kelvin:
    """Correction to a predicted temperature."""
    return maximum(theta_measured - theta_predicted, 0)


@equation(EN_15080_8, "A.6", symbol="θ")
def corrected_temperature(theta_predicted: Celsius, Delta_theta: Kelvin) -> Celsius:
    """Corrected temperature."""
    return theta_predicted + Delta_theta


@dataclass(frozen=True)
class Value:
    """A temperature in °C, and where it comes from."""

    theta: float
    source: str


class Readings:
    """The Measured or the Predicted column of the Temperatures sheet, as a weighted mean for each part and time."""

    def __init__(self, rows: Sequence[Temperature], column: Literal["measured", "predicted"]) -> None:
        groups: dict[tuple[str, str, float], list[Temperature]] = {}
        for row in rows:
            if getattr(row, column) is not None:
                groups.setdefault((name_key(row.beam), name_key(row.part), round(row.time, 6)), []).append(row)
        self.values = {place: _weighted_mean(group, column) for place, group in groups.items()}

    def times(self, beam: Beam) -> Collection[float]:
        name = name_key(beam.name)
        return {time for owner, _, time in self.values if owner == name}

    def at(self, beam: Beam, part: str, minutes: float) -> Value | None:
        return self.values.get((name_key(beam.name), name_key(part), round(minutes, 6)))


class Measured(Readings):
    """The tests' measured temperatures, under one rule whether they are typed or logged. A typed one comes first.

    Between a logger's close readings a temperature is linear. Between the distant ones of a table there is none,
    because a straight line would run below the true curve.
    """

    def __init__(self, case: Case[Any]) -> None:
        super().__init__(case.tables.of(TEMPERATURES), "measured")
        self.logs = case.logs

    def times(self, beam: Beam) -> Collection[float]:
        """The times of a table's readings, and the last time of a logger's."""
        log, times = self.logs.get(beam.name), np.array(sorted(super().times(beam)))
        if log is not None:
            times = np.union1d(times, log.reading_times(log.of_role("part")).round(6))
        times = times[times > 0]
        apart = np.diff(times, prepend=0, append=np.inf) >= TABLE_STEP_MIN
        return set(times[apart[:-1] | apart[1:]].tolist())

    def at(self, beam: Beam, part: str, minutes: float) -> Value | None:
        if value := super().at(beam, part, minutes):
            return value
        place = name_key(beam.name), name_key(part)
        if close := _close_readings(np.array(sorted(key[2] for key in self.values if key[:2] == place)), minutes):
            first, last = (self.values[*place, time] for time in close)
            theta = float(np.interp(minutes, close, (first.theta, last.theta)))
            return Value(theta, f"linear between {first.source} and {last.source}")
        log = self.logs.get(beam.name)
        if log is None or not _close_readings(log.reading_times(log.of_part(part)), minutes):
            return None
        logged = log.part_temperature(part, minutes)
        return None if logged is None else Value(logged, log.cite(part, minutes))


def _close_readings(times: Array, minutes: float) -> tuple[float, float] | None:
    """The readings on either side of a time, if they are as close as a logger's."""
    before, after = times[times <= minutes + 1e-6], times[times >= minutes - 1e-6]
    close = len(before) and len(after) and after[0] - before[-1] < TABLE_STEP_MIN
    return (float(before[-1]), float(after[0])) if close else None


def _weighted_mean(rows: Sequence[Temperature], column: str) -> Value:
    seen: dict[tuple[str, float], Temperature] = {}
    for row in rows:
        first = seen.setdefault((name_key(row.thermocouple or ""), 0 if row.thermocouple else row.weight), row)
        if first is not row:
            raise row.error(
                column,
                f"'{row.part}' of {row.beam} at {show(row.time, 'min')} is also given in {first.cite(column)}. Correct "
                "the time, or give each row its own name under 'Thermocouple'.",
            )
    total = sum(row.weight for row in rows)
    if total == 0:
        raise rows[0].error("weight", f"every weight for '{rows[0].part}' at this time is zero. Give one a weight.")
    if len(rows) == 1:
        return Value(getattr(rows[0], column), rows[0].cite(column))
    terms = " + ".join(f"{show(row.weight)} × {show(getattr(row, column))}" for row in rows)
    cells = ", ".join(row.thermocouple or row.cite(column) for row in rows)
    source = f"({terms})/{show(total)}: {cells}, from {rows[0].cite(column)}"
    return Value(sum(row.weight * getattr(row, column) for row in rows) / total, source)


@dataclass(frozen=True)
class Comparison:
    test: str
    part: str
    minutes: float
    measured: Value
    predicted: Value

    @property
    def shortfall(self) -> float:
        return self.measured.theta - self.predicted.theta


def under_prediction(measured: Values, predicted: Values) -> float:
    """The correction of A.6 for any readings, in K: the greatest amount by which the prediction fell short, or zero."""
    return float(np.max(correction(measured, predicted), initial=0))


def part_correction(work: Work, part: str, comparisons: Sequence[Comparison]) -> float:
    """`under_prediction` for one part of a target, with its step. `comparisons` are the readings that stand for it."""
    worst = max(comparisons, key=lambda item: (item.shortfall, item.test))
    added = work.apply(correction, worst.measured.theta, worst.predicted.theta)
    work.rename(f"Correction to {part}, from '{worst.part}' of {worst.test} at {show(worst.minutes, 'min')}")
    work.add(CORRECTION_READING)
    return added


def corrections_made(added: Mapping[str, float]) -> Finding:
    """`added` has the correction of each part, in K."""
    listed = ", ".join(f"{part} +{show(value, 'K', 3)}" for part, value in added.items())
    return met(ADJUSTMENT, Topic.CORRECTIONS, f"The predictions are corrected on the tests: {listed}.")


def thermal_performance(work: Work, comparisons: Sequence[Comparison]) -> None:
    """Measured against predicted, as in Tables D.2 and D.4."""
    if not comparisons:
        return
    work.heading("Measured and predicted temperatures")
    header = (
        "Test",
        "Time [min]",
        "Part",
        "Measured [°C]",
        "Predicted [°C]",
        "Under-prediction [K]",
        "Source of the measurement",
    )
    rows = (
        (c.test, c.minutes, c.part, c.measured.theta, c.predicted.theta, round(c.shortfall, 1), c.measured.source)
        for c in comparisons
    )
    work.add(table("Measured and predicted temperatures in the tests", header, rows))
    top = 1.05 * max(max(item.measured.theta, item.predicted.theta) for item in comparisons)
    lines = [series("Exact prediction", (0, top), (0, top), "faint")]
    for test in dict.fromkeys(item.test for item in comparisons):
        own = [item for item in comparisons if item.test == test]
        lines.append(series(test, (c.measured.theta for c in own), (c.predicted.theta for c in own), "points"))
    caption = "Predicted against measured temperature. A point below the line is an under-prediction"
    work.add(Chart(caption, "Measured [°C]", "Predicted [°C]", tuple(lines)))


def agreement(comparisons: Sequence[Comparison]) -> Finding:
    """A.6 adjusts an analysis that is nearly right. One that is far out, either way, does not describe the beam."""

    def excess(item: Comparison) -> float:
        return abs(item.shortfall) / max(MOST_ERROR, MOST_SHARE * item.measured.theta)

    worst = max(comparisons, key=lambda item: (excess(item), item.test))
    limit = f"{show(MOST_ERROR, 'K')} or {show(100 * MOST_SHARE, '%')}"
    text = (
        f"'{worst.part}' of {worst.test} at {show(worst.minutes, 'min')} is predicted at "
        f"{worst.predicted.theta:.0f} °C and was measured at {worst.measured.theta:.0f} °C."
    )
    if excess(worst) <= 1:
        return met(
            ADJUSTMENT, Topic.THERMAL_AGREEMENT, f"The thermal model is within {limit} of the tests. At worst, {text}"
        )
    setting = ", and the 'Surface emissivity' on the Heating sheet" if worst.shortfall < 0 else ""
    return needs_judgement(
        ADJUSTMENT,
        Topic.THERMAL_AGREEMENT,
        f"The thermal model is more than {limit} from a test: {text}",
        Advice(f"check the section, the exposed faces and where the thermocouples were{setting}"),
        Justify("the model"),
    )
