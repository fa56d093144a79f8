"""The method 'advanced' for steel and composite beams: EN 1993-1-2 4.3.3, as 4.2.4 and 4.4.1 ask.

The type's usual method gives the temperatures, the resistance of the section and the other modes of failure. The
whole beam is then analysed at those temperatures. It may allow less than the section does, and never allows more.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Any, ClassVar, Generic

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Case, Target, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Calibration, Model, Prediction, TestResult
from exap.assessment.core.modes import FAILURE_MODE, ModeCheck, ShearCheck
from exap.assessment.core.spans import SUPPORT_FIELDS, equal_loads, free_simple_span, restrained, springs, unit_span
from exap.assessment.core.topics import Topic
from exap.assessment.core.varying import scaled_load
from exap.assessment.rules.contrary_tests import overrated
from exap.assessment.rules.modelling_factor import effective_moment, record_factor, screen
from exap.assessment.rules.stickability import CLAUSE as STICKABILITY
from exap.assessment.rules.stickability import cites_assessment
from exap.calculation.clauses import EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.exhibits import table
from exap.calculation.findings import Condition, Finding, SupportForce
from exap.calculation.numbers import round_up, show
from exap.calculation.remedies import Advice, Enter, Justify, NewTest, Redesign
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import KNm, Values
from exap.codes.en1363_1.deflection import BOTH_LIMITS
from exap.mechanics.capacity import Capacity, HotSection, capacity, share_by_rate
from exap.mechanics.response import SETTLED
from exap.mechanics.span import CANTILEVER, CONTINUOUS, FIXED, SIMPLE, Span
from exap.mechanics.workings import CLAUSE, record_model

METHODS, BOUNDARIES = EN_15080_8.clause("4.2.4"), EN_15080_8.clause("4.4.1")
_ANALYSED = "Analysis of the whole beam (EN 1993-1-2 4.3.3)"
_MODULUS = 210.0  # kN/mm²
_LEAST_SHEAR = {CANTILEVER: 1, CONTINUOUS: 2.89, FIXED: 4}  # VL/M, under the point load that gives least.


@equation(EN_15080_8, "4.4.1", symbol="M_beam")
def whole_beam_moment(s: Values, M_calc: KNm) -> KNm:
    """Calculated resistance of the whole beam."""
    return s * M_calc


@equation(EN_15080_8, "4.4.1", symbol="M_rate")
def moment_by_rate(s_rate: Values, s_rate_test: Values, M_calc: KNm) -> KNm:
    """Resistance within the limiting rate of deflection, scaled on the tests."""
    return s_rate / s_rate_test * M_calc


@dataclass(frozen=True)
class Sectional:
    """What the usual method gives for a target's section, as if it were in a free, simple span.

    `section` is None, with a finding, if there is nothing to analyse. `kept` is the share of the resistance that holds
    under other supports or restraint. The section is held against `acting` times the target's applied moment.
    """

    prediction: Prediction
    section: HotSection | None = None
    kept: float = 1.0
    acting: float = 1.0


class AdvancedModel(ABC, Generic[B]):
    """`base` is the usual method's model."""

    composite: ClassVar[bool] = False

    def __init__(self, case: Case[B], base: Model[B]) -> None:
        self.case, self.base = case, base
        usual, work = base.calibration, Work()
        work.add(usual.workings)
        results = {item.name: item for item in usual.tests}
        for test in case.tests:
            if results[test.name].used and not free_simple_span(test):
                reason = "it is not a simple span that is free to turn and to expand"
                results[test.name] = replace(results[test.name], used=False, reason=reason)
        suitable = [test for test in case.tests if results[test.name].used]
        self.shares = {test.name: self._share(test) for test in suitable}
        ratios = {name: (results[name].ratio or 1) / (share or 1) for name, share in self.shares.items()}
        screened = screen(suitable, lambda _: True, lambda _, test: ratios[test.name])
        if suitable:
            self._record_tests(work, results)
        self.factor = record_factor(work, screened) or 1.0
        for test in suitable:
            resistance, reason = results[test.name].calculated_resistance_kNm, screened.reason(test)
            resistance = resistance and resistance * (self.shares[test.name] or 1)
            results[test.name] = TestResult(test.name, not reason, ratios[test.name], resistance, reason)
        self.calibration = Calibration(
            "Advanced analysis (EN 1993-1-2 4.3.3)",
            "EN 1993-1-2 4.3.3: finite elements of fibres follow the whole beam, with its supports, loads and "
            f"restraint, to the limiting deflection of EN 1363-1. For the temperatures and the section: {usual.source}",
            f"{usual.justification} The analysis of the whole beam has its own modelling factor, from "
            f"{names(screened.used or case.tests)}, and can only lower the resistance of the section. No test showed "
            "a redistribution of moments or catenary action, so neither is given credit.",
            tuple(results.values()),
            work.done(),
        )

    @abstractmethod
    def _tested_section(self, test: B) -> HotSection | None:
        """A test's section at the end of the test. None if it is not known."""

    @abstractmethod
    def _sectional(self, work: Work, target: Target[B], span: Span) -> Sectional:
        """`span` has the target's supports and pattern of load."""

    @abstractmethod
    def _class_under(self, target: Target[B], found: Sectional, thrust: float, plastic_moment: float) -> int:
        """The section's class in fire, in bending of either sense with this thrust in kN."""

    def _share(self, test: B) -> float | None:
        span = unit_span(test)
        section = span and self._tested_section(test)
        found = capacity(section, span) if section and span else None
        return found.share if found and found.settled and found.share else None

    def _record_tests(self, work: Work, results: dict[str, TestResult]) -> None:
        work.heading("The tests as whole beams")
        record_model(work, composite=self.composite)
        work.assume(
            "The whole beam has failed at the limiting deflection, L²/400d.",
            "The tests are analysed alike, and A.7 sets no limit of its own on deformation.",
        )
        rows = ((name, results[name].ratio, share) for name, share in self.shares.items())
        note = (
            "s is the load at the limiting deflection, over the load at the plastic moment. It is taken as 1, the safe "
            "side, where a test's section, span or pattern of load is not known."
        )
        work.add(table("The tests at their last temperatures", ("Test", "F/R of the section", "s"), rows, note))

    @cached_property
    def _tested_by_rate(self) -> float | None:
        """The tests' greatest share within the limiting rate. None if that rate alone could not fail any of them."""
        tests = [test for test in self.case.tests if test.name in self.shares]
        if all(test.deflection_criteria in BOTH_LIMITS for test in tests):
            return None

        def share(test: B) -> float:
            section = self._tested_section(test)
            if not (section and test.span):
                return 1.0
            # A central load deflects least, which is the safe side here.
            span = unit_span(test) or equal_loads(test.span, SIMPLE, (0.5,))
            return share_by_rate(section, span, test.fire_resistance) or 1.0

        return max(map(share, tests))

    def _by_rate(self, work: Work, section: HotSection, spans: Iterable[Span], minutes: int, moment: float) -> float:
        """The resistance that the limiting rate leaves. The usual method already has it for a free, simple span."""
        others = [span for span in spans if span.spring or span.support != SIMPLE]
        if not others or self._tested_by_rate is None:
            return moment
        work.assume(
            "The limiting rate of deflection, L²/9000d, is failure too. The beam and the tests each heat steadily.",
            "The model passes that rate under less load than a real beam does, so it is scaled on the tests.",
        )
        own = Quantity("s_rate", min(share_by_rate(section, span, minutes) for span in others))
        tested = Quantity("s_rate,test", self._tested_by_rate)
        shares = (
            work.record("solution", "Share within the limiting rate", CLAUSE, own, "The least of those analysed"),
            work.record("solution", "The same for the tests", CLAUSE, tested, "The greatest, or 1 if not known"),
        )
        return float(work.apply(moment_by_rate, *shares, moment))

    def failure_time(self, test: B) -> float | None:
        return self.base.failure_time(scaled_load(test, 1 / (self.shares.get(test.name) or self._share(test) or 1)))

    @staticmethod
    def simple_twin(target: Target[B], **changes: Any) -> Target[B]:
        """The target in a free, simple span, as the tests were."""
        cleared: dict[str, Any] = dict.fromkeys(SUPPORT_FIELDS)
        return Target.of(replace(target.stated, **cleared | changes), target.tests, target.minutes)

    def predict(self, target: Target[B]) -> Prediction:
        work, beam = Work(), target.beam
        length = target.need("span", "for the advanced analysis")
        span = unit_span(beam) or _worst_pattern(work, length, beam.support or SIMPLE)
        work.say(
            "The section is first assessed as in a free, simple span. The whole beam then sets the load and shear."
        )
        found = self._sectional(work, target, span)
        usual, covers = (
            found.prediction,
            {**found.prediction.covers, **dict.fromkeys(("span", *SUPPORT_FIELDS), _ANALYSED)},
        )
        if not beam.simply_supported and target.stated.rotational_restraint in ("none", "partial"):
            del covers["rotational_restraint"]  # The supports are analysed as they are named.
        calculated, factor = usual.calculated_resistance_kNm, usual.modelling_factor or 1
        if found.section is None or not (calculated and usual.moment_resistance_kNm):
            return replace(usual, workings=work.done(), covers=covers)
        work.add(*overrated(self.case.tests, self.base.calibration.tests, factor))

        work.heading("The whole beam")
        # From here on, the span's load is that for which the section is held against 1 kNm.
        span = span.times(1 / replace(span, support=SIMPLE).elastic()[0]) if found.acting != 1 else span
        analysed = {variant: capacity(found.section, variant) for variant in _variants(work, target, found, span)}
        _record_analyses(work, analysed)
        share = min(item.share for item in analysed.values())
        if not (share and all(item.settled for item in analysed.values())):
            work.add(_no_result(list(analysed.values()), target.minutes))
            return Prediction(work.done(), covers, self.factor)
        free = len(analysed) == 1 and beam.simply_supported
        if found.kept < 1 and not free:
            reason = "No test showed what a cool top flange adds under these supports or this restraint"
            kept = Quantity("M_calc", found.kept * calculated, "kNm")
            calculated = work.record("solution", "Resistance with no gain from a slab", BOUNDARIES, kept, reason)
        work.record("solution", "Share that the whole beam reaches", CLAUSE, Quantity("s", share), "The least above")
        whole = work.apply(whole_beam_moment, share, calculated)
        effective = work.apply(effective_moment, whole, self.factor)
        if not (by_rate := self._by_rate(work, found.section, analysed, target.minutes, calculated)):
            work.add(_no_result(list(analysed.values()), target.minutes))
            return Prediction(work.done(), covers, self.factor)
        if by_rate < calculated and factor * by_rate < effective:
            calculated = by_rate
            work.say(f"The rate of deflection allows no more than {show(factor * by_rate, 'kNm')}, and so it governs.")
        elif effective < factor * calculated:
            calculated, factor = whole, self.factor
        else:
            work.say(f"The section allows no more than {show(factor * calculated, 'kNm')}, and so it governs.")

        # The usual method's numbers are for the moment on the section, and the target's are for its applied moment.
        lowered, allowed = factor * calculated / usual.moment_resistance_kNm, factor * calculated / found.acting
        applied = usual.applied_moment_kNm and usual.applied_moment_kNm / found.acting
        if usual.applied_utilisation and usual.utilisation:
            moment = usual.moment_resistance_kNm * usual.applied_utilisation / usual.utilisation
        else:
            moment = usual.applied_moment_kNm or factor * calculated
        modes = [mode if beam.loaded else mode.at(lowered) for mode in usual.modes]
        if not free:
            modes = list(_with_supports(work, target, span, modes, moment))
            self._record_supports(work, target, found, analysed, moment)
        return replace(
            usual,
            workings=work.done(),
            covers=covers,
            modelling_factor=factor,
            utilisation=usual.utilisation and usual.utilisation * lowered,
            calculated_resistance_kNm=calculated / found.acting,
            moment_resistance_kNm=allowed,
            applied_moment_kNm=applied,
            fire_resistance_min=usual.fire_resistance_min if free and lowered > 1 - 1e-9 else None,
            beam=_as_assessed(target, usual.beam or beam),
            more_load=usual.more_load or not free,
            modes=tuple(modes),
        )

    def _record_supports(
        self, work: Work, target: Target[B], found: Sectional, analysed: dict[Span, Capacity], moment: float
    ) -> None:
        """What the tests, in their free and simple spans, did not show."""
        beam, first = target.beam, next(iter(analysed.values()))
        thrust, pull = (max(getattr(item, force) for item in analysed.values()) for force in ("thrust", "pull"))
        hogging = moment * max(span.forces()[1] for span in analysed)
        if hogging and any(span.support == SIMPLE for span in analysed):
            text = "The supports carry the shear in fire while the beam's ends turn or yield."
            work.add(Condition(text, "No hogging resistance is counted. The joints are not checked."))
        elif hogging:
            text = "The beam's moment is its greatest elastic one, and the supports take the hogging moment."
            text += f" That is {show(round_up(hogging, 0), 'kNm')} at the load applied." if beam.loaded else ""
            reason = "A slab that keeps the top flange cool adds to that moment. The joints are not checked."
            work.add(Condition(text, reason))
        if not any(span.spring for span in analysed):
            work.add(Condition("The supports let the beam expand freely.", "No axial restraint is stated or analysed."))
        else:
            for what, force in (("thrust", round_up(thrust, 0)), ("pull", round(pull))):
                text = f"The supports and joints take a {what} of {show(force, 'kN')} in fire."
                reason = f"That is the greatest {what} in the analysis. It acts at the centroid of the steel."
                work.add(*[SupportForce(text, reason, force)] if force else ())
        if (section_class := self._class_under(target, found, thrust, first.plastic_moment)) > 2:
            under = f"a thrust of {show(thrust, 'kN')}" if thrust else "a hogging moment"
            text = f"Under {under} the section is Class {section_class} in fire, and the analysis needs Class 1 or 2."
            remedies = Redesign("thicker plates"), Justify("that local buckling does not make the beam fail sooner")
            work.add(needs_judgement(FAILURE_MODE, Topic.LOCAL_BUCKLING, text, *remedies))
        if target.stated.laterally_restrained:
            text = "Both flanges are held sideways wherever they are in compression."
            work.add(Condition(text, "The supports compress the bottom flange, and the analysis is in one plane."))
        else:
            text = "The supports compress the bottom flange, which no test did, and it is not stated to be braced."
            braced = Enter("Targets", (beam.label("laterally_restrained"),), "as 'yes', if both flanges are braced")
            work.add(needs_judgement(FAILURE_MODE, Topic.BUCKLING, text, braced, Justify("that it does not buckle")))
        if beam.protected and not cites_assessment(beam):
            text = "The supports strain the protection as no test did, and no assessment to ENV 13381 is cited (A.7)."
            justify = Justify("that the protection stays coherent on a flange in compression")
            work.add(needs_judgement(STICKABILITY, Topic.STICKABILITY, text, justify))
        text = "The beam is analysed with its own supports and restraint. Redistribution and hanging add nothing."
        work.add(met(BOUNDARIES, Topic.RESTRAINT, text))


