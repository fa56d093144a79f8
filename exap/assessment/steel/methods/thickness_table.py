"""The least protection thickness of many steel beams at once. Arrays are by period, member and load."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Protocol

import numpy as np

from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import NO_LOAD
from exap.assessment.core.field_rows import Sized, Sizing
from exap.assessment.core.topics import Topic
from exap.assessment.rules.contrary_tests import Failure, failed_by
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target, capacity_of_test, design_moment
from exap.assessment.steel.comparison import better_thickness
from exap.assessment.steel.equations import utilisation_at
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL, UNWEAKENED, Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.target_heating import own_section_factor
from exap.assessment.steel.section import SECTION_FIELDS, other_section, own_beam, section_factor
from exap.assessment.steel.unshown_gains import carried_over
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import TOLERANCE, show_limit
from exap.calculation.steps import QUIET, Quiet, Work
from exap.calculation.units import Array, Values
from exap.thermal.least_protection import THICKEST

_SLACK = 1 + TOLERANCE


class Heater(Protocol):
    """A model that heats many protected beams at once. The arguments of `temperature` and the like broadcast."""

    by_shape: ClassVar[bool]

    @property
    def case(self) -> Case[SteelBeam]: ...
    @property
    def used(self) -> tuple[SteelBeam, ...]: ...
    @property
    def tested_factors(self) -> list[float]: ...
    @property
    def supported_range(self) -> tuple[float, float]: ...
    def supported_thicknesses(self, factor: float) -> tuple[float, float]: ...
    def strength(self, exposed_faces: int | None) -> Strength: ...
    def temperature(self, section_factors: Values, thicknesses: Values, minutes: Values) -> Any: ...
    def least_thickness(self, section_factors: Values, minutes: Values, limits: Values, resolution: float) -> Array: ...
    def check_reach(
        self, work: Work, target: Target[SteelBeam], beam: SteelBeam, factor: float, temperature: float
    ) -> None: ...


@dataclass(frozen=True)
class _Member:
    """One section. `unmet` are its own findings, and `stand_in` the changes with which the engine is to assess it."""

    target: Target[SteelBeam]
    capacity: ColdBeam
    factor: float
    unmet: frozenset[Hashable]
    stand_in: Mapping[str, Any]


class _Notable(Quiet):
    """Keeps only the topic and status of each finding that can set one section's cells apart from another's."""

    def __init__(self) -> None:
        super().__init__()
        self.found: set[Hashable] = set()

    def add(self, *things: Any) -> None:
        for item in things:
            if isinstance(item, Finding) and (item.status is not Status.MET or item.topic == Topic.HEAVIER_SECTION):
                self.found.add((item.topic, item.status))


def _member(model: Heater, stated: SteelBeam) -> _Member:
    work, target = _Notable(), Target.of(stated, model.used, 0)
    beam = own_beam(target)
    capacity = capacity_of_target(work, target, beam)
    factor = own_section_factor(QUIET, target, beam, model.tested_factors)
    within = replace(beam, protection_thickness=model.supported_thicknesses(factor)[1])
    model.check_reach(work, target, within, factor, model.supported_range[1])
    unmet, stand_in = frozenset(work.found), dict[str, Any]()
    if (
        capacity.section_class == 4
        and beam.critical_temperature is not None
        and (Topic.SHAPE, Status.NEEDS_JUDGEMENT) not in unmet
    ):
        # Keeping the steel under a temperature asks nothing of its class, so the section factor stands for it.
        stand_in = dict.fromkeys(SECTION_FIELDS) | {"section_factor": factor}
    return _Member(target, capacity, factor, unmet | {capacity.beyond_carbon_steel_law}, stand_in)


def _loads(model: Heater, members: Sequence[_Member], sizing: Sizing) -> tuple[Array, Array, Array]:
    """Each member's utilisation under each load, the temperature up to which it is carried, and the cold limit."""
    utilisations, limits, cold = np.empty((3, len(members), len(sizing.loads)))
    tested = [capacity_of_test(QUIET, test) for test in model.used]
    for row, member in enumerate(members):
        capacity, beam = member.capacity, member.capacity.beam
        strength, design = model.strength(beam.exposed_faces), None if member.stand_in else design_moment(beam)
        if not member.stand_in:
            strength = replace(
                strength,
                factor=strength.factor * carried_over(QUIET, member.target, capacity, tested, by_shape=model.by_shape),
            )
        cold[row] = design / capacity.cold_moment if design and capacity.cold_moment else np.inf
        if beam.critical_temperature is None:
            utilisations[row] = [load.get("utilisation", capacity.utilisation) for load in sizing.loads]
            limits[row] = strength.limit_for_load(utilisations[row])
        else:
            critical = np.array([load.get("critical_temperature", beam.critical_temperature) for load in sizing.loads])
            utilisations[row] = np.minimum(utilisation_at(critical), min(strength.factor * UNWEAKENED, cold[row, 0]))
            limits[row] = np.minimum(strength.limit_for_load(utilisations[row]), critical)
    return utilisations, np.minimum(limits, HIGHEST_CRITICAL), cold


def _better_than(test: SteelBeam, factors: Array) -> Any:
    """The thickness from which a beam of each section factor may be cooler than a protected test."""
    tested = section_factor(QUIET, test)
    return 1.0001 * (test.protection_thickness or 0) * better_thickness(factors / tested if tested else 1.0)


