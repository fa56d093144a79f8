"""A finished assessment, with its confidence and what to test next."""

from dataclasses import replace
from math import inf
from typing import Any

from exap.assessment.core.advice import NO_CURVE, HeatingComparison
from exap.assessment.core.bands import FitBand
from exap.assessment.core.varying import attempt
from exap.assessment.engine import Assessor
from exap.calculation.progress import Progress, silent
from exap.studies.assessors import adviser_of, supposing
from exap.studies.confidence.accuracy import fit_errors, leave_one_out
from exap.studies.confidence.next_test import next_test
from exap.studies.confidence.results import Confidence, ModelConfidence, TargetConfidence
from exap.studies.confidence.sensitivity import Variations, margin
from exap.studies.confidence.strength import characteristic_effect
from exap.studies.confidence.subject import Subject
from exap.studies.results import Assessment

MOST_TARGETS = 12


def studied(assessor: Assessor[Any], result: Assessment, progress: Progress = silent) -> Assessment:
    """`assessor` is the one that gave `result`, and is left as it is."""
    assessor = supposing(assessor, assessor.case, dict(assessor.models))
    subjects = [Subject.of(assessor, *pair) for pair in zip(assessor.case.targets, result.targets, strict=True)]
    calibrations, models, heating = [], [], list[HeatingComparison]()
    for method, calibration in result.calibrations:
        adviser, band = adviser_of(assessor, method), NO_CURVE
        if adviser.used:
            band = attempt(adviser.band) or FitBand("The confidence band is not available.")
            own = [subject.assessed for subject in subjects if subject.method == method]
            heating += attempt(adviser.heating_check, own) or ()
        left_out, note = leave_one_out(adviser, progress)
        models.append(ModelConfidence(method, left_out, note, tuple(fit_errors(adviser)), band.intervals, band.note))
        calibrations.append((method, replace(calibration, workings=band.workings or calibration.workings)))

    resisting = [item for item in subjects if item.result.utilisation or item.result.moment_resistance_kNm]
    tightest = sorted(resisting, key=lambda item: abs((margin(item.result) or inf) - 1))
    omitted = {item.result.name for item in tightest[MOST_TARGETS:]}
    variations, targets = Variations(), []
    for index, subject in enumerate(resisting):
        if (name := subject.result.name) not in omitted:
            progress(f"Sensitivity of {name}", index / len(resisting))
            targets.append(TargetConfidence(name, variations.ranked(subject), characteristic_effect(subject)))

    # `model` speaks of the model whose parameter it gives, if there is one.
    fitted = {method for method, item in calibrations if item.hrp_m2K_W or item.k1_per_min}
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
            tuple(heating),
        ),
    )
