"""A beam outside Annex C, by the reduced cross-section of EN 1995-1-2 4.2.2 held against the tests (4.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exap.assessment.core.case import Target
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules import modelling_factor
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.timber import conditions
from exap.assessment.timber import equations as eq
from exap.assessment.timber.cladding import Cladding, cladding_of
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.failure_modes import bracing, more_load, shear_check
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods import scaling
from exap.assessment.timber.methods.exponential_fit import result_of
from exap.assessment.timber.scope import Scope, rate_ratio, scope_of
from exap.assessment.timber.specimens import Specimen, Specimens
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.findings import Finding
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import QUIET, Quantity, Work

CLAUSE = EN_15080_8.clause("4.2.4")
METHOD = "The reduced cross-section method"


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
    """A rectangle of this `strength` (N/mm², every factor included) as it chars."""

    width: float
    depth: float
    n: int
    strength: float
    charring: Charring
    cladding: Cladding | None = None

    def char(self, minutes: float) -> float:
        return self.cladding.char(self.charring.rate, minutes) if self.cladding else self.charring.bare(minutes)

    def moment(self, minutes: float) -> float:
        loss = min(eq.effective_depth(self.char(minutes), minutes), self.width / 2, self.depth / self.n)
        return float(eq.reduced_moment(1, self.strength, eq.effective_modulus(self.width, self.depth, self.n, loss)))

    def failure_time(self, moment: float, limit: float) -> float | None:
        """At most `limit`. None if the beam cannot carry the moment cold."""
        from scipy.optimize import brentq

        if moment >= self.moment(0):
            return None
        # The resistance is level until a clad beam starts to char, and a moment equal to it is still carried.
        moment *= 1 - TOLERANCE
        return limit if self.moment(limit) >= moment else float(brentq(lambda t: self.moment(t) - moment, 0, limit))


def unfit(test: TimberBeam) -> str:
    """Why a test cannot calibrate the method, whatever is known of its char."""
    reasons = {
        "it is not rectangular": not test.rectangular,
        "it was protected, so its char gives no charring rate": not test.bare,
        "it was exposed on fewer than three faces": test.faces < 3,
        "it was not under the standard fire": not test.standard_fire,
    }
    return next((reason for reason, applies in reasons.items() if applies), "")


def _calculated(work: Work, item: Specimen) -> float:
    assert item.char is not None
    assert item.strength is not None
    test = item.test
    work.heading(f"Calculated resistance of {test.name}")
    loss = work.apply(eq.effective_depth, item.char.depth, item.minutes)
    modulus = work.apply(eq.effective_modulus, *test.inside(), test.n, loss)
    return work.apply(eq.reduced_moment, 1, item.strength, modulus)


class ReducedSection:
    models_density = False

    def __init__(self, specimens: Specimens) -> None:
        self.specimens = specimens
        work = Work()
        work.add(specimens.workings)
        items = self._charred(work)
        why = {
            name: unfit(item.test) or ("" if item.char else "its char depth is not recorded")
            for name, item in items.items()
        }
        fit = [test for test in specimens.tests if not why[test.name]]
        resistances = {test.name: _calculated(work, items[test.name]) for test in fit}
        screened = modelling_factor.screen(fit, len, lambda _, test: specimens[test].moment / resistances[test.name])
        self.k_mf = modelling_factor.record_factor(work, screened)
        self.used = [items[item.name] for item in specimens.of(screened.used)]
        if screened.used:
            work.add(*failed_in_bending(screened.used, METHOD.lower()))
        elif not fit:
            reasons = "; ".join(f"{name}: {reason}" for name, reason in why.items())
            work.add(
                not_met(
                    CLAUSE,
                    Topic.NO_TEST_TO_CALIBRATE,
                    f"{METHOD}, which a beam outside Annex C needs, cannot be held against any test ({reasons}).",
                    NewTest("of a beam like the target, or of a bare rectangular beam with its char depth recorded"),
                )
            )
        self.calibration = Calibration(
            "The reduced cross-section method",
            "EN 1995-1-2 4.2.2, which EN 15080-8 4.2.4 calls for, with mean strengths (4.4.3), the charring rate "
            "measured in the tests and the modelling factor of 4.4.2.",
            "Annex C covers no beam that is smaller, weaker or more exposed than the one tested. This method takes the "
            "char and a layer of no strength from each exposed face, and leaves the rest at full strength. It is held "
            "against each test at its measured char depth, and is used no further than the tests charred.",
            tuple(
                TestResult(name, False, reason=why[name]) if why[name] else result_of(screened, item)
                for name, item in items.items()
            ),
            work.done(),
        )

    def _charred(self, work: Work) -> dict[str, Specimen]:
        """The tests with the char that the method takes for them."""
        return {test.name: self.specimens[test] for test in self.specimens.tests}

    def _unseen(self, test: TimberBeam) -> Charring:
        return Charring(self._rate(test))

    def _rate(self, beam: TimberBeam) -> float:
        return max(item.char.rate * rate_ratio(beam, item.test) for item in self.used if item.char)

    def failure_time(self, test: TimberBeam) -> float | None:
        item = self.specimens[test]
        if self.k_mf is None or item.strength is None or not (test.width and test.depth):
            return None
        if not (test.rectangular and test.bare and test.faces >= 3):
            return None
        charring = self._unseen(test)
        burning = Burning(test.width, test.depth, test.n, self.k_mf * item.strength, charring)
        limit = charring.times[-1] if charring.times else test.width / charring.rate
        time = burning.failure_time(item.moment, limit)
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
        b, h = beam.inside()
        _conditions(work, scope, self.used, self.models_density)
        longest = target.longest_test
        charring = self._charring(work, beam, minutes, longest)
        rate = charring.rate
        k_h = scaling.depth_factor(work, beam, min(item.test.need("depth", "") for item in self.used))
        cladding = cladding_of(work, beam, rate) if beam.clad else None
        burning = Burning(b, h, beam.n, self.k_mf * k_h * scope.strength, charring, cladding)
        limit = cladding.time(QUIET, rate * longest, rate) if cladding else longest
        time = burning.failure_time(applied.moment, limit) if applied.moment else None

        work.heading("Moment resistance")
        if cladding:
            depth = Quantity("d_char,n", burning.char(minutes), "mm")
            method = f"After {minutes} min behind the cladding, at the doubled rate from when it falls to 25 mm"
            char = work.record("solution", "Notional char depth", EN_1995_1_2.clause("3.4.3.2"), depth, method)
        elif charring.times:
            depth = Quantity("d_char,n", burning.char(minutes), "mm")
            method = "The corrected isotherm, or the stated rate if that is faster"
            char = (
                work.record("solution", "Notional char depth", CLAUSE, depth, method)
                if beam.charring_rate
                else depth.value
            )
        else:
            char = work.apply(eq.char_at, rate, minutes)
        loss = work.apply(eq.effective_depth, char, minutes)
        if not at_most(minutes, limit):
            refusal = scaling.too_long(minutes, limit, cladding is not None)
        elif fault := beam.burnt_through(loss):
            text = f"After {minutes} min the char and the zero-strength layer are {show(loss, 'mm')} deep, {fault}."
            refusal = not_met(CLAUSE, Topic.SECTION, text, Redesign("a larger section, cladding or a lower class"))
        if refusal:
            work.add(refusal)
            return Prediction(work.done(), covers, fire_resistance_min=time, applied_moment_kNm=applied.moment)
        modulus = work.apply(eq.effective_modulus, b, h, beam.n, loss)
        calculated = work.apply(eq.reduced_moment, k_h, scope.strength, modulus)
        moment = work.apply(modelling_factor.effective_moment, calculated, self.k_mf)
        if time is not None:
            method = f"When the resistance falls to the applied moment, but no later than {show(limit, 'min')}"
            work.record("solution", "Time to failure", CLAUSE, Quantity("t_fi", time, "min"), method)
        work.add(sections(f"{target.name} after {minutes} min, sizes in mm", beam, char, loss))
        work.add(_chart(scope, burning, limit, moment, applied.moment))
        shear = shear_check(work, beam, self.used, applied, moment, loss, minutes=minutes)
        return Prediction(
            work.done(),
            covers,
            modelling_factor=self.k_mf,
            calculated_resistance_kNm=calculated,
            moment_resistance_kNm=moment,
            clause=CLAUSE,
            modes=(shear,),
            fire_resistance_min=time,
            applied_moment_kNm=applied.moment,
            # An opening or a joint weighs more in a lesser beam, whatever its load.
            more_load=more_load(beam, self.used, applied, moment) or bool(scope.shortfall),
        )

    def _charring(self, work: Work, beam: TimberBeam, minutes: float, longest: float) -> Charring:
        method = "The fastest of the tests"
        if any(rate_ratio(beam, item.test) > 1 for item in self.used):
            method += f", raised for {beam.timber_type} in the ratio of EN 1995-1-2 Table 3.1"
        rate = self._rate(beam)
        if beam.charring_rate is not None:
            stated = work.entered(beam, "charring_rate", "β_n")
            rate, method = max(rate, stated), f"{method}, or the stated rate if that is faster"
        work.assume(
            f"The target chars at a steady {show(rate, 'mm/min')}, however narrow its residual section becomes.",
            "No test charred faster, and a notional rate includes the rounding of corners (EN 1995-1-2 3.4.2).",
        )
        return Charring(
            work.record("solution", "Notional charring rate", CLAUSE, Quantity("β_n", rate, "mm/min"), method)
        )


def _refusal(scope: Scope) -> Finding | None:
    if not scope.beam.rectangular:
        text = f"{METHOD} is used for rectangular beams only, and the target is built up."
        return not_met(CLAUSE, Topic.RANGE, text, NewTest("of a beam like the target"))
    return conditions.no_strength(scope)


def _conditions(work: Work, scope: Scope, used: Sequence[Specimen], models_density: bool) -> None:
    beam, tests = scope.beam, [item.test for item in used]
    if scope.shortfall:
        work.add(met(CLAUSE, Topic.RANGE, f"EN 1995-1-2 is used, as the target is outside Annex C: {scope.shortfall}."))
    text = "As under Annex C, the reduced cross-section gives more time than was tested only by cladding."
    work.reading(CLAUSE, text)
    if beam.exposed_faces is None:
        work.assume("The target is exposed on three faces.", "None is stated, and the tests are taken to be so too.")
    elif beam.faces < 3:
        work.assume("The target chars on three faces.", f"That is safe for a beam exposed on {beam.faces}.")
    bracing(work, beam, tests, METHOD)
    conditions.timber(work, scope.target, tests, models_density)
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
            series("With the modelling factor", times, map(burning.moment, times)),
            series("Target", (scope.minutes,), (moment,), "target"),
        ),
        guides=(Guide("Applied", "y", applied),) if applied else (),
    )
