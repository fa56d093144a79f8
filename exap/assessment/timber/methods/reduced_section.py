"""A beam outside Annex C, by the reduced cross-section of EN 1995-1-2 4.2.2 held against the tests (4.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules import modelling_factor
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.timber import conditions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.charring_rate import target_rate, type_ratio
from exap.assessment.timber.cladding import Cladding, cladding_of
from exap.assessment.timber.comparison import carried_over
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.failure_modes import with_other_modes
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods import scaling
from exap.assessment.timber.methods.exponential_fit import result_of
from exap.assessment.timber.scope import Scope, scope_of
from exap.assessment.timber.specimens import TimberSpecimen, TimberSpecimens, unfit
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.findings import Finding
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign, Remedy
from exap.calculation.roots import root_between
from exap.calculation.steps import QUIET, Quantity, Work, Workings

CLAUSE = EN_15080_8.clause("4.2.4")
METHOD = "The reduced cross-section method"
# mm. Heat from both sides meets in a narrower residual section, which then chars faster than any steady rate.
LEAST_RESIDUAL = 40.0


@dataclass(frozen=True)
class Charring:
    """A steady `rate` in mm/min. A bare beam follows the `depths` at their `times` instead, if there are any."""

    rate: float
    times: tuple[float, ...] = ()
    depths: tuple[float, ...] = ()

    def bare(self, minutes: float) -> float:
        return float(np.interp(minutes, self.times, self.depths)) if self.times else self.rate * minutes


@dataclass(frozen=True)
class Burning:
    """A rectangle of this `strength` (N/mm², with k_mf and k_h) as it chars.

    `kept` is s_ref of `narrowness_factor`, and `least` the narrowest residual section (mm) that counts.
    """

    beam: TimberBeam
    strength: float
    charring: Charring
    cladding: Cladding | None = None
    kept: float | None = None
    least: float = 0

    def char(self, minutes: float) -> float:
        return self.cladding.char(self.charring.rate, minutes) if self.cladding else self.charring.bare(minutes)

    def moment(self, minutes: float) -> float:
        char = self.char(minutes)
        if not at_most(self.least, min(self.beam.inside(char))):
            return 0.0
        loss = float(eq.effective_depth(char, minutes))
        modulus = _modulus(self.beam, loss)
        if self.kept:
            modulus = min(modulus, _modulus(self.beam, float(eq.deeper_loss(loss, minutes))) / self.kept)
        return float(eq.reduced_moment(1, self.strength, modulus))

    def failure_time(self, moment: float, limit: float) -> float | None:
        """At most `limit`. None if the beam cannot carry the moment cold."""
        if moment >= self.moment(0):
            return None
        # The resistance is level until a clad beam starts to char, and a moment equal to it is still carried.
        moment *= 1 - TOLERANCE
        return limit if self.moment(limit) >= moment else root_between(lambda t: self.moment(t) - moment, 0, limit)


def _modulus(beam: TimberBeam, loss: float) -> float:
    return 0.0 if beam.burnt_through(loss) else float(eq.effective_modulus(*beam.inside(), beam.n, loss))


def _share_kept(item: TimberSpecimen) -> float:
    """The share of a test's effective modulus that a layer twice as deep would leave."""
    assert item.loss is not None
    return _modulus(item.test, float(eq.deeper_loss(item.loss, item.minutes))) / _modulus(item.test, item.loss)


def _calculated(work: Work, item: TimberSpecimen) -> float:
    assert item.char is not None
    assert item.strength is not None
    test = item.test
    work.heading(f"Calculated resistance of {test.name}")
    loss = work.apply(eq.effective_depth, item.char.depth, item.minutes)
    modulus = work.apply(eq.effective_modulus, *test.inside(), test.n, loss)
    return work.apply(eq.reduced_moment, 1, item.strength, modulus)


