"""C.2.1, C.2.2 and C.3: the tested moment scaled for strength and size, and the tested time for cladding."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.classes import CLASS_MINUTES, TARGET_MINUTES, class_reached
from exap.assessment.core.comparison import Load
from exap.assessment.core.findings import needs_judgement, not_met
from exap.assessment.core.loads import Actions, actions
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules import modelling_factor
from exap.assessment.timber import conditions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.cladding import CLAUSE as CLADDING
from exap.assessment.timber.cladding import Cladding, cladding_of
from exap.assessment.timber.comparison import carried_over
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.failure_modes import with_other_modes
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods.exponential_fit import fit_decay, like_tests
from exap.assessment.timber.scope import Scope, is_larger, scope_of
from exap.assessment.timber.shear import estimated_loss
from exap.assessment.timber.specimens import TimberSpecimen, TimberSpecimens, given_size
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Guide, series, table
from exap.calculation.findings import Finding, Reading
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Justify, LongerTest, NewTest, Redesign
from exap.calculation.steps import Quantity, Work, Workings

CLAUSE = EN_15080_8.clause("C.2")
NO_MORE_TIME = EN_15080_8.clause("C.2.3.1")
_READING = Reading(
    CLAUSE,
    "C.2.1, C.2.2 and C.3 scale what a test showed, so no modelling factor applies. With several tests the lowest "
    "result counts, among those that lasted the time. A test that was stopped does not hold a class below what "
    "the tests show for a longer one.",
)


@dataclass(frozen=True)
class Scaled:
    """One test carried over to the target: it carries `moment` for `minutes`."""

    specimen: TimberSpecimen
    moment: float
    minutes: float
    workings: Workings


def added_cladding(work: Work, scope: Scope, specimens: Sequence[TimberSpecimen]) -> Cladding | None:
    if not scope.adds_cladding:
        return None
    if rates := [item.char.rate for item in specimens if item.char]:
        return cladding_of(work, scope.beam, max(rates))
    work.assume("The cladding adds nothing to the fire resistance.", "No char depth is recorded, which C.3 needs.")
    return None


def scale(scope: Scope, item: TimberSpecimen, cladding: Cladding | None) -> Scaled:
    work, beam, test, char = Work(), scope.beam, item.test, item.char
    work.heading(f"From test {test.name}")
    moment = work.given("Moment in the test", Quantity("M_ref", item.moment, "kNm"), f"test {test.name}")
    if scope.strength and item.strength and not same(scope.strength, item.strength):
        moment = work.apply(eq.moment_for_strength, moment, scope.strength, item.strength)
    if is_larger(beam, test):
        moment = _resized(work, beam, item, moment)
    minutes = item.minutes
    if cladding and char and test.bare:
        depth = Quantity("d_char,n,1", char.depth, "mm")
        work.record("solution", "Char depth at failure", EN_15080_8.clause("(C.18)"), depth, f"As in {test.name}")
        minutes = cladding.time(work, char.depth, char.rate, scope.minutes)
    elif cladding and test.bare:
        work.assume(f"Cladding adds no time to {test.name}.", "Its char depth is not recorded.")
    return Scaled(item, moment, minutes, work.done())


def depth_factor(work: Work, beam: TimberBeam, tested: float) -> float:
    """(C.3), for a glulam target that is deeper than `tested`. A shallower one is given no gain."""
    assert beam.depth is not None
    if beam.timber_type != "glulam" or at_most(beam.depth, tested):
        return 1.0
    work.add(conditions.DEPTH_FACTOR_READING)
    return work.apply(eq.depth_factor, tested, beam.depth)


def _resized(work: Work, beam: TimberBeam, item: TimberSpecimen, moment: float) -> float:
    test = item.test
    b, h, b_ref, h_ref = *beam.inside(), *test.inside()
    k_h = depth_factor(work, beam, h_ref)
    if item.char:
        tested = work.apply(eq.tested_modulus, b_ref, h_ref, test.n, item.char.depth)
        wanted = work.apply(eq.target_modulus, b, h, beam.n, item.char.depth)
    else:
        tested, wanted = work.apply(eq.rectangle_modulus, b_ref, h_ref), work.apply(eq.rectangle_modulus, b, h)
        work.assume(
            f"{test.name} is scaled by the original sections.",
            "Its char depth is not recorded. Charring costs the larger section a smaller share, so this is safe.",
        )
        work.reading(conditions.SIZE, "C.2.2 asks for a char depth. With none, the least gain is taken (4.2.2).")
    return work.apply(eq.moment_for_size, moment, k_h, wanted, tested)


def governing(results: Sequence[Scaled], minutes: float) -> Scaled | None:
    """The lowest result among the tests that lasted. One that was stopped gives way to a longer class's result."""
    lasted = [item for item in results if at_most(minutes, item.minutes)]
    failed = [item for item in lasted if item.specimen.test.failure_mode != STOPPED]
    longer = ([i for i in lasted if at_most(period, i.minutes)] for period in TARGET_MINUTES if period > minutes)
    found = (min((*group, *failed), key=_order) for group in (lasted, *longer) if group)
    return max(found, key=lambda item: item.moment, default=None)


