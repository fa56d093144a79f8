"""4.2.3: lateral torsional buckling, ruled out by bracing or calculated on the charred section."""

from collections.abc import Sequence

from exap.assessment.core.case import distinct, names, near
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.modes import FAILURE_MODE, ModeCheck
from exap.assessment.core.topics import Topic
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.specimens import TimberSpecimen
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition, Finding
from exap.calculation.numbers import at_most
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import QUIET, Work

BUCKLED = "lateral torsional buckling"
_TOPIC = Topic.LATERALLY_RESTRAINED
# Effective length over span, EN 1995-1-1 Table 6.1. Any other pattern takes that of a constant moment.
_LENGTH = {"uniform": 0.9, "central point load": 0.8}


def buckling_check(
    work: Work,
    scope: Scope,
    specimens: Sequence[TimberSpecimen],
    applied: float | None,
    moment: float,
    loss: float | None,
    minutes: float,
    *,
    annex_c: bool,
) -> ModeCheck | None:
    """None where a finding settles it. The target resists `moment` in bending, with a `loss` from each face."""
    beam, braced = scope.beam, scope.beam.laterally_restrained
    buckled = [item for item in specimens if item.test.failure_mode == BUCKLED]
    # A test that buckled in spite of its bracing shows that bracing not to be enough.
    if braced and all(item.test.laterally_restrained is False for item in buckled):
        work.add(met(FAILURE_MODE, _TOPIC, "The beam is braced, so it does not buckle sideways."))
        work.add(
            Condition(
                "The lateral bracing resists the fire for as long as the beam.",
                "A charred section is far more slender.",
            )
        )
        return None
    if finding := _needs_bracing(beam, [item.test for item in specimens], annex_c and scope.larger):
        work.add(finding)
        return None
    if annex_c and not scope.gains and all(_no_more_slender(scope, item) for item in specimens):
        text = "The beam is no more slender than was tested, and C.2.3 allows any mode of failure."
        work.add(met(FAILURE_MODE, _TOPIC, text))
        return None

    work.heading("Lateral buckling")
    shown = {item.name: _shown(work, beam, item, loss, minutes) for item in buckled or specimens}
    known = [value for value in shown.values() if value is not None]
    unstated = (Enter("Targets", ("Laterally restrained",), "if the beam is braced"),) if braced is None else ()
    if buckled:
        basis = f"{names([item.test for item in buckled])} buckled sideways."
    else:
        basis = "The beam is not braced." if braced is False else "No bracing is stated, so none is counted."
    return ModeCheck(
        topic=_TOPIC,
        what="moment against lateral buckling",
        unit="kNm",
        action=applied or moment,
        resistance=None if buckled else _calculated(work, scope, moment, loss, minutes),
        proven=(min if buckled else max)(known, default=None),
        basis=basis,
        refuses=False if braced is None else None,
        missing=() if buckled else unstated,
        cures=() if buckled else unstated or (Redesign("bracing"),),
    )


def _needs_bracing(beam: TimberBeam, tests: Sequence[TimberBeam], by_size: bool) -> Finding | None:
    """C.2.2, which scales `by_size`, is for braced beams. So is any result from braced tests."""
    braced, clause = beam.laterally_restrained, EN_15080_8.clause("C.2.2") if by_size else FAILURE_MODE
    justify = Justify("that it does not buckle sideways as it chars")
    if braced is False and (by_size or any(test.laterally_restrained for test in tests)):
        why = "C.2.2 is for braced beams" if by_size else "The tests were braced"
        text = f"{why}, and the target is not braced, so it may buckle sideways."
        return not_met(clause, _TOPIC, text, Redesign("bracing"), NewTest("of this beam without bracing"))
    if braced is False and not distinct(tests, "laterally_restrained"):
        enter = Enter("Tests", ("Laterally restrained",), "if they were not braced")
        return needs_judgement(clause, _TOPIC, "The target is not braced, and the tests may have been.", enter, justify)
    if braced is None and by_size:
        enter = Enter("Targets", ("Laterally restrained",), "if the beam is braced")
        return needs_judgement(clause, _TOPIC, "C.2.2 is for braced beams, and no bracing is stated.", enter, justify)
    return None


