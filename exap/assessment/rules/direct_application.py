"""3.2 and 4.1: the tested beam, at no more moment and shear and for no longer, needs no model."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Generic

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Case, Target, near
from exap.assessment.core.comparison import NO_LOAD, Comparer, Demand, Load
from exap.assessment.core.findings import met
from exap.assessment.core.loads import LEAST_SHEAR_RATIO, LOAD_FIELDS
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.modes import ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules.changes import clause_fields, differs
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition, Finding, Reading
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.parameters import parameters
from exap.calculation.steps import QUIET, Quantity, Work, Workings

CLAUSE = EN_15080_8.clause("3.2")
_LOADING = (*LOAD_FIELDS, "span", "load_distribution")
_READING = Reading(
    CLAUSE,
    "A beam that a test covers directly needs no model, so the modelling factor and a model's range do not apply to "
    "it. Another span or load pattern is covered only for a braced, simply supported beam that is not composite and "
    "has no openings or joints.",
)


@dataclass(frozen=True)
class _Grant(Generic[B]):
    """What one test allows the target. `shear` is the check on a shear that does not follow from the moment."""

    target: Target[B]
    demand: Demand
    allowed: Load
    shear: ShearCheck | None
    carried: Load
    doubts: tuple[Finding, ...]

    @property
    def test(self) -> B:
        return self.target.tests[0]

    def rank(self) -> tuple[bool, bool, float, float]:
        shear = self.shear
        carries_shear = shear is None or at_most(shear.action or 0, shear.proven or 0)
        size = self.allowed.moment or self.allowed.utilisation or 0
        return not self.doubts, carries_shear, size, self.test.fire_resistance


class DirectApplication(Generic[B]):
    """A `Model` for every beam type. `any_span` is false where a beam's resistance depends on its span and loads."""

    def __init__(self, case: Case[B], comparer: Comparer[B], any_span: bool) -> None:
        self.case, self.comparer, self.any_span = case, comparer, any_span
        self.calibration = Calibration(
            "Direct application",
            "EN 15080-8 3.2 and 4.1, and EN 1365-3 on the direct field of application.",
            "The assessed beam is a tested one, at no more moment and shear and for no longer. Nothing is predicted.",
            tuple(TestResult(test.name, True) for test in case.tests),
            Workings(readings=(_READING,)),
        )

    def failure_time(self, test: B) -> float | None:
        return None

    def predict(self, target: Target[B]) -> Prediction:
        """With no resistance if no test covers the target."""
        # Empty cells may leave open which of several tested beams is meant. Each of them must then cover it.
        grants = [
            max(filter(None, (self._grant(target, test) for test in tests)), key=_Grant.rank, default=None)
            for tests in _variants([test for test in self.case.tests if is_tested_beam(self.comparer, target, test)])
        ]
        if not grants or None in grants:
            return Prediction(Workings())
        return self._recorded(min(filter(None, grants), key=_Grant.rank))

    def _grant(self, target: Target[B], test: B) -> _Grant[B] | None:
        if not at_most(target.minutes, test.fire_resistance):
            return None
        target = Target.of(target.stated, [test], target.minutes)
        likeness, demand = self.comparer.likeness(target, test), self.comparer.demand(QUIET, target)
        carried, stated, beam = likeness.carried, target.stated, target.beam
        allowed = _on_target(carried, demand, by_utilisation=stated.loaded and not stated.has_moment)
        if allowed == NO_LOAD or (stated.loaded and demand.applied.share_of(allowed) is None):
            return None

        same_span = stated.span is None or (test.span is not None and near(stated.span, test.span))
        same_pattern = stated.load_pattern is None or beam.load_pattern == test.load_pattern
        # Bracing with which any test buckled sideways does not count.
        buckled = any(other.failure_mode == "lateral torsional buckling" for other in self.case.tests)
        braced = beam.laterally_restrained and not buckled
        free = self.any_span and beam.simply_supported and braced and not beam.has_weak_points
        if not (free or (same_span and same_pattern)):
            return None
        reach, shear = _shear(target, demand, carried, allowed, same_span, same_pattern)
        if not reach:
            return None
        return _Grant(target, demand, allowed.times(reach), shear, carried, likeness.doubts)

    def _recorded(self, grant: _Grant[B]) -> Prediction:
        work, test, target, carried = Work(), grant.test, grant.target, grant.carried
        work.heading(f"Direct application of {test.name}")
        work.entered(test, "fire_resistance", "t_ref")
        source = f"From the load of {test.name}"
        for title, symbol, value, unit in (
            ("Moment in the test", "M_ref", carried.moment, "kNm"),
            ("Shear force in the test", "V_ref", carried.shear, "kN"),
            ("Degree of utilisation in the test", "μ_ref", carried.utilisation, ""),
        ):
            if value is not None:
                work.record("solution", title, CLAUSE, Quantity(symbol, value, unit), source)
        applied = self.comparer.demand(work, target).applied
        load = show(carried.moment, "kNm") if carried.moment else f"a utilisation of {show(carried.utilisation or 0)}"
        text = f"The target is the beam of {test.name}, which carried {load} for {show(test.fire_resistance, 'min')}."
        if not at_most(1, grant.allowed.share_of(_on_target(carried, grant.demand, by_utilisation=False)) or 1):
            most = grant.allowed
            limit = show_limit(most.moment, "kNm") if most.moment else show_limit(most.utilisation or 0)
            text += f" With the target's span and loading, the tested shear is reached at {limit}."
        work.add(met(CLAUSE, Topic.DIRECT_APPLICATION, text), *grant.doubts)
        if target.stated.span is None and target.stated.load_pattern is None and applied.shear is None:
            reason = "The target states neither, and direct application allows no more shear than was tested."
            work.add(Condition(f"The span and the pattern of the load are those of {test.name}.", reason))
        carries = at_most(applied.share_of(grant.allowed) or 0, 1)
        return Prediction(
            work.done(),
            dict.fromkeys(clause_fields(test), "Direct application"),
            utilisation=grant.allowed.utilisation,
            moment_resistance_kNm=grant.allowed.moment,
            shear_resistance_kN=None if grant.shear else carried.shear and carried.shear * _gain(grant),
            fire_resistance_min=test.fire_resistance if carries else None,
            applied_moment_kNm=applied.moment,
            applied_utilisation=applied.utilisation,
            tests=(test.name,),
            clause=CLAUSE,
            modes=(grant.shear,) if grant.shear else (),
        )


