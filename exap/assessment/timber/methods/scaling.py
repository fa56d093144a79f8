"""C.2.1, C.2.2 and C.3: the tested moment scaled for strength and size, and the tested time for cladding."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Target, names
from exap.assessment.core.classes import CLASS_MINUTES, TARGET_MINUTES, class_reached
from exap.assessment.core.loads import Actions, actions
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.rules import modelling_factor
from exap.assessment.rules.load import load_carried
from exap.assessment.timber import conditions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.cladding import CLAUSE as CLADDING
from exap.assessment.timber.cladding import Cladding, cladding_of
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.failure_modes import check_shear, estimated_loss
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods.exponential_fit import fit_decay, like_tests
from exap.assessment.timber.scope import Scope, compare, is_larger, no_worse
from exap.assessment.timber.specimens import Specimen, Specimens, given_size
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Guide, Paragraph, series, table
from exap.calculation.findings import Finding, Reading, needs_judgement, not_met
from exap.calculation.numbers import at_most, same, show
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

    reference: Specimen
    moment: float
    minutes: float
    workings: Workings


def added_cladding(work: Work, case: Scope, references: Sequence[Specimen]) -> Cladding | None:
    if not case.adds_cladding:
        return None
    return cladding_of(work, case.beam, max(item.char.rate for item in references if item.char))


def scale(case: Scope, item: Specimen, cladding: Cladding | None) -> Scaled:
    work, beam, test, char = Work(), case.beam, item.test, item.char
    work.heading(f"From test {test.name}")
    moment = work.given("Moment in the test", Quantity("M_ref", item.moment, "kNm"), f"test {test.name}")
    if case.strength and item.strength and not same(case.strength, item.strength):
        moment = work.apply(eq.moment_for_strength, moment, case.strength, item.strength)
    if is_larger(beam, test):
        moment = _resized(work, beam, item, moment)
    minutes = item.minutes
    if cladding and char and test.bare:
        depth = Quantity("d_char,n,1", char.depth, "mm")
        work.record("solution", "Char depth at failure", EN_15080_8.clause("(C.18)"), depth, f"As in {test.name}")
        minutes = cladding.time(work, char.depth, char.rate, case.minutes)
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


def _resized(work: Work, beam: TimberBeam, item: Specimen, moment: float) -> float:
    test = item.test
    b, h, b_ref, h_ref = (one.need(name, "for the section") for one in (beam, test) for name in ("width", "depth"))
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
    return work.apply(eq.moment_for_size, moment, k_h, wanted, tested)


def governing(results: Sequence[Scaled], minutes: float) -> Scaled | None:
    """The lowest result among the tests that lasted. One that was stopped gives way to a longer class's result."""
    lasted = [item for item in results if at_most(minutes, item.minutes)]
    failed = [item for item in lasted if item.reference.test.failure_mode != STOPPED]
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


def contradictions(results: Sequence[Scaled], moment: float, minutes: float) -> list[Finding]:
    """A test that failed sooner under less load speaks against the result, though it did not last the time."""
    against = [
        item
        for item in results
        if item.reference.test.failure_mode != STOPPED and item.moment < moment and not at_most(minutes, item.minutes)
    ]
    listed = "; ".join(f"{i.reference.name}: {show(i.moment, 'kNm')} for {show(i.minutes, 'min')}" for i in against)
    text = f"A test, carried over to the target, failed sooner and under less than {show(moment, 'kNm')} ({listed})."
    return [needs_judgement(CLAUSE, "scatter", text, "Justify why that test does not govern.")] if against else []


def better_beams(references: Specimens, case: Scope, moment: float, minutes: float) -> list[Finding]:
    """Annex C cannot scale down from a better beam, but one that failed as soon under less load is still evidence."""
    others = references.of([test for test in references.tests if test not in case.tests and no_worse(test, case)])
    against = [
        item
        for item in others
        if item.test.failure_mode != STOPPED and not at_most(moment, item.moment) and at_most(item.minutes, minutes)
    ]
    listed = "; ".join(f"{i.name}: {show(i.moment, 'kNm')} for {show(i.minutes, 'min')}" for i in against)
    text = f"A beam at least as large and as strong as the target failed under less than {show(moment, 'kNm')}"
    remedy = "Justify why that test does not govern."
    return [needs_judgement(CLAUSE, "better beam", f"{text} ({listed}).", remedy)] if against else []


