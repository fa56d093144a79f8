"""The layouts in which the isotherm method tries a target's steel, each with its corrections and modelling factor."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from exap.assessment.concrete import bars
from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.bars import LAYOUTS, LEAST_PITCH, SPREAD, BarLayout
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.bar_temperatures import corrections
from exap.assessment.concrete.methods.isotherm.calibration import IsothermTests
from exap.assessment.concrete.methods.isotherm.resistance import (
    ColdStrengths,
    IsothermResistance,
    cool_core,
    resistance,
)
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.case import Target
from exap.calculation.findings import Condition
from exap.calculation.numbers import show
from exap.calculation.steps import Work, Workings

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection


@dataclass(frozen=True)
class LayoutTrial:
    """`assumed` is the layout of any test whose bars are not given. `added` has each part's correction, in K."""

    assumed: str
    layout: BarLayout
    strengths: ColdStrengths
    added: dict[str, float]
    factor: float
    minutes: float  # The corrections and the margin are those of this time.
    least_tested: float  # The least share of its strength that the steel of a test kept.
    workings: Workings

    def at(self, heated: "HeatedSection", minutes: float) -> IsothermResistance:
        core, steel = cool_core(heated, minutes), self.layout.bars
        theta = (at + self.added.get(bar.part, 0.0) for bar, at in zip(steel, core.at(steel), strict=True))
        return resistance(core, steel, tuple(theta), self.strengths)

    def moment(self, heated: "HeatedSection", minutes: float) -> float:
        effective, left = self.factor * self.at(heated, minutes).moment, self.at(heated, self.minutes).steel_left
        return float(eq.beyond_tests(effective, left, self.least_tested))


def target_layouts(
    work: Work, tests: IsothermTests, target: Target[ConcreteBeam], section: ConcreteSection
) -> Iterator[dict[str, BarLayout]]:
    """Every way in which the workbook lets the target's steel lie, each by the layout assumed for the tests."""
    stated = target.stated
    side = stated.side_axis_distance or min(section.axis, *(item.layouts[SPREAD].side for item in tests.used))
    if bars.rows_for(tests.case, target.name):
        yield tests.layouts(section, side)
        return
    listed = [item for item in tests.used if bars.rows_for(tests.case, item.test.name)]
    for item in listed:
        tested, layout = item.proven.section, item.layouts[SPREAD]
        own_side = stated.side_axis_distance or layout.side + min(section.axis - tested.axis, 0)
        yield dict.fromkeys(LAYOUTS, bars.carried_over(layout, tested, section, max(own_side, 1)))
    counts = {len(item.layouts[SPREAD].bars) for item in listed}
    if (
        len(listed) < len(tests.used)
        or target.changed("width", "reinforcement_area")
        or stated.bar_count not in (None, *counts)
    ):
        layouts = tests.layouts(section, side)
        yield layouts
        text = (
            f"The main steel is of equal bars in one layer, at least {show(layouts[SPREAD].side, 'mm')} from the sides"
        )
        if listed:
            text += ", or is laid out as tested"
        work.add(Condition(f"{text}.", "Its bars are not listed one by one."))
    else:
        work.add(Condition("The main steel is laid out as tested.", "Its bars are not listed one by one."))


def layout_trials(
    tests: IsothermTests, candidates: Sequence[dict[str, BarLayout]], cold: ColdStrengths, minutes: float
) -> list[LayoutTrial]:
    return [
        _trial(tests, assumed, layouts[assumed], cold, minutes)
        for layouts in candidates
        for assumed in (LAYOUTS[:1] if tests.known and layouts[SPREAD].known else LAYOUTS)
    ]


def _trial(tests: IsothermTests, assumed: str, layout: BarLayout, cold: ColdStrengths, minutes: float) -> LayoutTrial:
    work, found = Work(), []
    for item in tests.used:
        now = tests.compared(item, assumed, minutes)
        found += now or tests.history(item, assumed)
        if not now and tests.history(item, assumed):
            work.assume(
                f"The model falls no further short at {show(minutes, 'min')} than at the times that were measured.",
                "A test has no reading at that time, so its greatest under-prediction at any time is used.",
            )
    if not (tests.known and layout.known):
        work.assume(
            f"Bars whose number is not given lie evenly at a pitch of about {show(LEAST_PITCH, 'mm')}, or all in the "
            "two corners.",
            "These are the coolest and the hottest layout, and the lower result counts.",
        )
    if not (tests.known or layout.known):
        text = "The corner bars are no greater a share of the main steel than in the tests."
        work.add(Condition(text, "The number of bars is not stated, and corner bars are the hottest."))
    added = corrections(work, layout.bars, found)
    least = max(min(item.resistances[assumed].steel_left for item in tests.used), 1e-3)
    return LayoutTrial(assumed, layout, cold, added, tests.factors[assumed], minutes, least, work.done())
