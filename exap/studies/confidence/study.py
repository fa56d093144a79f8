"""A finished assessment, with its confidence and what to test next."""

from dataclasses import replace
from math import inf
from typing import Any

from exap.assessment.engine import Assessor
from exap.calculation.progress import Progress, silent
from exap.studies.confidence import whatif
from exap.studies.confidence.accuracy import fit_errors, leave_one_out
from exap.studies.confidence.bands import banded
from exap.studies.confidence.materials import characteristic_effect
from exap.studies.confidence.next_test import next_test
from exap.studies.confidence.results import Confidence, HeatingComparison, ModelConfidence, TargetConfidence
from exap.studies.confidence.sensitivity import Variations, margin
from exap.studies.confidence.whatif import Subject, attempt
from exap.studies.results import Assessment

MOST_TARGETS = 12


def studied(assessor: Assessor[Any], result: Assessment, progress: Progress = silent) -> Assessment:
    """`assessor` is the one that gave `result`, and is left as it is."""
    assessor = whatif.branch(assessor)
    subjects = [Subject.of(assessor, *pair) for pair in zip(assessor.case.targets, result.targets, strict=True)]
    calibrations, models = [], []
    for method, _ in result.calibrations:
        band, (left_out, note) = banded(assessor, method), leave_one_out(assessor, method, progress)
        errors = tuple(fit_errors(assessor, method))
        models.append(ModelConfidence(method, left_out, note, errors, band.intervals, band.note))
        calibrations.append((method, band.calibration))

    resisting = [item for item in subjects if item.result.utilisation or item.result.moment_resistance_kNm]
    tightest = sorted(resisting, key=lambda item: abs((margin(item.result) or inf) - 1))
    omitted = {item.result.name for item in tightest[MOST_TARGETS:]}
    variations, targets = Variations(assessor), []
    for index, subject in enumerate(resisting):
        if (name := subject.result.name) not in omitted:
            progress(f"Sensitivity of {name}", index / len(resisting))
            targets.append(TargetConfidence(name, variations.ranked(subject), characteristic_effect(subject)))

    # `model` speaks of the model whose parameter it gives, if there is one.
    fitted = (whatif.HEATING_RATE, whatif.EXPONENTIAL)
    main = min(models, key=lambda item: (not item.leave_one_out, item.name not in fitted), default=None)
    return replace(
        result,
        calibrations=tuple(calibrations),
        model=replace(
            result.model,
            leave_one_out=main.leave_one_out if main else (),
            leave_one_out_note=main.note if main else "No model is fitted, because the tests are not alike (4.1).",
        ),
        targets=tuple(
            replace(target, next_test=next_test(subject))
            for target, subject in zip(result.targets, subjects, strict=True)
        ),
        confidence=Confidence(
            tuple(models),
            tuple(targets),
            tuple(item.result.name for item in resisting if item.result.name in omitted),
            _heating(assessor, result),
        ),
    )


def _heating(assessor: Assessor[Any], result: Assessment) -> tuple[HeatingComparison, ...]:
    method = whatif.HEATING_RATE
    if method not in dict(result.calibrations) or not assessor.used_tests(method):
        return ()
    from exap.studies.confidence.heating_formula import compare_heating

    targets = [target for target in result.targets if target.method == method]
    return attempt(compare_heating, assessor.model(method), targets) or ()
