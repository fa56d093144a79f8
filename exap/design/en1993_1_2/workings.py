"""One member's check, written out step by step with the same functions that checked the schedule."""

from contextlib import suppress
from math import inf

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Paragraph
from exap.calculation.findings import Reading, met, not_met
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work, Workings
from exap.codes.en1993_1_2.critical_temperature import MISPRINT, critical_temperature, utilisation_from_load_level
from exap.design.description import describe
from exap.design.editions import EUROCODE
from exap.design.en1993_1_2.charts import charts
from exap.design.en1993_1_2.critical import (
    ALMOST_1200,
    initial_utilisation,
    solved_temperature,
    web_buckling_temperature,
)
from exap.design.en1993_1_2.member_state import MemberState
from exap.design.en1993_1_2.member_values import MemberValues, Rules, stack
from exap.design.en1993_1_2.national import NationalParameters
from exap.design.en1993_1_2.non_uniform import distributed_modes
from exap.design.en1993_1_2.prepare import prepare
from exap.design.en1993_1_2.resistance import cold_modes, hot_modes, modes_with, record_cold_resistances
from exap.design.heating import factor_of, heated_body
from exap.design.hollow_protection import least_on_member, on_plain_section
from exap.errors import OutOfRange
from exap.thermal.least_protection import least_thickness
from exap.thermal.lumped import HeatingCase, Protected
from exap.thermal.lumped_workings import record_heating

_clause = EN_1993_1_2.clause
_KAPPA = Reading(
    _clause("(4.10), (4.23)"),
    "The degree of utilisation uses the resistance at time zero divided by κ1 κ2, although a moment above the "
    "resistance at normal temperature fails first. "
    "The factors apply to neither shear nor lateral torsional buckling.",
)
_SOLVED = Reading(
    _clause("4.2.4"),
    "(4.22) is used for carbon steel where nothing buckles. Otherwise the critical temperature is that at which the "
    "resistance falls to the action.",
)


def explain(state: MemberState, national: NationalParameters) -> Workings:
    work = Work()
    member = state.member
    describe(work, member, EUROCODE)
    work.assume(f"The national parameters are the set “{national.name}”.", "The Eurocodes leave them to each country.")
    if member.steel.source.standard.startswith("ASTM"):
        work.assume(
            "Steel to an ASTM standard loses its strength and stiffness as Table 3.1 gives for European grades.",
            "EN 1993-1-2 1.1.2 names only those.",
        )
    work.assume(
        "Each member is checked alone. It is adequate at normal temperature, its supports stay as they are, and "
        "thermal expansion adds no force.",
        "That is member analysis to EN 1993-1-2 2.4.2. Deformation is not checked.",
    )
    # A refusal ends the steps at the place where it ended the check.
    with suppress(OutOfRange):
        rules, model = prepare(work, member, national, adapted=state.adapted)
        if rules.major and not state.adapted:
            work.say(
                f"No adaptation factors apply: the temperatures in the table of {member.product} already hold them."
            )
        work.heading("Resistance at normal temperature")
        record_cold_resistances(work, rules, model)
        if state.critical is None:
            _fails_cold(work, state, model)
        elif not state.distributed:
            _critical(work, rules, model, state.critical)
        if not state.outside:
            record_temperature(work, state)
            _resistance(work, state, model)
    if state.outside:
        return work.done()
    passes, reason = state.verdict()
    clause = _clause("4.2.3.6" if state.rules.limited else "4.2.1")
    remedy = (
        "A member within the rules, or another method."
        if state.refusal
        else "More protection, a heavier section or less load."
    )
    if state.critical is None and not state.refusal:
        remedy = "A heavier section or less load. Protection will not help."
    work.add(met(clause, "fire resistance", reason) if passes else not_met(clause, "fire resistance", reason, remedy))
    return work.done()


def _fails_cold(work: Work, state: MemberState, model: MemberValues) -> None:
    modes = cold_modes(state.rules, model)
    if state.rules.compression or state.rules.lateral:
        hot_modes(work, state.rules, model, 20.0)
    method = (
        f"In {max(modes, key=modes.__getitem__)}, with the strength of normal temperature and no adaptation factors."
    )
    work.record("solution", "Utilisation before heating", _clause("(4.1)"), Quantity("u", min(state.cold, 1e9)), method)


