"""The least protection thickness of every cell at once.

The numbers come from the fitted model's vectorised functions. The findings come from the functions that a single
target goes through, each called once for all the cells that give it the same arguments:

- the engine's common rules read the class and whether the load is above the tested one. All else that a table
  varies is covered by the model;
- the section's own findings read neither the class nor the load;
- the ranges of 4.3 read only which side of the supported thicknesses and temperatures the cell is on;
- load, shear and buckling read the section, the load and the steel temperature, and never improve as
  the load or the temperature rises.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import Any, TypeAlias

import numpy as np

from exap.assessment.core.case import Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.judgements import JUDGEMENTS, close
from exap.assessment.core.model import Calibration, Prediction
from exap.assessment.engine import Assessor
from exap.assessment.rules.allowed_load import allowed_load
from exap.assessment.steel.allowed_load import beyond_law, conclude
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL
from exap.assessment.steel.inputs import FITTED_PROTECTION, SteelBeam
from exap.assessment.steel.methods.fitted_protection import FittedProtectionModel
from exap.assessment.steel.methods.target_heating import own_section_factor
from exap.assessment.steel.target_section import other_section, own_beam
from exap.calculation.findings import Finding, Status, worst
from exap.calculation.numbers import TOLERANCE
from exap.calculation.steps import Work, Workings
from exap.calculation.units import Array
from exap.studies.field.plans import Plan
from exap.studies.field.results import FieldCell, Outcome, Reason
from exap.studies.field.sheet import STEEL_LOADS
from exap.thermal.least_protection import THICKEST

Reasons: TypeAlias = tuple[Reason, ...]
Modes: TypeAlias = tuple[Reasons, bool]  # The findings on load, shear and buckling, and whether there is more load.
_AT_ONCE = 12_000


def _unmet(findings: Sequence[Finding]) -> Reasons:
    return tuple(dict.fromkeys(Reason.of(item) for item in findings if item.status is not Status.MET))


def _refuses(reasons: Reasons) -> bool:
    return any(reason.status is Status.NOT_MET for reason in reasons)


@dataclass(frozen=True)
class _Predicted:
    """Stands in for the model, so that the engine applies its common rules to a prediction that is already made."""

    calibration: Calibration
    prediction: Prediction

    def predict(self, target: Target[SteelBeam]) -> Prediction:
        return self.prediction

    def failure_time(self, test: SteelBeam) -> None:
        return None


@dataclass(frozen=True)
class _Member:
    """The cells that differ only in class and load. One that is refused has no `factor`.

    `supported` is the thinnest and the thickest protection that the tests support on it.
    """

    target: Target[SteelBeam]
    capacity: ColdBeam
    factor: float | None
    reasons: Reasons
    supported: tuple[float, float] = (0.0, 0.0)


class Thicknesses:
    """Arrays here are by class, member and load. `basis` gathers the assumptions and readings."""

    def __init__(self, assessor: Assessor[SteelBeam], plan: Plan) -> None:
        model = assessor.model(FITTED_PROTECTION)
        assert isinstance(model, FittedProtectionModel)
        self.assessor, self.plan, self.model, self.basis = assessor, plan, model, Work()
        self.judgements = [item for item in assessor.case.tables.of(JUDGEMENTS) if item.is_for(plan.common.name)]
        self.classes = plan.axes[0].values
        # With no load on the Field sheet, each member has that of the target.
        self.loads = next((axis for axis in plan.axes if axis.name in STEEL_LOADS and len(axis.values) > 1), None)
        self.across = len(self.loads.values) if self.loads else 1
        self.points = plan.points[: plan.size // len(self.classes) : self.across]
        self.thinnest = min(model.tested_thicknesses, default=plan.step)
        self.tested = [model.capacities[test.name] for test in model.used]
        self._outcomes: dict[tuple[Reasons, ...], Outcome] = {}

    def cells(self, progress: Callable[[float], None]) -> list[FieldCell]:
        rules = [(self._common(name, False), self._common(name, True)) for name in self.classes]
        if all(_refuses(less) for less, _ in rules):
            return [
                FieldCell(self.thinnest, self._outcome(less))
                for less, _ in rules
                for _ in range(self.plan.size // len(rules))
            ]
        members = []
        for index, point in enumerate(self.points):
            progress(0.2 * index / len(self.points))
            members.append(self._member(self.plan.beam(point, self.thinnest)))
        loaded = self._loaded(members)
        wanted = np.zeros((len(rules), len(members), self.across), dtype=bool)
        wanted[np.ix_([not _refuses(less) for less, _ in rules], [bool(item.factor) for item in members])] = True
        thickness, temperature = np.full((2, *wanted.shape), self.thinnest)
        ranges = np.empty(wanted.shape, dtype=object)
        limits = np.minimum([self._limits(capacities) for capacities in loaded], HIGHEST_CRITICAL)
        if sound := next((member for member in members if member.factor), None):
            thickness[wanted], temperature[wanted] = self._heat(members, limits, wanted, sound, progress)
            ranges[wanted] = self._ranges(members, np.nonzero(wanted)[1], thickness[wanted], temperature[wanted])

        # Whether there is more load than tested does not rise or fall steadily, so it is never shared if it matters.
        shared = all(less == more for less, more in rules)
        live = [index for index, (less, _) in enumerate(rules) if not _refuses(less)]
        outcomes = np.empty(wanted.shape, dtype=object)
        for row, member in enumerate(members):
            progress(0.7 + 0.3 * row / len(members))
            for index, (less, _) in enumerate(rules):
                if not wanted[index, row, 0]:
                    outcomes[index, row].fill(self._outcome(less, member.reasons))
            if not member.factor:
                continue
            hottest = temperature[live, row].max(axis=0)
            in_bending = np.flatnonzero(hottest <= limits[row]).tolist() if shared else []
            clear = self._clear(member, loaded[row], hottest, in_bending)
            for column, capacity in enumerate(loaded[row]):
                temperatures = temperature[live, row, column].tolist()
                modes = (
                    [((), False)] * len(live)
                    if column in clear
                    else self._all_modes(member, capacity, temperatures, shared)
                )
                for index, (found, more) in zip(live, modes, strict=True):
                    at = index, row, column
                    outcomes[at] = self._outcome(rules[index][more], member.reasons, ranges[at], found)
        factors = [member.factor for member in members for _ in range(self.across)] * len(rules)
        return list(map(FieldCell, thickness.ravel().tolist(), outcomes.ravel().tolist(), factors))

    def _common(self, classification: str, more_load: bool) -> Reasons:
        """What the engine adds to any prediction for this class, before the judgements."""
        engine, case = copy(self.assessor), self.assessor.case
        prediction = Prediction(Workings(), self.model.covers, self.model.factor, more_load=more_load)
        engine.models = {FITTED_PROTECTION: _Predicted(self.model.calibration, prediction)}
        engine.case = replace(case, tables=replace(case.tables, records={**case.tables.records, JUDGEMENTS.name: ()}))
        result = engine.assess(self.plan.beam((classification, *self.points[0][1:]), self.thinnest))
        if result.status is not Status.NOT_MET:
            self._keep(result.workings)
        return _unmet(result.findings)

    def _keep(self, work: Work | Workings) -> None:
        self.basis.assumptions += work.assumptions
        self.basis.readings += work.readings

    def _member(self, stated: SteelBeam) -> _Member:
        work, model = Work(), self.model
        target = Target.of(stated, model.used, class_minutes(self.classes[0]))
        beam = own_beam(target)
        capacity = capacity_of_target(work, target, beam)
        if beyond_law(work, capacity):
            return _Member(target, capacity, None, _unmet(work.findings))
        factor = own_section_factor(work, target, beam, model.tested_factors)
        # The thickness and the temperature are within the tests here. `_ranges` has their findings.
        supported = model.supported_thicknesses(factor)
        model.check_reach(work, target, _with(beam, {"protection_thickness": supported[0]}), factor, self._hottest)
        self._keep(work)
        return _Member(target, capacity, factor, _unmet(work.findings), supported)

    def _loaded(self, members: Sequence[_Member]) -> list[list[ColdBeam]]:
        """A stated utilisation or critical temperature gives every section the same utilisation."""
        if self.loads is None:
            return [[member.capacity] for member in members]
        name, first, work = self.loads.name, members[0], Work()
        changes: list[dict[str, Any]] = [{name: value} for value in self.loads.values]
        shares = [
            capacity_of_target(work, first.target, replace(first.capacity.beam, **change)).utilisation
            for change in changes
        ]
        self._keep(work)
        return [
            [
                replace(member.capacity, beam=_with(member.capacity.beam, change), utilisation=share)
                for change, share in zip(changes, shares, strict=True)
            ]
            for member in members
        ]

    def _limits(self, capacities: Sequence[ColdBeam]) -> Array:
        """The steel temperature up to which one member carries each of its loads in bending."""
        strength = self.model.strength(capacities[0].beam.exposed_faces)
        if capacities[0].beam.critical_temperature is None:
            return np.asarray(strength.limit_for_load(np.array([item.utilisation for item in capacities])))
        return np.asarray(
            strength.limit_for_critical(np.array([item.beam.critical_temperature for item in capacities]))
        )

    def _heat(
        self,
        members: Sequence[_Member],
        limits: Array,
        wanted: Any,
        sound: _Member,
        progress: Callable[[float], None],
    ) -> tuple[Array, Array]:
        """The wanted cells' thickness and temperature, kept within the tests unless a judgement allows more."""
        model, step = self.model, self.plan.step
        if self._open(self._range(sound, sound.supported[0], self._hottest + 1)):
            limits = np.minimum(limits, self._hottest)
        least = np.zeros(len(members))
        if self._open(self._range(sound, self.thinnest / 2, self._hottest)):
            least[:] = [self.plan.multiple(ceil(member.supported[0] / step - TOLERANCE)) for member in members]
        classes, rows, columns = np.nonzero(wanted)
        factors = np.array([member.factor or 0 for member in members])[rows]
        minutes = np.array([class_minutes(name) for name in self.classes], dtype=float)[classes]
        limits = limits[rows, columns]
        thickness, temperature = np.empty((2, len(rows)))
        for start in range(0, len(rows), _AT_ONCE):
            progress(0.2 + 0.5 * start / len(rows))
            part = slice(start, start + _AT_ONCE)
            found = model.least_thickness(factors[part], minutes[part], limits[part], step)
            thickness[part] = np.maximum(np.minimum(found, self._thickest), least[rows[part]])
            temperature[part] = model.temperature(factors[part], thickness[part], minutes[part])
        return thickness, temperature

    @property
    def _thickest(self) -> float:
        """What is tried where no thickness is enough."""
        return self.plan.multiple(int(THICKEST / self.plan.step + TOLERANCE))

    @cached_property
    def _hottest(self) -> float:
        return self.model.supported_range[1]

    def _open(self, findings: Sequence[Finding]) -> bool:
        return worst(close(findings, self.judgements)[0]) is not Status.MET

    def _range(self, member: _Member, thickness: float, temperature: float) -> list[Finding]:
        """The findings of 4.3 that this thickness and temperature add to a member's own."""
        work, beam = Work(), _with(member.capacity.beam, {"protection_thickness": thickness})
        self.model.check_reach(work, member.target, beam, member.factor or 0, temperature)
        return [item for item in work.findings if Reason.of(item) not in member.reasons]

    def _ranges(self, members: Sequence[_Member], rows: Any, thickness: Array, temperature: Array) -> Any:
        thinnest, thickest = np.array([member.supported for member in members])[rows].T
        coolest, hottest = self.model.supported_range
        slack = 1 + TOLERANCE
        beyond = (
            thickness * slack < thinnest,
            thickness > thickest * slack,
            temperature < coolest,
            temperature > hottest,
        )
        _, firsts, zones = np.unique(np.dot([1, 2, 4, 8], beyond), return_index=True, return_inverse=True)
        found = np.empty(len(firsts), dtype=object)
        for zone, first in enumerate(firsts):
            found[zone] = _unmet(self._range(members[rows[first]], thickness[first], temperature[first]))
        return found[zones]

    def _modes(self, member: _Member, capacity: ColdBeam, temperature: float) -> Modes:
        work, strength = Work(), self.model.strength(capacity.beam.exposed_faces)
        temperature = min(temperature, HIGHEST_CRITICAL)
        calculated = strength.calculated(work, temperature)
        prediction = conclude(work, member.target, capacity, self.tested, calculated, strength.factor, temperature)
        allowed_load(work, member.target, prediction, ())
        if not _refuses(found := _unmet(work.findings)):
            self._keep(work)
        return found, prediction.more_load

    def _clear(self, member: _Member, loads: Sequence[ColdBeam], hottest: Array, columns: list[int]) -> list[int]:
        """Of loads that are carried in bending, some that neither shear nor buckling limits, found a group at a time.

        The heaviest load of a group at its highest temperature is worse than any of its cells. The tested section is
        left out, since the shear that the tests prove for it depends on the bending resistance.
        """
        if len(columns) < 2 or not other_section(member.target):
            return []
        work, heaviest = Work(), max((loads[column] for column in columns), key=lambda item: item.utilisation or 0)
        worst_case = replace(heaviest, beam=_with(heaviest.beam, {"critical_temperature": None}))
        prediction = conclude(
            work, member.target, worst_case, self.tested, 1.0, self.model.factor, float(hottest[columns].max())
        )
        allowed_load(work, member.target, prediction, ())
        if not _unmet(work.findings):
            self._keep(work)
            return columns
        halves = columns[: len(columns) // 2], columns[len(columns) // 2 :]
        return [column for half in halves for column in self._clear(member, loads, hottest, half)]

    def _all_modes(self, member: _Member, capacity: ColdBeam, temperatures: list[float], shared: bool) -> list[Modes]:
        """For one member under one load, at each class's temperature."""
        if shared:
            hottest = self._modes(member, capacity, max(temperatures))
            if not hottest[0] or hottest[0] == self._modes(member, capacity, min(temperatures))[0]:
                return [hottest] * len(temperatures)
        return [self._modes(member, capacity, temperature) for temperature in temperatures]

    def _outcome(self, *parts: Reasons) -> Outcome:
        if parts not in self._outcomes:
            findings = [Finding(item.clause, item.status, item.topic, "") for part in parts for item in part]
            self._outcomes[parts] = Outcome.of(close(findings, self.judgements)[0])
        return self._outcomes[parts]


def _with(beam: SteelBeam, change: dict[str, Any]) -> SteelBeam:
    """As `replace`, which sets a frozen beam's fields one by one and is many times slower."""
    other = copy(beam)
    vars(other).update(change)
    return other
