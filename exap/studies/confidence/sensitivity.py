"""EN 1993-1-2 4.3.4: each main input a step down and a step up, and the target assessed again."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from exap.assessment.core.case import Case, Target
from exap.assessment.core.judgements import same_name
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.engine import Assessor
from exap.assessment.results import TargetResult, Verdict
from exap.calculation.findings import Status
from exap.calculation.steps import Work
from exap.studies.confidence import materials, whatif
from exap.studies.confidence.results import Sensitivity, Shift
from exap.studies.confidence.whatif import Subject, attempt, branch, loaded, same_heating, scaled, with_rows

STEP = 5.0  # %
_GRADING = ("strength_class", "characteristic_strength", "bending_strength")

# The target's result with an input multiplied by a factor. None if that is not assessed.
Variation: TypeAlias = Callable[[float], TargetResult | None]
Named: TypeAlias = Iterator[tuple[str, Variation]]


class Variations:
    """The models of each changed set of tests are fitted once, for all the targets."""

    def __init__(self, assessor: Assessor[Any]) -> None:
        self.assessor = assessor
        self._changed: dict[tuple[str, float], Assessor[Any]] = {}

    def ranked(self, subject: Subject) -> tuple[Sensitivity, ...]:
        found = []
        for name, vary in (*self._of_tests(subject), *_of_target(subject)):
            lower, higher = (_shift(subject.result, attempt(vary, 1 + step / 100)) for step in (-STEP, STEP))
            found.append(Sensitivity(name, STEP, lower, higher))
        return tuple(sorted(found, key=lambda item: (-round(item.greatest, 3), item.name)))

    def _of_tests(self, subject: Subject) -> Named:
        case, method = self.assessor.case, subject.method

        def tests(change: Callable[[Any, float], Any]) -> Callable[[float], Case[Any]]:
            return lambda factor: replace(case, tests=tuple(change(test, factor) for test in case.tests))

        def stated(*names: str) -> bool:
            return any(getattr(test, name, None) is not None for test in subject.used for name in names)

        changes = {"Loads in the tests": tests(loaded)}
        # These methods know temperatures only at the times entered, or would need the conduction solved again.
        if method not in (whatif.PLASTIC, whatif.SHIFTED_LAW, whatif.ISOTHERM):
            changes["Times of the tests"] = tests(lambda test, factor: scaled(test, factor, "fire_resistance"))
        strengths = ("measured_yield", "bending_strength", "measured_reinforcement_strength")
        if subject.kind == "timber":
            # Table 1 is only an estimate of a specimen's strength, so it is varied even where none was measured.
            known = {test.name: subject.model.references[test].strength for test in case.tests}
            if any(known.values()):
                changes["Strength of the tested timber"] = tests(
                    lambda test, factor: scaled(replace(test, bending_strength=known[test.name]), factor, strengths[1])
                )
        elif stated(*strengths):
            changes["Strength measured in the tests"] = tests(_with_strength(strengths))
        if subject.kind == "timber" and (stated("char_depth", "charring_rate") or "Char readings" in _filled(case)):
            changes["Char depth in the tests"] = partial(_with_char, case)
        measured = any(row.measured is not None for row in case.tables.of(TEMPERATURES)) or stated("steel_temperature")
        if measured and method not in (whatif.FITTED_PROTECTION, whatif.HEATING_RATE, whatif.SIMPLE_RULES):
            changes["Temperatures entered for the tests"] = partial(_with_measured, case)
        for name, change in changes.items():
            yield name, partial(self._assess, subject, name, change, ())
        # On its own, another size would take the target to another rule of Annex C.
        for size in _timber_sizes(subject, changed=False):
            name = f"{subject.stated.label(size)} of the tests and the target"
            yield name, partial(self._assess, subject, name, tests(partial(_resized, size)), (size,))

    def _assess(
        self, subject: Subject, name: str, change: Callable[[float], Case[Any]], own: Sequence[str], factor: float
    ) -> TargetResult | None:
        if (name, factor) not in self._changed:
            self._changed[name, factor] = same_heating(self.assessor, change(factor))
        return _assess(subject, scaled(subject.stated, factor, *own), self._changed[name, factor])


def _timber_sizes(subject: Subject, changed: bool) -> list[str]:
    if subject.kind != "timber" or subject.method == whatif.ISOTHERM or not subject.target.beam.rectangular:
        return []
    return [name for name in ("width", "depth") if subject.target.changed(name) == changed]


def _resized(name: str, test: Any, factor: float) -> Any:
    return scaled(test, factor, name)


def _filled(case: Case[Any]) -> set[str]:
    return {name for name, rows in case.tables.records.items() if rows}


def _with_strength(names: Sequence[str]) -> Callable[[Any, float], Any]:
    def change(test: Any, factor: float) -> Any:
        # A degree of utilisation is a share of the actual strength.
        return scaled(scaled(test, factor, *names), 1 / factor, *["utilisation"] * hasattr(test, "measured_yield"))

    return change


def _with_char(case: Case[Any], factor: float) -> Case[Any]:
    rows: Any = case.tables.records.get("Char readings", ())
    tests = tuple(scaled(test, factor, "char_depth", "charring_rate") for test in case.tests)
    return with_rows(replace(case, tests=tests), {"Char readings": (scaled(r, factor, "char_depth") for r in rows)})


def _with_measured(case: Case[Any], factor: float) -> Case[Any]:
    rows: Any = case.tables.of(TEMPERATURES)
    tests = tuple(scaled(test, factor, "steel_temperature") for test in case.tests)
    return with_rows(replace(case, tests=tests), {TEMPERATURES.name: (scaled(r, factor, "measured") for r in rows)})


def _assess(subject: Subject, stated: Any, assessor: Assessor[Any] | None = None) -> TargetResult | None:
    """Timber takes the method that exap would choose, unless that starts a thermal analysis. Others keep theirs."""
    assessor = assessor or subject.assessor
    if subject.kind != "timber":
        return assessor.assess(replace(stated, method=subject.method))
    method = assessor.beam_type.choose(assessor.case, Target.of(stated, assessor.case.tests, subject.minutes))
    return None if method == whatif.ISOTHERM != subject.method else assessor.assess(stated)


def _of_target(subject: Subject) -> Named:
    stated, beam, method = subject.stated, subject.target.beam, subject.method
    if loaded(stated, 2) != stated:
        yield "Load on the target", lambda factor: _assess(subject, loaded(stated, factor))

    values: dict[str, float | None] = {}
    if subject.kind == "steel":
        values = _steel(subject)
    elif subject.kind == "timber":
        values = {name: getattr(beam, name) for name in ("cladding_thickness", *_timber_sizes(subject, changed=True))}
        if method in (whatif.REDUCED_SECTION, whatif.ISOTHERM) or subject.target.changed(*_GRADING):
            values["bending_strength"] = (attempt(materials.timber_strengths, subject) or (None,))[0]
    elif subject.kind == "concrete":
        bars: Any = subject.assessor.case.tables.records.get("Bars", ())
        drawn = any(row.beam is None or same_name(row.beam, stated.name) for row in bars)
        steel = () if drawn and method == whatif.ISOTHERM else ("axis_distance", "reinforcement_area")
        sizes = ("width", "depth", "reinforcement_strength") if method == whatif.SIMPLE_RULES else ()
        values = {name: getattr(beam, name) for name in (*steel, *sizes)}
    for name, value in values.items():
        if value:
            yield f"{stated.label(name)} of the target", partial(_with_value, subject, name, value)

    if method == whatif.HEATING_RATE:
        yield "Heating rate parameter", partial(_with_hrp, subject)
    if method == whatif.PLASTIC or (subject.kind, method) == ("concrete", whatif.ISOTHERM):
        yield "Steel strength of the target", partial(_with_material, subject, False)
        yield "Concrete strength of the target", partial(_with_material, subject, True)
    rows = subject.assessor.case.tables.of(TEMPERATURES)
    own = any(same_name(row.beam, stated.name) and row.predicted is not None for row in rows)
    if own and method in (whatif.PLASTIC, whatif.SHIFTED_LAW):
        yield "Temperatures predicted for the target", partial(_with_predicted, subject)


def _steel(subject: Subject) -> dict[str, float | None]:
    from exap.assessment.steel.section import section_factor
    from exap.assessment.steel.target_section import own_beam

    beam, values = own_beam(subject.target), {}
    # A load that is given as a share of the strength does not depend on it.
    if subject.result.moment_resistance_kNm and beam.utilisation is None and beam.critical_temperature is None:
        values["mean_yield"] = attempt(materials.steel_strength, subject)
    if subject.method == whatif.SHIFTED_LAW:
        return values | {"steel_temperature": subject.stated.steel_temperature}
    if subject.method != whatif.HEATING_RATE or subject.model.basis.section_factor:
        values["section_factor"] = attempt(section_factor, Work(), beam)
    if subject.method != whatif.HEATING_RATE or subject.model.basis.thickness:
        values["protection_thickness"] = beam.protection_thickness
    return values


def _with_value(subject: Subject, name: str, value: float, factor: float) -> TargetResult | None:
    changes: dict[str, Any] = {name: value * factor}
    if name == "section_factor":
        from exap.assessment.steel.target_section import SECTION_FIELDS, own_beam

        # On its own, another section factor would be read as another section.
        beam = own_beam(subject.target)
        changes = {field: getattr(beam, field) for field in SECTION_FIELDS} | changes
    return _assess(subject, replace(subject.stated, **changes))


def _with_hrp(subject: Subject, factor: float) -> TargetResult | None:
    assessor, model = branch(subject.assessor), copy(subject.model)
    model.fit = replace(model.fit, hrp=model.fit.hrp * factor)
    assessor.models[subject.method] = model
    return _assess(subject, subject.stated, assessor)


def _with_material(subject: Subject, concrete: bool, factor: float) -> TargetResult:
    with_strengths = materials.composite_with if subject.kind == "composite" else materials.concrete_with
    return with_strengths(subject, lambda family, mean, _: mean * (factor if (family == "concrete") == concrete else 1))


def _with_predicted(subject: Subject, factor: float) -> TargetResult | None:
    case, name = subject.assessor.case, subject.stated.name
    typed: Any = case.tables.of(TEMPERATURES)
    rows = (scaled(row, factor, "predicted") if same_name(row.beam, name) else row for row in typed)
    return _assess(subject, subject.stated, branch(subject.assessor, with_rows(case, {TEMPERATURES.name: rows})))


def margin(result: TargetResult) -> float | None:
    """The load allowed over the load applied."""
    if result.moment_resistance_kNm and result.applied_moment_kNm:
        return result.moment_resistance_kNm / result.applied_moment_kNm
    return (
        result.utilisation / result.applied_utilisation if result.utilisation and result.applied_utilisation else None
    )


def _shift(before: TargetResult, after: TargetResult | None) -> Shift:
    if after is None:
        return Shift()
    change = None
    for measure in (margin, lambda result: result.moment_resistance_kNm, lambda result: result.utilisation):
        if was := measure(before):
            now = measure(after)
            change = None if now is None else 100 * (now / was - 1)
            break
    reasons = []
    if after.verdict is not before.verdict and after.verdict is Verdict.NOT_POSSIBLE:
        reasons.append(", ".join(after.refused_by))
    elif after.verdict is not before.verdict and after.verdict is Verdict.NEEDS_JUDGEMENT:
        topics = (finding.topic for finding in after.findings if finding.status is Status.NEEDS_JUDGEMENT)
        reasons.append(", ".join(dict.fromkeys(topics)))
    if after.method != before.method:
        reasons.append(f"by the method '{after.method}'")
    return Shift(change, after.verdict.value, "; ".join(reasons))
