"""The modelling factor of 4.4.2, and the exclusion of unreliable tests."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any, Generic, TypeVar

from exap.assessment.core.beams import Beam
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import Argument, Equation, equation
from exap.calculation.exhibits import table
from exap.calculation.expressions import Number, Operation, Variable
from exap.calculation.findings import Reading
from exap.calculation.maths import minimum
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.units import KNm, Values

CLAUSE = EN_15080_8.clause("4.4.2")
EXCLUDED_ABOVE = 1.3
CAPPED_AT = 1.2
CAP_READING = Reading(
    CLAUSE,
    "4.4.2 leaves out a test whose F/R is above 1.3, while C.2.3.3 and D.2.8 limit each ratio to 1.2. Both are "
    "applied, which is the stricter reading.",
)

T = TypeVar("T", bound=Beam)
Fit = TypeVar("Fit")


class _ModellingFactor(Equation[...]):
    """Equation (3) written out for any number of tests, so that their mean is one step."""

    def __init__(self, count: int) -> None:
        def modelling_factor(*ratios: Values) -> Values:
            """Modelling factor."""
            return minimum(sum(minimum(ratio, CAPPED_AT) for ratio in ratios) / count, 1)

        super().__init__(modelling_factor, EN_15080_8.clause("(3)"), "k_mf", {})
        self._units = {"return": ""}
        self.arguments = tuple(Argument(f"r_{n}", f"r_{n}", "") for n in range(1, count + 1))
        capped = [Operation("minimum", (Variable(item.name), Number(CAPPED_AT))) for item in self.arguments]
        total = reduce(lambda first, second: Operation("+", (first, second)), capped)
        mean = Operation("/", (total, Number(count))) if count > 1 else total
        self.expression = Operation("minimum", (mean, Number(1)))

    def __reduce__(self) -> Any:
        return modelling_factor, (len(self.arguments),)


@cache
def modelling_factor(count: int) -> Equation[...]:
    return _ModellingFactor(count)


@equation(EN_15080_8, "4.4.2", symbol="F/R")
def load_ratio(M_fi: KNm, M_calc: KNm) -> Values:
    """Applied moment over calculated resistance."""
    return M_fi / M_calc


@equation(EN_15080_8, "(1)", symbol="M_eff")
def effective_moment(M_calc: KNm, k_mf: Values) -> KNm:
    """Effective moment resistance."""
    return M_calc * k_mf


@dataclass(frozen=True)
class Screened(Generic[T, Fit]):
    """The last fit, None if no test is left. `ratios` has every test's F/R, from the last fit that it was in."""

    fit: Fit | None
    used: tuple[T, ...]
    ratios: dict[str, float]

    def reason(self, test: T) -> str:
        if any(test.name == other.name for other in self.used):
            return ""
        return f"F/R = {show(self.ratios[test.name])} is above {EXCLUDED_ABOVE} (4.4.2)"


def screen(tests: Sequence[T], fit: Callable[[Sequence[T]], Fit], ratio: Callable[[Fit, T], float]) -> Screened[T, Fit]:
    """Fit, drop the worst test above 1.3, and fit again until none is. `fit` may ignore its tests."""
    used = list(tests)
    ratios: dict[str, float] = {}
    while used:
        # A fixed order keeps the result the same to the last digit however the columns are arranged.
        ordered = sorted(used, key=lambda test: (test.fire_resistance, test.name))
        fitted = fit(ordered)
        ratios |= {test.name: ratio(fitted, test) for test in used}
        worst = max(ordered, key=lambda test: ratios[test.name])
        if at_most(ratios[worst.name], EXCLUDED_ABOVE):
            return Screened(fitted, tuple(used), ratios)
        used = [test for test in used if test is not worst]
    return Screened(None, (), ratios)


def record_factor(work: Work, screened: Screened[T, Fit]) -> float | None:
    """Record the ratios, the factor and the findings of 4.4.2. None if no test is left."""
    names = [test.name for test in screened.used]
    capped = {name: min(screened.ratios[name], CAPPED_AT) for name in names}
    for name, ratio in screened.ratios.items():
        if name not in names:
            text = f"Test {name} is left out: its F/R of {show(ratio)} is above {EXCLUDED_ABOVE}."
            work.add(met(CLAUSE, Topic.TEST_LEFT_OUT, text))
    if screened.ratios:
        rows = [
            (name, ratio, capped.get(name), "yes" if name in names else "no") for name, ratio in screened.ratios.items()
        ]
        header = ("Test", "F/R", f"r: F/R limited to {CAPPED_AT}", "Used")
        work.add(table("Applied load over calculated resistance", header, rows))
    if not names:
        return None
    if max(screened.ratios.values()) > CAPPED_AT:
        work.add(CAP_READING)
    factor = work.apply(modelling_factor(len(names)), *sorted(screened.ratios[name] for name in names))
    mean = show(sum(capped.values()) / len(names))
    work.add(met(CLAUSE, Topic.MODELLING_FACTOR, f"The mean F/R is {mean}, so the modelling factor is {show(factor)}."))
    return factor
