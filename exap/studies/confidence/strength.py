"""A.2: what a target would lose with its characteristic strength in place of the mean."""

from dataclasses import replace
from math import log
from typing import Any

from exap.assessment.core.advice import Variant
from exap.assessment.core.varying import attempt, scaled_load, without_load
from exap.calculation.numbers import same
from exap.studies.confidence.results import StrengthEffect
from exap.studies.confidence.subject import Subject

_SMALL = 1.02


def characteristic_effect(subject: Subject) -> StrengthEffect | None:
    """None if the characteristic strength is not known."""
    share, result = attempt(_share, subject), subject.result
    if share is None:
        return None
    minutes, note = attempt(_minutes, subject, share) or (None, "The model gives no time at this load")
    return StrengthEffect(
        100 * (share - 1),
        result.utilisation and result.utilisation * share,
        result.moment_resistance_kNm and result.moment_resistance_kNm * share,
        minutes,
        note,
    )


def _share(subject: Subject) -> float | None:
    """The resistance with characteristic strengths over that with mean ones."""
    found = subject.adviser.characteristic(subject.assessed)
    if not isinstance(found, Variant):
        return found
    after = subject.assessor_for(found).assess(replace(found.stated, method=subject.method)).moment_resistance_kNm
    before = subject.result.moment_resistance_kNm
    return after / before if after and before else None


def _minutes(subject: Subject, share: float) -> tuple[float, str] | None:
    """A beam that has only `share` of the resistance fails when the mean beam would under that much more load."""
    adviser, applied, allowed = subject.adviser, subject.assessed.applied, subject.assessed.allowed
    if rate := adviser.loss_per_minute:
        return -100 * (1 / share - 1) / rate, f"Indicative: at the {rate:g} % a minute of A.2's example"
    if same(share, 1):
        return 0.0, "Something other than strength sets the load"
    if adviser.times_targets:
        load: dict[str, Any] = {"applied_moment": applied.moment or allowed.moment}
        if allowed.utilisation is not None:
            load = {"utilisation": applied.utilisation or allowed.utilisation}
        beam = replace(without_load(subject.stated), method=subject.method, **load)
        before, after = (subject.assessor.assess(scaled_load(beam, by)).fire_resistance_min for by in (1, 1 / share))
        if before is not None and after is not None:
            return after - before, f"By the model, at the {'applied' if applied.share_of(allowed) else 'greatest'} load"
    if (timer := subject.timer()) is None:
        return None
    method, model = timer[0], timer[1].model
    for test in sorted(adviser.used, key=lambda test: (-test.fire_resistance, test.name)):
        before = model.failure_time(test)
        # Temperatures may be known only near the end of the test, and the rate there must then serve.
        for factor in (1 / share, _SMALL):
            if before and (after := model.failure_time(scaled_load(test, factor))):
                how = f"At the final rate of loss of {test.name}" if factor == _SMALL else f"As {test.name} would lose"
                return (before - after) * log(share) / log(factor), f"{how}, by the method '{method}'"
    return None
