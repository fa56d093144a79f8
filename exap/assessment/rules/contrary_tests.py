"""No result may contradict a test (4.2.1, 4.2.3, 4.4.2). Every test counts, whether or not a model uses it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import sqrt

from exap.assessment.core.beams import STOPPED, Beam
from exap.assessment.core.case import B, Target
from exap.assessment.core.comparison import Load
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.model import TestResult
from exap.assessment.core.modes import FAILURE_MODE
from exap.assessment.core.topics import TestTopic
from exap.assessment.rules.modelling_factor import CLAUSE as MODELLING_FACTOR
from exap.calculation.findings import Finding
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.remedies import Advice, CarryLoad, Justify

# How far a model may overrate a test that failed: after its modelling factor, which mirrors the limit that 4.4.2 sets
# on underrating one, and before it.
OVERRATED_ABOVE, UNFACTORED_ABOVE = 1.3, 1.5
_BY_SHEAR = ("shear", "horizontal shear", "anchorage")
_NOT_CURED_BY_LESS_LOAD = ("spalling", "protection", "connection", "other")


@dataclass(frozen=True)
class Failure:
    """A test that failed by the target's time. `load` is as severe for the target as the test's own was."""

    test: Beam
    load: Load
    predicted: bool  # Whether the result rests on a model, and not on another test of the same beam.
    carried_over: bool = False  # True if the method scaled the test to a better beam.

    def margin(self, minutes: float) -> float:
        """The share of the failing load that may be allowed. A model gets less the sooner the test failed."""
        if at_most(minutes, self.test.fire_resistance):
            return 1
        return min(sqrt(self.test.fire_resistance / minutes) if self.predicted else 1, 0.999)


def failed_by(test: Beam, minutes: float) -> bool:
    return test.failure_mode != STOPPED and at_most(test.fire_resistance, minutes)


def _justify(test: Beam) -> Justify:
    return Justify(f"that {test.name} does not stand for the target")


def _how(test: Beam) -> str:
    mode = f" ({test.failure_mode})" if test.failure_mode else ""
    return f"{test.name} failed at {show(test.fire_resistance, 'min')}{mode}"


def overrated(tests: Sequence[Beam], results: Sequence[TestResult], factor: float) -> Iterator[Finding]:
    """The modelling factor is a mean, so it does not allow for one beam that failed far below the model."""
    ratios = {result.name: result.ratio for result in results}
    for test in tests:
        ratio = ratios.get(test.name)
        if not ratio or test.failure_mode == STOPPED:
            continue
        margins = (factor / ratio, OVERRATED_ABOVE, "after"), (1 / ratio, UNFACTORED_ABOVE, "before")
        for times, margin, when in margins:
            if not at_most(times, margin):
                text = (
                    f"{_how(test)}. The model gives it {show(times, digits=3)} times the load that it had, {when} the "
                    f"modelling factor. The margin is {margin} times."
                )
                remedies = Advice(f"check the data of {test.name}"), _justify(test)
                yield needs_judgement(MODELLING_FACTOR, TestTopic.of(test.name), text, *remedies)
                break


def uncured_failures(target: Target[B], tests: Sequence[Beam]) -> Iterator[Finding]:
    """A beam that failed early by spalling, or at a joint or its protection, may do so under any load."""
    for test in tests:
        if not at_most(target.minutes, test.fire_resistance) and test.failure_mode in _NOT_CURED_BY_LESS_LOAD:
            text = f"{_how(test)}, before the {target.minutes} min needed. Less load may not prevent such a failure."
            yield needs_judgement(FAILURE_MODE, TestTopic.of(test.name), text, _justify(test))


def contradiction(failure: Failure, applied: Load, allowed: Load, minutes: int) -> tuple[list[Finding], Load]:
    """The findings on one failure, and the allowed load, lowered to under the failure's.

    `allowed.shear` is the greatest shear, and `applied.shear` the shear that goes with the load that is assessed.
    """
    if failure.test.failure_mode not in _BY_SHEAR or failure.load.shear is None:
        return _in_bending(failure, applied, allowed, minutes)
    found, allowed = _in_shear(failure, failure.load.shear, applied, allowed, minutes)
    if applied.shear is not None:
        return found, allowed
    # A target whose shear is not known may be loaded as the test was.
    more, allowed = _in_bending(failure, applied, allowed, minutes)
    return [*found, *more], allowed


def _in_shear(
    failure: Failure, failed: float, applied: Load, allowed: Load, minutes: int
) -> tuple[list[Finding], Load]:
    most, acting = failure.margin(minutes) * failed, applied.share_of(allowed)
    if acting is not None and applied.shear is not None and not at_most(applied.shear, most):
        return [_contradicted(failure, "shear force", "kN", applied.shear, failed, minutes)], allowed
    if allowed.shear is not None and at_most(allowed.shear, most):
        return [], allowed
    reach = min(most / applied.shear * (acting or 1), 1) if applied.shear else 1
    return [_limited(failure, "shear force", "kN", most)], replace(allowed.times(reach), shear=most)


def _in_bending(failure: Failure, applied: Load, allowed: Load, minutes: int) -> tuple[list[Finding], Load]:
    test, share, acting = failure.test, failure.load.share_of(allowed), applied.share_of(allowed)
    if share is None:
        text = f"{_no_better(failure)}. Its load cannot be compared with the target's."
        return [needs_judgement(FAILURE_MODE, TestTopic.of(test.name), text, _justify(test))], allowed
    if allowed.moment is not None:
        what, unit, greatest = "moment", "kNm", allowed.moment
    else:
        what, unit, greatest = "degree of utilisation", "", allowed.utilisation or 0
    most = failure.margin(minutes) * share
    if acting is not None and not at_most(acting, most):
        # A judgement vouches for the load that it was asked about, and for no more.
        finding, most = _contradicted(failure, what, unit, acting * greatest, share * greatest, minutes), min(acting, 1)
    elif at_most(1, most):
        return [], allowed
    else:
        finding = _limited(failure, what, unit, most * greatest)
    return [finding], replace(allowed.times(most), shear=allowed.shear)


def _no_better(failure: Failure) -> str:
    link = "that result is carried over to the target" if failure.carried_over else "the target is no better in fire"
    return f"{_how(failure.test)}, and {link}"


def _contradicted(failure: Failure, what: str, unit: str, acting: float, failed: float, minutes: int) -> Finding:
    test = failure.test
    text = (
        f"{_no_better(failure)}. On the target, that test's load is a {what} of {show(failed, unit)}. The target has "
        f"{show(acting, unit)}, for {minutes} min."
    )
    less = CarryLoad(what, failure.margin(minutes) * failed, acting, unit, minutes)
    return needs_judgement(FAILURE_MODE, TestTopic.of(test.name), text, less, _justify(test))


def _limited(failure: Failure, what: str, unit: str, most: float) -> Finding:
    text = f"{_no_better(failure)}, so the {what} is limited to {show_limit(most, unit)}."
    return met(FAILURE_MODE, TestTopic.of(failure.test.name), text)
