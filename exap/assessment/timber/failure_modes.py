"""4.2.3: shear and lateral torsional buckling, as ways in which a timber beam may fail before it does in bending."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import distinct
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.loads import Actions, estimate_shear
from exap.assessment.core.modes import FAILURE_MODE, ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import Specimen
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, NewTest, Redesign
from exap.calculation.steps import QUIET, Quantity, Work
from exap.materials.timber import LEAST_DENSITY, NOTIONAL_CHARRING_RATE

_LOADING = ("span", "load_distribution")
_ROUNDING = 1.02  # A shear and a moment that were typed need not be in exactly the tested ratio.
_UNCRACKED = 0.67


def shear_check(
    work: Work,
    beam: TimberBeam,
    specimens: Sequence[Specimen],
    applied: Actions,
    moment: float,
    loss: float | None,
    same_beam: bool = False,
    *,
    minutes: float,
) -> ShearCheck:
    """Shear under the applied load, or else under the `moment` resistance.

    `loss` is the target's effective char depth, which a bare beam has at `minutes`. With `same_beam`, only the time
    has changed, which C.2.3 allows whatever the mode of failure.
    """
    work.heading("Shear")
    moment = applied.moment or moment
    force = applied.shear or estimate_shear(work, beam, moment)
    tested = _tested_shears(beam, specimens, applied)
    changed = any(getattr(beam, name) != getattr(item.test, name) for item in specimens for name in _LOADING)
    if force and tested:
        changed = not at_most(force / moment, max(v / item.moment for item, v in tested) * _ROUNDING)
    resistance = _shear_resistance(work, beam, specimens, tested, loss, minutes)
    check = ShearCheck(action=force, resistance=resistance, refuses=False)
    if same_beam and not changed:
        if not (force and resistance and at_most(force, resistance)):
            reading = "C.2.3 applies whatever the mode of failure, so shear is advice unless the loading raises it."
            work.reading(EN_15080_8.clause("C.2.3.1"), reading)
        return replace(check, advice=True, basis="C.2.3 sets no limit on the mode of failure.")
    if not (resistance or changed or applied.shear or more_load(beam, specimens, applied, moment)):
        return replace(check, advice=True, basis="The loading is no more than was tested.")
    return check


def more_load(beam: TimberBeam, specimens: Sequence[Specimen], applied: Actions, moment: float) -> bool:
    """Whether the applied load, or else the `moment` resistance, is above every test's in moment or in shear."""
    moment = applied.moment or moment
    force = applied.shear or estimate_shear(QUIET, beam, moment)
    shears = [shear for _, shear in _tested_shears(beam, specimens, applied)]
    more_shear = bool(force and shears and not at_most(force, max(shears)))
    return more_shear or not at_most(moment, max(item.moment for item in specimens))


def _tested_shears(beam: TimberBeam, specimens: Sequence[Specimen], applied: Actions) -> list[tuple[Specimen, float]]:
    like = applied.shear is None and beam.load_distribution is None
    return [(item, shear) for item in specimens if (shear := _tested_shear(item, like)) is not None]


def _tested_shear(item: Specimen, like_target: bool) -> float | None:
    test = item.test
    if item.shear is not None:
        return item.shear
    if (like_target or test.load_distribution) and (estimate := estimate_shear(QUIET, test, item.moment)):
        return estimate
    # A central point load gives the least shear for a moment, so the test carried at least this.
    return 2 * item.moment / test.span if test.span and test.simply_supported else None


def _shear_strength(beam: TimberBeam) -> float | None:
    return beam.shear_strength or (beam.grade.shear if beam.grade else None)


def _shear_resistance(
    work: Work,
    beam: TimberBeam,
    specimens: Sequence[Specimen],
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
    sound = all(item.test.failure_mode in (None, BENDING, STOPPED) for item in specimens)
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
    title = f"Area of the effective section of {test.name}"
    own = work.apply(eq.effective_area, test.width, test.depth, test.n, loss, title=title, symbol="A_ef,ref")
    return work.apply(eq.shear_shown, force, ratio, area, own), work


def estimated_loss(work: Work, beam: TimberBeam, specimens: Sequence[Specimen], minutes: float) -> float | None:
    """The effective char depth for the shear check, at the fastest measured rate or else the tabulated one."""
    rates = [item.char.rate for item in specimens if item.char]
    timber = beam.timber_type
    if not beam.rectangular:
        return None
    if not rates:
        if timber is None or not beam.standard_fire or (beam.density or 1e9) < LEAST_DENSITY[timber]:
            return None
        rate = Quantity("β_n", NOTIONAL_CHARRING_RATE[timber], "mm/min")
        rates = [work.record("look-up", "Charring rate, for shear", EN_1995_1_2.clause("Table 3.1"), rate, timber)]
    return work.apply(eq.effective_depth, work.apply(eq.char_at, max(rates), minutes), minutes)


def bracing(work: Work, beam: TimberBeam, tests: Sequence[TimberBeam], needed_by: str, stronger: bool = False) -> None:
    """4.2.3: lateral torsional buckling. `needed_by` names the method, if it is for braced beams only."""
    clause = EN_15080_8.clause("C.2.2") if needed_by == "C.2.2" else FAILURE_MODE
    topic, braced = Topic.LATERALLY_RESTRAINED, beam.laterally_restrained
    stiffness = distinct(tests, "stiffness")
    demands = {
        "is stronger, and so carries more load": stronger,
        "has a longer span": any(beam.span and not at_most(beam.span, test.span or 0) for test in tests),
        "is less stiff": bool(beam.stiffness and not at_most(max(stiffness, default=float("inf")), beam.stiffness)),
    }
    demand = " and ".join(text for text, applies in demands.items() if applies)
    justify = Justify("that it does not buckle sideways as it chars")
    if braced:
        work.add(met(clause, topic, "The beam is braced, so lateral torsional buckling is not a new mode of failure."))
        work.assume("The bracing lasts as long as the beam.", "A charred section is far more slender than it was.")
    elif braced is False and (needed_by or any(test.laterally_restrained for test in tests)):
        why = f"{needed_by} is for braced beams" if needed_by else "The tests were braced"
        text = f"{why}, and the target is not braced, so it may fail by lateral torsional buckling."
        work.add(not_met(clause, topic, text, Redesign("bracing"), NewTest("of this beam without bracing")))
    elif braced is False and not distinct(tests, "laterally_restrained"):
        work.add(needs_judgement(clause, topic, "The target is not braced, and the tests may have been.", justify))
    elif needed_by:
        work.add(needs_judgement(clause, topic, f"{needed_by} is for braced beams, and no bracing is stated.", justify))
    elif demand:
        work.add(needs_judgement(clause, topic, f"The target is not stated to be braced, and it {demand}.", justify))