def _beyond_failures(model: Heater, factors: Array, utilisations: Array, minutes: Sequence[int]) -> list[Array]:
    """For each test, the thickness at which a beam is enough better than it, wherever it failed under less."""
    found = []
    for test in model.case.tests:
        load = capacity_of_test(QUIET, test).utilisation or 0
        if test.protected and test.protection_thickness:
            failure = Failure(test, NO_LOAD, predicted=True)
            most = np.array([failure.margin(time) * load if failed_by(test, time) else np.inf for time in minutes])
            outlasts = np.sqrt(np.array(minutes) / test.fire_resistance)[:, None, None]
            better = _better_than(test, factors) * np.minimum(utilisations / most[:, None, None], outlasts)
            found.append(np.where(utilisations > most[:, None, None] * _SLACK, better, 0.0))
    return found


def least_thicknesses(
    model: Heater,
    sizing: Sizing,
    thickest_tried: float = THICKEST,
    surcharge: Callable[[SteelBeam, float], float] = lambda beam, factor: 1.0,
    heated: Callable[[SteelBeam, float], float] = lambda beam, factor: factor,
) -> Sized:
    """Each is kept within the tested thicknesses and temperatures, unless a judgement allows more.

    `surcharge` gives the multiple of the model's thickness that a beam needs, and `heated` the section factor with
    which the model heats it.
    """
    members = [_member(model, stated) for stated in sizing.members]
    first = members[0]

    def judged(thickness: float, temperature: float) -> bool:
        work, beam = Work(), replace(first.capacity.beam, protection_thickness=thickness)
        model.check_reach(work, first.target, beam, first.factor, temperature)
        return all(sizing.answered(item) for item in work.findings if (item.topic, item.status) not in first.unmet)

    beams = [
        replace(member.capacity.beam, **member.stand_in) if member.stand_in else member.capacity.beam
        for member in members
    ]
    factors = np.array([heated(beam, member.factor) for beam, member in zip(beams, members, strict=True)])[:, None]
    more = np.array([surcharge(member.capacity.beam, member.factor) for member in members])[:, None]
    thinnest, thickest = np.array([model.supported_thicknesses(member.factor) for member in members]).T[..., None]
    minutes, (coolest, hottest) = np.array(sizing.minutes, dtype=float)[:, None, None], model.supported_range
    utilisations, in_bending, cold = _loads(model, members, sizing)
    limits = in_bending if judged(thickest[0, 0], hottest + 1) else np.minimum(in_bending, hottest)
    least = model.least_thickness(factors, minutes, limits, sizing.step)
    if not judged(thinnest[0, 0] / 2, hottest):
        least = np.maximum(least, thinnest)
    failures = _beyond_failures(model, factors, utilisations, sizing.minutes)
    thickness = sizing.rounded(np.max([least * more, *failures], axis=0), thickest_tried)
    steel = model.temperature(factors, thickness / more, minutes)
    sides = (
        thickness / more * _SLACK < thinnest,
        thickness > thickest * _SLACK,
        steel < coolest,
        steel > hottest * _SLACK,
        steel > in_bending * _SLACK,
        steel > HIGHEST_CRITICAL,
        utilisations > cold * _SLACK,
        *(thickness * _SLACK < needed for needed in failures),
    )
    # Temperatures that the model does not use hold for any beam that is no better, whatever its load.
    unused = [test for test in model.case.tests if test not in model.used or test.steel_temperature]
    held = [thickness < _better_than(test, factors) for test in unused if test.protection_thickness]
    columns = np.arange(1, len(sizing.loads) + 1)
    numbers: dict[Hashable, int] = {}
    own = np.array([numbers.setdefault((item.unmet, bool(item.stand_in)), len(numbers)) for item in members])
    kinds = np.stack(
        np.broadcast_arrays(own[:, None], _alone(model, members, thickness), *sides, *(columns * item for item in held))
    )
    return Sized(
        thickness,
        list(zip(*kinds.reshape(len(kinds), -1).tolist(), strict=True)),
        [member.factor for member in members],
        [member.stand_in for member in members],
        _load_limit(utilisations, cold, sizing),
    )


def _load_limit(utilisations: Array, cold: Array, sizing: Sizing) -> str:
    """A low critical temperature stands for more load than a modelling factor or a reduction below 1 allows."""
    stated = [load.get("critical_temperature", sizing.members[0].critical_temperature) for load in sizing.loads]
    if None in stated:
        return ""
    limited = utilisations[utilisations * 1.005 < np.minimum(np.minimum(utilisation_at(np.array(stated)), cold), 1)]
    return f"No value holds for a degree of utilisation above {show_limit(limited.min())}." if limited.size else ""


def _alone(model: Heater, members: Sequence[_Member], thickness: Array) -> Any:
    """A number of its own for each cell that may be a tested beam, since the tests then prove more for it."""
    tests, alone = model.case.tests, np.zeros(thickness.shape, dtype=bool)
    factors = [section_factor(QUIET, test) for test in tests]
    doubtful = any(test.has_weak_points or test.protection_stayed is False or test.protection_cracked for test in tests)
    for row, member in enumerate(members):
        stated = member.target.stated
        for test, tested in zip(tests, factors, strict=True):
            near = abs(member.factor / (tested or member.factor) - 1) < 0.02
            if near and not other_section(Target.of(stated, [test], 0)):
                as_tested = np.isclose(thickness[:, row], test.protection_thickness or 0, rtol=0.011)
                alone[:, row] |= (as_tested & (stated.critical_temperature is None)) | doubtful | stated.has_weak_points
    return np.where(alone, np.arange(1, alone.size + 1).reshape(alone.shape), 0)
