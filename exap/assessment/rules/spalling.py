"""4.5 and E.2 e: the conditions of EN 1992-1-2 under which concrete is not expected to spall."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from exap.assessment.core.case import NEAR, Target, names
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH, ConcreteSpecification
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding, Unconfirmed
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, Redesign

CLAUSE = EN_15080_8.clause("4.5")
COVERS = dict.fromkeys(("moisture", "surface_mesh", "silica_fume", "fibres"), "Spalling conditions (4.5)")
# By the field that can set it: the usual value, its unit, its clause of EN 1992-1-2, and the rule.
_LIMITS = {
    "moisture_limit": (3.0, "%", "4.5.1", "Explosive spalling is unlikely below {} of moisture."),
    "mesh_limit": (70.0, "mm", "4.5.2", "A surface mesh is needed from an axis distance of {}."),
    "silica_fume_limit": (6.0, "%", "6.2", "Concrete up to C80/95 needs no measure below {} of silica fume."),
    "fibre_limit": (2.0, "kg/m³", "6.2", "More than {} of polypropylene fibres prevents spalling."),
}
_GREATEST_WITHOUT_MEASURES = 80.0  # N/mm², the f_ck of C80/95.

C = TypeVar("C", bound=ConcreteSpecification)
_Value = Callable[[ConcreteSpecification], float | None]


def observed(tests: Sequence[ConcreteSpecification]) -> Iterator[Finding]:
    if spalled := [test for test in tests if test.spalled or test.failure_mode == "spalling"]:
        text = f"Spalling is recorded in {names(spalled)}. Its extent varies from one beam to the next."
        yield needs_judgement(CLAUSE, Topic.SPALLING_OBSERVED, text, Justify("that the target does not spall more"))


def spalling(
    target: Target[C], f_ck: float, tested_f_ck: float, every_test: Sequence[C]
) -> Iterator[Finding | Assumption]:
    """A condition is met by EN 1992-1-2's limit, or by being no worse than in tests that did not spall.

    Spalling in `every_test` counts, whether or not the result rests on that test.
    """
    yield from observed(every_test)
    if silent := [test for test in every_test if test.spalled is None and test.failure_mode != "spalling"]:
        yield Assumption(f"{names(silent)} did not spall.", "No spalling is recorded.")
    yield from _moisture(target)
    yield from _thick_cover(target)
    if f_ck > NORMAL_STRENGTH:
        yield from _high_strength(target, f_ck, tested_f_ck)
    elif target.changed("silica_fume", "fibres") and not _same_mix(target):
        text = "The target has more silica fume, or fewer polypropylene fibres, than are stated for the tests."
        yield needs_judgement(CLAUSE, Topic.SPALLING_MIX, text, Justify("that this mix is no more likely to spall"))


def _limit(target: Target[C], name: str) -> tuple[float, Assumption]:
    usual, unit, clause, rule = _LIMITS[name]
    if (stated := target.optional(name)) is not None:
        return stated, Assumption(rule.format(show(stated, unit)), f"This is stated for EN 1992-1-2 {clause}.")
    return usual, Unconfirmed(rule.format(show(usual, unit)), f"This is the usual figure for EN 1992-1-2 {clause}.")


def _most_tested(target: Target[C], value: _Value) -> float | None:
    return max((found for test in target.tests if (found := value(test)) is not None), default=None)


def _greatest(target: Target[C], value: _Value) -> float | None:
    """As stated, or else the most in any test."""
    stated = value(target.stated)
    return _most_tested(target, value) if stated is None else stated


def _no_more_than_tested(target: Target[C], value: _Value) -> bool:
    stated, tested = value(target.stated), _most_tested(target, value)
    return not stated or (tested is not None and at_most(stated, (1 + NEAR) * tested))


def _same_mix(target: Target[C]) -> bool:
    fibres = target.stated.fibres
    enough = fibres is None or any(test.fibres is None or at_most(test.fibres, fibres) for test in target.tests)
    return enough and _no_more_than_tested(target, lambda beam: beam.silica_fume)


def _moisture(target: Target[C]) -> Iterator[Finding | Assumption]:
    moisture = _greatest(target, lambda beam: beam.moisture)
    if moisture is None:
        text = "The concrete is no wetter than in the tests, so explosive spalling is no more likely."
        yield Assumption(text, "No moisture content is stated.")
        return
    limit, assumption = _limit(target, "moisture_limit")
    yield assumption
    text, most = f"The moisture content, {show(moisture, '%')}, is", show(limit, "%")
    if moisture < limit:
        yield met(CLAUSE, Topic.SPALLING, f"{text} below {most}, so explosive spalling is unlikely.")
    elif _no_more_than_tested(target, lambda beam: beam.moisture):
        yield met(CLAUSE, Topic.SPALLING, f"{text} not below {most}, but is no more than was tested.")
    else:
        yield needs_judgement(
            CLAUSE,
            Topic.SPALLING,
            f"{text} not below {most} and is more than any test is known to have had.",
            Justify("that it does not spall, or that it holds with the cover lost over one bar (EN 1992-1-2 4.5.1)"),
        )


def _thick_cover(target: Target[C]) -> Iterator[Finding | Assumption]:
    axis = _greatest(target, lambda beam: beam.axis_distance)
    limit, assumption = _limit(target, "mesh_limit")
    mesh = target.optional("surface_mesh")
    dropped = mesh is False and any(test.surface_mesh for test in target.tests)
    if not dropped and (axis is None or axis < limit):
        return
    yield assumption
    topic = Topic.SURFACE_MESH
    text = "The target" if axis is None else f"With an axis distance of {show(axis, 'mm')}, the target"
    if mesh:
        yield met(CLAUSE, topic, f"{text} has a surface mesh to hold its cover in place.")
    elif not dropped and _no_more_than_tested(target, lambda beam: beam.axis_distance):
        yield met(CLAUSE, topic, f"{text} has no thicker a cover than was tested without a surface mesh.")
    else:
        why = "a test had one" if dropped else f"one is needed from {show(limit, 'mm')}"
        remedies = Redesign("a surface mesh (EN 1992-1-2 4.5.2)"), Justify("that the cover does not fall off")
        yield needs_judgement(CLAUSE, topic, f"{text} has no surface mesh, and {why}.", *remedies)


def _high_strength(target: Target[C], f_ck: float, tested_f_ck: float) -> Iterator[Finding | Assumption]:
    topic, text = Topic.HIGH_STRENGTH_SPALLING, "The concrete is above C50/60, and"
    if at_most(f_ck, tested_f_ck) and _same_mix(target):
        yield met(CLAUSE, topic, f"{text} the tests were of such a mix.")
        return
    silica_limit, first = _limit(target, "silica_fume_limit")
    fibre_limit, second = _limit(target, "fibre_limit")
    yield from (first, second)
    silica, fibres = target.optional("silica_fume"), target.optional("fibres")
    if fibres is not None and fibres > fibre_limit:
        yield met(CLAUSE, topic, f"{text} has {show(fibres, 'kg/m³')} of polypropylene fibres against spalling.")
    elif silica is not None and silica < silica_limit and f_ck <= _GREATEST_WITHOUT_MEASURES:
        yield met(CLAUSE, topic, f"{text} its silica fume, {show(silica, '%')}, is below {show(silica_limit, '%')}.")
    else:
        justify = Justify("that a measure of EN 1992-1-2 6.2 prevents spalling")
        yield needs_judgement(
            CLAUSE, topic, f"{text} neither its silica fume nor its fibres rule out spalling.", justify
        )