def is_tested_beam(comparer: Comparer[B], target: Target[B], test: B) -> bool:
    if any(differs(target.stated, test, name) for name in _beam_fields(test)):
        return False
    return comparer.likeness(Target.of(target.stated, [test], target.minutes), test).same


def _gain(grant: _Grant[B]) -> float:
    """Above 1 only where the target's steel is stronger than the specimen's, at the same utilisation."""
    return max((grant.allowed.moment or 0) / (grant.carried.moment or inf), 1)


def _beam_fields(beam: Beam) -> list[str]:
    """The parameters of clause 5 that say which beam it is, and not how it is loaded."""
    declared = parameters(type(beam))
    return [name for name in clause_fields(beam) if name not in _LOADING and declared[name].group != "Load"]


def _variants(tests: Sequence[B]) -> list[list[B]]:
    """The tests in groups of one beam each. What is measured on a specimen does not make it another beam."""
    groups: list[list[B]] = []
    for test in tests:
        names = [name for name in _beam_fields(test) if parameters(type(test))[name].inherited]
        for group in groups:
            stated = (name for name in names if None not in (getattr(test, name), getattr(group[0], name)))
            if test.protected == group[0].protected and all(
                near(getattr(test, n), getattr(group[0], n)) for n in stated
            ):
                group.append(test)
                break
        else:
            groups.append([test])
    return groups


def _on_target(carried: Load, demand: Demand, *, by_utilisation: bool) -> Load:
    """The tested moment, or the tested utilisation where the target states its load so and that is the greater."""
    cold, moment, utilisation = demand.cold_moment, carried.moment, carried.utilisation
    if cold is None:
        return Load(moment, None, utilisation)
    if utilisation is not None and (moment is None or by_utilisation):
        moment = max(moment or 0, utilisation * cold)
    return NO_LOAD if moment is None else Load(moment, None, moment / cold)


def _shear(
    target: Target[B], demand: Demand, carried: Load, allowed: Load, same_span: bool, same_pattern: bool
) -> tuple[float, ShearCheck | None]:
    """The share of the tested moment that goes with no more than the tested shear, or a check on the shear itself.

    The share is zero where the shears cannot be compared.
    """
    test, beam, applied = target.tests[0], target.beam, demand.applied
    if same_span and same_pattern and target.stated.applied_shear is None:
        return 1, None
    # The shear for each unit of moment, in 1/m. A test of unknown pattern had at least that of a central load.
    tested = carried.shear / carried.moment if carried.shear and carried.moment else None
    if tested is None and test.span and test.simply_supported:
        tested = (test.shear_ratio or LEAST_SHEAR_RATIO) / test.span
    proven = carried.shear or (tested * moment if tested and (moment := carried.moment or allowed.moment) else None)
    basis = f"{test.name} carried that."
    check = ShearCheck(action=applied.shear, proven=proven, basis=basis, clause=CLAUSE, refuses=True)
    if applied.shear is not None:
        return (1, replace(check, scales=target.stated.has_loads)) if proven else (0, None)
    if same_pattern and beam.span and test.span:
        return min(beam.span / test.span, 1), None
    if tested and beam.span and beam.shear_ratio:
        return min(tested * beam.span / beam.shear_ratio, 1), None
    return (1, check) if proven else (0, None)
