"""4.4.1: the target's load against what is allowed."""

from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding, met, not_met
from exap.calculation.numbers import at_most, show

LOAD = "load"


def load_carried(clause: Clause, what: str, applied: float, allowed: float, unit: str, minutes: float) -> Finding:
    """Whether a target's load is carried. `what` is "moment" or "degree of utilisation"."""
    digits = next((n for n in range(4, 10) if show(applied, digits=n) != show(allowed, digits=n)), 4)
    load, limit = show(applied, unit, digits), show(allowed, unit, digits)
    if at_most(applied, allowed):
        return met(clause, LOAD, f"The applied {what}, {load}, is within the {limit} allowed for {minutes:g} min.")
    return not_met(
        clause,
        LOAD,
        f"The applied {what}, {load}, is above the {limit} allowed for {minutes:g} min.",
        f"A {what} of at most {limit}, or a test that carries {load} for {minutes:g} min.",
    )
