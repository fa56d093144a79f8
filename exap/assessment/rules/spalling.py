"""4.5 and E.2 e: the conditions of EN 1992-1-2 under which concrete is not expected to spall."""

from collections.abc import Iterator
from typing import TypeVar

from exap.assessment.core.case import Target, names
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH, ConcreteSpecification
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, Redesign

CLAUSE = EN_15080_8.clause("4.5")
COVERS = dict.fromkeys(("moisture", "surface_mesh", "silica_fume", "fibres"), "Spalling conditions (4.5)")
_DEFAULTS = {"moisture_limit": 3.0, "mesh_limit": 70.0, "silica_fume_limit": 6.0, "fibre_limit": 2.0}
_GREATEST_WITHOUT_MEASURES = 80.0  # N/mm², the f_ck of C80/95.

C = TypeVar("C", bound=ConcreteSpecification)


def spalling(target: Target[C], f_ck: float, tested_f_ck: float) -> Iterator[Finding | Assumption]:
    """A condition is met by EN 1992-1-2's limit, or by being no worse than in tests that did not spall."""
    spalled = [test for test in target.tests if test.spalled or test.failure_mode == "spalling"]
    if spalled:
        yield needs_judgement(
            CLAUSE,
            Topic.SPALLING_OBSERVED,
            f"Spalling is recorded in {names(spalled)}. It does not repeat itself from one beam to the next.",
            Justify("that the target spalls no more than the test did"),
        )
    elif any(test.spalled is None for test in target.tests):
        yield Assumption("The tests did not spall.", "The workbook records no spalling.")
    yield from _moisture(target)
    yield from _thick_cover(target)
    if f_ck > NORMAL_STRENGTH:
        yield from _high_strength(target, f_ck, tested_f_ck)
    elif target.changed("silica_fume", "fibres") and not _same_mix(target):
        yield needs_judgement(
            CLAUSE,
            Topic.SPALLING_MIX,
            "The target has more silica fume, or fewer polypropylene fibres, than are stated for the tests.",
            Justify("that this mix is no more likely to spall"),
        )


def _limit(target: Target[C], name: str, unit: str, clause: str) -> tuple[float, Assumption]:
    stated = target.optional(name)
    value = _DEFAULTS[name] if stated is None else stated
    label = target.beam.label(name)
    reason = f"Entered at {target.beam.cite(name)}."
    if stated is None:
        reason = f"The usual figure for EN 1992-1-2 {clause}, not confirmed against its text. The workbook can set it."
    return value, Assumption(f"'{label}' is {show(value, unit)}.", reason)


def _no_more_than_tested(target: Target[C], name: str) -> bool:
    value = getattr(target.stated, name)
    return value is None or any(at_most(value, getattr(test, name) or 0) for test in target.tests)


def _same_mix(target: Target[C]) -> bool:
    fibres = target.stated.fibres
    enough = fibres is None or any(at_most(test.fibres or 0, fibres) for test in target.tests)
    return enough and _no_more_than_tested(target, "silica_fume")


def _greatest(target: Target[C], name: str) -> float | None:
    """As stated, or else the most in any test."""
    values = [getattr(test, name) for test in target.tests if getattr(test, name) is not None]
    stated: float | None = getattr(target.stated, name)
    return max(values, default=None) if stated is None else stated


def _moisture(target: Target[C]) -> Iterator[Finding | Assumption]:
    moisture = _greatest(target, "moisture")
    if moisture is None:
        yield Assumption(
            "The concrete is no wetter than in the tests, so explosive spalling is no more likely.",
            "No moisture content is stated.",
        )
        return
    limit, assumption = _limit(target, "moisture_limit", "%", "4.5.1")
    yield assumption
    text = f"The moisture content, {show(moisture, '%')}, is"
    if moisture < limit:
        yield met(CLAUSE, Topic.SPALLING, f"{text} below {show(limit, '%')}, so explosive spalling is unlikely.")
    elif _no_more_than_tested(target, "moisture"):
        yield met(CLAUSE, Topic.SPALLING, f"{text} not below {show(limit, '%')}, but is no more than was tested.")
    else:
        yield needs_judgement(
            CLAUSE,
            Topic.SPALLING,
            f"{text} not below {show(limit, '%')} and is more than any test is known to have had.",
            Justify("that it does not spall, or that it holds with the cover lost over one bar (EN 1992-1-2 4.5.1)"),
        )


def _thick_cover(target: Target[C]) -> Iterator[Finding | Assumption]:
    axis = _greatest(target, "axis_distance")
    limit, assumption = _limit(target, "mesh_limit", "mm", "4.5.2")
    mesh = target.optional("surface_mesh")
    dropped = mesh is False and any(test.surface_mesh for test in target.tests)
    if not dropped and (axis is None or axis < limit):
        return
    yield assumption
    text = "The target" if axis is None else f"With an axis distance of {show(axis, 'mm')}, the target"
    if mesh:
        yield met(CLAUSE, Topic.SURFACE_MESH, f"{text} has a surface mesh to hold its cover in place.")
    elif not dropped and _no_more_than_tested(target, "axis_distance"):
        yield met(CLAUSE, Topic.SURFACE_MESH, f"{text} has no thicker a cover than was tested without a surface mesh.")
    else:
        why = "a test had one" if dropped else f"one is needed from {show(limit, 'mm')}"
        yield needs_judgement(
            CLAUSE,
            Topic.SURFACE_MESH,
            f"{text} has no surface mesh, and {why}.",
            Redesign("a surface mesh (EN 1992-1-2 4.5.2)"),
            Justify("that the cover does not fall off"),
        )


def _high_strength(target: Target[C], f_ck: float, tested_f_ck: float) -> Iterator[Finding | Assumption]:
    topic, text = Topic.HIGH_STRENGTH_SPALLING, "The concrete is above C50/60, and"
    if at_most(f_ck, tested_f_ck) and _same_mix(target):
        yield met(CLAUSE, topic, f"{text} the tests were of such a mix.")
        return
    silica_limit, first = _limit(target, "silica_fume_limit", "%", "6.2")
    fibre_limit, second = _limit(target, "fibre_limit", "kg/m³", "6.2")
    yield from (first, second)
    silica, fibres = target.optional("silica_fume"), target.optional("fibres") or 0.0
    if fibres > fibre_limit:
        yield met(CLAUSE, topic, f"{text} has {show(fibres, 'kg/m³')} of polypropylene fibres against spalling.")
    elif silica is not None and silica < silica_limit and f_ck <= _GREATEST_WITHOUT_MEASURES:
        yield met(CLAUSE, topic, f"{text} its silica fume, {show(silica, '%')}, is below {show(silica_limit, '%')}.")
    else:
        yield needs_judgement(
            CLAUSE,
            topic,
            f"{text} neither its silica fume nor its fibres rule out spalling.",
            Justify("that a measure of EN 1992-1-2 6.2 prevents spalling"),
        )
