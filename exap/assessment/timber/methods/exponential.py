"""C.2.3: more load for less time, by the exponential model."""

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.model import Calibration, Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.timber import conditions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.cladding import CLAUSE as CLADDING
from exap.assessment.timber.cladding import Cladding
from exap.assessment.timber.failure_modes import with_other_modes
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods import scaling
from exap.assessment.timber.methods.exponential_fit import ExponentialFit, fit_decay, like_tests
from exap.assessment.timber.scope import Scope, scope_of
from exap.assessment.timber.shear import estimated_loss
from exap.assessment.timber.specimens import TimberSpecimen, TimberSpecimens, given_modulus
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Sym, series, table
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.remedies import Justify
from exap.calculation.steps import Quantity, Work, Workings

CLAUSE = EN_15080_8.clause("C.2.3")


class Exponential:
    def __init__(self, case: Case[TimberBeam]) -> None:
        self.specimens = specimens = TimberSpecimens(case)
        fits = [fit_decay(specimens, group) for group in like_tests(specimens.tests)]
        self._fits = {frozenset(item.name for item in model.used): model for model in fits}
        self._only = fits[0] if len(fits) == 1 else None
        self._steepest = max(fits, key=lambda model: model.k_1)
        work = Work()
        work.add(specimens.workings)
        if self._only:
            work.heading("The model")
            work.add(self._only.workings, self._only.chart("The exponential model and the tests"))
        else:
            rows = [(", ".join(test.name for test in model.tests), model.k_1, model.k_mf) for model in fits]
            note = "The tests differ in section, exposure or protection, so each target shows the fit that it uses."
            header = ("Tests", (Sym("k_1"), " [1/min]"), "Modelling factor")
            work.add(table("The model for each set of like tests", header, rows, note))
        if stopped := [test for test in specimens.tests if test.failure_mode == STOPPED]:
            work.assume(
                f"{names(stopped)} failed when the test was stopped.",
                "The beam was still standing, so this is safe (C.1).",
            )
        results = {test.name: test for model in fits for test in model.tests}
        used = [test for test in specimens.tests if results[test.name].used]
        longest = show(max(model.longest for model in fits), "min")
        self.calibration = Calibration(
            "The exponential model",
            "EN 15080-8 C.2.3, equations (C.8) to (C.14): the load ratio falls exponentially with time.",
            f"The model joins the mean capacity at 20 °C to the result of {names(used)}. Figures C.1 and C.2 "
            "show such a curve to lie below that of EN 1995-1-2, for bare and for clad beams. It is used only up to "
            f"the longest test, {longest}, and only from tests of no larger a section than the target's.",
            tuple(results[test.name] for test in specimens.tests),
            work.done(),
            k1_per_min=self._steepest.k_1,
        )

    def failure_time(self, test: TimberBeam) -> float | None:
        """By the tests of the same section if there are any, and otherwise by those that decay fastest."""
        like = (m for m in self._fits.values() if len(like_tests([test, *(item.test for item in m.used)])) == 1)
        item, model = self.specimens[test], next(like, self._steepest)
        return max(float(eq.time_at_moment(model.k_mf, item.cold_moment, item.moment, model.k_1)), 0.0)

    def _fit_for(self, work: Work, scope: Scope) -> ExponentialFit:
        group = frozenset(scope.names)
        if group not in self._fits:
            self._fits[group] = fit_decay(self.specimens, scope.tests)
        model = self._fits[group]
        if model is not self._only:
            work.heading(f"The model for {names(scope.tests)}")
            work.add(model.workings)
        return model

    def _scalable(self, scope: Scope, model: ExponentialFit) -> list[TimberSpecimen]:
        """The tests that scaling would use for a longer class, since a shorter one is never allowed less."""
        if not scope.gains or not at_most(scope.minutes, model.longest):
            return list(model.used)
        tests = scope.tests
        if len(scope.target.tests) < len(self.specimens.tests):
            tests = scope_of(Target.of(scope.target.stated, self.specimens.tests, scope.minutes)).tests
        more = [item for item in self.specimens.of(tests) if item.test.failure_mode in (BENDING, STOPPED)]
        return [*model.used, *(item for item in more if item not in model.used)]

    def predict(self, target: Target[TimberBeam]) -> Prediction:
        work, scope = Work(), scope_of(target)
        applied = scaling.begin(work, scope)
        covers = conditions.covers(scope, "C.2.1 with C.2.3", "C.2.2 with C.2.3")
        if refusal := conditions.outside_annex_c(scope):
            work.add(refusal)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment)
        model = self._fit_for(work, scope)
        rests_on = tuple(item.name for item in model.used)
        if refusal := conditions.missing_char(scope, model.used):
            work.add(refusal)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment, tests=rests_on)
        conditions.annex_c(work, scope)
        cold = _cold_moment(work, scope, model)
        specimens = self._scalable(scope, model)
        cladding = scaling.added_cladding(work, scope, specimens if any(item.char for item in model.used) else ())
        # The slowest charring gains least from cladding.
        rate = min((item.char.rate for item in model.used if item.char), default=0.0)
        results = [scaling.scale(scope, item, cladding) for item in specimens]
        shown = scaling.governing(results, scope.minutes)
        minutes = _bare_time(work, scope.minutes, cladding, rate)
        time = None
        if applied.moment:
            time = _time(work, model, cold, applied.moment, cladding, rate)
        if applied.moment and scope.gains:
            time = max(filter(None, (time, scaling.time_shown(results, applied.moment))), default=None)
        if shown is None and not at_most(minutes, model.longest):
            work.add(scaling.too_long(scope.minutes, max(item.minutes for item in results), scope.adds_cladding))
            return Prediction(
                work.done(), covers, fire_resistance_min=time, applied_moment_kNm=applied.moment, tests=rests_on
            )

        calculated = moment = 0.0
        if at_most(minutes, model.longest):
            calculated, moment = _resistance(work, scope, model, minutes, cold)
        k_mf: float | None = model.k_mf
        if scope.gains and shown and not at_most(shown.moment, moment):
            calculated, moment, k_mf = shown.moment, shown.moment, None
            work.add(shown.workings)
            text = f"Scaled to the target, the tests show {show_limit(moment, 'kNm')}, more than the model gives."
            work.add(met(scaling.CLAUSE, Topic.SHOWN_BY_TEST, text))
        elif not scope.beam.standard_fire and not (shown and at_most(applied.moment or moment, shown.moment)):
            text = (
                f"The model is justified for the standard fire, and the tests used the {scope.beam.fire_curve} curve."
            )
            work.add(needs_judgement(CLAUSE, Topic.EXPONENTIAL_MODEL, text, Justify("the model for this curve")))
        point = series("Target", (minutes,), (moment / cold,), "target")
        work.add(model.chart(f"{target.name} on the exponential model", point))
        bending = Prediction(
            Workings(),
            covers,
            modelling_factor=k_mf,
            calculated_resistance_kNm=calculated,
            moment_resistance_kNm=moment,
            clause=CLAUSE,
            as_severe=scaling.as_severe(scope, self.specimens, results),
            fire_resistance_min=time,
            tests=rests_on,
        )
        loss, time_only = estimated_loss(work, scope.beam, model.used, minutes), not (scope.stronger or scope.larger)
        return with_other_modes(work, bending, scope, model.used, applied, loss, minutes, time_only=time_only)


