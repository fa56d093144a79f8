"""Each table of the Field sheet, from its plan to its cells, key and chart."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from heapq import nlargest
from typing import Any

from exap.assessment.core.case import Target
from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.engine import Assessor
from exap.assessment.results import TargetResult
from exap.calculation.findings import Status
from exap.calculation.progress import Progress
from exap.calculation.steps import Work
from exap.errors import InputError, OutOfRange
from exap.studies.field.charts import chart
from exap.studies.field.greatest import greatest_load
from exap.studies.field.plans import FITTED, Plan, Point
from exap.studies.field.results import Explanation, FieldCell, FieldTable, Outcome, Reason
from exap.studies.field.sheet import THICKNESS, UTILISATION


def tabulate(assessor: Assessor[Any], plan: Plan, progress: Progress) -> FieldTable:
    """The models that it fits, and the judgements that it uses, are added to `assessor`."""

    def advance(fraction: float) -> None:
        progress(f"Field table {plan.name}, {plan.size:,} cells", fraction)

    advance(0)
    with _for_table(assessor, plan) as own:
        basis, methods = Work(), dict[str | None, None]()
        if plan.sought is THICKNESS:
            cells = _thicknesses(own, plan, basis, advance)
            methods[FITTED] = None
        else:
            cells = []
            for index, point in enumerate(plan.points):
                advance(index / plan.size)
                with _naming(plan, point):
                    tried, result = greatest_load(own, plan, point)
                cells.append(FieldCell(tried, Outcome.of(result.findings), _section_factor(own, plan, point)))
                methods[result.method] = None
                if result.status is Status.MET:
                    basis.add(*result.workings.assumptions, *result.workings.readings)
        key = tuple(_key(own, plan, cells))
    done = basis.done()
    assumptions = done.assumptions if any(cell.value is not None for cell in cells) else ()
    used = tuple(method for method in methods if method)
    return FieldTable(plan, tuple(cells), used, key, assumptions, done.readings, chart(plan, cells))


@contextmanager
def _for_table(assessor: Assessor[Any], plan: Plan) -> Iterator[Assessor[Any]]:
    """A cell keeps the name of the target that it is based on, so the table's judgements are addressed to that."""
    case, own = assessor.case, copy(assessor)
    addressed = {
        item: replace(item, target=plan.common.name)
        for item in case.tables.of(JUDGEMENTS)
        if item.is_for(plan.name) or item.is_for(plan.common.name)
    }
    records = {**case.tables.records, JUDGEMENTS.name: tuple(dict.fromkeys(addressed.values()))}
    own.case, own.used_judgements = replace(case, tables=replace(case.tables, records=records)), set()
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


def _thicknesses(assessor: Assessor[Any], plan: Plan, basis: Work, advance: Callable[[float], None]) -> list[FieldCell]:
    from exap.studies.field.thickness import Thicknesses

    with _naming(plan):
        solver = Thicknesses(assessor, plan)
        cells = solver.cells(advance)
    basis.add(solver.basis.done())
    extended = [index for index, cell in enumerate(cells) if cell.value is not None]
    extended.sort(key=lambda index: cells[index].tried / (cells[index].section_factor or 1))
    # These are the furthest from the tests. The heating's own assumptions come only from a whole assessment.
    for index in dict.fromkeys((*extended[:1], *extended[-1:], *nlargest(1, extended, lambda at: cells[at].tried))):
        result = _confirmed(assessor, plan, cells, index)
        basis.add(*result.workings.assumptions, *result.workings.readings)
    return cells


def _confirmed(assessor: Assessor[Any], plan: Plan, cells: Sequence[FieldCell], index: int) -> TargetResult:
    """The single assessment of a cell. No table is issued if the two disagree."""
    point, cell = plan.points[index], cells[index]
    with _naming(plan, point):
        result = assessor.assess(plan.beam(point, cell.tried))
    single = Outcome.of(result.findings)
    if single.status is not cell.outcome.status or not set(cell.outcome.reasons) <= set(single.reasons):
        raise RuntimeError(f"the table '{plan.name}' differs from the single assessment of {plan.told(point)}")
    return result


def _key(assessor: Assessor[Any], plan: Plan, cells: Sequence[FieldCell]) -> Iterator[Explanation]:
    outcomes = [cell.outcome for cell in cells]
    counts, examples = Counter[Reason](), dict[Reason, int]()
    # The outcome with the fewest reasons makes the plainest example.
    for outcome, count in sorted(Counter(outcomes).items(), key=lambda item: len(item[0].reasons)):
        for reason in outcome.reasons:
            counts[reason] += count
            examples.setdefault(reason, outcomes.index(outcome))
    results = {index: _confirmed(assessor, plan, cells, index) for index in set(examples.values())}
    for reason in sorted(counts, key=lambda item: (-list(Status).index(item.status), item.clause.number, item.topic)):
        index = examples[reason]
        found = [item for item in results[index].findings if Reason.of(item) == reason]
        finding = next((item for item in found if item.judgement), found[0])
        yield Explanation(reason, counts[reason], plan.told(plan.points[index]), finding)


def _section_factor(assessor: Assessor[Any], plan: Plan, point: Point) -> float | None:
    if plan.sought is not UTILISATION:
        return None
    from exap.assessment.steel.section import section_factor
    from exap.assessment.steel.target_section import own_beam

    try:
        return section_factor(Work(), own_beam(Target.of(plan.beam(point), assessor.case.tests, 0)))
    except OutOfRange:
        return None
