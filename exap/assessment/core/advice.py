"""What the studies ask of a beam type and its methods. Each type answers in its own `advice.py`.

An adviser only describes changes, such as an input to vary or a test to add. The studies have the engine assess them.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import fmean
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeAlias

from exap.assessment.core import loads
from exap.assessment.core.bands import FitBand
from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.comparison import DIRECT_APPLICATION, Load
from exap.assessment.core.field_rows import FieldRows, Sizer
from exap.assessment.core.furnace_tests import FurnaceTest
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.varying import only_tests, scaled, with_rows, with_tests
from exap.calculation.findings import Finding
from exap.calculation.names import same_name
from exap.calculation.parameters import Record
from exap.calculation.steps import QUIET
from exap.design.thickness_tables import ThicknessEntry

if TYPE_CHECKING:
    from exap.assessment.core.model import Model

# The strength to assess with, from a material's family, its mean strength and its characteristic strength.
Strengths: TypeAlias = Callable[[str, float, float | None], float]


@dataclass(frozen=True)
class Assessed(Generic[B]):
    """A target with its result. `target.stated` names the class, even if the workbook left that to be found."""

    target: Target[B]
    applied: Load
    allowed: Load
    refusals: tuple[Finding, ...]
    steel_temperature_C: float | None = None


@dataclass(frozen=True)
class Variant(Generic[B]):
    """A target to assess again: with another `case`, or with another `model` for its method, if either is given."""

    stated: B
    case: Case[B] | None = None
    model: "Model[B] | None" = None


@dataclass(frozen=True)
class Input(Generic[B]):
    """An input of the sensitivity study. `times` gives the variant with that input multiplied by a factor."""

    name: str
    times: Callable[[float], Variant[B]]
    of_tests: bool = False  # The variant's case is then the same for every target, so its models are fitted once.


@dataclass(frozen=True)
class HeatingComparison:
    """The times in which (B.1) and EN 1993-1-2 (4.27) bring one beam to one temperature.

    `rescaled_min` is for a target whose parameter is scaled: by (4.27), made to agree with the fit before scaling.
    """

    name: str
    hrp_m2K_W: float
    temperature_C: float
    annex_b_min: float
    en1993_min: float | None
    longer_percent: float | None
    rescaled_min: float | None = None
    warning: str = ""


class Adviser(Generic[B]):
    """The advice on one fitted model. The defaults suit a method that says nothing about itself."""

    models_time: ClassVar[bool] = True  # False if the method only scales a tested load.
    factored: ClassVar[bool] = False  # Whether `failure_time` includes the modelling factor.
    within_readings: ClassVar[bool] = False  # Whether it knows temperatures only at the times that were entered.
    foresees_tests: ClassVar[bool] = True  # False if a test of another length needs new temperatures or a new analysis.
    times_targets: ClassVar[bool] = True  # False if a target gets no time, or one that a rule limits.
    extrapolates: ClassVar[bool] = False  # Whether a test as short as 4.2.1 allows is enough.
    keeps_method: ClassVar[bool] = True  # False if a varied target takes the method that exap would choose for it.
    slow: ClassVar[bool] = False  # A study does not start such a method for a target that did not use it.
    time_methods: ClassVar[tuple[str, ...]] = ()  # The methods that best relate time to load, if not this one.
    loss_per_minute: ClassVar[float | None] = None  # % of the resistance, for a method with no model of time (A.2).
    measure: ClassVar[str] = ""  # A sentence on what a further test must record.
    load_caveat: ClassVar[str] = ""  # A sentence on a load that this model gives for a longer test.
    table_note: ClassVar[str] = ""  # Printed with a field table for which exap chose this method.
    beam_sheets: ClassVar[tuple[str, ...]] = ()  # Sheets whose rows describe a beam, and so hold for a new test of it.

    def __init__(self, case: Case[B], model: "Model[B]", build: "Callable[[Case[B]], Model[B]]") -> None:
        self.case, self.model, self.build = case, model, build
        used = {test.name for test in model.calibration.tests if test.used}
        self.used = tuple(test for test in case.tests if test.name in used)

    # How well the model predicts the tests

    def time_from(self, test: B, tests: Sequence[B]) -> float | None:
        """When the model, fitted on `tests`, says that `test` fails."""
        model = self.model if tuple(tests) == self.used else self.build(only_tests(self.case, tests))
        return model.failure_time(test)

    def ratio(self, test: B) -> float | None:
        """F/R on the same basis as `time_from`."""
        return next(item.ratio for item in self.model.calibration.tests if item.name == test.name)

    def learnt_factor(self, ratios: Sequence[float]) -> float:
        """What the method would multiply a resistance by, from tests with these capped ratios."""
        return min(fmean(ratios), 1.0)

    def band(self) -> FitBand:
        """Called only if some test is used."""
        return NO_CURVE

    def heating_check(self, targets: Sequence[Assessed[B]]) -> tuple[HeatingComparison, ...]:
        return ()

    # Sensitivity and strength

    def inputs(self, assessed: Assessed[B]) -> Iterator[Input[B]]:
        """What to vary, besides the loads and the times of the tests."""
        yield from ()

    def refitted(self, case: Case[B]) -> "Model[B]":
        """The model for slightly changed tests. It may keep a fit that the change would hardly move."""
        return self.build(case)

    def characteristic(self, assessed: Assessed[B]) -> float | Variant[B] | None:
        """A.2: the target with characteristic strengths, or its resistance then as a share. None if not known."""
        return None

    # The next test

    def load_of(self, beam: B) -> Load:
        """The load as a proposed test states it."""
        return Load(loads.actions(QUIET, beam).moment)

    def as_test(self, assessed: Assessed[B]) -> B:
        """The target's beam, from which a test of it is made."""
        return assessed.target.beam

    def shear_to_test(self, beam: B) -> float | None:
        """The shear force that a test of the target must also carry, if the method limits it by the tests."""
        return None

    def any_load_serves(self, assessed: Assessed[B]) -> bool:
        """Whether a longer test may be tried under a made-up load, where the model gives none."""
        return True

    def expected(self, test: B) -> tuple[B, Mapping[str, Sequence[Record]]]:
        """A proposed test with what it is expected to measure: its column, and its rows on further sheets."""
        return test, {}

    def foreseen(self, test: B) -> FurnaceTest | None:
        """A proposed test for the mechanical response model. None if its deflection cannot be predicted."""
        return None

    def beyond_any_test(self, finding: Finding) -> bool:
        """Whether no test of the target's beam could lift this refusal."""
        return False

    def may_test_target(self, assessed: Assessed[B]) -> bool:
        return self.foresees_tests

    def out_of_reach(self, assessed: Assessed[B]) -> tuple[str, ...]:
        """Paragraphs for a target that no test would unlock. They replace the remedies about time and range."""
        return ()

    def note_on(self, finding: Finding) -> str:
        """A sentence to follow a refusal's remedy, where that asks for a test."""
        return ""

    def missing_measurement(self, assessed: Assessed[B]) -> tuple[str, ...]:
        return ()

    # Field tables

    def sizer(self) -> Sizer | None:
        """Given only by a method that is in `TypeAdvice.sizing`."""
        return None

    def missing_specimens(self) -> str:
        """A sentence on the specimens that a table of thickness over many sections needs, or ""."""
        return ""

    def product(self, name: str, cells: Iterable[tuple[B, int, float, float, float]]) -> tuple[ThicknessEntry, ...]:
        """A table by critical temperature as rows for a design check.

        Each cell has its member, the time, the temperature, the section factor and the thickness.
        """
        return ()

    # Inputs that several types vary

    def of_tests(self, assessed: Assessed[B], name: str, change: Callable[[B, float], B]) -> Input[B]:
        stated = assessed.target.stated
        return Input(name, lambda by: Variant(stated, with_tests(self.case, lambda test: change(test, by))), True)

    def of_target(self, assessed: Assessed[B], values: Mapping[str, float | None]) -> Iterator[Input[B]]:
        """An input for each of these fields whose value is known."""
        stated = assessed.target.stated

        def times(name: str, value: float, factor: float) -> Variant[B]:
            change: dict[str, Any] = {name: value * factor}
            return Variant(replace(stated, **change))

        for name, value in values.items():
            if value:
                yield Input(f"{stated.label(name)} of the target", partial(times, name, value))

    def measured_temperatures(self, assessed: Assessed[B], *fields: str) -> Iterator[Input[B]]:
        """Those on the Temperatures sheet, and in these fields of the tests."""
        rows = self.case.tables.of(TEMPERATURES)

        def times(factor: float) -> Variant[B]:
            case = with_tests(self.case, lambda test: scaled(test, factor, *fields))
            changed = (scaled(row, factor, "measured") for row in rows)
            return Variant(assessed.target.stated, with_rows(case, {TEMPERATURES.name: changed}))

        in_columns = any(getattr(test, name) is not None for test in self.used for name in fields)
        if in_columns or any(row.measured is not None for row in rows):
            yield Input("Temperatures entered for the tests", times, of_tests=True)

    def predicted_temperatures(self, assessed: Assessed[B]) -> Iterator[Input[B]]:
        stated, rows = assessed.target.stated, self.case.tables.of(TEMPERATURES)
        own = [row for row in rows if same_name(row.beam, stated.name) and row.predicted is not None]

        def times(factor: float) -> Variant[B]:
            changed = (scaled(row, factor, "predicted") if row in own else row for row in rows)
            return Variant(stated, with_rows(self.case, {TEMPERATURES.name: changed}))

        if own:
            yield Input("Temperatures predicted for the target", times)


