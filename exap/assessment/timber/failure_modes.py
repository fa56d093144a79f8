"""Shear as a possible new mode of failure (4.2.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.loads import Actions, estimate_shear
from exap.assessment.rules.failure_modes import FAILURE_MODE
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import Specimen
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.findings import Reading, met, needs_judgement
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work
from exap.materials.timber import LEAST_DENSITY, NOTIONAL_CHARRING_RATE

_LOADING = ("span", "load_distribution")
_ROUNDING = 1.02  # A shear and a moment that were typed need not be in exactly the tested ratio.
_UNCRACKED = 0.67


@dataclass(frozen=True)
class Shear:
    """The shear resistance to print, if it is a condition of the result, and whether the load exceeds the tests'."""

    resistance: float | None
    more_load: bool


def check_shear(
    work: Work,
    beam: TimberBeam,
    references: Sequence[Specimen],
    applied: Actions,
    moment: float,
    loss: float | None,
    same_beam: bool = False,
    *,
    minutes: float,
) -> Shear:
    """4.2.3: shear as a new mode of failure, under the applied load or else the `moment` resistance.

    `loss` is the target's effective char depth, which a bare beam has at `minutes`. With `same_beam`, only the time
    has changed, which C.2.3 allows whatever the mode of failure.
    """
    moment = applied.moment or moment
    more_load = not at_most(moment, max(item.moment for item in references))
    force = applied.shear or estimate_shear(work, beam, moment)
    like = applied.shear is None and beam.load_distribution is None
    tested = [(item, v) for item in references if (v := _tested_shear(item, like)) is not None]
    more_load = more_load or bool(force and tested and not at_most(force, max(v for _, v in tested)))
    changed = any(getattr(beam, name) != getattr(item.test, name) for item in references for name in _LOADING)
    if force and tested:
        changed = not at_most(force / moment, max(v / item.moment for item, v in tested) * _ROUNDING)
    advice = same_beam and not changed
    resistance = _shear_resistance(work, beam, references, tested, loss, minutes)
    clause, topic = FAILURE_MODE, "shear"
    if force and resistance and at_most(force, resistance):
        text = f"The shear force, {show(force, 'kN')}, is within the resistance of {show(resistance, 'kN')}."
        work.add(met(clause, topic, text))
        return Shear(None if advice else resistance, more_load)
    if force and resistance:
        text = f"The shear force, {show(force, 'kN')}, is above the resistance of {show(resistance, 'kN')}."
    elif resistance and not advice:
        text = f"The workbook does not fix the shear force, so the result holds up to {show(resistance, 'kN')}."
        work.add(met(clause, topic, text))
        return Shear(resistance, more_load)
    else:
        text = f"Shear cannot be checked, because its {'force' if resistance else 'resistance'} is not known."
    if advice or not (resistance or more_load or changed or applied.shear):
        why = "C.2.3 sets no limit on the mode of failure" if advice else "The loading is no more than was tested"
        work.add(met(clause, topic, f"Advice: {text[0].lower()}{text[1:]} {why}, so the verdict stands."))
        if advice:
            reading = "C.2.3 applies whatever the mode of failure, so shear is advice unless the loading raises it."
            work.add(Reading(EN_15080_8.clause("C.2.3.1"), reading))
    else:
        remedy = (
            "Justify that the beam does not fail in shear, or state a lower load, a longer span or a shear strength."
        )
        work.add(needs_judgement(clause, topic, text, remedy))
    return Shear(None, more_load)


def _tested_shear(item: Specimen, like_target: bool) -> float | None:
    test = item.test
    if item.shear is not None:
        return item.shear
    if (like_target or test.load_distribution) and (estimate := estimate_shear(Work(), test, item.moment)):
        return estimate
    # A central point load gives the least shear for a moment, so the test carried at least this.
    return 2 * item.moment / test.span if test.span and test.simply_supported else None


