"""The example workbooks with a Field sheet, and each cell's beam as a single target."""

from dataclasses import replace
from functools import cache

from exap.assessment.core.judgements import Judgement
from exap.assessment.engine import Assessor
from exap.calculation.progress import silent
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from exap.resources import EXAMPLES
from exap.studies.field.plans import plan
from exap.studies.field.sheet import field_sheet, varied
from exap.studies.field.tables import tabulate


@cache
def example(name):
    """An assessor of the example, whose models are fitted once for all the tests."""
    kind, case, _ = read_assessment(DiskFiles(EXAMPLES / f"{name}.xlsx"))
    return Assessor(kind, case)


def changed(name, judged=(), **values):
    """The example's assessor with these judgements for every target, and these values in its first target."""
    original = example(name)
    case = original.case
    records = {
        **case.tables.records,
        "Judgements": [Judgement(topic=topic, justification="Test", decision="accepted") for topic in judged],
    }
    targets = (replace(case.targets[0], **values), *case.targets[1:])
    assessor = Assessor(
        original.beam_type, replace(case, targets=targets, tables=replace(case.tables, records=records))
    )
    assessor.models = original.models
    return assessor


def field(assessor, lists, **settings):
    """The table of these lists, based on the first target."""
    kind = assessor.beam_type
    column = field_sheet(kind).record(**{"name": "Table", "based_on": assessor.case.targets[0].name} | settings)
    ordered = {name: tuple(lists[name]) for name in varied(kind) if name in lists}
    return tabulate(assessor, plan(kind, assessor.case, column, ordered), (), silent)


def cells(table):
    """Each cell with its values by name."""
    names = [axis.name for axis in table.plan.axes]
    return [
        (dict(zip(names, point, strict=True)), cell) for point, cell in zip(table.plan.points, table.cells, strict=True)
    ]
