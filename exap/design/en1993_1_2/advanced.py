"""A beam checked by the mechanical response model of 4.3.3, and by the simple rules for what that leaves out."""

from dataclasses import dataclass, replace
from math import inf, isnan

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Guide
from exap.calculation.findings import Condition, met, not_met
from exap.calculation.numbers import at_most, round_down, show
from exap.calculation.steps import Quantity, Work, Workings
from exap.codes.en1363_1.deflection import DEFAULT_CRITERIA, DeflectionLimits, deflection_limits, limiting_deflection
from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.design.description import describe
from exap.design.editions import EUROCODE
from exap.design.en1993_1_2.actions import forces_in_fire
from exap.design.en1993_1_2.critical import critical_temperatures
from exap.design.en1993_1_2.member_state import MemberState
from exap.design.en1993_1_2.member_values import MemberValues, Rules, stack
from exap.design.en1993_1_2.national import NationalParameters
from exap.design.en1993_1_2.prepare import prepare_for
from exap.design.en1993_1_2.resistance import hot_modes
from exap.design.en1993_1_2.workings import record_temperature
from exap.design.results import DeflectionPoint, MemberResult
from exap.design.verdicts import SCOPE, not_verified
from exap.errors import OutOfRange
from exap.mechanics.fibres import FibreHistory, fibres_of, steel_blocks
from exap.mechanics.response import Ending, Response, respond
from exap.mechanics.span import CANTILEVER, SIMPLE, Span
from exap.mechanics.workings import CLAUSE, deflection_chart, record_model, record_response
from exap.thermal.lumped_workings import history

_OTHER_MODES = EN_1993_1_2.clause("4.3.1(2)")
_COOLING, _COLD = 1440.0, 25.0  # After a fire, the steel is followed for this many minutes, or down to this °C.


@dataclass(frozen=True)
class _OtherModes:
    """What the model leaves out, with the temperature at which the simple rules say that it governs."""

    what: str
    rules: Rules
    values: MemberValues
    temperature: float


def with_advanced(result: MemberResult, state: MemberState, national: NationalParameters) -> MemberResult:
    """`result` is that of the simple rules. It stands for a beam that they refuse, or that fails cold."""
    if state.refusal or state.critical is None:
        return result
    try:
        span, limits, others = _set_up(state.work, state, national)
        heating, minutes = _heating(state)
        response = _respond(state, span, limits, heating, others.values.f_y / national.gamma_M_fi)
        _require_stocky_under_thrust(state, span, response, minutes, others.values.f_y)
    except OutOfRange as error:
        refusal = not_met(CLAUSE, SCOPE, not_verified(error), "The simple analysis.")
        explained = Workings(findings=(refusal,))
        return replace(result, verdict="fail", in_scope=False, reason=refusal.text, explain=lambda: explained)
    time, reason, known = _outcome(state, response, others, minutes)
    passes = known and at_most(minutes, inf if time is None else time)

    def explain() -> Workings:
        work = Work()
        describe(work, state.member, EUROCODE)
        _set_up(work, state, national)
        record_temperature(work, state)
        work.heading("Mechanical response")
        record_model(work)
        record_response(work, response, limits)
        required = [Guide("Required", "x", minutes)] if state.member.required_time else []
        work.add(deflection_chart(f"{state.member.name}: deflection", response, limits, guides=required))
        if span.spring:
            forces = f"{show(max(-response.axial.min(), 0), 'kN')} and {show(max(response.axial.max(), 0), 'kN')}"
            text = f"The joints carry a thrust and a pull of {forces}."
            work.add(Condition(text, "Those are the greatest in the analysis."))
        if state.member.laterally_restrained and (span.spring or span.support != SIMPLE):
            text = "Both flanges are held sideways wherever they are in compression."
            work.add(Condition(text, "The supports compress the bottom flange, and the analysis is in one plane."))
        work.heading("Modes that the model leaves out")
        hot_modes(work, others.rules, others.values, min(state.peak or 20, others.temperature))
        critical = Quantity("θ_a,cr", others.temperature, "°C")
        work.record("solution", f"Critical temperature for {others.what}", _OTHER_MODES, critical, "By 4.2.3 and 4.2.4")
        said = CLAUSE, "fire resistance", reason
        work.add(met(*said) if passes else not_met(*said, "More protection, a heavier section or less load."))
        return work.done()

    points = zip(response.minutes.tolist(), response.steel.tolist(), response.deflection.tolist(), strict=True)
    hottest = np.maximum.accumulate(response.steel)
    return replace(
        result,
        verdict="pass" if passes else "fail",
        in_scope=known,
        critical_temperature_C=None if time is None else float(np.interp(time, response.minutes, hottest)),
        fire_resistance_min=time,
        utilisation=None,
        reason=reason,
        deflection=tuple(DeflectionPoint(*point) for point in points),
        explain=explain,
    )


