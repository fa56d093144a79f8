"""One target, for one time, through one method and every rule of clauses 4 and 5."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Generic

from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.classes import class_name, class_reached
from exap.assessment.core.comparison import DIRECT_APPLICATION, NO_LOAD, Comparer, Load
from exap.assessment.core.findings import not_met
from exap.assessment.core.judgements import JUDGEMENTS, Judgement, close
from exap.assessment.core.model import Model, Prediction
from exap.assessment.core.results import TargetResult
from exap.assessment.core.topics import Topic
from exap.assessment.core.varying import without_load
from exap.assessment.rules import changes
from exap.assessment.rules.allowed_load import AllowedLoad, allowed_load
from exap.assessment.rules.classification import resulting_class
from exap.assessment.rules.contrary_tests import Failure, failed_by, overrated, uncured_failures
from exap.assessment.rules.direct_application import is_tested_beam
from exap.assessment.rules.extrapolation import extrapolation, shortest_test
from exap.assessment.rules.failure_modes import weak_points
from exap.assessment.rules.modelling_factor import CLAUSE as MODELLING_FACTOR
from exap.assessment.rules.scenario import SCENARIO, target_scenario
from exap.assessment.rules.stickability import CLAUSE as STICKABILITY
from exap.assessment.rules.stickability import protection_lost, stickability, unclear_protection
from exap.calculation.exhibits import Chart, Paragraph
from exap.calculation.findings import Finding, Status, worst
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Advice, CarryLoad, LongerTest
from exap.calculation.steps import QUIET, Quantity, Work, Workings
from exap.errors import InputError, OutOfRange

_FURNACE = (Topic.FURNACE_AREA, Topic.FURNACE_BAND, Topic.FURNACE_RECORD)


@dataclass(frozen=True)
class Evidence(Generic[B]):
    """What every trial of a workbook shares. `scenario` has the findings of 4.1, and `logs` each log's review."""

    beam_type: str
    case: Case[B]
    comparer: Comparer[B]
    scenario: tuple[Finding, ...]
    logs: Mapping[str, Workings]


@dataclass(frozen=True)
class Trial:
    """`bending` is what the method itself allowed. It is empty if the target lies outside the method's range."""

    result: TargetResult
    judgements: frozenset[Judgement] = frozenset()
    bending: Load = NO_LOAD

    @property
    def greatest(self) -> Load:
        return Load(self.result.moment_resistance_kNm, None, self.result.utilisation)

    def with_note(self, finding: Finding) -> "Trial":
        workings = self.result.workings
        return replace(
            self, result=replace(self.result, workings=replace(workings, findings=(finding, *workings.findings)))
        )


def try_method(
    evidence: Evidence[B], method: str, model: Model[B], target: Target[B], ceiling: Load | None = None
) -> Trial:
    """`ceiling` is what a shorter class allows, where another method found that."""
    work, calibration, direct = Work(), model.calibration, method == DIRECT_APPLICATION
    work.add(*evidence.scenario, replace(calibration.workings, items=()))
    target = _against(evidence, target, [test.name for test in calibration.tests if test.used])
    if not any(test.used for test in calibration.tests):
        if worst(calibration.workings.findings) is not Status.NOT_MET:
            reasons = "; ".join(f"{test.name}: {test.reason}" for test in calibration.tests)
            longer = LongerTest(shortest_test(target.minutes), "within the model's range")
            text = f"No test can be used ({reasons})."
            work.add(not_met(MODELLING_FACTOR, Topic.NO_TEST_LEFT, text, longer, Advice("check the test data")))
        return concluded(evidence, work, method, target)
    try:
        prediction = model.predict(target)
    except OutOfRange as error:
        raise target.stated.error("name", f"{target.name} cannot be assessed: {error}. Check its values.") from error
    if direct and prediction.bending == NO_LOAD:
        return concluded(evidence, work, method, target)

    target, tests = _against(evidence, target, prediction.tests or ()), evidence.case.tests
    stated = target.stated
    source = stated.cite("classification") if stated.classification else "The class being tried for this load"
    work.given("Time for the class", Quantity("t_target", target.minutes, "min"), source)
    work.add(*target_scenario(target, prediction.covers), *unclear_protection((*tests, stated)))
    work.add(extrapolation(work, target.minutes, target.longest_test), prediction.workings)
    if ceiling is not None:
        reason = "Another method allows less for a shorter class, and a longer class never allows more."
        prediction = _limited(work, target, prediction, ceiling, reason)
    if not direct and _more_load_needs_judgement(model, target, tests, prediction):
        applied = Load(prediction.applied_moment_kNm, None, prediction.applied_utilisation)
        reason = "More load would need a judgement of its own (A.1), so no more than the stated load is allowed."
        prediction = _limited(work, target, prediction, applied, reason)
    work.add(*overrated(tests, calibration.tests, calibration.modelling_factor or prediction.modelling_factor or 1))
    work.add(*uncured_failures(target, tests))
    failures = list(_failures(evidence, target, prediction, direct))
    load = allowed_load(work, target, prediction, evidence.comparer.demand(QUIET, target), failures)
    work.add(*weak_points(target, tests, prediction.more_load), *protection_lost(target, tests, prediction.more_load))
    if not direct:
        work.add(*stickability(target, evidence.beam_type))
    work.add(*changes.uncovered(target, prediction.covers), *changes.unrecorded(target), *_logged(evidence, target))
    return concluded(evidence, work, method, target, prediction, load)


