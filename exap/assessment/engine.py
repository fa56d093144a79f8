"""Which trial answers a target: its method or the next that applies, a longer class, or direct application."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Generic

from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.classes import TARGET_MINUTES, class_minutes, class_name, class_reached
from exap.assessment.core.comparison import DIRECT_APPLICATION, NO_LOAD, Load
from exap.assessment.core.findings import met
from exap.assessment.core.judgements import Judgement
from exap.assessment.core.model import BeamType, Model
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.core.topics import TestTopic, Topic
from exap.assessment.rules.classification import resulting_class
from exap.assessment.rules.direct_application import DirectApplication
from exap.assessment.rules.extrapolation import EXTRAPOLATION, classes_in_reach
from exap.assessment.rules.log_review.review import review_logs
from exap.assessment.rules.scenario import same_scenario
from exap.assessment.trial import Evidence, Trial, concluded, try_method
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Status, worst
from exap.calculation.numbers import at_most
from exap.calculation.remedies import CarryLoad, listed
from exap.calculation.steps import Work, Workings
from exap.errors import InputError, MissingData, OutOfRange

_METHODS = EN_15080_8.clause("4.2.4")


class Assessor(Generic[B]):
    """Assesses any number of targets against one set of tests. Each model is fitted once, when first needed."""

    def __init__(self, beam_type: BeamType[B], case: Case[B], logs: dict[str, Workings] | None = None) -> None:
        self.beam_type = beam_type
        self.case = case
        self.scenario = tuple(same_scenario(case.tests))
        self.comparer = beam_type.comparer(case)
        self.logs = logs or review_logs(beam_type, case, self.comparer)
        self.evidence = Evidence(beam_type.name, case, self.comparer, self.scenario, self.logs)
        self.models: dict[str, Model[B]] = {}
        self.used_judgements: set[Judgement] = set()
        self.left_open: set[str] = set()  # Topics that a field table leaves to each beam's designer.

    def model(self, method: str) -> Model[B]:
        if method not in self.models:
            try:
                if method == DIRECT_APPLICATION:
                    self.models[method] = DirectApplication(self.case, self.comparer, self.beam_type.any_span)
                else:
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
            trial = self._for_period(stated, class_minutes(stated.classification))
        else:
            trial = self._highest_class(stated)
        self.used_judgements |= trial.judgements
        return trial.result

    @property
    def _periods(self) -> list[int]:
        return classes_in_reach(max(test.fire_resistance for test in self.case.tests))

    def _highest_class(self, stated: B) -> Trial:
        if not stated.loaded:
            raise stated.error(
                "classification",
                f"{stated.name} has neither a class nor a load. Enter 'Classification', a load or both.",
            )
        refusals, contradicted, errors = [], [], []
        for period in reversed(self._periods):
            try:
                trial = self._for_period(stated, period, longer_classes=False)
            except InputError as error:
                # A method may have data for some periods only.
                errors.append(error)
                continue
            if trial.result.verdict is Verdict.NOT_POSSIBLE:
                refusals.append(trial)
            elif _contradicted(trial):
                contradicted.append(trial)
            else:
                return trial
        if contradicted:
            return contradicted[-1]
        if not refusals:
            raise errors[0]
        return min(reversed(refusals), key=lambda trial: len(trial.result.refused_by))

    def _for_period(self, stated: B, minutes: int, *, longer_classes: bool = True) -> Trial:
        target = Target.of(stated, self.case.tests, minutes)
        if worst(self.scenario) is Status.NOT_MET:
            work = Work()
            work.add(*self.scenario)
            return concluded(self.evidence, work, None, target)
        try:
            trial = self._by_method(target)
        except MissingData:
            others = [*(self._longer(target, None) if longer_classes else ()), *self._direct(target)]
            if found := [other for other in others if other.result.verdict is Verdict.EXTENDED]:
                return max(found, key=lambda other: other.greatest.share_of(found[0].greatest) or 0)
            raise
        modelled = trial.result
        for other in (*(self._longer(target, trial) if longer_classes else ()), *self._direct(target)):
            trial = _better(trial, other)
        if trial.result.method == DIRECT_APPLICATION:
            trial = replace(trial, result=replace(trial.result, set_aside=modelled.method))
        return trial

    def _try(self, method: str, target: Target[B], ceiling: Load | None = None) -> Trial:
        return try_method(self.evidence, method, self.model(method), target, ceiling)

    def _methods(self, target: Target[B]) -> Sequence[str]:
        chosen = target.stated.method or self.beam_type.choose(self.case, target)
        return (chosen,) if isinstance(chosen, str) else chosen

    def _by_method(self, target: Target[B]) -> Trial:
        """By the first method that gives a resistance. If none does, the first one's refusal or error stands."""
        passed_over: dict[str, Trial | MissingData] = {}
        for method in self._methods(target):
            try:
                trial = self._try(method, target, self._ceiling(target, list(passed_over)))
            except MissingData as error:
                passed_over[method] = error
                continue
            except InputError:
                # The data that only a later method asks for are no fault of the workbook's.
                if not passed_over:
                    raise
                continue
            if trial.bending == NO_LOAD:
                passed_over[method] = trial
            elif passed_over:
                reasons = " ".join(_why_not(name, outcome) for name, outcome in passed_over.items())
                return trial.with_note(met(_METHODS, Topic.METHOD, f"{reasons} The method '{method}' is used."))
            else:
                return trial
        first = next(iter(passed_over.values()))
        if isinstance(first, MissingData):
            raise first
        return first

    def _ceiling(self, target: Target[B], methods: Sequence[str]) -> Load | None:
        """What the methods that were passed over allow for the longest shorter class that one of them covers."""
        for minutes in reversed([period for period in TARGET_MINUTES if methods and period < target.minutes]):
            for method in methods:
                try:
                    found = self._try(method, replace(target, minutes=minutes)).bending
                except InputError:
                    continue
                if found != NO_LOAD:
                    return found
        return None

    def _longer(self, target: Target[B], own: Trial | None) -> Iterator[Trial]:
        """What is extended for a longer class holds for this one. Tried where the method itself falls short."""
        if own is not None:
            by_default = all(finding.topic != Topic.METHOD for finding in own.result.findings)
            if by_default and (_open(own) <= self.left_open or own.result.refused_for_load):
                return
            if own.bending == NO_LOAD and Topic.SECTION_FACTOR in _open(own) and Topic.MODEL_RANGE not in _open(own):
                return  # A section outside the tested ones is outside them for every class.
        for minutes in (period for period in self._periods if period > target.minutes):
            try:
                trial = self._by_method(replace(target, minutes=minutes))
            except InputError:
                continue
            if trial.result.verdict is Verdict.EXTENDED:
                yield _for_shorter(trial, target)
                return
            if own is not None and own.bending != NO_LOAD and _open(own) <= _open(trial) and trial.bending != NO_LOAD:
                return

    def _direct(self, target: Target[B]) -> Iterator[Trial]:
        try:
            trial = self._try(DIRECT_APPLICATION, target)
        except InputError:
            # The method's own trial reports whatever is wrong with the input.
            return
        if trial.bending != NO_LOAD:
            yield trial


