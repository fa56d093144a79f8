"""The 95 % confidence band of a fitted curve, and how it is drawn on the calibration's charts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from exap.calculation.exhibits import Band, Chart
from exap.calculation.numbers import show
from exap.calculation.steps import Workings

FEWEST_TESTS = 3
SCOPE = "It shows how well the tests fix the curve. One more test may well fall outside it."


@dataclass(frozen=True)
class Interval:
    """The 95 % confidence interval of a fitted parameter."""

    name: str
    unit: str
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class FitBand:
    """`note` describes the band, or says why there is none. `workings` are the calibration's, with the band drawn."""

    note: str
    intervals: tuple[Interval, ...] = ()
    workings: Workings | None = None


def student(tests: int) -> float:
    """Student's t, two-sided at 95 %, with one degree of freedom fewer than there are tests."""
    from scipy.special import stdtrit

    return float(stdtrit(tests - 1, 0.975))


def student_note(tests: int) -> str:
    return f"Student's t is {show(student(tests), digits=3)} for {tests} tests ({tests - 1} degrees of freedom)"


def too_few(tests: int) -> str:
    why = (
        "One test shows no scatter"
        if tests == 1
        else "Two tests leave one degree of freedom, so that the scatter would rest on a single difference and "
        "Student's t would be 12.7"
    )
    return f"There are too few tests for a confidence band, which needs {FEWEST_TESTS} of one kind. {why}."


def with_band(chart: Chart, x: Iterable[float], low: Iterable[float], high: Iterable[float]) -> Chart:
    band = Band("95 % confidence band", tuple(map(float, x)), tuple(map(float, low)), tuple(map(float, high)))
    limits = chart.y_limits and (chart.y_limits[0], max(chart.y_limits[1], *band.high))
    return replace(chart, bands=(*chart.bands, band), y_limits=limits)


def redrawn(workings: Workings, change: Callable[[Chart], Chart]) -> Workings:
    return replace(workings, items=tuple(change(item) if isinstance(item, Chart) else item for item in workings.items))