def _order(item: Scaled) -> tuple[float, float]:
    return item.moment, item.minutes


def time_shown(results: Sequence[Scaled], moment: float) -> float | None:
    """The longest time for which the scaled tests show that this moment is carried."""

    def carried(minutes: float) -> bool:
        result = governing(results, minutes)
        return result is not None and at_most(moment, result.moment)

    times = (*(item.minutes for item in results), *CLASS_MINUTES)
    return max((float(t) for t in times if carried(t) and carried(class_reached(t) or t)), default=None)


def as_severe(scope: Scope, specimens: TimberSpecimens, results: Sequence[Scaled]) -> dict[str, Load]:
    """The tests that, carried over to the target, fail by its time, with their moments."""
    scaled = {item.specimen.name: Load(item.moment) for item in results if at_most(item.minutes, scope.minutes)}
    return carried_over(scope, specimens.of(specimens.tests)) | scaled


def _unreliable(specimens: TimberSpecimens, results: Sequence[Scaled], minutes: float) -> list[Finding]:
    """Scaling has no F/R of its own, so a result that rests only on tests that C.2.3 leaves out is questioned."""
    lasted = [item.specimen.test for item in results if at_most(minutes, item.minutes)]
    for group in like_tests(specimens.tests):
        ours = [test for test in group if test in lasted]
        if ours and (ours == group or any(item.test in ours for item in fit_decay(specimens, group).used)):
            return []
    text = (
        f"The result rests on {names(lasted)} alone. Against the exponential model of the tests, F/R is above "
        f"{modelling_factor.EXCLUDED_ABOVE} there, so that result may be unreliable."
    )
    return [needs_judgement(modelling_factor.CLAUSE, Topic.UNRELIABLE_TEST, text, Justify("that result"))]


def too_long(minutes: float, reached: float, clad: bool) -> Finding:
    wanted = show(minutes, "min")
    if clad:
        text = f"The clad beam chars as deep as the tests did after {show(reached, 'min')}, short of {wanted}."
        return not_met(
            CLADDING, Topic.TIME, text, Redesign("a thicker cladding"), NewTest("of the bare beam that lasts longer")
        )
    return not_met(
        NO_MORE_TIME,
        Topic.TIME,
        f"The longest test that applies lasted {show(reached, 'min')}, and no lower load, stronger timber or larger "
        f"section gives a timber beam more time, here {wanted}.",
        LongerTest(minutes),
        Redesign("cladding (C.3), within the limit of 4.2.1"),
    )


def begin(work: Work, scope: Scope) -> Actions:
    """The target's load, strength and size."""
    applied = actions(work, scope.beam)
    work.add(scope.workings)
    if scope.beam.rectangular and scope.beam.width and scope.beam.depth:
        given_size(work, scope.beam)
    return applied


