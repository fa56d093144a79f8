"""Which judgements hold in a table's cells. One that was written for a target covers only what it answered there."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from exap.assessment.core.classes import class_minutes
from exap.assessment.core.field_rows import THICKNESS
from exap.assessment.core.judgements import ACCEPTED, JUDGEMENTS, Judgement, close
from exap.assessment.core.modes import FAILURE_MODE
from exap.assessment.core.results import TargetResult
from exap.assessment.core.varying import with_rows
from exap.assessment.engine import Assessor
from exap.calculation.findings import Finding, Status
from exap.calculation.remedies import CarryLoad, Enter
from exap.studies.assessors import supposing
from exap.studies.field.plans import Plan


def _opened(finding: Finding) -> Finding:
    return replace(finding, status=Status.NEEDS_JUDGEMENT, judgement="", judged_by="")


def answered_by(row: Judgement, result: TargetResult) -> list[Finding]:
    """The findings that this row decided, as they were while open."""
    return row.answers([_opened(finding) for finding in result.findings if finding.judgement])


def findings_on_tests(assessor: Assessor[Any], result: TargetResult) -> list[Finding]:
    """These are the same whatever beam is assessed."""
    model = [assessor.model(result.method).calibration.workings] if result.method else []
    return [*assessor.scenario, *(item for work in (*model, *assessor.logs.values()) for item in work.findings)]


class CellAssessor:
    """Assesses the cells of one table. The models that it fits and the judgements that it uses go to `assessor`.

    `targets` are the results of the Targets sheet.
    """

    def __init__(self, assessor: Assessor[Any], plan: Plan, targets: Sequence[TargetResult]) -> None:
        self.assessor, self.plan = assessor, plan
        self.own: list[Judgement] = []
        # Each acceptance that was written for targets, with the findings that it closed in them.
        self.lent: dict[Judgement, list[tuple[TargetResult, Finding]]] = {}
        for row in assessor.case.tables.of(JUDGEMENTS):
            if not (row.is_for(plan.name) or row.is_for(plan.common.name)):
                continue
            closed = [(item, found) for item in targets if row.is_for(item.name) for found in answered_by(row, item)]
            if row.outcome != ACCEPTED or (row.is_for(plan.name) and not closed):
                self.own.append(row)
            else:
                self.lent[row] = closed
        self._assessors: dict[tuple[Judgement, ...], Assessor[Any]] = {}

    def answered(self, finding: Finding) -> bool:
        """Whether a finding is met, or closed for the whole table."""
        return close([finding], self.own)[0][0].status is Status.MET

    def assess(self, beam: Any) -> TargetResult:
        lent = list(self.lent)
        while True:
            result = self._with((*self.own, *lent)).assess(beam)
            kept = [
                row for row in lent if all(self._covers(row, beam, result, item) for item in answered_by(row, result))
            ]
            if kept == lent:
                self.assessor.used_judgements |= {row for row in (*self.own, *lent) if answered_by(row, result)}
                return result
            lent = kept

    def _with(self, rows: tuple[Judgement, ...]) -> Assessor[Any]:
        if rows not in self._assessors:
            # A cell keeps the name of the target that it is based on, so every row is addressed to that.
            addressed = (replace(row, target=self.plan.common.name) for row in rows)
            case = with_rows(self.assessor.case, {JUDGEMENTS.name: addressed})
            self._assessors[rows] = supposing(self.assessor, case, self.assessor.models)
            self._assessors[rows].left_open = {topic for topics in self.plan.conditions for topic in topics}
        return self._assessors[rows]

    def _covers(self, row: Judgement, beam: Any, result: TargetResult, finding: Finding) -> bool:
        """The same finding, with the same numbers, for no longer. One that lacks numbers needs the same beam too."""
        of_tests = finding in findings_on_tests(self.assessor, result)
        if self.plan.sought is THICKNESS and finding.topic in self.plan.rows.per_cell:
            return of_tests
        about_beam = finding.clause == FAILURE_MODE or finding.offers(Enter, CarryLoad)
        minutes = class_minutes(beam.classification)
        return of_tests or any(
            finding == answered
            and minutes <= class_minutes(target.target_classification)
            and (not about_beam or self._is_target(beam, target))
            for target, answered in self.lent[row]
        )

    def _is_target(self, beam: Any, target: TargetResult) -> bool:
        base = self.plan.base
        if base is None or base.name != target.name or (self.plan.sought is THICKNESS and self.plan.size > 1):
            return False
        return not base.loaded and not self.plan.changes(beam)
