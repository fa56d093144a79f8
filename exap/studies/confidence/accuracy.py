"""How well a model predicts the tests: each from the others, and in both time and resistance (A.4)."""

from collections.abc import Iterator
from typing import Any

from exap.assessment.core.advice import Adviser
from exap.assessment.core.beams import Beam
from exap.assessment.core.varying import attempt
from exap.assessment.rules.modelling_factor import CAPPED_AT
from exap.calculation.numbers import at_most
from exap.calculation.progress import Progress
from exap.studies.confidence.results import FitError, LeftOut

_SAME_TIME = 1e-3  # min: closer than this, a prediction differs only by the tolerance of the fit.


def leave_one_out(adviser: Adviser[Any], progress: Progress) -> tuple[tuple[LeftOut, ...], str]:
    """The predictions, with a note on how they were made or why there are none."""
    used = adviser.used
    if not adviser.models_time:
        return (), "This method scales a tested load and has no model of time, so it cannot predict a test."
    if len(used) < 2:
        factored = " The errors are those that the modelling factor leaves." if used and adviser.factored else ""
        return (), f"{'Only one' if used else 'No'} test is used, so none can be predicted from others.{factored}"
    found = []
    for index, test in enumerate(used):
        progress(f"Predicting {test.name} from the other tests", index / len(used))
        minutes = attempt(adviser.time_from, test, [other for other in used if other is not test])
        unsafe = _overrated(adviser, test) if minutes is None else minutes > test.fire_resistance + _SAME_TIME
        found.append(LeftOut(test.name, test.fire_resistance, minutes, unsafe))
    note = f"Predictions are made {'with' if adviser.factored else 'without'} the modelling factor."
    if any(item.predicted_min is None for item in found):
        note += " A time is not available where " + (
            "the model does not fail within the recorded temperatures. The prediction is then judged by its resistance."
            if adviser.within_readings
            else "the model fitted on the others does not cover the test."
        )
    return tuple(found), note


def _ratios(adviser: Adviser[Any]) -> dict[str, float]:
    return {test.name: test.ratio for test in adviser.model.calibration.tests if test.used and test.ratio}


def _factor(adviser: Adviser[Any], ratios: dict[str, float]) -> float:
    return adviser.learnt_factor([min(ratio, CAPPED_AT) for ratio in ratios.values()])


def _overrated(adviser: Adviser[Any], test: Beam) -> bool | None:
    """Whether the other tests give this one more resistance, at the time when it failed, than its load."""
    ratios = _ratios(adviser)
    if not adviser.within_readings or test.name not in ratios:
        return None
    own = ratios.pop(test.name)
    return not at_most(_factor(adviser, ratios), own)


def fit_errors(adviser: Adviser[Any]) -> Iterator[FitError]:
    ratios = _ratios(adviser)
    if not (adviser.models_time and ratios):
        return
    factor = _factor(adviser, ratios) if adviser.factored else 1.0
    for test in adviser.used:
        minutes, measured = attempt(adviser.time_from, test, adviser.used), test.fire_resistance
        ratio = attempt(adviser.ratio, test)
        yield FitError(
            test.name,
            measured,
            None if minutes is None else minutes - measured,
            None if minutes is None else 100 * (minutes / measured - 1),
            100 * (factor / ratio - 1) if ratio else None,
        )