class Scaling:
    def __init__(self, case: Case[TimberBeam]) -> None:
        self.specimens = specimens = TimberSpecimens(case)
        work = Work()
        work.add(specimens.workings, _READING)
        self.calibration = Calibration(
            "The tests scaled for strength, size and cladding",
            "EN 15080-8 C.2.1 for a higher strength, C.2.2 for a larger section and C.3 for cladding. The last two "
            "use the effective section and the protected charring of EN 1995-1-2 4.2.2 and 3.4.3.",
            "The target is no smaller, weaker or more exposed than the test it is scaled from, so at the same char "
            "depth its residual section is at least as strong. Nothing is fitted.",
            tuple(TestResult(test.name, True) for test in specimens.tests),
            work.done(),
        )

    def predict(self, target: Target[TimberBeam]) -> Prediction:
        work, scope = Work(), scope_of(target)
        applied = begin(work, scope)
        covers = conditions.covers(scope, "C.2.1", "C.2.2")
        specimens = self.specimens.of(scope.tests)
        if refusal := conditions.outside_annex_c(scope) or conditions.missing_char(scope, specimens):
            work.add(refusal)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment)
        conditions.annex_c(work, scope)
        cladding = added_cladding(work, scope, specimens)
        results = [scale(scope, item, cladding) for item in specimens]
        result = governing(results, scope.minutes)
        _explain(work, scope, results, result or max(results, key=lambda item: item.minutes), cladding)
        longest = max(item.minutes for item in results)
        time = time_shown(results, applied.moment) if applied.moment else result.minutes if result else longest
        if result is None:
            work.add(too_long(scope.minutes, longest, scope.adds_cladding))
            return Prediction(
                work.done(), covers, fire_resistance_min=time, applied_moment_kNm=applied.moment, tests=scope.names
            )
        work.add(*_unreliable(self.specimens, results, scope.minutes))
        used = result.specimen
        if used.char:
            loss: float | None = work.apply(eq.effective_depth, used.char.depth, used.minutes)
        else:
            loss = estimated_loss(work, scope.beam, [used], used.minutes)
        bending = Prediction(
            Workings(),
            covers,
            calculated_resistance_kNm=result.moment,
            moment_resistance_kNm=result.moment,
            clause=CLAUSE,
            as_severe=as_severe(scope, self.specimens, results),
            fire_resistance_min=time,
            tests=scope.names,
        )
        return with_other_modes(work, bending, scope, specimens, applied, loss, min(scope.minutes, used.minutes))

    def failure_time(self, test: TimberBeam) -> float | None:
        """None: scaling gives a load for a tested time, and no time for a load."""
        return None


def _explain(work: Work, scope: Scope, results: Sequence[Scaled], result: Scaled, cladding: Cladding | None) -> None:
    for item in results:
        work.add(item.workings)
    if len(results) > 1:
        rows = [
            (item.specimen.name, item.moment, item.minutes, "yes" if at_most(scope.minutes, item.minutes) else "no")
            for item in results
        ]
        header = ("Test", "Moment [kNm]", "Time [min]", f"Lasts {scope.minutes} min")
        work.add(table("The tests carried over to the target", header, rows, f"{result.specimen.name} governs."))
    gains = {"strength": scope.stronger, "size": scope.larger, "cladding": scope.adds_cladding}
    if sum(gains.values()) > 1:
        work.assume(
            f"The changes in {' and '.join(name for name, gain in gains.items() if gain)} act independently.",
            "Annex C gives each alone, and each is taken at the char depth at which the tested beam failed.",
        )
    if result.specimen.minutes > scope.minutes:
        work.say(
            f"The target needs {scope.minutes} of the {show(result.specimen.minutes, 'min')} that "
            f"{result.specimen.name} lasted. No load is gained from that here."
        )
    if char := result.specimen.char:
        caption = f"{scope.target.name} at the char depth of {result.specimen.name}, sizes in mm"
        if scope.larger or cladding:
            work.add(sections(caption, scope.beam, char.depth, char.depth + eq.ZERO_STRENGTH_LAYER))
        if cladding:
            work.add(_charring(scope, result, cladding, char.depth, char.rate))


def _charring(scope: Scope, result: Scaled, cladding: Cladding, depth: float, rate: float) -> Chart:
    corners = [t for t in (cladding.start, cladding.failure) if t < result.minutes]
    times = sorted({result.minutes * step / 120 for step in range(121)}.union(corners))
    name, tested = result.specimen.name, result.specimen.minutes
    return Chart(
        f"Charring of {scope.target.name} behind its cladding",
        "Time [min]",
        "Notional char depth [mm]",
        (
            series("Bare, as tested", (0, tested), (0, depth), "dashed"),
            series("Clad", times, (cladding.char(rate, t) for t in times)),
            series("Test", (tested,), (depth,), "points", (name,)),
            series("Target fails", (result.minutes,), (depth,), "target"),
        ),
        guides=(Guide(f"R {scope.minutes}", "x", scope.minutes),),
    )
