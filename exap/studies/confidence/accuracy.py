"""How well a model predicts the tests: each from the others, and in both time and resistance (A.4)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.engine import Assessor
from exap.assessment.rules.modelling_factor import CAPPED_AT
from exap.calculation.numbers import at_most
from exap.calculation.progress import Progress
from exap.studies.confidence import whatif
from exap.studies.confidence.results import FitError, LeftOut
from exap.studies.confidence.whatif import attempt, branch

_NO_TIME_MODEL = (whatif.SCALING, whatif.SIMPLE_RULES)
# These calculate each test on its own, so the modelling factor is what they learn from the others.
_FACTORED = (whatif.PLASTIC, whatif.REDUCED_SECTION, whatif.ISOTHERM)
_WITHIN_READINGS = (whatif.PLASTIC, whatif.SHIFTED_LAW)
_SAME_TIME = 1e-3  # min: closer than this, a prediction differs only by the tolerance of the fit.


def leave_one_out(assessor: Assessor[Any], method: str, progress: Progress) -> tuple[tuple[LeftOut, ...], str]:
    """The predictions, with a note on how they were made or why there are none."""
    used = assessor.used_tests(method)
    if method in _NO_TIME_MODEL:
        return (), "This method scales a tested load and has no model of time, so it cannot predict a test."
    if len(used) < 2:
        return (), f"{'Only one' if used else 'No'} test is used, so none can be predicted from others."
    found = []
    for index, test in enumerate(used):
        progress(f"Predicting {test.name} from the other tests", index / len(used))
        others = tuple(other for other in used if other is not test)
        minutes = attempt(_predicted, assessor, method, test, others)
        unsafe = _outlasts(assessor, method, test) if minutes is None else minutes > test.fire_resistance + _SAME_TIME
        found.append(LeftOut(test.name, test.fire_resistance, minutes, unsafe))
    note = f"Predictions are made {'with' if method in _FACTORED else 'without'} the modelling factor."
    if any(item.predicted_min is None for item in found):
        why = "the model does not fail within the recorded temperatures" if method in _WITHIN_READINGS else ""
        note += f" A time is not available where {why or 'the model fitted on the others does not cover the test'}."
        note += " The prediction is then judged by its resistance." * bool(why)
    return tuple(found), note


def _predicted(assessor: Assessor[Any], method: str, test: Any, others: tuple[Any, ...]) -> float | None:
    if method == whatif.EXPONENTIAL:
        return _exponential_time(assessor, test, others)
    # A test that is left out keeps its name among the targets, since other sheets still have its rows.
    case = assessor.case
    rest = tuple(item for item in case.tests if item not in others)
    targets = (*case.targets, *(replace(item, classification=None) for item in rest))
    return branch(assessor, replace(case, tests=others, targets=targets)).model(method).failure_time(test)


def _exponential_time(assessor: Assessor[Any], test: Any, tests: Sequence[Any]) -> float:
    """−ln(η)/k1, by the tests of the same section if there are any, and otherwise by those that decay fastest."""
    from exap.assessment.timber.equations import time_at_moment
    from exap.assessment.timber.methods.exponential_fit import fit_decay, like_tests

    model: Any = assessor.model(whatif.EXPONENTIAL)
    groups = like_tests(tests)
    like = [group for group in groups if len(like_tests([test, *group])) == 1]
    k_1, item = max(fit_decay(model.references, group).k_1 for group in like or groups), model.references[test]
    return float(time_at_moment(1.0, item.cold_moment, item.moment, k_1))


def _ratios(assessor: Assessor[Any], method: str) -> dict[str, float]:
    return {test.name: test.ratio for test in assessor.model(method).calibration.tests if test.used and test.ratio}


def _factor(ratios: Sequence[float]) -> float:
    return min(fmean(min(ratio, CAPPED_AT) for ratio in ratios), 1.0)


def _outlasts(assessor: Assessor[Any], method: str, test: Beam) -> bool | None:
    """With no predicted time: whether the others give the test more resistance, when it failed, than its load."""
    ratios = _ratios(assessor, method)
    if method not in _WITHIN_READINGS or test.name not in ratios:
        return None
    own, others = ratios.pop(test.name), list(ratios.values())
    return not at_most(min(others) if method == whatif.SHIFTED_LAW else _factor(others), own)


def _heated_ratio(model: Any, test: Any) -> float | None:
    """F/R at the calculated temperature, as the time is. That of 4.4.2 takes the measured one."""
    end = model.calculated(model.heating.law, test, np.array([test.fire_resistance]))[0]
    strength = replace(model.strength(test.exposed_faces), factor=1.0)
    allowed = float(strength.allowed(model.heating.correction.apply(end)))
    return model.capacities[test.name].utilisation / allowed if allowed else None


def fit_errors(assessor: Assessor[Any], method: str) -> Iterator[FitError]:
    used, ratios = assessor.used_tests(method), _ratios(assessor, method)
    if method in _NO_TIME_MODEL or not ratios:
        return
    factor = _factor(list(ratios.values())) if method in _FACTORED else 1.0
    for test in used:
        if method == whatif.EXPONENTIAL:
            minutes = attempt(_exponential_time, assessor, test, used)
        else:
            minutes = attempt(assessor.model(method).failure_time, test)
        measured, ratio = test.fire_resistance, ratios.get(test.name)
        if method in (whatif.FITTED_PROTECTION, whatif.UNPROTECTED):
            ratio = attempt(_heated_ratio, assessor.model(method), test)
        yield FitError(
            test.name,
            measured,
            None if minutes is None else minutes - measured,
            None if minutes is None else 100 * (minutes / measured - 1),
            None if ratio is None else 100 * (factor / ratio - 1),
        )
