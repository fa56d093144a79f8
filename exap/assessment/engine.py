"""One target through its method and the common rules."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Generic

from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.classes import class_minutes, class_name, class_reached
from exap.assessment.core.comparison import Comparer
from exap.assessment.core.findings import not_met
from exap.assessment.core.judgements import JUDGEMENTS, Judgement, close
from exap.assessment.core.model import BeamType, Model, Prediction
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.core.topics import Topic
from exap.assessment.rules import changes
from exap.assessment.rules.allowed_load import allowed_load
from exap.assessment.rules.classification import resulting_class
from exap.assessment.rules.contrary_tests import Failure, failed_sooner, overrated, uncured_failures
from exap.assessment.rules.extrapolation import classes_in_reach, extrapolation, shortest_test
from exap.assessment.rules.failure_modes import weak_points
from exap.assessment.rules.load import LOAD
from exap.assessment.rules.log_review.review import review_log
from exap.assessment.rules.modelling_factor import CLAUSE as MODELLING_FACTOR
from exap.assessment.rules.scenario import SCENARIO, same_scenario, target_scenario
from exap.assessment.rules.stickability import CLAUSE as STICKABILITY
from exap.assessment.rules.stickability import stickability
from exap.calculation.exhibits import Chart, Paragraph
from exap.calculation.findings import Finding, Status, worst
from exap.calculation.remedies import Advice, CarryLoad, LongerTest
from exap.calculation.steps import Quantity, Work, Workings
from exap.errors import InputError, OutOfRange


def _withheld(work: Work, prediction: Prediction, findings: Sequence[Finding]) -> Prediction:
    """No load may be read off a refusal, unless the load is a reason for it and the model holds."""
    refusals = [finding for finding in findings if finding.status is Status.NOT_MET]
    clauses = {finding.clause for finding in refusals}
    if any(finding.topic == LOAD or finding.offers(CarryLoad) for finding in refusals) and not clauses & {
        SCENARIO,
        STICKABILITY,
    }:
        return prediction
    if prediction.utilisation is not None or prediction.moment_resistance_kNm is not None:
        note = Paragraph("The target is refused. The resistances below are the model's alone, and allow no load.")
        work.items = [note, *(item for item in work.items if not isinstance(item, Chart))]
    return replace(
        prediction,
        utilisation=None,
        calculated_resistance_kNm=None,
        moment_resistance_kNm=None,
        shear_resistance_kN=None,
        fire_resistance_min=None if SCENARIO in clauses else prediction.fire_resistance_min,
    )


class Assessor(Generic[B]):
    """Assesses any number of targets against one set of tests. Each model is fitted once, when first needed."""

    def __init__(self, beam_type: BeamType[B], case: Case[B], logs: dict[str, Workings] | None = None) -> None:
        self.beam_type = beam_type
        self.case = case
        self.scenario = tuple(same_scenario(case.tests))
        self.logs = logs or {
            test.name: review_log(test, case.logs[test.name]) for test in case.tests if test.name in case.logs
        }
        self.models: dict[str, Model[B]] = {}
        self.used_judgements: set[Judgement] = set()

    def model(self, method: str) -> Model[B]:
        if method not in self.models:
            try:
                self.models[method] = self.beam_type.methods[method](self.case)
            except OutOfRange as error:
                raise self.case.tests[0].error("name", f"the tests cannot be analysed: {error}. Check them.") from error
        return self.models[method]

    def used_tests(self, method: str) -> tuple[B, ...]:
        names = {test.name for test in self.model(method).calibration.tests if test.used}
        return tuple(test for test in self.case.tests if test.name in names)

    def assess(self, stated: B) -> TargetResult:
        """The result for the class that the target names, or for the highest that its load allows."""
        if stated.classification is not None:
            result, used = self._for_period(stated, class_minutes(stated.classification))
        else:
            result, used = self._highest_class(stated)
        self.used_judgements |= used
        return result

    def _highest_class(self, stated: B) -> tuple[TargetResult, set[Judgement]]:
        if not stated.loaded:
            raise stated.error(
                "classification",
                f"{stated.name} has neither a class nor a load. Enter 'Classification', a load or both.",
            )
        longest = max(test.fire_resistance for test in self.case.tests)
        refusals, errors = [], []
        for period in reversed(classes_in_reach(longest)):
            try:
                result, used = self._for_period(stated, period)
            except InputError as error:
                # A method may have data for some periods only.
                errors.append(error)
                continue
            if result.verdict is not Verdict.NOT_POSSIBLE:
                return result, used
            refusals.append((result, used))
        if not refusals:
            raise errors[0]
        return min(reversed(refusals), key=lambda refusal: len(refusal[0].refused_by))

    def _for_period(self, stated: B, minutes: int) -> tuple[TargetResult, set[Judgement]]:
        work = Work()
        work.add(*self.scenario)
        target = Target.of(stated, self.case.tests, minutes)
        method, prediction = None, Prediction(Workings())
        if worst(self.scenario) is not Status.NOT_MET:
            chosen = self.beam_type.choose(self.case, target)
            method = stated.method or (chosen if isinstance(chosen, str) else chosen[0])
            target, prediction = self._predict(work, self.model(method), target)
        judgements = [item for item in self.case.tables.of(JUDGEMENTS) if item.is_for(stated.name)]
        findings, used = close(work.done().findings, judgements)
        granted = worst(findings) is Status.MET
        if worst(findings) is not Status.NOT_MET:
            findings += (resulting_class(target),)
        else:
            prediction = _withheld(work, prediction, findings)
        result = TargetResult(
            name=stated.name,
            method=method,
            target_classification=class_name(minutes),
            classification=class_name(class_reached(minutes) or minutes) if granted else None,
            workings=replace(work.done(), findings=findings),
            changes=changes.compare(target, prediction.covers, findings, prediction.beam),
            modelling_factor=prediction.modelling_factor,
            utilisation=prediction.utilisation,
            calculated_resistance_kNm=prediction.calculated_resistance_kNm,
            moment_resistance_kNm=prediction.moment_resistance_kNm,
            shear_resistance_kN=prediction.shear_resistance_kN,
            fire_resistance_min=prediction.fire_resistance_min,
            steel_temperature_C=prediction.steel_temperature_C,
            applied_moment_kNm=prediction.applied_moment_kNm,
            applied_utilisation=prediction.applied_utilisation,
        )
        return result, used

    def _predict(self, work: Work, model: Model[B], target: Target[B]) -> tuple[Target[B], Prediction]:
        calibration = model.calibration
        work.add(replace(calibration.workings, items=()))
        target = self._against(target, [test.name for test in calibration.tests if test.used])
        if not any(test.used for test in calibration.tests):
            if worst(calibration.workings.findings) is not Status.NOT_MET:
                reasons = "; ".join(f"{test.name}: {test.reason}" for test in calibration.tests)
                remedies = (
                    LongerTest(shortest_test(target.minutes), "within the model's range"),
                    Advice("check the test data"),
                )
                work.add(not_met(MODELLING_FACTOR, Topic.NO_TEST_LEFT, f"No test can be used ({reasons}).", *remedies))
            return target, Prediction(Workings())
        try:
            prediction = model.predict(target)
        except OutOfRange as error:
            raise target.stated.error(
                "name", f"{target.name} cannot be assessed: {error}. Check its values."
            ) from error
        if prediction.tests:
            target = self._against(target, list(prediction.tests))
        stated = target.stated
        source = stated.cite("classification") if stated.classification else "The class being tried for this load"
        work.given("Time for the class", Quantity("t_target", target.minutes, "min"), source)
        work.add(*target_scenario(target, prediction.covers))
        work.add(extrapolation(work, target.minutes, target.longest_test), prediction.workings)
        if self.comparer is not None:
            work.add(*overrated(self.case.tests, calibration.tests), *uncured_failures(target, self.case.tests))
        prediction = allowed_load(work, target, prediction, self._failures(target, prediction))
        work.add(*weak_points(target, self.case.tests, prediction.more_load))
        work.add(*stickability(target, self.case.tests, self.beam_type.name))
        work.add(*changes.uncovered(target, prediction.covers))
        work.add(*(replace(self.logs[test.name], items=()) for test in target.tests if test.name in self.logs))
        return target, prediction

    @cached_property
    def comparer(self) -> Comparer[B] | None:
        return self.beam_type.comparer and self.beam_type.comparer(self.case)

    def _failures(self, target: Target[B], prediction: Prediction) -> list[Failure]:
        found = []
        for test in self.case.tests:
            if self.comparer is not None and failed_sooner(test, target.minutes):
                load = prediction.as_severe.get(test.name) or self.comparer.likeness(target, test).as_severe
                found += [Failure(test, load)] if load else []
        return found

    def _against(self, target: Target[B], names: list[str]) -> Target[B]:
        if not names or len(names) == len(target.tests):
            return target
        return Target.of(target.stated, [test for test in self.case.tests if test.name in names], target.minutes)
