"""What the studies need to know about timber beams and their methods."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar

import numpy as np

from exap.assessment.core import bands
from exap.assessment.core.advice import Adviser, Assessed, Input, TypeAdvice, Variant
from exap.assessment.core.bands import FitBand, Interval
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.field_rows import LOAD, MOMENT, SIZE, SPANS, FieldRows
from exap.assessment.core.varying import attempt, scaled, with_rows, with_tests
from exap.assessment.timber.equations import time_at_moment
from exap.assessment.timber.inputs import CHAR_READINGS, EXPONENTIAL, ISOTHERM, REDUCED_SECTION, SCALING, TimberBeam
from exap.assessment.timber.methods.exponential_fit import fit_decay, like_tests
from exap.assessment.timber.scope import scope_of
from exap.assessment.timber.specimens import TimberSpecimens
from exap.calculation.exhibits import Chart

_GRADING = ("strength_class", "characteristic_strength", "bending_strength")


def _strengths(target: Target[TimberBeam]) -> tuple[float | None, float | None]:
    """The mean and the characteristic bending strength."""
    found = scope_of(target)
    return found.strength, found.beam.grade.bending if found.beam.grade else found.beam.characteristic_strength


class TimberAdviser(Adviser[TimberBeam]):
    keeps_method = False
    measure = "Record the char depth."
    uses_strength: ClassVar[bool] = False  # True if the target's strength counts even where it is as tested.

    @property
    def specimens(self) -> TimberSpecimens:
        model: Any = self.model
        found: TimberSpecimens = model.specimens
        return found

    def inputs(self, assessed: Assessed[TimberBeam]) -> Iterator[Input[TimberBeam]]:
        target, stated = assessed.target, assessed.target.stated
        # Table 1 is only an estimate of a specimen's strength, so it is varied even where none was measured.
        known = {test.name: self.specimens[test].strength for test in self.case.tests}
        if any(known.values()):
            yield self.of_tests(
                assessed,
                "Strength of the tested timber",
                lambda test, by: scaled(replace(test, bending_strength=known[test.name]), by, "bending_strength"),
            )
        readings = self.case.tables.of(CHAR_READINGS)

        def charred(factor: float) -> Variant[TimberBeam]:
            case = with_tests(self.case, lambda test: scaled(test, factor, "char_depth", "charring_rate"))
            rows = (scaled(row, factor, "char_depth") for row in readings)
            return Variant(stated, with_rows(case, {CHAR_READINGS.name: rows}))

        def resized(size: str, factor: float) -> Variant[TimberBeam]:
            return Variant(scaled(stated, factor, size), with_tests(self.case, lambda test: scaled(test, factor, size)))

        if readings or any(test.char_depth is not None or test.charring_rate is not None for test in self.used):
            yield Input("Char depth in the tests", charred, of_tests=True)
        values = {"cladding_thickness": target.beam.cladding_thickness}
        for size in ("width", "depth") if target.beam.rectangular and not self.slow else ():
            if target.changed(size):
                values[size] = getattr(target.beam, size)
            else:
                # On its own, another size would take the target to another rule of Annex C.
                yield Input(f"{stated.label(size)} of the tests and the target", partial(resized, size), of_tests=True)
        if self.uses_strength or target.changed(*_GRADING):
            values["bending_strength"] = (attempt(_strengths, target) or (None,))[0]
        yield from self.of_target(assessed, values)

    def characteristic(self, assessed: Assessed[TimberBeam]) -> float | None:
        mean, characteristic = _strengths(assessed.target)
        return characteristic / mean if mean and characteristic else None


class ScalingAdviser(TimberAdviser):
    models_time = times_targets = False
    table_note = (
        "Scaling gives a stronger or larger beam no gain for less time than was tested, so it may allow less than for "
        "the tested beam. The exponential model takes both gains."
    )
    time_methods = (REDUCED_SECTION, EXPONENTIAL)


class ExponentialAdviser(TimberAdviser):
    times_targets = False
    time_methods = (REDUCED_SECTION, EXPONENTIAL)
    load_caveat = "That load is the exponential model's, taken beyond the tests, where it may be too high (C.2.3.1)."

    def time_from(self, test: TimberBeam, tests: Sequence[TimberBeam]) -> float:
        """−ln(η)/k1, by the tests of the same section if there are any, and otherwise by those that decay fastest."""
        groups = like_tests(tests)
        like = [group for group in groups if len(like_tests([test, *group])) == 1]
        k_1, own = max(fit_decay(self.specimens, group).k_1 for group in like or groups), self.specimens[test]
        return float(time_at_moment(1.0, own.cold_moment or 0, own.moment, k_1))

    def band(self) -> FitBand:
        groups, workings = like_tests(self.used), self.model.calibration.workings
        drawn = len(groups) == 1 and any(isinstance(item, Chart) for item in workings.items)
        intervals, notes = [], []
        for group in groups:
            listed = names(group)
            if len(group) < bands.FEWEST_TESTS:
                notes.append(f"{listed}: {bands.too_few(len(group))}")
                continue
            fit = fit_decay(self.specimens, group)
            points = [(item.minutes, np.log(item.moment / (item.cold_moment or 1))) for item in fit.used]
            times, logs = np.array(points).T
            residuals, count = logs + fit.k_1 * times, len(points)
            spread = bands.student(count) * float(np.sqrt(residuals @ residuals / (count - 1) / (times @ times)))
            low, high, along = max(fit.k_1 - spread, 0), fit.k_1 + spread, np.linspace(0, fit.longest, 60)
            banded = partial(bands.with_band, x=along, low=np.exp(-high * along), high=np.exp(-low * along))
            if drawn:
                workings = bands.redrawn(workings, banded)
            else:
                chart = banded(fit.chart(f"The exponential model for {listed}"))
                workings = replace(workings, items=(*workings.items, chart))
            intervals.append(Interval("k1" if len(groups) == 1 else f"k1 of {listed}", "1/min", fit.k_1, low, high))
            notes.append(
                f"The plot of the fit to {listed} has its 95 % confidence band. {bands.student_note(count)}. "
                f"{bands.SCOPE}"
            )
        note = bands.too_few(len(self.used)) if len(self.used) < bands.FEWEST_TESTS else " ".join(notes)
        return FitBand(note, tuple(intervals), workings)


class ReducedSectionAdviser(TimberAdviser):
    factored = uses_strength = True


class CharLineAdviser(ReducedSectionAdviser):
    foresees_tests, slow = False, True

    def __init__(self, case: Case[TimberBeam], model: Any, build: Any) -> None:
        # Other tests, times and loads leave each beam's temperatures as they are.
        super().__init__(case, model, lambda changed: type(model)(changed, model.fields))

    def missing_measurement(self, assessed: Assessed[TimberBeam]) -> tuple[str, ...]:
        """exap chooses the isotherm only where the char is needed and was not measured."""
        if assessed.target.stated.method:
            return ()
        return (
            "The missing measurement is the char depth at the end of the tests. With it, "
            "the target is assessed from the measured char instead of a calculated isotherm.",
        )


_OF_GRADE = ("timber_type", "characteristic_strength", "bending_strength", "shear_strength", "stiffness")
ADVICE = TypeAdvice(
    TimberAdviser,
    {
        SCALING: ScalingAdviser,
        EXPONENTIAL: ExponentialAdviser,
        REDUCED_SECTION: ReducedSectionAdviser,
        ISOTHERM: CharLineAdviser,
    },
    FieldRows(
        varied={
            "strength_class": "GL24h; GL28h.",
            "exposed_faces": "3; 4.",
            "laterally_restrained": "yes; no.",
            SIZE: "140x400; 160x480. Or give widths and depths, for every combination of them.",
            "width": "140; 160; 200.",
            "depth": "400 to 800 step 80.",
            "span": SPANS,
        },
        results=(LOAD, MOMENT),
        result_help="The greatest uniform load, or the greatest moment. If empty: load.",
        stale={
            "strength_class": (*_OF_GRADE, "cold_capacity"),
            **dict.fromkeys((SIZE, "width", "depth"), ("section_modulus", "cold_capacity")),
        },
        either=((SIZE, "width"), (SIZE, "depth")),
    ),
)
