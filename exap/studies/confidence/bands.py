"""The 95 % confidence band of a fit, drawn on the calibration's own chart."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from exap.assessment.core.case import names
from exap.assessment.core.model import Calibration
from exap.assessment.engine import Assessor
from exap.calculation.exhibits import Band, Chart
from exap.calculation.numbers import show
from exap.calculation.steps import Item
from exap.studies.confidence import whatif
from exap.studies.confidence.results import Interval
from exap.studies.confidence.whatif import attempt

FEWEST_TESTS = 3
LABEL = "95 % confidence band"
_SCOPE = "It shows how well the tests fix the curve. One more test may well fall outside it."


@dataclass(frozen=True)
class Banded:
    calibration: Calibration
    note: str
    intervals: tuple[Interval, ...] = ()


def student(tests: int) -> float:
    """Two-sided at 95 %, with one degree of freedom fewer than there are tests."""
    from scipy.special import stdtrit

    return float(stdtrit(tests - 1, 0.975))


def banded(assessor: Assessor[Any], method: str) -> Banded:
    model, used = assessor.model(method), assessor.used_tests(method)
    draw = {whatif.HEATING_RATE: _annex_b, whatif.EXPONENTIAL: _exponential, whatif.FITTED_PROTECTION: _protection}
    if method not in draw or not used:
        return Banded(model.calibration, "No curve is fitted to the tests, so there is no confidence band.")
    if len(used) < FEWEST_TESTS:
        return Banded(model.calibration, _too_few(len(used)))
    return attempt(draw[method], model, used) or Banded(model.calibration, "The confidence band is not available.")


def _too_few(count: int) -> str:
    why = (
        "One test shows no scatter"
        if count == 1
        else "Two tests leave one degree of freedom, so that the scatter would rest on a single difference and "
        "Student's t would be 12.7"
    )
    return f"There are too few tests for a confidence band, which needs {FEWEST_TESTS} of one kind. {why}."


def _basis(count: int) -> str:
    return f"Student's t is {show(student(count), digits=3)} for {count} tests ({count - 1} degrees of freedom)"


def _band(x: Iterable[float], low: Iterable[float], high: Iterable[float]) -> Band:
    return Band(LABEL, tuple(map(float, x)), tuple(map(float, low)), tuple(map(float, high)))


def _with_band(chart: Chart, band: Band) -> Chart:
    limits = chart.y_limits and (chart.y_limits[0], max(chart.y_limits[1], *band.high))
    return replace(chart, bands=(*chart.bands, band), y_limits=limits)


def _redrawn(calibration: Calibration, change: Callable[[Chart], Chart], more: Sequence[Item] = ()) -> Calibration:
    items = [change(item) if isinstance(item, Chart) else item for item in calibration.workings.items]
    return replace(calibration, workings=replace(calibration.workings, items=(*items, *more)))


def _annex_b(model: Any, used: Sequence[Any]) -> Banded:
    from exap.assessment.steel.equations import HRP_UNIT

    # The time is linear in HRP^0.77, so the interval is exact for that power.
    hrp = model.fit.hrp
    spread = student(len(used)) * 0.77 * model.fit.standard_error / hrp
    low, high = max(1 - spread, 0), 1 + spread

    def change(chart: Chart) -> Chart:
        curve = chart.series[0]
        return _with_band(chart, _band(curve.x, low * np.array(curve.y), high * np.array(curve.y)))

    interval = Interval("Heating rate parameter", HRP_UNIT, hrp, hrp * low ** (1 / 0.77), hrp * high ** (1 / 0.77))
    note = f"The 95 % confidence band on the plot of the fit is ±{100 * spread:.1f} % in time. {_basis(len(used))}."
    return Banded(_redrawn(model.calibration, change), f"{note} {_SCOPE}", (interval,))


def _exponential(model: Any, used: Sequence[Any]) -> Banded:
    from exap.assessment.timber.methods.exponential_fit import fit_decay, like_tests

    groups, charts, intervals, notes = like_tests(used), [], [], []
    for group in groups:
        listed = names(group)
        if len(group) < FEWEST_TESTS:
            notes.append(f"{listed}: {_too_few(len(group))}")
            continue
        fit = fit_decay(model.references, group)
        times, logs = np.array([(item.minutes, np.log(item.moment / item.cold_moment)) for item in fit.used]).T
        residuals = logs + fit.k_1 * times
        spread = student(len(times)) * float(np.sqrt(residuals @ residuals / (len(times) - 1) / (times @ times)))
        low, high, along = max(fit.k_1 - spread, 0), fit.k_1 + spread, np.linspace(0, fit.longest, 60)
        band = _band(along, np.exp(-high * along), np.exp(-low * along))
        charts.append(_with_band(fit.chart(f"The exponential model for {listed}"), band))
        intervals.append(Interval("k1" if len(groups) == 1 else f"k1 of {listed}", "1/min", fit.k_1, low, high))
        notes.append(f"The plot of the fit to {listed} has its 95 % confidence band. {_basis(len(times))}. {_SCOPE}")
    calibration = model.calibration
    if charts and len(groups) == 1 and any(isinstance(item, Chart) for item in calibration.workings.items):
        calibration = _redrawn(calibration, lambda chart: _with_band(chart, charts[0].bands[-1]))
    else:
        calibration = _redrawn(calibration, lambda chart: chart, charts)
    return Banded(calibration, " ".join(notes), tuple(intervals))


def _protection(model: Any, used: Sequence[Any]) -> Banded:
    fit, t = model.heating.law, student(len(used))
    if fit.covariance is None:
        return Banded(model.calibration, "The readings do not fix the fit's covariance, so it has no confidence band.")
    found, curves = fit.protection, {}
    for test in used:
        times = np.linspace(0, test.fire_resistance, 25)
        fire, factor = model.records[test.name].fire, model.section_factors[test.name]
        curves[f"{test.name} calculated"] = (
            times,
            t * fit.temperature_error(factor, test.protection_thickness, fire, times),
        )

    def change(chart: Chart) -> Chart:
        if chart.y_label.startswith("Conductivity"):
            theta = np.linspace(20, found.hottest, 25)
            share = (theta - 20) / (found.hottest - 20) if "cold" in fit.varied else np.ones_like(theta)
            slopes = np.array([{"cold": 1 - share, "hot": share}.get(name, 0 * share) for name in fit.varied])
            spread = t * np.sqrt(np.einsum("ik,ij,jk->k", slopes, fit.covariance, slopes))
            middle = found.conductivity(theta)
            return _with_band(chart, _band(theta, np.maximum(middle - spread, 0), middle + spread))
        # One band for all the curves of a chart, broken between them.
        pieces = []
        for curve in (item for item in chart.series if item.label in curves):
            x, y = np.array(curve.x), np.array(curve.y)
            spread = np.interp(x, *curves[curve.label])
            pieces += [np.array([x, y - spread, y + spread]), np.array([[x[-1]], [np.nan], [np.nan]])]
        return _with_band(chart, _band(*np.hstack(pieces[:-1]))) if pieces else chart

    names = {
        "cold": ("Conductivity at 20 °C", "W/mK"),
        "hot": (f"Conductivity at {show(found.hottest, '°C')}", "W/mK"),
        "delay": ("Moisture delay", "min"),
    }
    intervals = tuple(
        Interval(*names[name], value := getattr(found, name), max(value - t * error, 0), value + t * error)
        for name, error in fit.standard_errors.items()
    )
    widest = max(float(spread.max()) for _, spread in curves.values())
    note = (
        f"The 95 % confidence band is on the plots of conductivity and of steel temperature, where it is at most "
        f"±{show(widest, 'K', 2)}. {_basis(len(used))}. It comes from the scatter of the readings about the fit, and "
        "understates the scatter between specimens, which the prediction of each test from the others shows."
    )
    return Banded(_redrawn(model.calibration, change), note, intervals)
