"""A test's fire that is no nominal curve: one from the Fire curves sheet, or the furnace's own record."""

from collections.abc import Mapping
from dataclasses import replace

from exap.assessment.core.beams import MEASURED_CURVE
from exap.assessment.core.case import B, Case
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Tables
from exap.errors import InputError, OutOfRange
from exap.inputs.workbook import Book
from exap.thermal.fire_inputs import FIRE_CURVES, fire_named
from exap.thermal.fires import CurveName, measured


def curve_choices(book: Book) -> Mapping[str, tuple[str, ...]]:
    """What 'Fire curve' may name in this workbook besides a nominal curve."""
    points = book.read(FIRE_CURVES)
    choices: dict[str, tuple[str, ...]] = {}
    for name in {name_key(point.fire): point.fire for point in reversed(points)}.values():
        try:
            choices[CurveName.of(fire_named(name, Tables({FIRE_CURVES.name: points})))] = ()
        except InputError as error:
            book.add(*error.problems)
            choices[name] = ()
    own = any(name_key(name) == MEASURED_CURVE for name in choices)
    return choices if own else choices | {MEASURED_CURVE: ("as measured", "as logged", "furnace record")}


def with_measured_curves(book: Book, case: Case[B]) -> Case[B]:
    """Each test whose curve is "measured" takes its furnace's record. Problems go to the book."""
    tests = []
    for test in case.tests:
        try:
            tests.append(_with_curve(test, case))
        except InputError as error:
            book.add(*error.problems)
    for target in case.targets:
        if target.fire_curve == MEASURED_CURVE and not isinstance(target.fire_curve, CurveName):
            book.add(
                target.problem("fire_curve", "a target has no measured curve. Leave it empty for that of the tests.")
            )
    for beam in (*tests, *case.targets):
        if isinstance(curve := beam.fire_curve, CurveName):
            if curve.fire.decays:
                text = (
                    f"the curve '{curve}' cools, and the methods are for a fire that keeps heating. End it at its peak."
                )
                book.add(beam.problem("fire_curve", text))
            elif beam in tests and not at_most(beam.fire_resistance - 1, curve.ends):
                text = (
                    f"the curve '{curve}' ends at {show(curve.ends, 'min')}, before {beam.name} does. Supply the rest."
                )
                book.add(beam.problem("fire_curve", text))
    return replace(case, tests=tuple(tests))


def _with_curve(test: B, case: Case[B]) -> B:
    if test.fire_curve != MEASURED_CURVE or isinstance(test.fire_curve, CurveName):
        return test
    log = case.logs.get(test.name)
    if log is None or (furnace := log.furnace()) is None:
        raise test.error(
            "fire_curve",
            f"'Fire curve' is '{MEASURED_CURVE}', but {test.name} has no furnace temperatures. Give a channel of its "
            f"log the role 'furnace', or enter the curve on the {FIRE_CURVES.name} sheet and name it here.",
        )
    times, gas = furnace
    last = max(int(gas.argmax()), int(times.searchsorted(test.fire_resistance, "right")) - 1) + 1
    try:
        fire = measured(f"{test.name} furnace", times[:last], gas[:last], source=log.source)
    except OutOfRange as error:
        raise test.error("fire_curve", f"{error}. Check the furnace's channels.") from None
    return replace(test, fire_curve=CurveName.of(fire, logged=True))
