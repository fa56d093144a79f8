"""C.2.3.2 and C.2.3.3: the exponential decay of the load ratio, fitted to tests."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log
from typing import Any

import numpy as np

from exap.assessment.core.case import near
from exap.assessment.core.model import TestResult
from exap.assessment.rules import modelling_factor
from exap.assessment.rules.modelling_factor import Screened
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import TimberSpecimen, TimberSpecimens
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Series, series, table
from exap.calculation.steps import Quantity, Work, Workings

_TRENDLINE = EN_15080_8.clause("(C.15)")
_SHAPES_THE_CURVE = ("width", "depth", "cladding_thickness", "inner_thickness")


@dataclass(frozen=True)
class ExponentialFit:
    """The model of some tests. `used` are those that 4.4.2 keeps; the best test never has F/R above 1, so one stays."""

    k_1: float
    k_mf: float
    used: tuple[TimberSpecimen, ...]
    tests: tuple[TestResult, ...]
    points: tuple[Series, ...]
    workings: Workings

    @property
    def longest(self) -> float:
        return max(item.minutes for item in self.used)

    def chart(self, caption: str, *more: Series) -> Chart:
        times = np.linspace(0, self.longest, 60)
        ratios = eq.load_ratio_at(self.k_1, times)
        curves = [series("Exponential model", times, ratios)]
        if self.k_mf < 0.9995:
            curves.append(series("With the modelling factor", times, self.k_mf * ratios, "dashed"))
        return Chart(caption, "Time [min]", "Load ratio", (*curves, *self.points, *more), y_limits=(0, 1))


def like_tests(tests: Sequence[TimberBeam]) -> list[list[TimberBeam]]:
    """The tests in groups of one section, exposure and protection, on all of which k1 depends."""
    groups: list[list[TimberBeam]] = []
    for test in tests:
        for group in groups:
            sizes = all(near(getattr(test, name), getattr(group[0], name)) for name in _SHAPES_THE_CURVE)
            if sizes and (test.faces, test.bare) == (group[0].faces, group[0].bare):
                group.append(test)
                break
        else:
            groups.append([test])
    return groups


def _ratio(item: TimberSpecimen) -> float:
    return item.moment / item.cold_moment


def _least_squares(specimens: Sequence[TimberSpecimen]) -> float:
    """k1 of the line of ln η on time through the origin."""
    return -sum(item.minutes * log(_ratio(item)) for item in specimens) / sum(item.minutes**2 for item in specimens)


def result_of(screened: Screened[TimberBeam, Any], item: TimberSpecimen) -> TestResult:
    ratio = screened.ratios[item.name]
    return TestResult(item.name, item.test in screened.used, ratio, item.moment / ratio, screened.reason(item.test))


def fit_decay(all_tests: TimberSpecimens, tests: Sequence[TimberBeam]) -> ExponentialFit:
    work, specimens = Work(), all_tests.of(tests)
    for item in specimens:
        work.apply(eq.load_ratio, item.moment, item.cold_moment, title=f"Load ratio in {item.name}")
    screened = modelling_factor.screen(
        tests,
        lambda kept: _least_squares(all_tests.of(kept)),
        lambda k_1, test: _ratio(all_tests[test]) / float(eq.load_ratio_at(k_1, test.fire_resistance)),
    )
    k_1, used = screened.fit, all_tests.of(screened.used)
    assert k_1 is not None
    if len(used) == 1:
        work.apply(eq.decay_rate, _ratio(used[0]), used[0].minutes)
        work.reading(eq.decay_rate.clause, "(C.9) lacks its minus sign, without which it contradicts (C.8).")
    else:
        method = "Least squares of ln η on time, through the origin"
        work.record("fit", "Parameter of the exponential model", _TRENDLINE, Quantity("k_1", k_1, "1/min"), method)
        work.reading(_TRENDLINE, "The trendline is the least squares line of ln η on time through the origin.")
        rows = [(item.name, item.minutes, _ratio(item), eq.load_ratio_at(k_1, item.minutes)) for item in used]
        work.add(table("The tests against the model", ("Test", "Time [min]", "Load ratio", "By the model"), rows))
    k_mf = modelling_factor.record_factor(work, screened) if len(tests) > 1 else 1.0
    assert k_mf is not None
    results = tuple(result_of(screened, all_tests[test]) for test in tests)
    groups = (("Tests", used, False), ("Left out", [item for item in specimens if item not in used], True))
    points = tuple(
        series(label, (i.minutes for i in of), map(_ratio, of), "crosses" if out else "points", (i.name for i in of))
        for label, of, out in groups
        if of
    )
    return ExponentialFit(k_1, k_mf, tuple(used), results, points, work.done())
