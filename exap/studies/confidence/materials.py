"""A target with other strengths: its characteristic ones (A.2), or its mean ones changed by a step."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from math import log
from typing import Any, TypeAlias

from exap.assessment.results import TargetResult
from exap.assessment.rules.strengths import Material, mean_strength
from exap.calculation.steps import Work
from exap.studies.confidence import whatif
from exap.studies.confidence.results import StrengthEffect
from exap.studies.confidence.whatif import Subject, attempt, branch, loaded, unloaded

# From a material's family, its mean strength and its characteristic strength, the strength to assess with.
Strengths: TypeAlias = Callable[[str, float, float | None], float]

# These give a target no time, or one that a rule limits, which would hide the effect of strength.
_NO_OWN_TIME = (whatif.SCALING, whatif.EXPONENTIAL, whatif.PLASTIC, whatif.SHIFTED_LAW)
_SMALL = 1.02
_A2_RATE = 3.0  # % a minute: what the example in A.2 takes a concrete beam to lose at the end of its test.


def _table_1(material: Material) -> float:
    return mean_strength(Work(), material, 1.0, "")


def steel_strength(subject: Subject) -> float | None:
    from exap.assessment.steel.cold_resistance import capacity_of_target
    from exap.assessment.steel.target_section import own_beam

    return capacity_of_target(Work(), subject.target, own_beam(subject.target)).yield_strength


def timber_strengths(subject: Subject) -> tuple[float | None, float | None]:
    """The mean and the characteristic bending strength."""
    from exap.assessment.timber.scope import compare

    found = compare(subject.target)
    return found.strength, found.beam.grade.bending if found.beam.grade else found.beam.characteristic_strength


class _AsDrawn:
    """A solver that heats `section` in place of its copy with other strengths, and so solves nothing new."""

    def __init__(self, solver: Any, section: Any, rows: tuple[Any, ...]) -> None:
        self._solver, self._section, self._rows = solver, section, rows

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._solver, name)

        def call(*args: Any, **kwargs: Any) -> Any:
            return found(
                *(self._section if getattr(arg, "rows", None) == self._rows else arg for arg in args), **kwargs
            )

        return call if callable(found) else found


def composite_with(subject: Subject, strength: Strengths) -> TargetResult:
    from exap.assessment.composite.section import read_section
    from exap.sections.overlay import rows_of

    model, name = copy(subject.model), subject.stated.name
    rows = rows_of(model.rows, name) or model.references[subject.longest.name].section.rows
    section = read_section(Work(), subject.target.beam, rows, is_test=False, own=model.heating.materials)
    values = {
        id(solid.piece.part): strength(solid.material.family, solid.strength, solid.material.strength)
        for solid in section.solids
    }
    model.rows = tuple(replace(row, beam=name, measured_strength=values.get(id(row))) for row in rows)
    if model.heating.solver:
        model.heating = copy(model.heating)
        model.heating.solver = model.heating.predictor = _AsDrawn(model.heating.solver, section, model.rows)
    assessor = branch(subject.assessor)
    assessor.models[subject.method] = model
    return assessor.assess(subject.stated)


def concrete_with(subject: Subject, strength: Strengths) -> TargetResult:
    """For the isotherm method, which takes a beam's measured strengths in place of Table 1."""
    from exap.materials.designations import designation

    beam = subject.target.beam
    grade = designation(beam.need("concrete_class", "for its strength"))
    f_ck, f_k = (grade and grade.strength) or 0.0, beam.need("reinforcement_strength", "for its strength")
    return subject.assessor.assess(
        replace(
            subject.stated,
            measured_concrete_strength=strength("concrete", mean_strength(Work(), "concrete", f_ck, ""), f_ck),
            measured_reinforcement_strength=strength("reinforcement", f_k * _table_1("reinforcement"), f_k),
        )
    )


def _share(subject: Subject) -> float | None:
    """The resistance with characteristic strengths over that with mean ones."""
    if subject.kind == "steel":
        from exap.materials.steel_grades import nominal_yield_strength

        mean, grade = steel_strength(subject), subject.target.beam.grade
        return nominal_yield_strength(grade) / mean if mean and grade else 1 / _table_1("structural steel")
    if subject.kind == "timber":
        mean, characteristic = timber_strengths(subject)
        return characteristic / mean if mean and characteristic else None
    if subject.method == whatif.SIMPLE_RULES:
        return 1 / _table_1("reinforcement")
    with_strengths = composite_with if subject.kind == "composite" else concrete_with
    after = with_strengths(subject, lambda _, mean, characteristic: characteristic or mean).moment_resistance_kNm
    before = subject.result.moment_resistance_kNm
    return after / before if after and before else None


def characteristic_effect(subject: Subject) -> StrengthEffect | None:
    """None if the characteristic strength is not known."""
    share, result = attempt(_share, subject), subject.result
    if share is None:
        return None
    minutes, note = attempt(_minutes, subject, share) or (None, "The model gives no time at this load")
    return StrengthEffect(
        100 * (share - 1),
        result.utilisation and result.utilisation * share,
        result.moment_resistance_kNm and result.moment_resistance_kNm * share,
        minutes,
        note,
    )


def _minutes(subject: Subject, share: float) -> tuple[float, str] | None:
    """A beam that has only `share` of the resistance fails when the mean beam would under that much more load."""
    result = subject.result
    if subject.method == whatif.SIMPLE_RULES:
        return -100 * (1 / share - 1) / _A2_RATE, f"Indicative: at the {_A2_RATE:g} % a minute of A.2's example"
    if subject.kind == "steel":
        name, applied, allowed = "utilisation", result.applied_utilisation, result.utilisation
    else:
        name, applied, allowed = "applied_moment", result.applied_moment_kNm, result.moment_resistance_kNm
    if subject.method not in _NO_OWN_TIME:
        load: dict[str, Any] = {name: applied or allowed}
        beam = replace(unloaded(subject.stated), method=subject.method, **load)
        before, after = (subject.assessor.assess(loaded(beam, f)).fire_resistance_min for f in (1, 1 / share))
        if before is not None and after is not None:
            return after - before, f"By the model, at the {'applied' if applied else 'greatest'} load"
    if (found := subject.time_model()) is None:
        return None
    for test in sorted(subject.used, key=lambda test: (-test.fire_resistance, test.name)):
        before = found[1].failure_time(test)
        # Temperatures may be known only near the end of the test, and the rate there must then serve.
        for factor in (1 / share, _SMALL) if before else ():
            if before and (after := found[1].failure_time(loaded(test, factor))):
                how = f"At the final rate of loss of {test.name}" if factor == _SMALL else f"As {test.name} would lose"
                return (before - after) * log(share) / log(factor), f"{how}, by the method '{found[0]}'"
    return None
