"""One member's heating, written out for a report."""

from math import inf

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import Equation
from exap.calculation.exhibits import Paragraph
from exap.calculation.findings import Unconfirmed
from exap.calculation.numbers import same, show
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.codes.en1993_1_2.steel_heating import (
    bare_rise,
    capacity_ratio,
    general_shadow,
    i_section_shadow,
    net_flux,
    protected_rise,
)
from exap.materials.steel_thermal import COLDEST
from exap.thermal.lumped import (
    HEAVY_PHI,
    LEAST_SECTION_FACTOR,
    LIGHT_PHI,
    REFERENCE_HEAT,
    Bare,
    HeatingCase,
    HeatingOutcome,
    Protected,
    conduction_step,
    heat,
    heat_all,
    moisture_delay,
)
from exap.thermal.stepping import LAYERS, PROTECTION_EMISSIVITY

BARE = EN_1993_1_2.clause("4.2.5.1")
PROTECTED = EN_1993_1_2.clause("4.2.5.2")
_CONDUCTION = EN_1993_1_2.clause("4.3.2")


def history(case: HeatingCase, minutes: float | None = None) -> tuple[Array, Array]:
    """Times and steel temperatures up to `minutes` (by default the case's), the fire's end, or 1200 °C."""
    end = min(case.minutes if minutes is None else minutes, case.fire.duration)
    heated = heat(case.member, case.fire, end, steel=case.steel, history=True, step=case.step)
    known = (heated.history < inf) & case.fire.covers(heated.times)
    return heated.times[known], heated.history[known]


def record_heating(work: Work, case: HeatingCase, outcome: HeatingOutcome | None = None) -> HeatingOutcome:
    """Record the formulas, through one step, and the outcome. The caller makes a finding of its `problem`."""
    outcome = outcome or heat_all([case])[0]
    member, fire = case.member, case.fire
    work.add(*fire.workings.assumptions)
    work.assume(
        "The steel starts at 20 °C and has one temperature over its cross-section and length.",
        "That is the basis of the simple heating model of EN 1993-1-2 4.2.5.",
    )
    if isinstance(member, Bare):
        clause, inputs = BARE, _bare_inputs(work, case, member)
    else:
        clause, inputs = PROTECTED, _protected_inputs(work, member)
    method = f"from 20 °C in the fire “{fire.name}”, for {case.steel.name}."
    conducts = isinstance(member, Protected) and member.conducts(fire, case.steel)
    if isinstance(member, Protected) and conducts:
        clause, method = _CONDUCTION, f"{_conduction(work, case, member)}, {method}"
    else:
        _one_step(work, case)
        method = f"Steps of {show(case.step, 's')} {method}"
    timed = [*inputs, Quantity("t", case.minutes, "min")]
    if outcome.temperature is None or outcome.peak is None:
        work.add(Paragraph(outcome.problem))
    else:
        title = f"Steel temperature at {show(case.minutes, 'min')}"
        work.record("integration", title, clause, Quantity("θ_a,t", outcome.temperature, "°C"), method, timed)
        if outcome.peak > outcome.temperature + 0.05:
            title = f"Highest steel temperature up to {show(case.minutes, 'min')}"
            if conducts and fire.burns_out and same(case.minutes, fire.horizon):
                title = "Highest steel temperature, in the fire or after it"
            work.record("integration", title, clause, Quantity("θ_a,max", outcome.peak, "°C"), "The same steps.")
    if case.limit is not None and outcome.time_to_limit is not None:
        result = Quantity("t_fi,d", outcome.time_to_limit, "min")
        title = f"Time to reach {show(case.limit, '°C')}"
        work.record("integration", title, clause, result, "The same steps.", [Quantity("θ_a", case.limit, "°C")])
    elif case.limit is not None and not outcome.problem:
        work.say(f"The steel does not reach {show(case.limit, '°C')} within {show(case.horizon, 'min')}.")
    return outcome


def _bare_inputs(work: Work, case: HeatingCase, member: Bare) -> list[Quantity]:
    factor = max(float(member.section_factor), LEAST_SECTION_FACTOR)
    box = max(float(member.box_factor), LEAST_SECTION_FACTOR)
    if min(member.section_factor, member.box_factor) < LEAST_SECTION_FACTOR:
        work.say("A section factor below 10 1/m is taken as 10 1/m, by 4.2.5.1(5).")
    if box == inf:
        work.assume("The shadow effect is ignored.", "That is on the safe side (EN 1993-1-2 4.2.5.1(2), note 2).")
    elif work.apply(i_section_shadow if member.i_section and case.fire.is_nominal else general_shadow, box, factor) > 1:
        work.say("A section cannot take in more heat than its surface allows, so the factor is taken as 1.")
    work.assume(
        "Flames surround the exposed faces of unprotected steel: their emissivity and configuration factor are 1.",
        "EN 1993-1-2 4.2.5.1(3) and EN 1991-1-2 3.1.",
    )
    return [Quantity("A_m/V", factor, "1/m"), Quantity("k_sh", float(member.shadow(case.fire)))]