def _shear_strength(beam: TimberBeam) -> float | None:
    return beam.shear_strength or (beam.grade.shear if beam.grade else None)


def _shear_resistance(
    work: Work,
    beam: TimberBeam,
    references: Sequence[Specimen],
    tested: Sequence[tuple[Specimen, float]],
    loss: float | None,
    minutes: float,
) -> float | None:
    """The greater of the calculated resistance and what a test showed. After a failure not in bending, the test."""
    area = None
    if beam.rectangular and beam.width and beam.depth and loss is not None and not beam.burnt_through(loss):
        area = work.apply(eq.effective_area, beam.width, beam.depth, beam.n, loss)
    # With no char to scale it by, a test's shear is shown only for as long as it lasted.
    valid = [(item, v) for item, v in tested if (area and item.char) or at_most(minutes, item.minutes)]
    failed = [pair for pair in tested if pair[0].test.failure_mode not in (None, BENDING, STOPPED)]
    found = []
    if valid:
        best = max((_shown(beam, item, force, area) for item, force in valid), key=lambda pair: pair[0])
        value, steps = min((best, *(_shown(beam, item, force, area) for item, force in failed)), key=lambda p: p[0])
        work.add(steps.done())
        found.append(value)
    sound = all(item.test.failure_mode in (None, BENDING, STOPPED) for item in references)
    if area and sound and beam.timber_type and (f_k := _shear_strength(beam)):
        f_mean = mean_strength(work, beam.timber_type, f_k, f"{beam.strength_class or beam.timber_type} in shear")
        work.rename(symbol="f_v,mean")
        found.append(work.apply(eq.shear_resistance, _UNCRACKED, f_mean, area))
        work.assume(
            f"A share of {_UNCRACKED} of the effective width resists shear, and the bearings carry the reactions.",
            "EN 1995-1-1 6.1.7 recommends this allowance for cracks. Bearings are not assessed.",
        )
    if len(found) > 1:
        method = "The greater of what a test showed and the calculated resistance"
        work.record("solution", "Shear resistance", FAILURE_MODE, Quantity("V_R", max(found), "kN"), method)
    return max(found, default=None)


def _shown(beam: TimberBeam, item: Specimen, force: float, area: float | None) -> tuple[float, Work]:
    work, test = Work(), item.test
    method = "As loaded"
    if item.shear is None and test.span:
        factor, moment = show(force * test.span / item.moment), show(item.moment, "kNm")
        method = f"{factor} times its moment of {moment} over its span of {show(test.span, 'm')}"
    work.record("solution", f"Shear force in {test.name}", FAILURE_MODE, Quantity("V_ref", force, "kN"), method)
    ours, theirs = _shear_strength(beam), _shear_strength(test)
    ratio = min(ours / theirs, 1) if ours and theirs else 1
    if area is None or item.char is None or not (test.width and test.depth):
        return force * ratio, work
    loss = eq.effective_depth(item.char.depth, item.minutes)
    own = work.apply(eq.effective_area, test.width, test.depth, test.n, loss)
    work.rename(f"Area of the effective section of {test.name}", "A_ef,ref")
    return work.apply(eq.shear_shown, force, ratio, area, own), work


def estimated_loss(work: Work, beam: TimberBeam, references: Sequence[Specimen], minutes: float) -> float | None:
    """The effective char depth for the shear check, at the fastest measured rate or else the tabulated one."""
    rates = [item.char.rate for item in references if item.char]
    timber = beam.timber_type
    if not beam.rectangular:
        return None
    if not rates:
        if timber is None or not beam.standard_fire or (beam.density or 1e9) < LEAST_DENSITY[timber]:
            return None
        rate = Quantity("β_n", NOTIONAL_CHARRING_RATE[timber], "mm/min")
        rates = [work.record("look-up", "Charring rate, for shear", EN_1995_1_2.clause("Table 3.1"), rate, timber)]
    return work.apply(eq.effective_depth, work.apply(eq.char_at, max(rates), minutes), minutes)