def _set_up(work: Work, state: MemberState, national: NationalParameters) -> tuple[Span, DeflectionLimits, _OtherModes]:
    member, rules = state.member, state.rules
    work.heading("Actions in fire")
    forces = forces_in_fire(work, member, national)
    if member.type != "beam" or forces.N or forces.M_z or not forces.M_y or rules.stainless:
        raise OutOfRange("the advanced analysis is for a carbon steel beam with a moment about y, and no other force")
    if state.case is None or state.outside or state.least_thickness is not None:
        raise OutOfRange("the advanced analysis needs the steel's heating, from the fire and a stated protection")
    span = _span(work, state, forces.M_y)
    shear = work.record("solution", "Greatest shear", None, Quantity("V", span.elastic()[1], "kN"), "From that load")
    criteria = work.chosen(member, "deflection_criteria") or DEFAULT_CRITERIA
    limits = deflection_limits(work, criteria, span.length, member.profile.h)
    work.assume(
        f"Failure is by the deflection criteria of {criteria}, and the steel has one temperature throughout.",
        "The test standards measure loadbearing capacity so. No credit is taken for a cooler top flange.",
    )
    # Only under a uniform load on a simple span do the greatest shear and moment act at different places.
    together = bool(span.points) or span.support != SIMPLE or (member.shear_with_moment and 1.05 * shear < forces.V)
    loaded = replace(member, shear_with_moment=together)
    rules, values = prepare_for(work, loaded, national, forces._replace(V=max(shear, forces.V)), adapted=False)
    whole = _OtherModes("shear", rules, values, _critical(rules, values))
    epsilon = epsilon_in_fire(values.f_y, member.steel.E)
    rotates = max(classify(member.profile, epsilon, SectionForces(major=True))[0], member.section_class or 1) == 1
    if rules.lateral or rules.elastic or (span.support not in (SIMPLE, CANTILEVER) and not rotates):
        return span, limits, replace(whole, what="lateral buckling" if rules.lateral else "local buckling")
    # Up to half its resistance, shear leaves the bending resistance whole.
    shear = values.V * (2 if together else 1)
    alone = Rules(shear=True, web_buckles=rules.web_buckles), values._replace(M_y=0.0, V=shear)
    return span, limits, max(_OtherModes("shear", *alone, _critical(*alone)), whole, key=lambda mode: mode.temperature)


def _span(work: Work, state: MemberState, moment: float) -> Span:
    member = state.member
    length, support = work.entered(member, "span", "L"), work.chosen(member, "support") or SIMPLE
    places = work.chosen(member, "load_positions")
    if places is None and work.chosen(member, "transverse_load") == "central point":
        places = (length / 2,)
    if places and not all(0 < at < length or (at == length and support == CANTILEVER) for at in places):
        raise OutOfRange(f"a load position lies outside the span of {show(length, 'm')}")
    if member.continuous_support and support == SIMPLE:
        raise OutOfRange("the moment is at a continuous support, but the span is simple. Enter 'Support'")
    if support == CANTILEVER and state.rules.lateral and not member.critical_moment:
        raise OutOfRange("a cantilever buckles sideways sooner than a span. Enter its 'Elastic critical moment'")
    spring = work.entered(member, "axial_stiffness", "k") or 0.0
    if spring and (support == CANTILEVER or state.rules.lateral):
        raise OutOfRange("axial restraint needs two supports, and a beam that is held sideways against the thrust")
    span = Span(length, support, 0 if places else 1, tuple((at, 1) for at in places or ()), spring).with_moment(moment)
    load = f"point loads of {show(span.points[0][1], 'kN')}" if places else f"a line load of {show(span.line, 'kN/m')}"
    work.say(f"The span is {support}. The moment is the greatest elastic one under {load}.")
    return span


