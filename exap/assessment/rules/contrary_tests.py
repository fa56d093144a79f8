"""No result may contradict a test (4.2.1, 4.2.3, 4.4.2). Every test counts, whether or not a model uses it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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

# How far a model may overrate a test that failed. It mirrors the limit that 4.4.2 sets on underrating one.
OVERRATED_ABOVE = 1.3
# The allowed load stays this far under one that a like beam failed at, as a load within 1 % counts as the same.
_UNDER_FAILURE = 0.98
_BY_SHEAR = ("shear", "horizontal shear", "anchorage")
_NOT_CURED_BY_LESS_LOAD = ("spalling", "protection", "connection", "other")


@dataclass(frozen=True)
class Failure:
    """A test that failed before the target's time. `load` is as severe for the target as the test's own was."""

    test: Beam
    load: Load


def failed_sooner(test: Beam, minutes: float) -> bool:
    return test.failure_mode != STOPPED and not at_most(minutes, test.fire_resistance)


def _justify(test: Beam) -> Justify:
    return Justify(f"that {test.name} does not stand for the target")


def _how(test: Beam) -> str:
    mode = f" ({test.failure_mode})" if test.failure_mode else ""
    return f"{test.name} failed at {show(test.fire_resistance, 'min')}{mode}"


def overrated(tests: Sequence[Beam], results: Sequence[TestResult]) -> Iterator[Finding]:
    """The modelling factor is a mean, so it does not allow for one beam that failed far below the model."""
    ratios = {result.name: result.ratio for result in results}
    for test in tests:
        ratio = ratios.get(test.name)
        if ratio and test.failure_mode != STOPPED and not at_most(1 / ratio, OVERRATED_ABOVE):
            text = (
                f"{_how(test)}, when the model gives it {show(1 / ratio, digits=3)} times the load that it had. "
                f"The margin is {OVERRATED_ABOVE} times."
            )
            remedies = Advice(f"check the data of {test.name}"), _justify(test)
            yield needs_judgement(MODELLING_FACTOR, TestTopic.of(test.name), text, *remedies)


def uncured_failures(target: Target[B], tests: Sequence[Beam]) -> Iterator[Finding]:
    """A beam that failed early by spalling, or at a joint or its protection, may do so under any load."""
    for test in tests:
        if failed_sooner(test, target.minutes) and test.failure_mode in _NOT_CURED_BY_LESS_LOAD:
            text = f"{_how(test)}, before the {target.minutes} min needed. Less load may not prevent such a failure."
            yield needs_judgement(FAILURE_MODE, TestTopic.of(test.name), text, _justify(test))


def contradiction(failure: Failure, applied: Load, allowed: Load, minutes: int) -> tuple[Finding | None, Load]:
    """The finding on one failure, and the allowed load, lowered to under the failure's unless that needs judgement.

    `allowed.shear` is the greatest shear, and `applied.shear` the shear that goes with the load that is assessed.
    """
    test, load, topic = failure.test, failure.load, TestTopic.of(failure.test.name)
    how = f"{_how(test)}, and the target is no better in fire"

    def against(what: str, unit: str, acting: float, failed: float) -> Finding:
        text = (
            f"{how}. That was under the equivalent of a {what} of {show(failed, unit)}, and the target has "
            f"{show(acting, unit)} for {minutes} min."
        )
        less = CarryLoad(what, _UNDER_FAILURE * failed, acting, unit, minutes)
        return needs_judgement(FAILURE_MODE, topic, text, less, _justify(test))

    loaded = applied.share_of(allowed) is not None
    if test.failure_mode in _BY_SHEAR and load.shear is not None:
        most = _UNDER_FAILURE * load.shear
        if loaded and applied.shear is not None and not at_most(applied.shear, most):
            return against("shear force", "kN", applied.shear, load.shear), allowed
        if allowed.shear is not None and at_most(allowed.shear, most):
            return None, allowed
        reach = min(most / applied.shear * (applied.share_of(allowed) or 1), 1) if applied.shear else 1
        lowered = allowed.times(reach)
        text = f"{how}, so the shear force is limited to {show_limit(most, 'kN')}."
        return met(FAILURE_MODE, topic, text), Load(lowered.moment, most, lowered.utilisation)

    share = load.share_of(allowed)
    if share is None:
        text = f"{how}. Its load cannot be compared with the target's."
        return needs_judgement(FAILURE_MODE, topic, text, _justify(test)), allowed
    by_moment = load.utilisation is None or allowed.utilisation is None
    what, unit = ("moment", "kNm") if by_moment else ("degree of utilisation", "")
    greatest = (allowed.moment if by_moment else allowed.utilisation) or 0
    acting = applied.share_of(allowed)
    if acting is not None and not at_most(acting, _UNDER_FAILURE * share):
        # A judgement vouches for the load that it was asked about, and for no more.
        lowered = allowed.times(min(acting, 1))
        return against(what, unit, acting * greatest, share * greatest), Load(
            lowered.moment, allowed.shear, lowered.utilisation
        )
    if at_most(1, _UNDER_FAILURE * share):
        return None, allowed
    lowered = allowed.times(_UNDER_FAILURE * share)
    text = (
        f"{how}, so the {what} is limited to {show_limit(_UNDER_FAILURE * share * greatest, unit)}, under that test's."
    )
    return met(FAILURE_MODE, topic, text), Load(lowered.moment, allowed.shear, lowered.utilisation)
