"""Whether a target's section factor and thickness lie within those of the tests (4.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import exp, inf, log

from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.target_heating import THERMAL, span
from exap.assessment.steel.section import catalogue_section, section_factor
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, NewTest
from exap.calculation.steps import QUIET

NEAR = 1.25  # A test also stands for a section factor or a thickness within this ratio of its own.


_ROLLING = 1.15  # The ratio by which a stated section factor may differ from the catalogue's.


def within(what: Topic, value: float, tested: Sequence[float], unit: str) -> Finding:
    inside = at_most(min(tested), value) and at_most(value, max(tested))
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
    if overall.status is not Status.MET or (at_most(low, thickness) and at_most(thickness, high)):
        return overall
    return needs_judgement(
        THERMAL,
        Topic.PROTECTION_THICKNESS,
        f"At a section factor of {show(factor, '1/m')} the tests support {span((low, high), 'mm')} of protection. "
        f"A thickness like the target's {show(thickness, 'mm')} was tested only on quite different sections.",
        Justify("that the fit holds at this protection thickness"),
        NewTest("of this section and thickness"),
    )


def _listed(beam: SteelBeam) -> float | None:
    """The section factor that the catalogue gives, whatever is stated."""
    return section_factor(QUIET, replace(beam, section_factor=None)) if catalogue_section(beam) else None


def same_basis(beam: SteelBeam, factor: float, tests: Sequence[SteelBeam]) -> Iterator[Finding]:
    """A target's section factor must not be lower, beside its catalogue value, than those of the tests are."""
    if (listed := _listed(beam)) is None:
        return
    shares = [((test.section_factor or own) / own, test.name) for test in tests if (own := _listed(test))]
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