def _protected_inputs(work: Work, member: Protected) -> list[Quantity]:
    work.reading(
        protected_rise.clause,
        "The last term has e to the power φ/10, where some copies print c. The steel does not cool in a step in "
        "which the gas heats.",
    )
    work.assume(
        "The protection stays in place, and its properties hold for this fire, thickness and section.",
        "EN 1993-1-2 3.4.3 has them assessed by test to ENV 13381.",
    )
    inputs = [Quantity("A_p/V", float(member.section_factor), "1/m"), Quantity("d_p", float(member.thickness), "mm")]
    if member.moisture:
        work.apply(moisture_delay, member.moisture, member.density, member.thickness, _conductivity(member, 100))
        work.assume(
            "The delay at 100 °C follows from the moisture content by the ECCS formula.",
            "EN 1993-1-2 4.2.5.2(5) asks for a delay found to ENV 13381-4, and none is stated.",
        )
    if delay := float(member.total_delay()):
        work.say(f"On reaching 100 °C the steel waits there for {show(delay, 'min')}, by EN 1993-1-2 4.2.5.2(5).")
        inputs.append(Quantity("t_v", delay, "min"))
    return inputs


def _conduction(work: Work, case: HeatingCase, member: Protected) -> str:
    """Record why (4.27) does not serve alone, and return the method in a few words."""
    sizes = member.thickness, member.section_factor
    work.apply(capacity_ratio, member.specific_heat, member.density, REFERENCE_HEAT, case.steel.density, *sizes)
    work.reading(
        protected_rise.clause,
        f"It states no limit, but does not hold for heavy protection. In a fire that cools, conduction through the "
        f"protection replaces it above a φ of {LIGHT_PHI:g}, since it can make thicker protection hotter. In any "
        f"other fire the hotter of the two is taken above a φ of {HEAVY_PHI:g}, since it can be far too cool.",
    )
    work.assume(
        "In conduction, the protection is a flat layer in full contact with the steel.", "A gap would be cooler."
    )
    emissivity = f"The face of heavy protection has an emissivity of {PROTECTION_EMISSIVITY:g}."
    work.add(Unconfirmed(emissivity, "That is the general value of EN 1991-1-2 3.1."))
    method = f"through {LAYERS} layers in implicit steps of {conduction_step(case.fire):g} s"
    return f"Conduction {method}" if case.fire.cools else f"The hotter of (4.27) and of conduction {method}"


def _conductivity(member: Protected, theta: float) -> float:
    law = member.conductivity
    return float(np.ravel(law(np.array([float(theta)])) if callable(law) else law)[0])


def _one_step(work: Work, case: HeatingCase) -> None:
    """The step in the hottest gas, with its numbers, so that a reviewer can check one by hand."""
    times, temperatures = history(case)
    if len(times) < 2:
        return
    member, fire, steel = case.member, case.fire, case.steel
    end = len(times) - int(np.argmax(fire.temperature(times[-2::-1])))
    coldest, times, temperatures = temperatures.min(), times[:end], temperatures[:end]
    theta_a, rise = float(temperatures[-2]), float(temperatures[-1] - temperatures[-2])
    work.say(
        f"The heating is summed in steps of {show(case.step, 's')}, each from the temperatures at its start. "
        f"This is the step from {show(times[-2], 'min')}, when the steel is at {show(theta_a, '°C')}."
    )
    theta_g = fire.record(work, float(times[-2]))
    law, theta = steel.specific_heat_law, max(theta_a, COLDEST)
    if coldest < COLDEST - 0.01:
        work.assume("Below 20 °C steel has the specific heat that it has at 20 °C.", "Its law starts at 20 °C.")
    if isinstance(law, Equation):
        c_a = work.apply(law, theta)
    else:
        result = Quantity("c_a", float(law(np.array(theta))), "J/kgK")
        c_a = work.record("look-up", "Specific heat of steel", steel.clause, result, f"At {show(theta, '°C')}.")
    if isinstance(member, Bare):
        flux = work.apply(net_flux, fire.convection, steel.emissivity, theta_g, theta_a)
        factor = max(float(member.section_factor), LEAST_SECTION_FACTOR)
        formula = work.apply(bare_rise, member.shadow(fire), factor, c_a, steel.density, flux, case.step)
    else:
        d_p, factor = member.thickness, float(member.section_factor)
        phi = work.apply(capacity_ratio, member.specific_heat, member.density, c_a, steel.density, d_p, factor)
        lambda_p = _conductivity(member, (theta_g + theta_a) / 2)
        gas_rise = fire.temperature(float(times[-1])) - theta_g
        formula = work.apply(
            protected_rise, lambda_p, factor, d_p, c_a, steel.density, phi, theta_g, theta_a, gas_rise, case.step
        )
    if abs(formula - rise) > 1e-3 * abs(formula) + 1e-6:
        work.say(
            f"The rise taken in this step is {show(rise, 'K')}: steel does not cool while the gas heats, waits at "
            "100 °C during a moisture delay, and does not overshoot the gas however thin it is."
        )
