"""The cells of a table of thickness. The method finds the thicknesses, and the engine judges one cell of each kind."""

from collections.abc import Callable, Hashable
from typing import Any

from exap.assessment.core.classes import class_minutes
from exap.assessment.core.field_rows import Sizing
from exap.assessment.core.judgements import JUDGEMENTS, close
from exap.assessment.core.results import TargetResult
from exap.assessment.engine import Assessor
from exap.calculation.findings import Finding, Status
from exap.studies.assessors import adviser_of
from exap.studies.field.plans import Plan
from exap.studies.field.results import FieldCell, Outcome


def least_thicknesses(
    assessor: Assessor[Any], plan: Plan, assess: Callable[[int, float], TargetResult]
) -> list[FieldCell]:
    """`assess` gives the result of the cell with this index, at this thickness."""
    classes, adviser = plan.axes[0].values, adviser_of(assessor, plan.common.method)
    each = plan.size // len(classes)
    if not adviser.used or (sizer := adviser.sizer()) is None:
        refused = (FieldCell(plan.step, Outcome.of(assess(at, plan.step).findings)) for at in range(0, plan.size, each))
        return [cell for cell in refused for _ in range(each)]
    judgements = assessor.case.tables.of(JUDGEMENTS)

    def answered(finding: Finding) -> bool:
        return close([finding], judgements)[0][0].status is Status.MET

    axis = plan.axes[-1]
    loads = [{axis.name: value} for value in axis.values] if axis.name in plan.loads else [{}]
    members = [plan.beam(point) for point in plan.points[: each : len(loads)]]
    sized = sizer(Sizing(members, [class_minutes(name) for name in classes], loads, plan.step, answered))
    outcomes, cells = dict[Hashable, Outcome](), []
    for index, (thickness, kind) in enumerate(zip(sized.thickness.ravel().tolist(), sized.kinds, strict=True)):
        key = index // each, kind
        if key not in outcomes:
            outcomes[key] = Outcome.of(assess(index, thickness).findings)
        cells.append(FieldCell(thickness, outcomes[key], sized.section_factors[index % each // len(loads)]))
    return cells
