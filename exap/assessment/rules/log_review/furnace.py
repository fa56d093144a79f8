"""The furnace's temperatures against the tolerances of EN 1363-1 5.1.2."""

from collections.abc import Callable
from typing import Annotated, TypeAlias

import numpy as np

from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.logs import TestLog
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1363_1
from exap.calculation.equations import equation
from exap.calculation.exhibits import Band, Chart
from exap.calculation.maths import where
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Advice, Justify, Remedy
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array, Minutes, Percent, Values
from exap.logs.plotting import TIME_AXIS, thinned

DegreeMinutes: TypeAlias = Annotated[Values, "°C min"]

CLAUSE = EN_1363_1.clause("5.1.2")
AREA_FROM_MIN = 5.0
BAND_K = 100.0
BAND_FROM_MIN = 10.0


@equation(EN_1363_1, "5.1.2", symbol="d_e")
def area_deviation(A: DegreeMinutes, A_s: DegreeMinutes) -> Percent:
    """Deviation of the area under the mean furnace temperature."""
    return 100 * (A - A_s) / A_s


@equation(EN_1363_1, "5.1.2", symbol="d_e,lim")
def allowed_deviation(t: Minutes) -> Percent:
    """Limit on the area deviation."""
    return where(t <= 10, 15, where(t <= 30, 15 - 0.5 * (t - 10), where(t <= 60, 5 - 0.083 * (t - 30), 2.5)))


def review_furnace(
    work: Work, log: TestLog, name: str, curve: Callable[[Array], Array], end: float, area_from: float
) -> None:
    """Check the furnace of the test `name` from ignition to `end`, and plot it."""
    history = log.furnace()
    if history is None:
        text = f"No furnace channel of {name} has a usable reading, so the furnace cannot be checked."
        work.add(
            needs_judgement(CLAUSE, Topic.FURNACE_RECORD, text, Justify("by other evidence that it followed its curve"))
        )
        return
    times, mean = history
    traces = log.of_role("furnace")
    read = log.reading_times(traces)
    _check_record(work, name, read[read >= 0], end, log.usual_step(*traces))
    own = np.isin(times, read) | (times == 0)
    times, mean = times[own], mean[own]
    if times[0] > 0:
        times, mean = np.append(0.0, times), np.append(curve(np.zeros(1)), mean)
        work.assume(
            "The furnace was at the curve's starting temperature at time zero.",
            f"Its first reading is at {show(times[1], 'min')}.",
        )
    last = min(end, times[-1])
    checked = np.append(times[times < last], last)
    _check_area(work, name, checked, np.interp(checked, times, mean), curve(checked), area_from)
    _check_band(work, log, name, curve, end)
    work.add(_chart(log, name, times, mean, curve, last))


def _check_record(work: Work, name: str, times: Array, end: float, step: float) -> None:
    if step > 1:
        work.assume(
            f"The furnace also followed its curve between its readings, up to {show(step, 'min')} apart.",
            "They are a table from a report, and not a logger's record.",
        )
    edges = np.concatenate([[0], times[times < end], [times[times >= end][0] if (times >= end).any() else end]])
    widest = int(np.diff(edges).argmax())
    # Loggers' clocks jitter, so a step of 61 s is still a reading a minute.
    if edges[widest + 1] - edges[widest] <= 1.05 * step:
        return
    text = (
        f"The furnace of {name} has no reading between {show(edges[widest])} and {show(edges[widest + 1], 'min')}, "
        f"where the areas need one at least every {show(step, 'min')} up to {show(end, 'min')}."
    )
    work.add(
        needs_judgement(
            CLAUSE, Topic.FURNACE_RECORD, text, Advice("supply the full log"), Justify("the missing readings")
        )
    )


def _area(times: Array, temperatures: Array) -> Array:
    return np.cumsum(np.diff(times) * (temperatures[1:] + temperatures[:-1]) / 2)