def _length_ratio(beam: TimberBeam, test: TimberBeam) -> float | None:
    """The test's effective length over the target's, at most 1. None if only one span is known."""
    # A constant moment is the safe guess for a target, but would make the test seem more severe than it was.
    known = isinstance(test.load_pattern, str) and test.load_pattern != "other"
    tested = min(_length_share(test), _LENGTH["uniform"]) if known else min(_LENGTH.values())
    pattern = tested / _length_share(beam) if beam.load_pattern not in (None, test.load_pattern) else 1
    if near(beam.span, test.span):
        return min(pattern, 1)
    return min(pattern * test.span / beam.span, 1) if test.span and beam.span else None


def _length_share(beam: TimberBeam) -> float:
    return _LENGTH.get(pattern, 1.0) if isinstance(pattern := beam.load_pattern, str) else 1.0


def _stiffness_ratio(beam: TimberBeam, test: TimberBeam) -> float | None:
    """The target's stiffness over the test's, at most 1. None if only the target's is stated."""
    if beam.mean_stiffness and test.mean_stiffness:
        return min(beam.mean_stiffness / test.mean_stiffness, 1)
    return None if beam.stiffness else 1


def _no_more_slender(scope: Scope, item: TimberSpecimen) -> bool:
    no_stronger = not (scope.strength and item.strength) or at_most(scope.strength, item.strength)
    as_stiff = scope.beam.stiffness is None or _stiffness_ratio(scope.beam, item.test) == 1
    return no_stronger and as_stiff and _length_ratio(scope.beam, item.test) == 1


def _shown(work: Work, beam: TimberBeam, item: TimberSpecimen, loss: float | None, minutes: float) -> float | None:
    """The test's moment in the ratio of the critical moments, which go with E b³ h / l_ef."""
    test, k_L, k_E = item.test, _length_ratio(beam, item.test), _stiffness_ratio(beam, item.test)
    if k_L is None or k_E is None:
        return None
    if loss is not None and item.loss is not None:
        deeper = eq.deeper_loss(loss, minutes), eq.deeper_loss(item.loss, item.minutes)
        pairs = [(ours, theirs) for ours, theirs in ((loss, item.loss), deeper) if not test.burnt_through(theirs)]
        k_section = min(_section_ratio(beam.inside(ours), test.inside(theirs)) for ours, theirs in pairs)
    elif (
        at_most(minutes, item.minutes) and near((beam.width, beam.depth), (test.width, test.depth)) and beam.n <= test.n
    ):
        k_section = 1
    else:
        return None
    return work.apply(eq.buckling_shown, item.moment, k_section, k_E, k_L, title=f"Moment shown by {test.name}")


def _section_ratio(ours: tuple[float, float], theirs: tuple[float, float]) -> float:
    """A narrower section loses by the cube of its width. A wider one is credited only with what it gains in bending."""
    width, depth = (max(size, 0) / tested for size, tested in zip(ours, theirs, strict=True))
    return min(width**3 * depth, width * depth**2)


def _calculated(work: Work, scope: Scope, moment: float, loss: float | None, minutes: float) -> float | None:
    """EN 1995-1-1 6.3.3. Warm wood loses its stiffness sooner than its strength, so the deeper layer is taken off."""
    beam = scope.beam
    if loss is None or not (beam.simply_supported and beam.span and beam.mean_stiffness and scope.strength):
        return None
    if beam.burnt_through(QUIET.apply(eq.deeper_loss, loss, minutes)):
        return None
    width, depth = beam.inside(work.apply(eq.deeper_loss, loss, minutes))
    length = work.apply(eq.buckling_length, _length_share(beam), beam.span, depth)
    stress = work.apply(eq.critical_stress, width, depth, beam.mean_stiffness, length)
    k_crit = work.apply(eq.buckling_factor, work.apply(eq.bending_slenderness, scope.strength, stress))
    work.add(Condition("The ends are held against twisting.", "EN 1995-1-1 6.3.3 takes this of an unbraced beam."))
    return work.apply(eq.buckling_moment, k_crit, moment)
