"""5.5.4: how fast the target's timber chars, beside the timber that was tested."""

from collections.abc import Sequence

from exap.assessment.core.case import near
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import TimberSpecimen
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work
from exap.materials.timber import NOTIONAL_CHARRING_RATE

CLAUSE = EN_15080_8.clause("5.5.4")


def tabulated_rate(beam: TimberBeam) -> float:
    """EN 1995-1-2 Table 3.1, in mm/min. Timber of no stated type takes the fastest."""
    return NOTIONAL_CHARRING_RATE[beam.timber_type or "solid timber"]


def type_ratio(beam: TimberBeam, test: TimberBeam) -> float:
    """How much faster the target's type of timber chars, by Table 3.1. A slower one gets no credit."""
    if beam.timber_type is None or test.timber_type is None:
        return 1.0
    return max(NOTIONAL_CHARRING_RATE[beam.timber_type] / NOTIONAL_CHARRING_RATE[test.timber_type], 1.0)


def is_lighter(beam: TimberBeam, test: TimberBeam) -> bool:
    """Whether the target states a lower density, or a class that is lighter than both the test's class and specimen."""
    if beam.density is not None:
        return test.mean_density is None or (
            beam.density < test.mean_density and not near(beam.density, test.mean_density)
        )
    ours, theirs = beam.grade, test.grade
    if ours is None or ours == theirs:
        return False
    if ours.density and (known := [value for value in (test.density, theirs and theirs.density) if value]):
        return ours.density < min(known)
    return theirs is not None and (ours.bending < theirs.bending or (theirs.hardwood and not ours.hardwood))


def target_rate(work: Work, beam: TimberBeam, specimens: Sequence[TimberSpecimen]) -> float:
    """The fastest of the tests' rates, raised for the target's timber; of Table 3.1, if lighter; and of its own."""
    rates = {}
    for item in specimens:
        assert item.char is not None
        rate, k_type = item.char.rate, type_ratio(beam, item.test)
        ours, theirs = beam.mean_density, item.test.mean_density
        if len(specimens) == 1:
            rate = work.apply(eq.rate_from_one_test, rate)
            text = "4.4.3 asks for mean properties. The 5 % added to a single specimen's rate is not the standard's."
            work.reading(eq.rate_from_one_test.clause, text)
        if k_type > 1:
            rate = work.apply(eq.rate_for_type, rate, k_type, title=f"Rate of {item.name}, for {beam.timber_type}")
        if ours and theirs and ours < theirs:
            rate = work.apply(eq.rate_for_density, rate, theirs, ours, title=f"Rate of {item.name}, for lighter timber")
        rates[f"test {item.name}"] = rate
    if any(is_lighter(beam, item.test) for item in specimens):
        table, why = EN_1995_1_2.clause("Table 3.1"), "The target's timber is lighter than was tested"
        rates["EN 1995-1-2 Table 3.1"] = work.look_up(
            "Tabulated charring rate", table, "β_n", tabulated_rate(beam), why, "mm/min"
        )
    if beam.charring_rate is not None:
        rates["the stated rate"] = work.entered(beam, "charring_rate", "β_n")
    source = max(rates, key=rates.__getitem__)
    allowance = (
        " One specimen may char more slowly than the mean, so 5 % is added to its rate." if len(specimens) == 1 else ""
    )
    work.assume(
        f"The target chars at a steady {show(rates[source], 'mm/min')}, corner rounding included.",
        f"That follows from {source}, and no test charred faster.{allowance}",
    )
    method = f"The fastest, from {source}"
    return work.record("solution", "Notional charring rate", CLAUSE, Quantity("β_n", rates[source], "mm/min"), method)
