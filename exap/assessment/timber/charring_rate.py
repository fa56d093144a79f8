"""5.5.4: how fast the target's timber chars, beside the timber that was tested."""

from collections.abc import Sequence

from exap.assessment.core.case import near
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import TimberSpecimen, tabulated_strength
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET, Quantity, Work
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
    """Whether the target states a lower density, or a class that is lighter than both the test's class and specimen.

    Where the densities are not known, weaker timber counts as lighter.
    """
    if beam.density is not None:
        return test.mean_density is None or (
            beam.density < test.mean_density and not near(beam.density, test.mean_density)
        )
    ours, theirs = beam.grade, test.grade
    if ours and ours == theirs:
        # A mean strength under the class's own 5 % value is not that of the class.
        return (beam.bending_strength or ours.bending) < ours.bending
    if ours and ours.density and (known := [value for value in (test.density, theirs and theirs.density) if value]):
        return ours.density < min(known)
    if ours and theirs:
        return ours.bending < theirs.bending or (theirs.hardwood and not ours.hardwood)
    own, tested = (tabulated_strength(QUIET, one) or one.bending_strength for one in (beam, test))
    return own is not None and tested is not None and own < tested and not near(own, tested)


def target_rate(work: Work, beam: TimberBeam, specimens: Sequence[TimberSpecimen]) -> float:
    """The fastest of the tests' rates, raised for the target's timber; of Table 3.1, if lighter; and of its own."""
    rates = {}
    for item in specimens:
        assert item.char is not None
        title = f"Rate of {item.name}, with an allowance for scatter"
        rate = work.apply(eq.rate_from_few_tests, item.char.rate, len(specimens), title=title)
        ours, theirs, k_type = beam.mean_density, item.test.mean_density, type_ratio(beam, item.test)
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
    text = "4.4.3 asks for mean properties, and a few specimens may all char slowly. An allowance is added for that."
    work.reading(eq.rate_from_few_tests.clause, text)
    work.assume(
        f"The target chars at a steady {show(rates[source], 'mm/min')}, corner rounding included.",
        f"That follows from {source}, and no test charred faster.",
    )
    method = f"The fastest, from {source}"
    return work.record("solution", "Notional charring rate", CLAUSE, Quantity("β_n", rates[source], "mm/min"), method)
