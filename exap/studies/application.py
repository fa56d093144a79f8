"""The whole extended application: every target, and what clause 6 still lacks."""

from collections.abc import Iterator, Sequence
from typing import cast

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.comparison import DIRECT_APPLICATION
from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.core.model import TestResult
from exap.assessment.core.results import TargetResult
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.varying import attempt, with_rows
from exap.assessment.engine import Assessor
from exap.assessment.rules.log_review.deflection import greatest_deflection
from exap.calculation.details import Details, Provenance
from exap.calculation.names import same_name
from exap.calculation.numbers import same
from exap.calculation.parameters import Record
from exap.calculation.progress import Progress, silent
from exap.design.schedule import check_schedule
from exap.design.thickness_tables import THICKNESS_TABLES
from exap.errors import InputError, Problem
from exap.studies.confidence.study import studied
from exap.studies.field.plans import Plan
from exap.studies.field.tables import tabulate
from exap.studies.other_supports import with_offer
from exap.studies.results import Assessment, ModelSummary, ReferenceTest, StudiedTarget

_CLAUSE_6 = {
    "sponsor": 1,
    "expert_body": 2,
    "date_of_issue": 3,
    "report_number": 4,
    "description": 5,
    "trade_names": 5,
    "scope": 6,
}


def assess_case(
    assessor: Assessor[B], provenance: Provenance, progress: Progress = silent, plans: Sequence[Plan] = ()
) -> Assessment:
    kind, case = assessor.beam_type, assessor.case
    targets = []
    problems: list[Problem] = []
    for index, target in enumerate(case.targets):
        progress(f"Assessing {target.name}", index / len(case.targets))
        try:
            found = _annotated(assessor, target)
            targets.append(StudiedTarget(**vars(found), description=kind.describe(case, cast(B, found.beam))))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    fields = tuple(tabulate(assessor, plan, targets, progress) for plan in plans)
    products = (*case.tables.of(THICKNESS_TABLES), *(row for field in fields for row in field.product))
    members = check_schedule(with_rows(case, {THICKNESS_TABLES.name: products}).tables, progress)

    methods = dict.fromkeys(target.method for target in targets if target.method)
    methods |= dict.fromkeys(method for field in fields for method in field.methods)
    calibrations = tuple((method, assessor.model(method).calibration) for method in methods)
    # `tests` and `model` speak of a fitted model, even one that direct application made unnecessary.
    tried = [*methods, *(target.set_aside for target in targets if target.set_aside)]
    fitted = [assessor.model(method).calibration for method in sorted(tried, key=DIRECT_APPLICATION.__eq__)]
    unlike = tuple(TestResult(test.name, False, reason="the tests are not alike (4.1)") for test in case.tests)
    result = Assessment(
        provenance=provenance,
        beam_type=kind.name,
        reference_tests=tuple(_reference(assessor, test) for test in case.tests),
        calibrations=calibrations,
        model=ModelSummary(
            hrp_m2K_W=next((item.hrp_m2K_W for item in fitted if item.hrp_m2K_W is not None), None),
            k1_per_min=next((item.k1_per_min for item in fitted if item.k1_per_min is not None), None),
        ),
        tests=fitted[0].tests if fitted else unlike,
        targets=tuple(targets),
        missing=tuple(text for text, _, _ in missing_items(provenance.details, (*case.tests, *case.specimens))),
        unused_judgements=tuple(item for item in case.tables.of(JUDGEMENTS) if item not in assessor.used_judgements),
        members=members,
        fields=fields,
        specimens=case.specimens,
    )
    return studied(assessor, result, progress)


def _annotated(assessor: Assessor[B], stated: B) -> TargetResult:
    result, annotate = with_offer(assessor, stated, assessor.assess(stated)), assessor.beam_type.annotate
    if annotate is None or result.method is None:
        return result
    direct = [
        test for test in assessor.case.tests if result.method == DIRECT_APPLICATION and test.name in result.rests_on
    ]
    tests = direct or assessor.used_tests(result.method) or assessor.case.tests
    return annotate(assessor.case, Target.of(stated, tests, class_minutes(result.target_classification)), result)


def _reference(assessor: Assessor[B], test: B) -> ReferenceTest:
    case, end = assessor.case, test.fire_resistance
    rows = [row for row in case.tables.of(TEMPERATURES) if same_name(row.beam, test.name) and same(row.time, end)]
    readings = [(row.part, row.measured, row.weight) for row in rows if row.measured is not None and row.weight]
    measured: dict[str, float | None] = {}
    for part, _, _ in readings:
        own = [(value, weight) for name, value, weight in readings if name == part]
        measured[part] = sum(value * weight for value, weight in own) / sum(weight for _, weight in own)
    if log := case.logs.get(test.name):
        measured |= {part: log.part_temperature(part, end) for part in log.parts}
    known = tuple((part, value) for part, value in measured.items() if value is not None)
    kind, deflection = assessor.beam_type, greatest_deflection(log, end) if log else None
    modelled = attempt(kind.advice.replayed, case, assessor.model, test)
    return ReferenceTest(test, assessor.logs.get(test.name), kind.describe(case, test), known, modelled, deflection)


def missing_items(details: Details, tests: Sequence[Beam]) -> Iterator[tuple[str, Record, str]]:
    """Each item that clause 6 lacks in words, with the record and the field that would hold it."""
    for name, item in _CLAUSE_6.items():
        if getattr(details, name) is None:
            yield f"Clause 6, item {item}: '{details.label(name)}' on the Report sheet", details, name
    for test in tests:
        if test.test_report is None:
            yield f"Clause 6, item 7: 'Test report' for {test.name} on the Tests sheet", test, "test_report"
