"""4.2.3: shear, from the effective section and from what the tests carried."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.loads import Actions, assumed_shear
from exap.assessment.core.modes import FAILURE_MODE, ShearCheck
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.timber import equations as eq
from exap.assessment.timber.buckling import BUCKLED
from exap.assessment.timber.charring_rate import tabulated_rate
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import TimberSpecimen
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.findings import Condition
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.remedies import Enter
from exap.calculation.steps import QUIET, Quantity, Work
from exap.materials.timber import LEAST_DENSITY

_LOADING = ("span", "load_distribution")
_ROUNDING = 1.02  # A shear and a moment that were typed need not be in exactly the tested ratio.
_UNCRACKED = 0.67


def shear_check(
    work: Work,
    beam: TimberBeam,
    specimens: Sequence[TimberSpecimen],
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
    greatest, moment = moment, applied.moment or moment
    force = applied.shear or assumed_shear(work, beam, moment)
    tested = _tested_shears(beam, specimens, applied)
    changed = any(getattr(beam, name) != getattr(item.test, name) for item in specimens for name in _LOADING)
    ratio = max((v / item.moment for item, v in tested), default=None)
    if force and ratio:
        changed = not at_most(force / moment, ratio * _ROUNDING)
    resistance = _shear_resistance(work, beam, specimens, tested, loss, minutes)
    calculable = beam.timber_type and beam.rectangular and loss is not None and not beam.burnt_through(loss)
    lacks_strength = calculable and _sound(specimens) and not beam.f_v_k
    enter = (Enter("Targets", ("Characteristic shear strength",), f"for {beam.name}"),) if lacks_strength else ()
    # A shear that is stated with no moment stays, however far the moment is lowered.
    scales = applied.moment is not None or applied.shear is None
    check = ShearCheck(action=force, resistance=resistance, scales=scales, refuses=False, missing=enter)
    if same_beam and not changed:
        if ratio and applied.shear is None:
            most = show_limit(max(ratio * greatest, resistance or 0, force or 0), "kN")
            reason = "No load fixes it, and C.2.3 covers no more shear for a moment than was tested."
            work.add(Condition(f"The shear force in fire is at most {most}.", reason))
        if force and resistance and at_most(force, resistance):
            return replace(check, advice=True)
        reading = "C.2.3 applies whatever the mode of failure, so shear is advice unless the loading raises it."
        work.reading(EN_15080_8.clause("C.2.3.1"), reading)
        return replace(check, advice=True, basis="C.2.3 sets no limit on the mode of failure.")
    if not (resistance or changed or applied.shear or more_load(beam, specimens, applied, moment)):
        return replace(check, advice=True, basis="The loading is no more than was tested.")
    return check


def more_load(beam: TimberBeam, specimens: Sequence[TimberSpecimen], applied: Actions, moment: float) -> bool:
    """Whether the applied load, or else the `moment` resistance, is above every test's in moment or in shear."""
    moment = applied.moment or moment
    force = applied.shear or assumed_shear(QUIET, beam, moment)
    shears = [shear for _, shear in _tested_shears(beam, specimens, applied)]
    more_shear = bool(force and shears and not at_most(force, max(shears)))
    return more_shear or not at_most(moment, max(item.moment for item in specimens))


def _tested_shears(
    beam: TimberBeam, specimens: Sequence[TimberSpecimen], applied: Actions
) -> list[tuple[TimberSpecimen, float]]:
    return [(item, shear) for item in specimens if (shear := _tested_shear(item, beam, applied)) is not None]


def _tested_shear(item: TimberSpecimen, beam: TimberBeam, applied: Actions) -> float | None:
    test = item.test
    if item.shear is not None:
        return item.shear
    # A test that is loaded like the target takes the same assumption.
    if test.shear_ratio or (applied.shear is None and beam.load_distribution == test.load_distribution):
        return assumed_shear(QUIET, test, item.moment)
    # A central point load gives the least shear for a moment, so the test carried at least this.
    return 2 * item.moment / test.span if test.span and test.simply_supported else None


def _sound(specimens: Sequence[TimberSpecimen]) -> bool:
    """Whether no test failed in a way that may be shear."""
    return all(item.test.failure_mode in (None, BENDING, STOPPED, BUCKLED) for item in specimens)


def _shear_resistance(
    work: Work,
    beam: TimberBeam,
    specimens: Sequence[TimberSpecimen],
    tested: Sequence[tuple[TimberSpecimen, float]],
    loss: float | None,
    minutes: float,
) -> float | None:
    """The greater of the calculated resistance and what a test showed. After a shear failure, the test alone."""
    area = None
    if beam.rectangular and beam.width and beam.depth and loss is not None and not beam.burnt_through(loss):
        area = work.apply(eq.effective_area, beam.width, beam.depth, beam.n, loss)
    # With no char to scale it by, a test's shear is shown only for as long as it lasted.
    valid = [(item, v) for item, v in tested if (area and item.char) or at_most(minutes, item.minutes)]
    failed = [pair for pair in tested if not _sound(pair[:1])]
    found = []
    if valid:
        best = max((_shown(beam, item, force, area) for item, force in valid), key=lambda pair: pair[0])
        value, steps = min((best, *(_shown(beam, item, force, area) for item, force in failed)), key=lambda p: p[0])
        work.add(steps.done())
        found.append(value)
    if area and _sound(specimens) and beam.timber_type and (f_k := beam.f_v_k):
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


def _shown(beam: TimberBeam, item: TimberSpecimen, force: float, area: float | None) -> tuple[float, Work]:
    work, test = Work(), item.test
    method = "As loaded"
    if item.shear is None and test.span:
        factor, moment = show(force * test.span / item.moment), show(item.moment, "kNm")
        method = f"{factor} times its moment of {moment} over its span of {show(test.span, 'm')}"
    work.record("solution", f"Shear force in {test.name}", FAILURE_MODE, Quantity("V_ref", force, "kN"), method)
    ours, theirs = beam.f_v_k, test.f_v_k
    ratio = min(ours / theirs, 1) if ours and theirs else 1
    if area is None or (loss := item.loss) is None or not (test.width and test.depth):
        return force * ratio, work
    title = f"Area of the effective section of {test.name}"
    own = work.apply(eq.effective_area, test.width, test.depth, test.n, loss, title=title, symbol="A_ef,ref")
    return work.apply(eq.shear_shown, force, ratio, area, own), work


def estimated_loss(work: Work, beam: TimberBeam, specimens: Sequence[TimberSpecimen], minutes: float) -> float | None:
    """The effective char depth for shear and buckling, at the fastest measured rate or else the tabulated one."""
    rates = [item.char.rate for item in specimens if item.char]
    timber = beam.timber_type
    if not beam.rectangular:
        return None
    if not rates:
        if timber is None or not beam.standard_fire or (beam.density or 1e9) < LEAST_DENSITY[timber]:
            return None
        table = EN_1995_1_2.clause("Table 3.1")
        rates = [work.look_up("Tabulated charring rate", table, "β_n", tabulated_rate(beam), timber, "mm/min")]
    return work.apply(eq.effective_depth, work.apply(eq.char_at, max(rates), minutes), minutes)