def _check_area(work: Work, name: str, times: Array, mean: Array, nominal: Array, start: float) -> None:
    counts = times[1:] > start
    if not counts.any():
        return
    measured, standard, times = _area(times, mean)[counts], _area(times, nominal)[counts], times[1:][counts]
    use = np.abs(area_deviation(measured, standard)) / allowed_deviation(times)
    worst = int(use.argmax())
    title, checked = "Time at which the area deviation is greatest in relation to its limit", show(times[-1], "min")
    method = f"Every reading from {show(start)} to {checked} is checked."
    t = work.record("solution", title, CLAUSE, Quantity("t", times[worst], "min"), method)
    method = "Trapezium rule from time zero, at the log's times."
    area, wanted = (
        work.record("integration", f"Area under the {what}", CLAUSE, Quantity(symbol, areas[worst], "°C min"), method)
        for what, symbol, areas in (("mean furnace temperature", "A", measured), ("fire curve", "A_s", standard))
    )
    deviation, limit = work.apply(area_deviation, area, wanted), work.apply(allowed_deviation, t)
    figures = f"{show(deviation, '%', 3)} at {show(t, 'min')}, against ±{show(limit, '%', 3)}"
    if at_most(use[worst], 1):
        text = f"The furnace of {name} kept within the area tolerance to {show(times[-1], 'min')}: at worst {figures}."
        work.add(met(CLAUSE, Topic.FURNACE_AREA, text))
        return
    outside = use > 1 + TOLERANCE
    text = (
        f"The furnace of {name} was outside the area tolerance, first at {show(times[outside][0], 'min')} and last at "
        f"{show(times[outside][-1], 'min')}: at worst {figures}."
    )
    work.add(needs_judgement(CLAUSE, Topic.FURNACE_AREA, text, _remedy(bool((measured < standard)[outside].any()))))


def _check_band(work: Work, log: TestLog, name: str, curve: Callable[[Array], Array], end: float) -> None:
    counts = (log.times > BAND_FROM_MIN) & (log.times <= end * (1 + TOLERANCE))
    times, traces = log.times[counts], log.of_role("furnace")
    departures = np.array([np.where(log.read_mask(trace), trace.values, np.nan)[counts] for trace in traces]) - curve(
        times
    )
    if np.isnan(departures).all():
        return
    channel, reading = np.unravel_index(np.nanargmax(np.abs(departures)), departures.shape)
    worst = work.record(
        "solution",
        "Greatest departure of one furnace channel from the curve",
        CLAUSE,
        Quantity("Δθ_max", departures[channel, reading], "K"),
        f"{traces[channel].name} at {show(times[reading], 'min')}, of every reading after {show(BAND_FROM_MIN)} min.",
    )
    by = f"{show(abs(worst), 'K', 3)} {'below' if worst < 0 else 'above'} it"
    figures = f"at worst {traces[channel].name}, {by} at {show(times[reading], 'min')}"
    if at_most(abs(worst), BAND_K):
        text = f"After 10 min each good furnace channel of {name} kept within 100 K of the curve: {figures}."
        work.add(met(CLAUSE, Topic.FURNACE_BAND, text))
        return
    outside = np.abs(departures) > BAND_K * (1 + TOLERANCE)
    names = ", ".join(trace.name for trace, row in zip(traces, outside, strict=True) if row.any())
    when = times[outside.any(axis=0)]
    text = (
        f"In {name}, {names} lay more than 100 K from the curve, first at {show(when[0], 'min')} and last at "
        f"{show(when[-1], 'min')}: {figures}."
    )
    work.add(needs_judgement(CLAUSE, Topic.FURNACE_BAND, text, _remedy(bool((departures[outside] < 0).any()))))


def _remedy(cold: bool) -> Remedy:
    if cold:
        return Justify("using the test as stated: the furnace was too cold, which can lengthen the result")
    return Justify("that the test is valid: the furnace was too hot, as when a specimen burns")


def _chart(log: TestLog, name: str, times: Array, mean: Array, curve: Callable[[Array], Array], end: float) -> Chart:
    heated = log.times >= 0
    lines = [
        thinned("" if index else "Furnace channels", log.times[heated], trace.values[heated], "faint", 150)
        for index, trace in enumerate(log.of_role("furnace"))
    ]
    smooth = end * np.linspace(0, 1, 120) ** 2
    lines += [thinned("Fire curve", smooth, curve(smooth), "dashed"), thinned("Mean", times, mean)]
    bands: tuple[Band, ...] = ()
    if end > BAND_FROM_MIN:
        x = np.linspace(BAND_FROM_MIN, end, 60)
        low, high = curve(x) - BAND_K, curve(x) + BAND_K
        bands = (Band("Tolerance, ±100 K", tuple(x.tolist()), tuple(low.tolist()), tuple(high.tolist())),)
    return Chart(f"{name}: furnace against the fire curve", TIME_AXIS, "Temperature [°C]", tuple(lines), bands)