def _unreliable(references: Specimens, results: Sequence[Scaled], minutes: float) -> list[Finding]:
    """Scaling has no F/R of its own, so a result that rests only on tests that C.2.3 leaves out is questioned."""
    lasted = [item.reference.test for item in results if at_most(minutes, item.minutes)]
    for group in like_tests(references.tests):
        ours = [test for test in group if test in lasted]
        if ours and (ours == group or any(item.test in ours for item in fit_decay(references, group).used)):
            return []
    text = (
        f"The result rests on {names(lasted)} alone. Against the exponential model of the tests, F/R is above "
        f"{modelling_factor.EXCLUDED_ABOVE} there, so that result may be unreliable."
    )
    return [needs_judgement(modelling_factor.CLAUSE, "unreliable test", text, "Justify it, or test again.")]


def _load_carried(case: Scope, result: Scaled, moment: float) -> Finding:
    finding = load_carried(CLAUSE, "moment", moment, result.moment, "kNm", case.minutes)
    if finding.remedy and not at_most(result.minutes, case.minutes) and at_most(case.minutes, case.longest):
        spare = "The method 'exponential' may allow more, because it credits the time to spare (C.2.3)."
        return replace(finding, text=f"{finding.text} {spare}")
    return finding


def too_long(minutes: float, reached: float, clad: bool) -> Finding:
    wanted = show(minutes, "min")
    if clad:
        text = f"The clad beam chars as deep as the tests did after {show(reached, 'min')}, short of {wanted}."
        return not_met(CLADDING, "time", text, "A thicker cladding, or a longer test of the bare beam.")
    return not_met(
        NO_MORE_TIME,
        "time",
        f"The longest test lasted {show(reached, 'min')}, and no lower load, stronger timber or larger section gives "
        f"a timber beam more time, here {wanted}.",
        f"A test that lasts at least {wanted}, or cladding (C.3) within the limit of 4.2.1.",
    )


def begin(work: Work, case: Scope) -> Actions:
    """The target's load, strength and size."""
    applied = actions(work, case.beam)
    work.add(case.workings)
    if case.beam.rectangular and case.beam.width and case.beam.depth:
        given_size(work, case.beam)
    return applied


