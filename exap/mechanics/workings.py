"""What a report says of a mechanical analysis: the model, its result, its own check, and a plot."""

from collections.abc import Iterable

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Chart, Guide, Series, series
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work
from exap.codes.en1363_1.deflection import DeflectionLimits
from exap.mechanics.response import SETTLED, Ending, Response

CLAUSE = EN_1993_1_2.clause("4.3.3")


def record_model(work: Work, *, composite: bool = False) -> None:
    work.assume(
        "The beam bends in its own plane, and its cross-sections stay plane.",
        "Shear, local buckling and lateral buckling are checked by their own rules (4.3.1(2)).",
    )
    work.assume(
        "The steel follows the stress-strain curves of EN 1993-1-2 3.2, and unloads elastically.",
        "Those curves allow for creep (4.3.3(4)). The deflection limits take the place of a limiting strain.",
    )
    if composite:
        work.assume(
            "The slab and the steel act together with no slip, and the concrete carries no tension.",
            "The concrete follows EN 1992-1-2 3.2.2 for siliceous aggregate. The studs are checked separately.",
        )


def record_response(work: Work, response: Response, limits: DeflectionLimits) -> None:
    method = f"{response.elements} elements of fibres, in {len(response.minutes) - 1} steps"
    cold = Quantity("δ_0", response.deflection[0], "mm")
    work.record("integration", "Deflection before heating", CLAUSE, cold, method)
    if response.failure is not None:
        by_limits = response.ending is not Ending.COLLAPSE or response.failure < response.minutes[-1]
        cause = f"The beam has failed when {limits}" if by_limits else "The beam collapses"
        work.record("integration", "Time of failure", CLAUSE, Quantity("t_fi", response.failure, "min"), cause)
    elif response.ending is Ending.NO_CONVERGENCE:
        work.say(f"The solution does not converge beyond {show(response.minutes[-1], 'min')}. That is not a collapse.")
    if response.change is not None:
        what = "deflection, as a share of its limit" if response.failure is None else "time of failure"
        verdict = "within" if response.settled else "above"
        work.say(
            f"Elements and steps twice as long change the {what} by {show(100 * response.change, '%', 2)}, which is "
            f"{verdict} the {show(100 * SETTLED, '%')} allowed."
        )


def deflection_chart(
    caption: str,
    response: Response,
    limits: DeflectionLimits,
    measured: Iterable[Series] = (),
    guides: Iterable[Guide] = (),
) -> Chart:
    limit = Guide(f"Limit, {show(limits.deflection, 'mm')}", "y", limits.deflection)
    return Chart(
        caption,
        "Time [min]",
        "Deflection since heating began [mm]",
        (series("Predicted", response.minutes, response.movement), *measured),
        guides=(limit, *guides),
    )