def _limited(work: Work, target: Target[B], prediction: Prediction, most: Load, reason: str) -> Prediction:
    if (share := most.share_of(prediction.bending) or 1) >= 1:
        return prediction
    work.add(Paragraph(reason))
    limited = prediction.bending.times(share)
    modes = tuple(mode.at(1 if target.stated.loaded else share) for mode in prediction.modes)
    return replace(prediction, moment_resistance_kNm=limited.moment, utilisation=limited.utilisation, modes=modes)


def _more_load_needs_judgement(model: Model[B], target: Target[B], tests: Sequence[B], found: Prediction) -> bool:
    """Whether a joint, an opening or lost protection raises a doubt at the greatest load of a loaded target."""

    def doubted(more_load: bool) -> bool:
        said = (*weak_points(target, tests, more_load), *protection_lost(target, tests, more_load))
        return any(isinstance(item, Finding) and item.status is not Status.MET for item in said)

    if found.bending == NO_LOAD or not target.stated.loaded or not doubted(True):
        return False
    if doubted(found.more_load):
        return True  # A judgement vouches for the load that it was asked about, and for no more.
    try:
        return model.predict(Target.of(without_load(target.stated), target.tests, target.minutes)).more_load
    except (InputError, OutOfRange):
        return True


def _against(evidence: Evidence[B], target: Target[B], names: Sequence[str]) -> Target[B]:
    if not names or len(names) == len(target.tests):
        return target
    return Target.of(target.stated, [test for test in evidence.case.tests if test.name in names], target.minutes)


def _failures(evidence: Evidence[B], target: Target[B], prediction: Prediction, direct: bool) -> Iterator[Failure]:
    if prediction.bending == NO_LOAD:
        return
    by_utilisation = target.stated.loaded and not target.stated.has_moment
    for test in evidence.case.tests:
        # A strong specimen that failed just at the class time does not speak against its own result.
        if failed_by(test, target.minutes) and not (direct and prediction.tests == (test.name,)):
            likeness, scaled = evidence.comparer.likeness(target, test), prediction.as_severe.get(test.name)
            load = likeness.as_severe
            if scaled and not (load and at_most(load.share_of(scaled) or 0, 1)):
                yield Failure(test, scaled, predicted=True, carried_over=True)
            # A test that failed at the class time reached the class, so it cannot undo what another test carried.
            elif load and not (direct and at_most(target.minutes, test.fire_resistance)):
                if direct and load.moment and not by_utilisation and is_tested_beam(evidence.comparer, target, test):
                    # Direct application takes no strength from Table 1, so a weak specimen counts at its own moment.
                    load = load.times(min((likeness.carried.moment or inf) / load.moment, 1))
                yield Failure(test, load, predicted=not direct, carried_over=likeness.carried_over)


def _logged(evidence: Evidence[B], target: Target[B]) -> Iterator[Workings | Finding]:
    """A test that gives no support can still contradict the result, so a doubt about its time or load stays open."""
    used = {test.name for test in target.tests}
    for name, review in evidence.logs.items():
        if name in used:
            yield replace(review, items=())
        else:
            yield from (
                item for item in review.findings if item.status is not Status.MET and item.topic not in _FURNACE
            )


def concluded(
    evidence: Evidence[B],
    work: Work,
    method: str | None,
    target: Target[B],
    prediction: Prediction | None = None,
    load: AllowedLoad | None = None,
) -> Trial:
    """Apply the engineer's judgements to the findings, and make the result."""
    prediction, load = prediction or Prediction(Workings()), load or AllowedLoad(NO_LOAD, NO_LOAD)
    rows = [item for item in evidence.case.tables.of(JUDGEMENTS) if item.is_for(target.name)]
    findings, used = close(work.done().findings, rows)
    status, greatest, calculated = worst(findings), load.greatest, prediction.calculated_resistance_kNm
    minutes = prediction.fire_resistance_min if load.in_bending else None
    if status is not Status.NOT_MET:
        findings += (resulting_class(target),)
    elif not _refused_for_its_load(findings):
        if greatest != NO_LOAD:
            note = Paragraph("The target is refused. The resistances below are the model's alone, and allow no load.")
            work.items = [note, *(item for item in work.items if not isinstance(item, Chart))]
        greatest, calculated = NO_LOAD, None
        minutes = None if any(item.clause == SCENARIO and item.status is status for item in findings) else minutes
    result = TargetResult(
        name=target.name,
        method=method,
        target_classification=class_name(target.minutes),
        classification=class_name(class_reached(target.minutes) or target.minutes) if status is Status.MET else None,
        workings=replace(work.done(), findings=findings),
        changes=changes.compare(target, prediction.covers, findings, prediction.beam),
        beam=prediction.beam or target.beam,
        rests_on=tuple(test.name for test in target.tests) if prediction.bending != NO_LOAD else (),
        modelling_factor=prediction.modelling_factor,
        utilisation=greatest.utilisation,
        calculated_resistance_kNm=calculated,
        moment_resistance_kNm=greatest.moment,
        shear_resistance_kN=greatest.shear,
        fire_resistance_min=minutes,
        steel_temperature_C=prediction.steel_temperature_C,
        applied_moment_kNm=load.applied.moment,
        applied_shear_kN=load.applied.shear,
        applied_utilisation=load.applied.utilisation,
    )
    return Trial(result, frozenset(used), prediction.bending)


def _refused_for_its_load(findings: Sequence[Finding]) -> bool:
    """A refused target shows an allowed load only if its load is a reason for the refusal and the model holds."""
    refusals = [finding for finding in findings if finding.status is Status.NOT_MET]
    if any(finding.clause in (SCENARIO, STICKABILITY) or finding.judgement for finding in refusals):
        return False
    return any(finding.topic == Topic.LOAD or finding.offers(CarryLoad) for finding in refusals)
