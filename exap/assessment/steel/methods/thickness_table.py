"""The least protection thickness of many steel beams at once. Arrays are by period, member and load."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from exap.assessment.core.case import Target
from exap.assessment.core.field_rows import Sized, Sizing
from exap.assessment.rules.other_modes import judge_mode
from exap.assessment.steel.allowed_load import beyond_law, conclude
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.fitted_protection import FittedProtectionModel
from exap.assessment.steel.methods.target_heating import own_section_factor
from exap.assessment.steel.section import own_beam
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import TOLERANCE
from exap.calculation.steps import QUIET, Work
from exap.calculation.units import Array
from exap.thermal.least_protection import THICKEST


@dataclass(frozen=True)
class _Member:
    """A section under each load. `factor` is None if it is refused. The tests cover the `supported` thicknesses."""

    target: Target[SteelBeam]
    loaded: tuple[ColdBeam, ...]
    factor: float | None
    unmet: frozenset[Hashable]
    supported: tuple[float, float] = (0.0, 0.0)


def _unmet(findings: Iterable[Finding]) -> frozenset[Hashable]:
    return frozenset((item.topic, item.status) for item in findings if item.status is not Status.MET)


def _member(model: FittedProtectionModel, stated: SteelBeam, loads: Sequence[Mapping[str, float]]) -> _Member:
    work, target = Work(), Target.of(stated, model.used, 0)
    beam = own_beam(target)
    loaded = tuple(capacity_of_target(work, target, replace(beam, **load)) for load in loads)  # type: ignore[arg-type]
    if beyond_law(work, loaded[0]):
        return _Member(target, loaded, None, _unmet(work.findings))
    factor = own_section_factor(work, target, beam, model.tested_factors)
    supported = model.supported_thicknesses(factor)
    model.check_reach(work, target, replace(beam, protection_thickness=supported[0]), factor, model.supported_range[1])
    return _Member(target, loaded, factor, _unmet(work.findings), supported)


def _limits(model: FittedProtectionModel, member: _Member) -> Array:
    """The steel temperature up to which a member carries each of its loads in bending."""
    strength = model.strength(member.loaded[0].beam.exposed_faces)
    if member.loaded[0].beam.critical_temperature is None:
        return np.asarray(strength.limit_for_load(np.array([item.utilisation for item in member.loaded])))
    return np.asarray(strength.limit_for_critical(np.array([item.beam.critical_temperature for item in member.loaded])))


def least_thicknesses(model: FittedProtectionModel, sizing: Sizing) -> Sized:
    """Each is kept within the tested thicknesses and temperatures, unless a judgement allows more."""
    members = [_member(model, stated, sizing.loads) for stated in sizing.members]
    shape, step = (len(sizing.minutes), len(members), len(sizing.loads)), sizing.step
    section_factors = [member.factor for member in members]
    sound = next((member for member in members if member.factor), None)
    if sound is None:
        kinds: list[Hashable] = [members[row].unmet for _, row, _ in np.ndindex(shape)]
        return Sized(np.full(shape, min(model.tested_thicknesses)), kinds, section_factors)

    def judged(thickness: float, temperature: float) -> bool:
        work, beam = Work(), replace(sound.loaded[0].beam, protection_thickness=thickness)
        model.check_reach(work, sound.target, beam, sound.factor or 0, temperature)
        return all(sizing.answered(item) for item in work.findings if (item.topic, item.status) not in sound.unmet)

    coolest, hottest = model.supported_range
    in_bending = np.minimum([_limits(model, member) for member in members], HIGHEST_CRITICAL)
    limits = in_bending if judged(sound.supported[0], hottest + 1) else np.minimum(in_bending, hottest)
    thinnest, thickest = np.array([member.supported for member in members]).T[..., None]
    factors = np.array([factor or sound.factor for factor in section_factors])[:, None]
    minutes = np.array(sizing.minutes, dtype=float)[:, None, None]
    thickness = np.minimum(model.least_thickness(factors, minutes, limits, step), THICKEST // step * step)
    if not judged(sound.supported[0] / 2, hottest):
        thickness = np.maximum(thickness, np.ceil(thinnest / step - TOLERANCE) * step)
    thickness = thickness.round(9)
    steel = model.temperature(factors, thickness, minutes)
    beyond = (
        thickness * (1 + TOLERANCE) < thinnest,
        thickness > thickest * (1 + TOLERANCE),
        steel < coolest,
        steel > hottest,
        steel > in_bending * (1 + TOLERANCE),
        steel > HIGHEST_CRITICAL,
    )
    zones, tested = np.packbits(beyond, axis=0)[0], [model.capacities[test.name] for test in model.used]

    @cache
    def modes(row: int, column: int, temperature: float) -> Hashable:
        member, strength = members[row], model.strength(members[row].loaded[0].beam.exposed_faces)
        temperature = min(temperature, HIGHEST_CRITICAL)
        calculated = strength.calculated(QUIET, temperature)
        found = conclude(QUIET, member.target, member.loaded[column], tested, calculated, model.factor, temperature)
        return _unmet(judge_mode(check, 0, loaded=True).finding for check in found.modes), found.more_load

    def kind(at: tuple[int, ...]) -> Hashable:
        _, row, column = at
        if not members[row].factor:
            return members[row].unmet
        # Shear and buckling never improve as the steel heats, so what holds at both ends holds between them.
        cool, hot = (modes(row, column, end(steel[:, row, column])) for end in (min, max))
        return members[row].unmet, zones[at], hot if cool == hot else modes(row, column, steel[at])

    return Sized(thickness, [kind(at) for at in np.ndindex(shape)], section_factors)
