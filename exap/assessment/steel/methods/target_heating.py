"""The steps of a target's calculation that are the same whether its steel is bare or protected."""

from collections.abc import Sequence

import numpy as np

from exap.assessment.core.case import Case, Target
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel.equations import calculated_utilisation, uniform_utilisation
from exap.assessment.steel.hot_resistance import Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import section_factor
from exap.assessment.steel.temperatures import typed_histories
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Guide, Paragraph, series
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Justify
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.codes.en1993_1_2.critical_temperature import critical_temperature
from exap.logs.plotting import TIME_AXIS
from exap.thermal.fires import Fire

THERMAL = EN_15080_8.clause("4.3")


def own_section_factor(work: Work, target: Target[SteelBeam], beam: SteelBeam, tested: Sequence[float]) -> float:
    """The target's A/V, or an error that says what to enter. `beam` is `own_beam(target)`."""
    stated = target.stated
    target.optional("exposed_faces")
    if stated.section is None and stated.section_factor is None and not same(min(tested), max(tested)):
        raise stated.error(
            "section",
            f"{target.name} has no section, which means as tested, but the tests differ in their section factors "
            f"({span(tested, '1/m')}). Enter 'Section' or 'Section factor' for this target.",
        )
    if beam.section_factor is None and beam.protected:
        target.optional("encasement")
    factor = section_factor(work, beam)
    if factor is None:
        raise stated.error(
            "section_factor",
            f"the section factor of {target.name} is not known, and its heating depends on it. Enter 'Section factor', "
            "or a catalogue 'Section' with 3 or 4 'Exposed faces'.",
        )
    return factor


def span(values: Sequence[float], unit: str = "") -> str:
    low, high = show(min(values), unit), show(max(values), unit)
    return low if low == high else f"{show(min(values))} to {high}"


def entered_temperature(work: Work, case: Case[SteelBeam], target: Target[SteelBeam], temperature: float) -> None:
    """A temperature that the workbook gives for the target is not used, but a hotter one is not passed over."""
    typed = [history.at(target.minutes) for history in typed_histories(case, target.name, "predicted")]
    entered = [value for value in (target.stated.steel_temperature, *typed) if value is not None]
    if not entered:
        return
    text = f"The steel temperature entered for the target, {show(max(entered), '°C')}, is not used: this model finds "
    text += f"its own, {show(temperature, '°C')}."
    if at_most(max(entered), temperature):
        work.add(Paragraph(text))
    else:
        remedy = Justify("the lower temperature")
        work.add(needs_judgement(THERMAL, Topic.STEEL_TEMPERATURE, text, remedy))


def limiting_temperature(work: Work, strength: Strength, utilisation: float, critical: float | None) -> float | None:
    """The steps of `Strength.limit_for_load`. None if even cold steel may not carry the load."""
    work.heading("Fire resistance at this load")
    needed = work.apply(calculated_utilisation, utilisation, strength.factor)
    if not at_most(needed, 1):
        work.add(Paragraph("This is more than the cold beam carries, so the model gives it no time."))
        return None
    limit = work.apply(critical_temperature, work.apply(uniform_utilisation, min(needed, 1), strength.kappa))
    if critical is not None and not at_most(limit, critical):
        work.add(Paragraph(f"The stated critical temperature, {show(critical, '°C')}, is lower, and governs."))
    return min(limit, critical or limit)


def record_time(work: Work, limit: float | None, minutes: float | None, fire: Fire) -> None:
    if limit is not None and minutes is not None:
        method = "The same steps, until the steel is at this temperature once corrected"
        result, inputs = Quantity("t_fi", minutes, "min"), [Quantity("θ_a,cr", limit, "°C")]
        work.record("integration", "Fire resistance", THERMAL, result, method, inputs)
    elif limit is not None:
        work.add(Paragraph(f"The steel does not rise to {show(limit, '°C')} within {show(fire.horizon, 'min')}."))


def chart(
    target: Target[SteelBeam], fire: Fire, times: Array, steel: Array, temperature: float, limit: float | None
) -> Chart:
    known = np.isfinite(steel)
    drawn = (
        series(f"Gas, {fire.name} curve", times, fire.temperature(times), "dashed"),
        series("Steel, with any correction", times[known], steel[known]),
        series("At the class time", [target.minutes], [temperature], "target"),
    )
    guides = () if limit is None else (Guide("Limit for the load", "y", limit),)
    return Chart(f"Heating of {target.name}", TIME_AXIS, "Temperature [°C]", drawn, guides=guides)
