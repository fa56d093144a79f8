"""Assessing a case again with something changed, without touching the real assessment."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, ParamSpec, TypeVar

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import Case, Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.loads import LOAD_FIELDS
from exap.assessment.core.model import Model
from exap.assessment.engine import Assessor
from exap.assessment.results import TargetResult
from exap.calculation.parameters import Record, Tables
from exap.errors import InputError, OutOfRange

P = ParamSpec("P")
T = TypeVar("T")
B = TypeVar("B", bound=Beam)
R = TypeVar("R", bound=Record)

# The methods by name, since importing one beam type must not import the others.
HEATING_RATE, SHIFTED_LAW, FITTED_PROTECTION = "heating rate", "shifted material law", "fitted protection"
EXPONENTIAL, SCALING, REDUCED_SECTION, ISOTHERM = "exponential", "scaling", "reduced section", "isotherm"
PLASTIC, SIMPLE_RULES, UNPROTECTED = "plastic", "simple rules", "unprotected"

_LOADS = (*(name for name in LOAD_FIELDS if name != "load_positions"), "utilisation", "hogging_moment")


def attempt(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
    """None where a supposed input is one that exap would not accept."""
    try:
        return function(*args, **kwargs)
    except (InputError, OutOfRange):
        return None


def scaled(beam: R, factor: float, *names: str) -> R:
    """With each of these fields that is filled in multiplied."""
    values = {name: value for name in names if (value := getattr(beam, name, None)) is not None}
    changed: dict[str, Any] = {
        name: tuple(factor * item for item in value) if isinstance(value, tuple) else factor * value
        for name, value in values.items()
    }
    return replace(beam, **changed)


def loaded(beam: B, factor: float) -> B:
    return scaled(beam, factor, *_LOADS)


def unloaded(beam: B) -> B:
    names = (*_LOADS, "load_positions", "critical_temperature")
    cleared: dict[str, Any] = {name: None for name in names if hasattr(beam, name)}
    return replace(beam, **cleared)


def with_rows(case: Case[B], sheets: Mapping[str, Any]) -> Case[B]:
    """With the records of these sheets replaced."""
    return replace(case, tables=Tables({**case.tables.records, **{name: tuple(rows) for name, rows in sheets.items()}}))


def branch(assessor: Assessor[B], case: Case[B] | None = None) -> Assessor[B]:
    """An assessor of its own, which keeps the models unless it has another case. Logs are not reviewed again."""
    other = copy(assessor)
    other.used_judgements, other.models = set(), dict(assessor.models) if case is None else {}
    if case is not None:
        fresh = Assessor(assessor.beam_type, replace(case, logs={}))
        other.case, other.scenario = case, fresh.scenario
    return other


def same_heating(assessor: Assessor[B], case: Case[B]) -> Assessor[B]:
    """As `branch`, for a change that leaves a fitted protection as it is, so that it need not be fitted again."""
    other, model = branch(assessor, case), assessor.models.get(FITTED_PROTECTION)
    if model is None or not any(test.used for test in model.calibration.tests):
        return other
    from exap.assessment.steel.methods.fitted_protection import FittedProtectionModel

    assert isinstance(model, FittedProtectionModel)
    law = model.heating.law

    class Kept(FittedProtectionModel):
        def _learn(self, tests: object) -> Any:
            return law

    methods: Any = {**assessor.beam_type.methods, FITTED_PROTECTION: Kept}
    other.beam_type = replace(assessor.beam_type, methods=methods)
    return other


@dataclass(frozen=True)
class Subject:
    """A target as it was assessed. `stated` names its class, even if the workbook left that to be found."""

    assessor: Assessor[Any]
    stated: Any
    result: TargetResult

    @classmethod
    def of(cls, assessor: Assessor[Any], stated: Any, result: TargetResult) -> "Subject":
        return cls(branch(assessor), replace(stated, classification=result.target_classification), result)

    @property
    def kind(self) -> str:
        return self.assessor.beam_type.name

    @property
    def method(self) -> str:
        return self.result.method or ""

    @property
    def model(self) -> Any:
        return self.assessor.model(self.method)

    @property
    def minutes(self) -> int:
        return class_minutes(self.result.target_classification)

    @property
    def used(self) -> tuple[Any, ...]:
        return self.assessor.used_tests(self.method) if self.method else ()

    @property
    def target(self) -> Target[Any]:
        return Target.of(self.stated, self.used or self.assessor.case.tests, self.minutes)

    @property
    def longest(self) -> Any:
        return max(self.target.tests, key=lambda test: (test.fire_resistance, test.name))

    def time_model(self) -> tuple[str, Model[Any]] | None:
        """The model that best relates time to load for the longest test, with its method."""
        methods = (REDUCED_SECTION, EXPONENTIAL) if self.method in (SCALING, EXPONENTIAL) else (self.method,)
        for method in methods if self.used and self.method != SIMPLE_RULES else ():
            model = attempt(self.assessor.model, method)
            if model and (method == self.method or attempt(model.failure_time, self.longest)):
                return method, model
        return None