class Scaling:
    def __init__(self, references: Specimens) -> None:
        self.references = references
        work = Work()
        work.add(references.workings, _READING)
        self.calibration = Calibration(
            "The tests scaled for strength, size and cladding",
            "EN 15080-8 C.2.1 for a higher strength, C.2.2 for a larger section and C.3 for cladding. The last two "
            "use the effective section and the protected charring of EN 1995-1-2 4.2.2 and 3.4.3.",
            f"The target is no smaller, weaker or more exposed than the test it is scaled from, so at the same char "
            f"depth its residual section is at least as strong. The moments, times and char depths are those of "
            f"{names(references.tests)}; nothing is fitted, and no tabulated charring rate enters the moment.",
            tuple(TestResult(test.name, True) for test in references.tests),
            work.done(),
        )

    def predict(self, target: Target[TimberBeam]) -> Prediction:
        work, case = Work(), compare(target)
        applied = begin(work, case)
        covers = conditions.covers(case, "C.2.1", "C.2.2")
        references = self.references.of(case.tests)
        if refusal := conditions.outside_annex_c(case) or conditions.missing_char(case, references):
            work.add(refusal)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment)
        conditions.annex_c(work, case)
        cladding = added_cladding(work, case, references)
        results = [scale(case, item, cladding) for item in references]
        result = governing(results, case.minutes)
        _explain(work, case, results, result or max(results, key=lambda item: item.minutes), cladding)
        longest = max(item.minutes for item in results)
        time = time_shown(results, applied.moment) if applied.moment else result.minutes if result else longest
        if result is None:
            work.add(too_long(case.minutes, longest, case.adds_cladding))
            return Prediction(
                work.done(), covers, fire_resistance_min=time, applied_moment_kNm=applied.moment, tests=case.names
            )
        claimed = min(applied.moment or result.moment, result.moment)
        work.add(*contradictions(results, claimed, case.minutes))
        work.add(*better_beams(self.references, case, claimed, result.minutes))
        work.add(*_unreliable(self.references, results, case.minutes))
        if applied.moment:
            work.add(_load_carried(case, result, applied.moment))
        work.heading("Shear")
        used = result.reference
        if used.char:
            loss: float | None = work.apply(eq.effective_depth, used.char.depth, used.minutes)
        else:
            loss = estimated_loss(work, case.beam, [used], used.minutes)
        bare = min(case.minutes, used.minutes)
        shear = check_shear(work, case.beam, references, applied, result.moment, loss, minutes=bare)
        return Prediction(
            work.done(),
            covers,
            calculated_resistance_kNm=result.moment,
            moment_resistance_kNm=result.moment,
            shear_resistance_kN=shear.resistance,
            fire_resistance_min=time,
            applied_moment_kNm=applied.moment,
            more_load=shear.more_load,
            tests=case.names,
        )

    def failure_time(self, test: TimberBeam) -> float | None:
        """None: scaling gives a load for a tested time, and no time for a load."""
        return None


def _explain(work: Work, case: Scope, results: Sequence[Scaled], result: Scaled, cladding: Cladding | None) -> None:
    for item in results:
        work.add(item.workings)
    if len(results) > 1:
        rows = [
            (item.reference.name, item.moment, item.minutes, "yes" if at_most(case.minutes, item.minutes) else "no")
            for item in results
        ]
        header = ("Test", "Moment [kNm]", "Time [min]", f"Lasts {case.minutes} min")
        work.add(table("The tests carried over to the target", header, rows, f"{result.reference.name} governs."))
    gains = {"strength": case.stronger, "size": case.larger, "cladding": case.adds_cladding}
    if sum(gains.values()) > 1:
        work.assume(
            f"The changes in {' and '.join(name for name, gain in gains.items() if gain)} act independently.",
            "Annex C gives each alone. Strength and section modulus multiply in the moment resistance, and cladding "
            "only delays the char depth at which both are taken.",
        )
    if result.reference.minutes > case.minutes:
        work.add(
            Paragraph(
                f"The target needs {case.minutes} of the {show(result.reference.minutes, 'min')} that "
                f"{result.reference.name} lasted. No load is gained from that here. The method 'exponential' credits "
                "it (C.2.3), and may allow more."
            )
        )
    if char := result.reference.char:
        caption = f"{case.target.name} at the char depth of {result.reference.name}, sizes in mm"
        if case.larger or cladding:
            work.add(sections(caption, case.beam, char.depth, char.depth + eq.ZERO_STRENGTH_LAYER))
        if cladding:
            work.add(_charring(case, result, cladding, char.depth, char.rate))


def _charring(case: Scope, result: Scaled, cladding: Cladding, depth: float, rate: float) -> Chart:
    corners = [t for t in (cladding.start, cladding.failure) if t < result.minutes]
    times = sorted({result.minutes * step / 120 for step in range(121)}.union(corners))
    name, tested = result.reference.name, result.reference.minutes
    return Chart(
        f"Charring of {case.target.name} behind its cladding",
        "Time [min]",
        "Notional char depth [mm]",
        (
            series("Bare, as tested", (0, tested), (0, depth), "dashed"),
            series("Clad", times, (cladding.char(rate, t) for t in times)),
            series("Test", (tested,), (depth,), "points", (name,)),
            series("Target fails", (result.minutes,), (depth,), "target"),
        ),
        guides=(Guide(f"R {case.minutes}", "x", case.minutes),),
    )