def _open(trial: Trial) -> set[str]:
    return {finding.topic for finding in trial.result.findings if finding.status is not Status.MET}


def _contradicted(trial: Trial) -> bool:
    """Whether a test failed sooner under no more load, and no judgement sets it aside."""
    unmet = (item for item in trial.result.findings if item.status is not Status.MET)
    return any(isinstance(item.topic, TestTopic) and item.offers(CarryLoad) for item in unmet)


def _why_not(method: str, outcome: Trial | MissingData) -> str:
    if isinstance(outcome, MissingData):
        return f"The method '{method}' lacks {outcome.lacking}."
    reasons = dict.fromkeys(item.text for item in outcome.result.findings if item.status is Status.NOT_MET)
    return " ".join((f"The method '{method}' does not apply.", *reasons))


def _for_shorter(trial: Trial, target: Target[B]) -> Trial:
    result, minutes = trial.result, target.minutes
    findings = (*(item for item in result.findings if item.topic != Topic.CLASS), resulting_class(target))
    shorter = replace(
        result,
        target_classification=class_name(minutes),
        classification=class_name(class_reached(minutes) or minutes),
        workings=replace(result.workings, findings=findings),
    )
    text = f"The target is shown to last {class_minutes(result.target_classification)} min, which covers {minutes} min."
    return replace(trial, result=shorter).with_note(met(EXTRAPOLATION, Topic.TIME, text))


def _better(own: Trial, other: Trial) -> Trial:
    """The better verdict; then fewer open findings; then the greater load. `own` wins a tie."""
    order = list(Status).index
    more_load = not at_most(other.greatest.share_of(own.greatest) or 0, 1)
    if own.result.status is other.result.status:
        fewer_open = own.result.verdict is Verdict.NEEDS_JUDGEMENT and _open(other) < _open(own)
        if not (fewer_open or (more_load and _open(other) <= _open(own) | {Topic.LOAD})):
            return own
    elif order(own.result.status) < order(other.result.status):
        return own
    if own.result.verdict is Verdict.NEEDS_JUDGEMENT and not at_most(own.greatest.share_of(other.greatest) or 0, 1):
        topics = listed([f"'{topic}'" for topic in sorted(_open(own) - _open(other)) or sorted(_open(own))])
        text = f"The method '{own.result.method}' is not relied on. It would allow more, with judgement on {topics}."
        other = other.with_note(met(_METHODS, Topic.METHOD, text))
    # A judgement that the other method needed is not a stray one.
    return replace(other, judgements=other.judgements | own.judgements)