def _critical(rules: Rules, values: MemberValues) -> float:
    found = float(critical_temperatures(rules, stack([values]))[0][0])
    return 20.0 if isnan(found) else found


def _heating(state: MemberState) -> tuple[FibreHistory, float]:
    """The steel's temperatures, and the minutes to be survived."""
    assert state.case is not None
    if state.member.required_time or not state.fire.burns_out:
        return FibreHistory.uniform(*history(state.case, max(state.fire.horizon, state.minutes))), state.minutes
    # Heavy protection heats the steel after the fire is out, and a restrained beam pulls hardest when it is cold.
    times, steel = history(state.case, state.minutes + _COOLING)
    end = max(state.minutes, float(times[steel > _COLD].max(initial=0)))
    kept = int(times.searchsorted(end)) + 1
    return FibreHistory.uniform(times[:kept], steel[:kept]), end


def _respond(state: MemberState, span: Span, limits: DeflectionLimits, heating: FibreHistory, f_y: float) -> Response:
    section = state.member.profile
    beyond = 1.05 * limiting_deflection(span.length, section.h)
    return respond(fibres_of(steel_blocks(section, f_y)), span, heating, limits, beyond=beyond)


def _require_stocky_under_thrust(
    state: MemberState, span: Span, response: Response, minutes: float, f_y: float
) -> None:
    thrust = -float(response.axial[response.minutes <= minutes].min())
    if span.spring and thrust > 0:
        loading = SectionForces(True, True, False, 1000 * span.elastic()[0] / thrust)
        found, _ = classify(state.member.profile, epsilon_in_fire(f_y, state.member.steel.E), loading)
        if found > (2 if span.support == SIMPLE else 1):  # Hinges at the supports must turn.
            raise OutOfRange(f"a thrust of {show(thrust, 'kN')} makes the section Class {found}, so it buckles locally")


def _outcome(
    state: MemberState, response: Response, others: _OtherModes, minutes: float
) -> tuple[float | None, str, bool]:
    """The time of failure if there is one, the reason for the verdict, and whether the analysis shows it."""
    hottest, timed = np.maximum.accumulate(response.steel), state.member.required_time
    needed = f"{minutes:g} min" if timed else "the whole fire"
    time, cause = response.failure, "its deflection passes a limit"
    if response.ending is Ending.COLLAPSE and time == response.minutes[-1]:
        cause = "it collapses"
    if hottest[-1] > others.temperature:
        sooner = float(np.interp(others.temperature, hottest, response.minutes))
        if time is None or sooner < time:
            time, cause = sooner, f"{others.what} governs, by the simple rules,"
    failure = "" if time is None else f"{cause} after {round_down(time, 1):g} min"
    if time is not None and not at_most(minutes, time):
        return time, f"By the advanced analysis, {failure}. It must last {needed}.", True
    if not response.lasts(minutes):
        why = f"{response.ending.value} at {show(response.minutes[-1], 'min')}"
        return None, not_verified(why if response.settled else "the result changes with the mesh and the step"), False
    moved = np.interp(minutes, response.minutes, response.deflection) if timed else response.deflection.max()
    sag = show(float(moved), "mm", 3)
    later = f", and {failure}" if failure else ""
    return time, f"By the advanced analysis it lasts {needed}, with a deflection of {sag}{later}.", True
