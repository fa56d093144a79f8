"""Each table of the Field sheet, from its plan to its cells, key and chart."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from exap.assessment.core.case import Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.field_rows import THICKNESS, Sized, Sizing
from exap.assessment.core.results import TargetResult
from exap.assessment.core.topics import Topic
from exap.assessment.engine import Assessor
from exap.calculation.findings import Status, SupportForce, Unconfirmed
from exap.calculation.progress import Progress
from exap.errors import InputError, OutOfRange
from exap.studies.assessors import adviser_of
from exap.studies.field.charts import chart
from exap.studies.field.greatest import greatest_load
from exap.studies.field.judgements import CellAssessor
from exap.studies.field.plans import Plan, Point
from exap.studies.field.results import Explanation, FieldCell, FieldTable, Outcome, Reason

_Assessed: TypeAlias = tuple[list[FieldCell], dict[int, TargetResult]]  # The cells, and the results of some by index.


def tabulate(assessor: Assessor[Any], plan: Plan, targets: Sequence[TargetResult], progress: Progress) -> FieldTable:
    """`targets` are the results of the Targets sheet."""
    title, own = f"Field table {plan.name}, {plan.size:,} cells", CellAssessor(assessor, plan, targets)
    if plan.common.method and plan.common.method == assessor.beam_type.advice.other_supports:
        title += ", of up to about a second each"

    def advance(index: int) -> None:
        progress(title, index / plan.size)

    advance(0)
    if plan.sought is THICKNESS:
        with _naming(plan):
            sized = _sized(own, plan)
            cells, results = _least_thicknesses(own, plan, sized, advance)
    else:
        cells, results = _greatest_loads(own, plan, advance)
    granted = [result.workings for index, result in results.items() if cells[index].value is not None]
    # A cell's own critical temperature is a finding and a condition in the same words.
    own_load = {item.text for work in granted for item in work.findings if item.topic == Topic.CRITICAL_TEMPERATURE}
    assumptions = dict.fromkeys(item for work in granted for item in work.assumptions if item.text not in own_load)
    forces = sorted((item for item in assumptions if isinstance(item, SupportForce)), key=lambda item: item.size)
    lesser = set(forces) - set({item.reason: item for item in forces}.values())
    assumptions = dict.fromkeys(item for item in assumptions if item not in lesser)
    # The few cells of thickness that are assessed stand for many, so what is said of one alone is left out.
    shared = (
        item
        for item in assumptions
        if plan.sought is not THICKNESS or isinstance(item, Unconfirmed) or all(item in w.assumptions for w in granted)
    )
    methods = tuple(dict.fromkeys(result.method for result in results.values() if result.method))
    notes = (assessor.beam_type.advice.of(method).table_note for method in methods if not plan.common.method)
    table = FieldTable(
        plan,
        tuple(cells),
        methods,
        tuple(_key(plan, cells, results)),
        tuple(shared),
        tuple(dict.fromkeys(item for work in granted for item in work.readings)),
        chart(plan, cells),
        tuple(filter(None, notes)),
    )
    if plan.sought is not THICKNESS:
        return table
    adviser, wide = adviser_of(assessor, plan.common.method), len({cell.section_factor for cell in cells}) > 1
    rows = adviser.product(plan.name, _by_temperature(plan, cells))
    missing = adviser.missing_specimens() if wide else ""
    return replace(table, missing=missing, product=rows, notes=(*table.notes, *filter(None, [sized.note])))


def _by_temperature(plan: Plan, cells: Sequence[FieldCell]) -> Iterator[tuple[Any, int, float, float, float]]:
    if plan.axes[-1].name == "critical_temperature":
        each = product(map(class_minutes, plan.axes[0].values), plan.members, plan.axes[-1].values)
        for (minutes, member, temperature), cell in zip(each, cells, strict=True):
            if cell.value and cell.section_factor:
                yield member, minutes, temperature, cell.section_factor, cell.tried


def _greatest_loads(own: CellAssessor, plan: Plan, advance: Callable[[int], None]) -> _Assessed:
    cells, results = [], {}
    for index, point in enumerate(plan.points):
        advance(index)
        with _naming(plan, point):
            tried, results[index] = greatest_load(own, plan, point)
        factor = plan.rows.section_factor(Target.of(plan.beam(point), own.assessor.case.tests, 0))
        cells.append(FieldCell(tried, Outcome.of(results[index].findings), factor))
    return cells, results


def _sized(own: CellAssessor, plan: Plan) -> Sized:
    """The method finds the thicknesses, and sorts the cells into kinds."""
    last, members, adviser = plan.axes[-1], plan.members, adviser_of(own.assessor, plan.common.method)
    if not (adviser.used and (sizer := adviser.sizer())):
        return Sized(np.full(plan.size, plan.step), [0] * plan.size, [0.0] * len(members), [{}] * len(members))
    loads = [{last.name: value} for value in last.values] if last.name in plan.rows.loads else [{}]
    minutes = list(map(class_minutes, plan.axes[0].values))
    return sizer(Sizing(members, minutes, loads, plan.step, own.answered, plan.sold))


def _least_thicknesses(own: CellAssessor, plan: Plan, sized: Sized, advance: Callable[[int], None]) -> _Assessed:
    """The engine judges one cell of each kind."""
    each = plan.size // len(plan.axes[0].values)
    loads = each // len(plan.members)
    cells, results, outcomes = [], {}, dict[Hashable, Outcome]()
    for index, (thickness, kind) in enumerate(zip(sized.thickness.ravel().tolist(), sized.kinds, strict=True)):
        key, row = (index // each, kind), index % each // loads
        if key not in outcomes:
            advance(index)
            results[index] = own.assess(replace(plan.beam(plan.points[index], thickness), **sized.stand_ins[row]))
            outcomes[key] = Outcome.of(results[index].findings, plan.conditions)
        cells.append(FieldCell(thickness, outcomes[key], sized.section_factors[row] or None))
    return cells, results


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