def _worst_pattern(work: Work, length: float, support: str) -> Span:
    places, words = ((1.0,), "at its tip") if support == CANTILEVER else ((0.1, 0.9), "near its two supports")
    work.assume(
        f"For its deflection, the beam is loaded {words}.",
        "The pattern of the load is not fixed, and this one bends most of the span.",
    )
    return equal_loads(length, support, places)


def _variants(work: Work, target: Target[B], found: Sectional, span: Span) -> Iterator[Span]:
    """Each span to analyse. Restraint may not help, so each is also analysed without it."""
    assert found.section is not None
    beam, supports = target.beam, [span.support] if found.acting == 1 else [SIMPLE, span.support]
    if beam.simply_supported and restrained(beam, "rotational_restraint"):
        supports.append(FIXED)
    area = sum(block.area for block in found.section.blocks if not block.concrete)
    stiffness = work.entered(beam, "axial_stiffness", "k")
    held = springs(beam, stiffness, _MODULUS * area / (1000 * span.length))
    if held and span.support == CANTILEVER:
        raise target.stated.error("support", "a cantilever has a free end, so it has no axial restraint. Clear that.")
    if held and stiffness is None and beam.axial_restraint == "partial":
        work.assume(
            "The axial restraint is the worst of three, from a twentieth of the beam's own stiffness to a rigid one.",
            f"No '{beam.label('axial_stiffness')}' is stated.",
        )
    yield from (replace(span, support=support, spring=k) for support in supports for k in (0.0, *held))


