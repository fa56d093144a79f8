"""A target's calculated heating, bare or protected: its steps, and whether the tests support it (4.3)."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import exp, inf, log

import numpy as np

from exap.assessment.core.case import Target, near
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel.equations import calculated_utilisation
from exap.assessment.steel.hot_resistance import Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import catalogue_section, form, listed_factor, section_factor
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, NewTest
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.codes.en1993_1_2.critical_temperature import critical_temperature
from exap.errors import MissingData
from exap.logs.plotting import TIME_AXIS
from exap.thermal.fires import Fire


def own_section_factor(work: Work, target: Target[SteelBeam], beam: SteelBeam, tested: Sequence[float]) -> float:
    """The target's A/V, or an error that says what to enter. `beam` is `own_beam(target)`."""
    stated = target.stated
    target.optional("exposed_faces")
    unnamed = stated.section is None and stated.section_factor is None and stated.depth is None
    if unnamed and not near(min(tested), max(tested)):
        raise stated.error(
            "section",
            f"{target.name} has no section, which means as tested, but the tests differ in their section factors "
            f"({span(tested, '1/m')}). Enter 'Section' or 'Section factor' for this target.",
        )
    if beam.section_factor is None and beam.protected:
        target.optional("encasement")
    factor = section_factor(work, beam)
    if factor is None:
        text = (
            f"the section factor of {target.name} is not known, and its heating depends on it. Enter 'Section factor', "
            "or a catalogue 'Section' with 3 or 4 'Exposed faces'."
        )
        raise MissingData(stated.problem("section_factor", text), f"the section factor of {target.name}")
    return factor


def span(values: Sequence[float], unit: str = "") -> str:
    low, high = show(min(values), unit), show(max(values), unit)
    return low if low == high else f"{show(min(values))} to {high}"


def limiting_temperature(work: Work, strength: Strength, utilisation: float, critical: float | None) -> float | None:
    """The steps of `Strength.limit_for_load`. None if even cold steel may not carry the load."""
    work.heading("Fire resistance at this load")
    needed = work.apply(calculated_utilisation, utilisation, strength.factor)
    if not at_most(needed, 1):
        work.say("This is more than the cold beam carries, so the model gives it no time.")
        return None
    method = "The same relation between the two utilisations as above, solved for this load"
    uniform = work.look_up(
        "Utilisation of a uniformly heated beam", THERMAL, "μ_θ", strength.uniform_for(needed), method
    )
    limit = work.apply(critical_temperature, uniform)
    if critical is not None and not at_most(limit, critical):
        work.say(f"The stated critical temperature, {show(critical, '°C')}, is lower, and governs.")
    return min(limit, critical or limit)


def record_time(work: Work, limit: float | None, minutes: float | None, fire: Fire) -> None:
    if limit is not None and minutes is not None:
        method = "The same steps, until the steel is at this temperature once corrected"
        result, inputs = Quantity("t_fi", minutes, "min"), [Quantity("θ_a,cr", limit, "°C")]
        work.record("integration", "Fire resistance", THERMAL, result, method, inputs)
    elif limit is not None:
        work.say(f"The steel does not rise to {show(limit, '°C')} within {show(fire.horizon, 'min')}.")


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


NEAR = 1.25  # A test also stands for a section factor or a thickness within this ratio of its own.
_ROLLING = 1.15  # The ratio by which a stated section factor may differ from the catalogue's.


def _between(value: float, low: float, high: float) -> bool:
    return low <= value <= high or near(value, low) or near(value, high)


def no_credit(factor: float, least: float) -> Finding:
    text = (
        f"The section factor is {show(factor, '1/m')}, against {show(least, '1/m')} tested. The beam is taken to heat "
        "no more slowly than the tested one."
    )
    return met(THERMAL, Topic.HEAVIER_SECTION, text)


def form_findings(beam: SteelBeam, tests: Sequence[SteelBeam]) -> Iterator[Finding]:
    """Protection that was tested on I sections may not perform, or stay in place, on another shape."""
    section, forms = catalogue_section(beam), {form(item) for item in map(catalogue_section, tests) if item}
    if section is not None and form(section) not in (forms or {"I"}):
        text = f"The target's shape is {section.shape}, and no test is known to have been of that shape."
        remedy = Justify("that the protection insulates, and stays in place, on this shape")
        yield needs_judgement(THERMAL, Topic.SHAPE, text, remedy)


def within(what: Topic, value: float, tested: Sequence[float], unit: str) -> Finding:
    inside = _between(value, min(tested), max(tested))
    text = f"The {what}, {show(value, unit)}, is {'within' if inside else 'outside'} what was tested, "
    text += f"{span(tested, unit)}."
    if inside:
        return met(THERMAL, what, text)
    return needs_judgement(
        THERMAL, what, text, Justify(f"that the fit holds at this {what}"), NewTest(f"at this {what}")
    )


def thicknesses_between(factors: Sequence[float], thicknesses: Sequence[float], factor: float) -> tuple[float, float]:
    """The thinnest and thickest protection that lie between the tests at one section factor.

    The tests are enclosed by straight lines on logarithmic scales. Beyond them, the nearest tested factor is taken.
    """
    at, near = log(min(max(factor, min(factors)), max(factors))), log(NEAR)
    points = [
        (log(x) + across, log(y) + up)
        for x, y in zip(factors, thicknesses, strict=True)
        for across, up in ((-near, 0), (near, 0), (0, -near), (0, near))
    ]
    low, high = inf, -inf
    for (x_1, y_1), (x_2, y_2) in product(points, points):
        if x_1 <= at < x_2:
            crossing = y_1 + (y_2 - y_1) * (at - x_1) / (x_2 - x_1)
            low, high = min(low, crossing), max(high, crossing)
    return max(exp(low), min(thicknesses)), min(exp(high), max(thicknesses))


def thickness_within(thickness: float, factor: float, factors: Sequence[float], tested: Sequence[float]) -> Finding:
    """A thickness that was tested only on quite different sections is not within the tests."""
    overall = within(Topic.PROTECTION_THICKNESS, thickness, tested, "mm")
    low, high = thicknesses_between(factors, tested, factor)
    if overall.status is not Status.MET or _between(thickness, low, high):
        return overall
    return needs_judgement(
        THERMAL,
        Topic.PROTECTION_THICKNESS,
        f"At a section factor of {show(factor, '1/m')} the tests support {span((low, high), 'mm')} of protection. "
        f"A thickness like the target's {show(thickness, 'mm')} was tested only on quite different sections.",
        Justify("that the fit holds at this protection thickness"),
        NewTest("of this section and thickness"),
    )


def same_basis(beam: SteelBeam, factor: float, tests: Sequence[SteelBeam]) -> Iterator[Finding]:
    """A target's section factor must not be lower, beside its catalogue value, than those of the tests are."""
    if (listed := listed_factor(beam)) is None:
        return
    shares = [((test.section_factor or own) / own, test.name) for test in tests if (own := listed_factor(test))]
    share, name = max(shares, default=(1.0, ""))
    if at_most(share * listed, _ROLLING * factor):
        return
    if at_most(listed, _ROLLING * factor):
        text = (
            f"The section factor stated for {name} is {show(share, digits=3)} times that of its section, but the "
            f"target's, {show(factor, '1/m')}, is not raised alike. The target may heat faster than is calculated."
        )
    else:
        text = f"The section factor is stated as {show(factor, '1/m')}, but {beam.section} has {show(listed, '1/m')}."
    remedy = Justify("the section factors of the tests and the target")
    yield needs_judgement(THERMAL, Topic.STATED_SECTION_FACTOR, text, remedy)