class ReducedSection:
    thermal = False

    def __init__(self, case: Case[TimberBeam]) -> None:
        self.specimens = specimens = TimberSpecimens(case, self.thermal)
        work = Work()
        work.add(specimens.workings)
        items = self._charred(work)
        why = {
            name: unfit(item.test) or ("" if item.char else "its char depth is not recorded")
            for name, item in items.items()
        }
        fit = [test for test in specimens.tests if not why[test.name]]
        ratios = {
            test.name: work.apply(
                modelling_factor.load_ratio, specimens[test].moment, _calculated(work, items[test.name])
            )
            for test in fit
        }
        screened = modelling_factor.screen(fit, len, lambda _, test: ratios[test.name])
        self.k_mf = modelling_factor.record_factor(work, screened)
        self.used = [items[item.name] for item in specimens.of(screened.used)]
        if screened.used:
            work.add(*failed_in_bending(screened.used, METHOD.lower()))
        elif not fit:
            reasons = "; ".join(f"{name}: {reason}" for name, reason in why.items())
            text = f"{METHOD}, which a beam outside Annex C needs, cannot be held against any test ({reasons})."
            remedy: Remedy = NewTest("of a beam like the target, or of a bare rectangular beam with its char recorded")
            if lacking := [test for test in specimens.tests if not unfit(test)]:
                remedy = Enter("Tests", ("Char depth",), f"for {names(lacking)}")
            work.add(not_met(CLAUSE, Topic.NO_TEST_TO_CALIBRATE, text, remedy))
        self.calibration = Calibration(
            "The reduced cross-section method",
            "EN 1995-1-2 4.2.2, which EN 15080-8 4.2.4 calls for, with mean strengths (4.4.3), the charring rate "
            "measured in the tests and the modelling factor of 4.4.2.",
            "Annex C covers no beam that is smaller, weaker or more exposed than the one tested. This method takes the "
            "char and a layer of no strength from each exposed face, and leaves the rest at full strength. It is held "
            "against the tests at their measured char depths. It is used no longer than they lasted, unless cladding "
            "delays the char. A residual section that is narrower than theirs has a further margin.",
            tuple(
                TestResult(name, False, self._ratio_without_char(item), reason=why[name])
                if why[name]
                else result_of(screened, item)
                for name, item in items.items()
            ),
            work.done(),
        )

    def _charred(self, work: Work) -> dict[str, TimberSpecimen]:
        """The tests with the char that the method takes for them."""
        return {test.name: self.specimens[test] for test in self.specimens.tests}

    def _ratio_without_char(self, item: TimberSpecimen) -> float | None:
        """F/R at the charring rate of the other tests. Such a test gives no support, but may speak against them."""
        if unfit(item.test) or not self.used or item.strength is None:
            return None
        resistance = Burning(item.test, item.strength, self._unseen(item.test)).moment(item.minutes)
        return item.moment / resistance if resistance else None

    def _unseen(self, test: TimberBeam) -> Charring:
        return Charring(max(item.char.rate * type_ratio(test, item.test) for item in self.used if item.char))

    def failure_time(self, test: TimberBeam) -> float | None:
        item = self.specimens[test]
        if self.k_mf is None or item.strength is None or unfit(test):
            return None
        charring = self._unseen(test)
        limit = charring.times[-1] if charring.times else test.inside()[0] / charring.rate
        time = Burning(test, self.k_mf * item.strength, charring).failure_time(item.moment, limit)
        return None if time == limit else time

    def predict(self, target: Target[TimberBeam]) -> Prediction:
        work, scope = Work(), scope_of(target)
        beam, minutes = scope.beam, scope.minutes
        applied = scaling.begin(work, scope)
        covers = conditions.covers(scope, "EN 1995-1-2 4.2.2", "EN 1995-1-2 4.2.2")
        if refusal := _refusal(scope):
            work.add(refusal)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment)
        assert scope.strength is not None
        assert self.k_mf is not None
        _conditions(work, scope, self.used)
        longest = target.longest_test
        charring = self._charring(work, beam, minutes, longest)
        rate = charring.rate
        k_h = scaling.depth_factor(work, beam, min(item.test.need("depth", "") for item in self.used))
        cladding = cladding_of(work, beam, rate) if beam.clad else None
        least = min(LEAST_RESIDUAL, *(min(item.test.inside(item.char.depth)) for item in self.used if item.char))
        kept = fmean(map(_share_kept, self.used))
        burning = Burning(beam, self.k_mf * k_h * scope.strength, charring, cladding, kept, least)
        limit = cladding.time(QUIET, rate * longest, rate) if cladding else longest
        time = burning.failure_time(applied.moment, limit) if applied.moment else None

        work.heading("Moment resistance")
        char = _char(work, burning, minutes)
        loss = work.apply(eq.effective_depth, char, minutes)
        if not at_most(minutes, limit):
            refusal = scaling.too_long(minutes, limit, cladding is not None)
        elif not burning.moment(minutes):
            refusal = _too_little_left(burning, char, loss, minutes)
        if refusal:
            work.add(refusal)
            return Prediction(work.done(), covers, fire_resistance_min=time, applied_moment_kNm=applied.moment)
        modulus = work.apply(eq.effective_modulus, *beam.inside(), beam.n, loss)
        calculated = work.apply(eq.reduced_moment, k_h, scope.strength, modulus)
        if at_most(calculated * self.k_mf, burning.moment(minutes)):
            moment = work.apply(modelling_factor.effective_moment, calculated, self.k_mf)
        else:
            k_n = _narrowness(work, beam, loss, minutes, modulus, kept)
            moment = work.apply(eq.narrow_moment, calculated, self.k_mf, k_n)
        if time is not None:
            method = f"When the resistance falls to the applied moment, but no later than {show(limit, 'min')}"
            work.record("solution", "Time to failure", CLAUSE, Quantity("t_fi", time, "min"), method)
        work.add(sections(f"{target.name} after {minutes} min, sizes in mm", beam, char, loss))
        work.add(_chart(scope, burning, limit, moment, applied.moment))
        bending = Prediction(
            Workings(),
            covers,
            modelling_factor=self.k_mf,
            calculated_resistance_kNm=calculated,
            moment_resistance_kNm=moment,
            clause=CLAUSE,
            as_severe=carried_over(scope, self.specimens.of(self.specimens.tests)),
            fire_resistance_min=time,
        )
        return with_other_modes(work, bending, scope, self.used, applied, loss, minutes, annex_c=False)

    def _charring(self, work: Work, beam: TimberBeam, minutes: float, longest: float) -> Charring:
        return Charring(target_rate(work, beam, self.used))