def _record_analyses(work: Work, analysed: dict[Span, Capacity]) -> None:
    header = ("Supports", "Axial spring [kN/mm]", "Limit [mm]", "Plastic moment [kNm]", "s", "Change with the mesh")
    rows = (
        (span.support, "rigid" if span.spring == inf else span.spring or "none", *numbers)
        for span, item in analysed.items()
        for numbers in [(item.limit, item.plastic_moment, item.share, item.change)]
    )
    note = (
        "The beam is heated under load, with every temperature rising in proportion to its value at the class time. s "
        "is the load at the limiting deflection over that at the plastic moment, and at most 1. Elements and steps of "
        f"half the length may change it by {show(SETTLED)}, and the lower value is used."
    )
    if not all(item.converged for item in analysed.values()):
        note += " Under more load a solution did not converge, so the last load that did is used."
    work.add(table("The whole beam at the class time", header, rows, note))


def _no_result(found: Sequence[Capacity], minutes: int) -> Finding:
    if all(item.settled and item.converged for item in found):
        text = f"By {minutes} min the beam is past a limit of deflection with next to no load."
        return not_met(METHODS, Topic.MODEL_RANGE, text, Redesign("less axial restraint, or more protection"))
    text = "The analysis does not converge, or changes with its mesh and step. It shows neither failure nor success."
    return not_met(METHODS, Topic.MODEL_RANGE, text, Advice("another method"), NewTest("with these supports"))