def _cold_moment(work: Work, scope: Scope, model: ExponentialFit) -> float:
    beam = scope.beam
    if not beam.rectangular and beam.cold_capacity is not None:
        return float(work.entered(beam, "cold_capacity", "M_20"))
    assert scope.strength is not None
    if not beam.rectangular:
        return work.apply(eq.cold_moment, scope.strength, given_modulus(work, beam))
    modulus = work.apply(eq.rectangle_modulus, *beam.inside())
    k_h = scaling.depth_factor(work, beam, min(item.test.need("depth", "for M20") for item in model.used))
    if k_h == 1:
        return work.apply(eq.cold_moment, scope.strength, modulus)
    return work.apply(eq.deeper_cold_moment, k_h, scope.strength, modulus)


def _bare_time(work: Work, minutes: float, cladding: Cladding | None, rate: float) -> float:
    """When the bare beam is as far gone as the clad one is at `minutes`."""
    if cladding is None:
        return minutes
    depth = cladding.char(rate, minutes)
    # Timber weakens behind a cladding before it chars, so the zero-strength layer gets no delay.
    bare = Quantity("t_fi", max(depth / rate, min(minutes, eq.LAYER_FORMED)), "min")
    work.assume(
        "The clad beam is as strong as the bare beam at the same char depth, and no stronger than that is at 20 min.",
        "Annex C gives C.2.3 and C.3 separately. The layer that is heated but not charred forms behind a cladding too.",
    )
    inputs = (Quantity("d_char,n", depth, "mm"), Quantity("β_n", rate, "mm/min"))
    method = f"The time the bare beam takes to char as deep as the clad one has at {minutes:g} min"
    return work.record("solution", "Equivalent time without cladding", CLADDING, bare, method, inputs)


def _resistance(work: Work, scope: Scope, model: ExponentialFit, minutes: float, cold: float) -> tuple[float, float]:
    work.heading("Moment resistance")
    text = "The exponential model is never used beyond the longest test, even where 4.2.1 would allow more time."
    work.reading(scaling.NO_MORE_TIME, text)
    if scope.stronger or scope.larger:
        work.assume(
            "The target keeps the same share of its capacity at 20 °C as the tests do at the same time.",
            "Annex C gives C.2.1, C.2.2 and C.2.3 separately. Strength does not change the share, and a larger section "
            "keeps more. The ratio of (C.2) is not used, because it shrinks with the char depth.",
        )
    ratio = work.apply(eq.load_ratio_at, model.k_1, minutes)
    if len(model.used) == 1:
        return ratio * cold, work.apply(eq.moment_from_one_test, ratio, cold)
    return ratio * cold, work.apply(eq.moment_from_tests, model.k_mf, ratio, cold)


def _time(
    work: Work, model: ExponentialFit, cold: float, moment: float, cladding: Cladding | None, rate: float
) -> float | None:
    if moment >= model.k_mf * cold:
        return None
    work.heading("Time under the applied moment")
    minutes = work.apply(eq.time_at_moment, model.k_mf, cold, moment, model.k_1)
    if not at_most(minutes, model.longest):
        limit = Quantity("t_fi", model.longest, "min")
        minutes = work.record("solution", "Time that may be claimed", scaling.NO_MORE_TIME, limit, "The longest test")
    if cladding is None or not at_most(eq.LAYER_FORMED, minutes):
        return minutes
    return cladding.time(work, work.apply(eq.char_at, rate, minutes), rate)