def _char(work: Work, burning: Burning, minutes: float) -> float:
    """The notional char depth at the time of the class, with its step."""
    depth = Quantity("d_char,n", burning.char(minutes), "mm")
    if burning.cladding:
        method = f"After {minutes} min behind the cladding, at the doubled rate from when it falls to 25 mm"
        return work.record("solution", "Notional char depth", EN_1995_1_2.clause("3.4.3.2"), depth, method)
    if not burning.charring.times:
        return work.apply(eq.char_at, burning.charring.rate, minutes)
    if burning.beam.charring_rate:
        method = "The corrected isotherm, or the stated rate if that is faster"
        work.record("solution", "Notional char depth", CLAUSE, depth, method)
    return depth.value


def _narrowness(work: Work, beam: TimberBeam, loss: float, minutes: float, modulus: float, kept: float) -> float:
    """The modelling factor corrects the 7 mm layer only for a section that depends on it as much as the tests did."""
    deeper = work.apply(eq.deeper_loss, loss, minutes)
    left = work.apply(eq.effective_modulus, *beam.inside(), beam.n, deeper, title="Modulus then left", symbol="W_deep")
    method = "The mean share of their effective modulus that the deeper layer leaves"
    work.record("solution", "Share that the tests would keep", modelling_factor.CLAUSE, Quantity("s_ref", kept), method)
    k_n = work.apply(eq.narrowness_factor, left, modulus, kept)
    text = "4.4.2 asks that the model's accuracy be allowed for. The factor for a narrow section is not the standard's."
    work.reading(modelling_factor.CLAUSE, text)
    work.assume(
        f"The resistance is multiplied by {show(k_n, digits=3)} for a narrower residual section than was tested.",
        "The layer of no strength may be twice the usual 7 mm, which would cost the target more than the tests.",
    )
    return k_n


def _too_little_left(burning: Burning, char: float, loss: float, minutes: float) -> Finding:
    if fault := burning.beam.burnt_through(loss):
        text = f"After {minutes} min the char and the zero-strength layer are {show(loss, 'mm')} deep, {fault}."
    else:
        text = (
            f"After {minutes} min only {show(min(burning.beam.inside(char)), 'mm', 3)} is left uncharred. "
            "Heat from both sides meets in so thin a core, and no test shows what it then carries."
        )
    return not_met(CLAUSE, Topic.SECTION, text, Redesign("a larger section, cladding or a lower class"))


def _refusal(scope: Scope) -> Finding | None:
    if not scope.beam.rectangular:
        text = f"{METHOD} is used for rectangular beams only, and the target is built up."
        return not_met(CLAUSE, Topic.RANGE, text, NewTest("of a beam like the target"))
    return conditions.no_strength(scope)


def _conditions(work: Work, scope: Scope, used: Sequence[TimberSpecimen]) -> None:
    beam, tests = scope.beam, [item.test for item in used]
    if scope.shortfall:
        work.add(met(CLAUSE, Topic.RANGE, f"EN 1995-1-2 is used, as the target is outside Annex C: {scope.shortfall}."))
    text = "As under Annex C, the reduced cross-section gives more time than was tested only by cladding."
    work.reading(CLAUSE, text)
    if beam.exposed_faces is None:
        work.assume("The target is exposed on three faces.", "None is stated, and the tests are taken to be so too.")
    elif beam.faces < 3:
        work.assume("The target chars on three faces.", f"That is safe for a beam exposed on {beam.faces}.")
    conditions.timber(work, scope, tests)
    for item in used:
        char, depth = item.char, item.test.need("depth", "")
        if char and char.soffit and char.soffit > char.depth and beam.need("depth", "") < depth:
            work.add(
                needs_judgement(
                    CLAUSE,
                    Topic.CHAR_ON_SOFFIT,
                    f"The soffit of {item.name} charred {show(char.soffit, 'mm')}, more than the notional "
                    f"{show(char.depth, 'mm')}, and that costs a shallower beam more.",
                    Enter("Residual outline", ("Across", "Down"), f"for {item.name}"),
                    Justify("the notional depth for the target"),
                )
            )


def _chart(scope: Scope, burning: Burning, limit: float, moment: float, applied: float | None) -> Chart:
    times = [limit * step / 24 for step in range(25)]
    return Chart(
        f"Moment resistance of {scope.target.name} in time",
        "Time [min]",
        "Moment [kNm]",
        (
            series("Effective resistance", times, map(burning.moment, times)),
            series("Target", (scope.minutes,), (moment,), "target"),
        ),
        guides=(Guide("Applied", "y", applied),) if applied else (),
    )