def _with_supports(
    work: Work, target: Target[B], span: Span, modes: Sequence[ModeCheck], moment: float
) -> Iterator[ModeCheck]:
    """Shear acts with a moment or a thrust at the supports, so the tests prove nothing of it."""
    beam = target.beam
    for mode in modes:
        if not isinstance(mode, ShearCheck):
            yield mode
            continue
        action = beam.applied_shear or (mode.action if beam.simply_supported else None)
        known = unit_span(beam) is not None
        if known or not beam.simply_supported:
            ratio = span.elastic()[1] if known else _LEAST_SHEAR[span.support] / span.length
            elastic = Quantity("V_fi", moment * ratio, "kN")
            method = f"{'Elastic' if known else 'The least that any load gives'}, in the {span.support} span"
            action = max(work.record("solution", "Shear at the supports", BOUNDARIES, elastic, method), action or 0)
        basis = "Up to half its resistance, shear leaves the section whole for the forces at the supports."
        yield replace(mode, action=action, share=0.5, proven=None, basis=basis, refuses=None)


def _as_assessed(target: Target[B], twin: Beam) -> Beam:
    """The twin, with the target's own supports and load."""
    own: dict[str, Any] = {name: getattr(target.beam, name) for name in SUPPORT_FIELDS}
    own |= {name: getattr(target.beam, name) for name in ("applied_moment", "hogging_moment") if hasattr(twin, name)}
    if not target.beam.simply_supported:
        own["rotational_restraint"] = target.stated.rotational_restraint
    if target.stated.axial_restraint is None and own["axial_stiffness"]:
        own["axial_restraint"] = None
    return replace(twin, **own, origin=target.beam.origin)