def _critical(work: Work, rules: Rules, model: MemberValues, critical: float) -> None:
    work.heading("Critical temperature")
    if rules.major and model.kappa_1 * model.kappa_2 < 1:
        work.add(_KAPPA)
    if rules.by_formula:
        work.apply(critical_temperature, _initial(work, rules, model))
        work.add(MISPRINT)
        if rules.web_buckles:
            web = Quantity("θ_web,cr", web_buckling_temperature(stack([model]))[0], "°C")
            method = "By bisection: the temperature at which the utilisation in shear is 1."
            work.record("solution", "Temperature at which the web buckles", _clause("(4.16)"), web, method)
            work.look_up("Critical temperature", _clause("4.2.4"), "θ_a,cr", critical, "The lesser.", "°C")
        return
    if not (rules.fully_used and rules.limited):
        solved = float(solved_temperature(rules, stack([model]))[0])
        work.add(_SOLVED, Paragraph(f"Resistance falls to the action at {show(solved, '°C')}, as these steps show."))
        if rules.slender:
            work.reading(
                _clause("Table E.1"), "Its one column of values serves hot rolled, welded and cold formed steel."
            )
        modes = hot_modes(work, rules, model, solved)
        method = (
            "By bisection: the first temperature at which the utilisation is 1, in "
            f"{max(modes, key=modes.__getitem__)}."
        )
        title = "Critical temperature by Annex E" if rules.slender else "Critical temperature"
        work.record(
            "solution", title, _clause("E.2" if rules.slender else "4.2.3"), Quantity("θ_a,cr", solved, "°C"), method
        )
    if rules.limited:
        method = (
            f"The limit for Class 4, {show(model.class_4_temperature, '°C')}, or the Annex E value if that is lower."
        )
        work.look_up("Critical temperature", _clause("4.2.3.6"), "θ_a,cr", critical, method, "°C")


def _initial(work: Work, rules: Rules, model: MemberValues) -> float:
    if rules.fully_used:
        work.assume(
            "A member with a load level and no forces is fully used at normal temperature.", "EN 1993-1-2 4.2.4(4)."
        )
        return work.apply(utilisation_from_load_level, model.eta_fi, model.gamma_M_fi, model.gamma_M0)
    modes = modes_with(work, rules._replace(interaction=False), model, 1.0, 1.0)
    mu_0, governing = float(initial_utilisation(rules, model)), max(modes, key=modes.__getitem__)
    method = f"The greatest utilisation at time zero, which is in {governing}."
    if mu_0 > modes[governing]:
        work.say(
            "As the steel weakens, the shear passes half of its resistance and reduces the other resistances. "
            f"The section is fully used when the steel has {show(mu_0)} of its strength:"
        )
        modes_with(work, rules, model, mu_0, 1.0)
        method = "The share of the strength at which the section is fully used, allowing for shear."
    return work.record("solution", "Degree of utilisation", _clause("(4.23)"), Quantity("μ_0", mu_0), method)


def record_temperature(work: Work, state: MemberState) -> None:
    member = state.member
    work.heading("Steel temperature")
    work.entered(member, "required_time", "t_fi,requ")
    if member.steel_temperature is not None:
        work.entered(member, "top_flange_temperature", "θ_top")
        work.entered(member, "steel_temperature", "θ_a")
        work.entered(member, "bottom_flange_temperature", "θ_bottom")
        work.assume("A given steel temperature is the highest in the required period.", "It is not calculated here.")
        if member.top_flange_temperature and not state.distributed:
            work.say("The hottest of these is taken over the whole section, which is on the safe side.")
    elif member.product is not None:
        factor_of(work, member, str(member.encasement), "A_p/V")
        work.entered(member, "protection_thickness", "d_p")
        on_plain_section(work, member.protection_thickness, state.record_thickness_factor(work))
        if state.listed and state.listed.least:
            state.listed.record(work, _clause("4.2.5.2(6)"))
            least_on_member(work, state.k_t, state.listed.least.thickness)
    else:
        work.add(state.fire.workings)
        heated_body(work, member, shadow=member.shadow_effect)
        if member.protected:
            on_plain_section(work, member.protection_thickness, state.record_thickness_factor(work))
        if state.case:
            _least_thickness(work, state, state.case)
            record_heating(work, state.case, state.outcome)


def _least_thickness(work: Work, state: MemberState, case: HeatingCase) -> None:
    if not isinstance(case.member, Protected) or case.limit is None or case.member.delay:
        return
    if not case.fire.covers(case.minutes):
        return
    found = float(case.member.thickness)
    if state.least_thickness is None:
        found = float(least_thickness(case.member, case.fire, case.minutes, case.limit, steel=case.steel))
    if found < inf:
        method = (
            f"The least, to 0.1 mm, that keeps the steel within {show(case.limit, '°C')} for "
            f"{show(case.minutes, 'min')}."
        )
        work.record(
            "solution",
            "Least thickness of this protection",
            _clause("4.2.5.2"),
            Quantity("d_p,min", found, "mm"),
            method,
        )
        least_on_member(work, state.k_t, found)


def _resistance(work: Work, state: MemberState, model: MemberValues) -> None:
    if state.critical is None or state.refusal:
        return
    if state.distributed:
        work.heading("Resistance at the given temperatures")
        distributed_modes(work, state.member, state.rules, model)
    elif state.peak is not None and state.utilisation is not None:
        theta = min(max(state.peak, 20.0), ALMOST_1200)
        work.heading(f"Resistance at {show(theta, '°C')}")
        hot = max(hot_modes(work, state.rules, model, theta).values())
        if hot < state.utilisation * (1 - 1e-6):
            method = "No resistance is taken above its value at normal temperature."
            work.look_up("Utilisation", _clause("4.2.3"), "u", state.utilisation, method)
        if state.rules.by_formula and (state.utilisation <= 1) != (state.peak <= state.critical):
            note = "(4.22) is a curve fitted to Table 3.1, so the two differ slightly. The verdict follows (4.22)."
            work.say(note)
    if state.case:
        work.add(*charts(state, state.case, model))
