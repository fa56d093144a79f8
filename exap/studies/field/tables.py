"""Each table of the Field sheet, from its plan to its cells, key and chart."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from exap.assessment.core.case import Target
from exap.assessment.core.field_rows import THICKNESS
from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.core.results import TargetResult
from exap.assessment.core.varying import with_rows
from exap.assessment.engine import Assessor
from exap.calculation.findings import Status
from exap.calculation.progress import Progress
from exap.calculation.steps import Work
from exap.errors import InputError, OutOfRange
from exap.studies.assessors import supposing
from exap.studies.field.charts import chart
from exap.studies.field.greatest import greatest_load
from exap.studies.field.plans import Plan, Point
from exap.studies.field.results import Explanation, FieldCell, FieldTable, Outcome, Reason
from exap.studies.field.thickness import least_thicknesses


def tabulate(assessor: Assessor[Any], plan: Plan, progress: Progress) -> FieldTable:
    """The models that it fits, and the judgements that it uses, are added to `assessor`."""
    title, results = f"Field table {plan.name}, {plan.size:,} cells", dict[int, TargetResult]()
    progress(title, 0)
    with _for_table(assessor, plan) as own:

        def assess(index: int, value: float) -> TargetResult:
            progress(title, index / plan.size)
            results[index] = own.assess(plan.beam(plan.points[index], value))
            return results[index]

        if plan.sought is THICKNESS:
            with _naming(plan):
                cells = least_thicknesses(own, plan, assess)
        else:
            cells = []
            for index, point in enumerate(plan.points):
                progress(title, index / plan.size)
                with _naming(plan, point):
                    tried, results[index] = greatest_load(own, plan, point)
                factor = own.beam_type.advice.rows.section_factor(Target.of(plan.beam(point), own.case.tests, 0))
                cells.append(FieldCell(tried, Outcome.of(results[index].findings), factor))
    basis = Work()
    for result in results.values():
        if result.status is Status.MET:
            basis.add(*result.workings.assumptions, *result.workings.readings)
    done, key = basis.done(), tuple(_key(plan, cells, results))
    methods = tuple(dict.fromkeys(result.method for result in results.values() if result.method))
    notes = tuple(note for method in methods if (note := assessor.beam_type.advice.of(method).table_note))
    drawn = chart(plan, cells)
    return FieldTable(
        plan, tuple(cells), methods, key, done.assumptions, done.readings, drawn, () if plan.common.method else notes
    )


@contextmanager
def _for_table(assessor: Assessor[Any], plan: Plan) -> Iterator[Assessor[Any]]:
    """A cell keeps the name of the target that it is based on, so the table's judgements are addressed to that."""
    case = assessor.case
    addressed = {
        item: replace(item, target=plan.common.name)
        for item in case.tables.of(JUDGEMENTS)
        if item.is_for(plan.name) or item.is_for(plan.common.name)
    }
    own = supposing(assessor, with_rows(case, {JUDGEMENTS.name: dict.fromkeys(addressed.values())}), assessor.models)
    yield own
    assessor.used_judgements |= {item for item, twin in addressed.items() if twin in own.used_judgements}


@contextmanager
def _naming(plan: Plan, point: Point | None = None) -> Iterator[None]:
    """Say which table and cell a target's error is about."""
    where = f"in the table '{plan.name}'" + (f" ({plan.told(point)})" if point else "")
    try:
        yield
    except OutOfRange as error:
        raise plan.column.error("name", f"{where}, {error}. Check its values.") from error
    except InputError as error:
        sheet, anchor = plan.column.origin.sheet, plan.column.origin.anchor
        hint = " A value that the Field sheet has no row for goes on a target, named under 'Based on'."
        raise InputError(
            *(
                replace(item, message=f"{where}, {item.message}{hint * (item.cell == anchor)}")
                if item.sheet == sheet
                else item
                for item in error.problems
            )
        ) from error


def _key(plan: Plan, cells: Sequence[FieldCell], results: Mapping[int, TargetResult]) -> Iterator[Explanation]:
    """`results` has the first cell of each outcome."""
    outcomes = [cell.outcome for cell in cells]
    counts, examples = Counter[Reason](), dict[Reason, int]()
    # The outcome with the fewest reasons makes the plainest example.
    for outcome, count in sorted(Counter(outcomes).items(), key=lambda item: len(item[0].reasons)):
        for reason in outcome.reasons:
            counts[reason] += count
            examples.setdefault(reason, outcomes.index(outcome))
    for reason in sorted(counts, key=lambda item: (-list(Status).index(item.status), item.clause.number, item.topic)):
        index = examples[reason]
        found = [item for item in results[index].findings if Reason.of(item) == reason]
        finding = next((item for item in found if item.judgement), found[0])
        yield Explanation(reason, counts[reason], plan.told(plan.points[index]), finding)
