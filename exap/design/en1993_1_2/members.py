"""Checks of members to 4.2, a whole schedule at a time. Steps are recorded only for the members that a report shows."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import inf, isnan

import numpy as np

from exap.calculation.parameters import Tables
from exap.calculation.steps import UNGUARDED
from exap.design.editions import EUROCODE
from exap.design.en1993_1_2.checked_members import HeatedResult
from exap.design.en1993_1_2.critical import critical_temperatures, utilisation
from exap.design.en1993_1_2.inputs import ADVANCED, EurocodeMember
from exap.design.en1993_1_2.member_state import MemberState
from exap.design.en1993_1_2.member_values import MemberValues, stack
from exap.design.en1993_1_2.national import NationalParameters
from exap.design.en1993_1_2.non_uniform import distributed_modes, takes_distribution
from exap.design.en1993_1_2.prepare import prepare
from exap.design.en1993_1_2.resistance import cold_modes, greatest
from exap.design.en1993_1_2.workings import explain
from exap.design.heating import factor_of, heated_body, period, with_least_protection
from exap.design.hollow_protection import least_on_member
from exap.design.quantities import with_quantities
from exap.design.results import MemberResult
from exap.design.thickness_tables import Products
from exap.design.unused_inputs import with_unused
from exap.design.verdicts import collect
from exap.errors import InputError, OutOfRange, Problem
from exap.materials.steel_thermal import CARBON, STAINLESS
from exap.sections.steel_factors import heated_perimeter
from exap.thermal.fires import Fire
from exap.thermal.lumped import HeatingCase, Protected, heat_all


def check_members(
    members: Sequence[EurocodeMember],
    national: NationalParameters,
    fires: Mapping[str, Fire],
    tables: Tables,
    outside: Container[str] = (),
) -> tuple[MemberResult, ...]:
    """A result for each sound record. `InputError` lists every input that a method needs and lacks.

    Members named in `outside` are heated by Annex B instead, so they are taken only as far as a critical temperature.
    """
    problems: list[Problem] = []
    products = Products(tables)
    states = collect(
        members, lambda row: _start(row, national, fires[row.fire], row.name in outside, products), problems
    )
    prepared = [state for state in states if state.model is not None]
    _find_critical(prepared)
    for state in prepared:
        try:
            _expose(state, products)
        except InputError as error:
            problems += error.problems
        except OutOfRange as error:
            if state.critical is not None:
                state.refuse(error)
    if problems:
        raise InputError(*problems)
    _size_protection([state for state in prepared if state.case and _unsized(state)])
    _heat([state for state in prepared if state.case])
    _find_utilisation([state for state in prepared if state.peak is not None and not state.distributed])
    return tuple(_result(state, national) for state in states)


def _start(
    member: EurocodeMember, national: NationalParameters, fire: Fire, outside: bool, products: Products
) -> MemberState:
    if member.analysis == ADVANCED:
        member.need("span", "for an advanced analysis")
    state = MemberState(member, fire, 0.0 if outside or member.steel_temperature else period(member, fire), outside)
    state.adapted = products.allow_adaptation(member)
    try:
        state.rules, state.model = prepare(state.work, member, national, adapted=state.adapted)
    except OutOfRange as error:
        state.refuse(error)
    return state


def _by_rules(states: Iterable[MemberState]) -> Iterable[list[MemberState]]:
    groups = defaultdict(list)
    for state in states:
        groups[state.rules].append(state)
    return groups.values()


def _models(states: Iterable[MemberState]) -> MemberValues:
    return stack([state.model for state in states if state.model is not None])


def _find_critical(states: list[MemberState]) -> None:
    for group in _by_rules(states):
        found, cold = critical_temperatures(group[0].rules, _models(group))
        for state, critical, ratio in zip(group, found.tolist(), cold.tolist(), strict=True):
            state.critical, state.cold = None if isnan(critical) else critical, ratio


def _unsized(state: MemberState) -> bool:
    return state.member.protected and state.member.protection_thickness is None


def _expose(state: MemberState, products: Products) -> None:
    """Take the steel's temperature as given or from a product's table, or else set up its heating."""
    member = state.member
    if state.outside:
        return
    if member.steel_temperature is not None:
        _take_temperatures(state, member.steel_temperature)
    elif member.product is not None:
        _look_up(state, products)
    else:
        body = heated_body(state.work, member, shadow=member.shadow_effect)
        if isinstance(body, Protected) and not member.profile.is_I:
            state.k_t = state.record_thickness_factor(UNGUARDED)
            body = replace(body, thickness=body.thickness / state.k_t)
        if state.critical is not None or not _unsized(state):
            steel = STAINLESS if state.rules.stainless else CARBON
            state.case = HeatingCase(body, state.fire, state.minutes, state.critical, steel)


def _take_temperatures(state: MemberState, web: float) -> None:
    member, rules, model = state.member, state.rules, state.model
    assert model is not None
    flanges = member.top_flange_temperature or web, member.bottom_flange_temperature or web
    state.temperature = state.peak = max(web, *flanges)
    if takes_distribution(member, rules):
        state.distributed = True
        state.utilisation = float(
            max(greatest(distributed_modes(UNGUARDED, member, rules, model)), greatest(cold_modes(rules, model)))
        )
    elif rules.compression and min(flanges) < state.peak and not state.fire.is_nominal:
        raise OutOfRange("4.2.3.2(6) covers a non-uniform temperature in compression only in a nominal fire")


def _look_up(state: MemberState, products: Products) -> None:
    member = state.member
    state.table = table = products.table_for(member)
    thickness = state.work.chosen(member, "protection_thickness")
    if state.fire.name != "standard":
        raise OutOfRange("a product's table holds for the standard fire only, by 4.2.5.2(6)")
    if state.critical is None:
        return
    factor = factor_of(UNGUARDED, member, str(member.encasement), "A_p/V")
    state.k_t = state.record_thickness_factor(UNGUARDED)
    state.listed = listed = table.look_up(factor, state.minutes, state.critical, thickness, state.k_t)
    state.least_thickness = least_on_member(UNGUARDED, state.k_t, listed.least.thickness) if listed.least else None
    state.temperature = state.peak = listed.coolest.temperature if listed.coolest else None
    state.time = listed.longest.time if listed.longest else None


def _size_protection(states: list[MemberState]) -> None:
    for state, sized in zip(states, with_least_protection([state.case for state in states if state.case]), strict=True):
        if isinstance(sized, str):
            state.case = None
            state.refuse(sized)
        elif isinstance(sized.member, Protected):
            state.case = sized
            state.least_thickness = least_on_member(UNGUARDED, state.k_t, float(sized.member.thickness))


def _heat(states: list[MemberState]) -> None:
    for state, outcome in zip(states, heat_all([state.case for state in states if state.case]), strict=True):
        state.outcome = outcome
        state.temperature, state.peak, state.time = outcome.temperature, outcome.peak, outcome.time_to_limit
        fails = state.time is not None and state.time < state.minutes and state.member.analysis != ADVANCED
        if state.critical is None or fails:
            continue
        if outcome.problem:
            state.refuse(outcome.problem)
        elif state.member.required_time is None and state.temperature == state.peak and state.fire.duration < inf:
            state.refuse(f"the curve of the fire '{state.fire.name}' ends while the steel is still heating")


def _find_utilisation(states: list[MemberState]) -> None:
    for group in _by_rules(states):
        found = utilisation(group[0].rules, _models(group), np.array([state.peak for state in group]))
        for state, ratio in zip(group, found.tolist(), strict=True):
            state.utilisation = ratio if ratio < inf else None


def _result(state: MemberState, national: NationalParameters) -> MemberResult:
    passes, reason = state.verdict()
    fails_cold = state.critical is None and not state.refusal
    result: MemberResult = HeatedResult(
        name=state.member.name,
        code=EUROCODE,
        verdict="pass" if passes else "fail",
        critical_temperature_C=None if state.distributed else state.critical,
        temperature_C=state.temperature if state.member.required_time else state.peak,
        peak_temperature_C=state.peak,
        fire_resistance_min=0.0 if fails_cold else state.time,
        required_time_min=state.member.required_time,
        utilisation=state.utilisation,
        least_thickness_mm=state.least_thickness,
        description=state.member.description,
        fire=state.fire.name,
        reason=reason,
        in_scope=not state.refusal,
        show_workings=state.member.show_workings,
        explain=partial(explain, state, national),
        curve=state.fire,
        case=state.case,
    )
    if state.member.analysis == ADVANCED:
        from exap.design.en1993_1_2.advanced import with_advanced

        result = with_advanced(result, state, national)
    if state.member.length and state.member.encasement and not state.refusal:
        with suppress(OutOfRange):
            perimeter = heated_perimeter(state.member.profile, state.member.heated_faces, state.member.encasement)
            result = with_quantities(result, state.member, perimeter, state.table.density if state.table else None)
    unused = () if not result.in_scope else state.member.unused(state.work.used)
    return with_unused(result.warning(state.fire.warning), state.member, unused)