NO_CURVE = FitBand("No curve is fitted to the tests, so there is no confidence band.")


def steel_and_concrete(variant: Callable[[Strengths], Variant[B]]) -> Iterator[Input[B]]:
    """The two strengths of a target that is made of both."""

    def times(concrete: bool, factor: float) -> Variant[B]:
        return variant(lambda family, mean, _: mean * factor if (family == "concrete") == concrete else mean)

    yield Input("Steel strength of the target", partial(times, False))
    yield Input("Concrete strength of the target", partial(times, True))


def characteristic_strengths(family: str, mean: float, characteristic: float | None) -> float:
    return characteristic or mean


class DirectAdviser(Adviser[B]):
    """A varied target may no longer be the tested beam, and then goes to its usual method."""

    models_time = keeps_method = False


@dataclass(frozen=True)
class TypeAdvice:
    """`advisers` is by method, and any other method gets `default`. `sizing` names those that find thicknesses,
    the one for this case first. `other_supports` names a method that covers supports and restraint that no test had.

    `replayed` gives a test at its measured temperatures, from the case and a way to its models by method. It gives
    the reason if the test's deflection cannot be predicted, and None if there are no such temperatures.
    """

    default: type[Adviser[Any]] = Adviser
    advisers: Mapping[str, type[Adviser[Any]]] = field(default_factory=dict)
    rows: FieldRows = field(default_factory=FieldRows)
    sizing: Callable[[Case[Any]], tuple[str, ...]] = lambda case: ()
    other_supports: str | None = None
    replayed: "Callable[[Case[Any], Callable[[str], Model[Any]], Any], FurnaceTest | str | None]" = lambda *_: None

    def of(self, method: str) -> type[Adviser[Any]]:
        return DirectAdviser if method == DIRECT_APPLICATION else self.advisers.get(method, self.default)
