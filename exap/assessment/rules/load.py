"""4.4.1: the target's load against what is allowed."""

from exap.assessment.core.findings import met, not_met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding
from exap.calculation.numbers import at_most, show, show_applied, show_limit
from exap.calculation.remedies import CarryLoad

LOAD = Topic.LOAD


def load_carried(clause: Clause, what: str, applied: float, allowed: float, unit: str, minutes: float) -> Finding:
    """Whether a target's load is carried. `what` is "moment" or "degree of utilisation"."""
    limit, carried = show_limit(allowed, unit), at_most(applied, allowed)
    load = show_applied(applied, allowed, unit)
    load = show(applied, unit, 6) if load == limit and not carried else load
    if carried:
        return met(clause, LOAD, f"The applied {what}, {load}, is within the {limit} allowed for {minutes:g} min.")
    text = f"The applied {what}, {load}, is above the {limit} allowed for {minutes:g} min."
    return not_met(clause, LOAD, text, CarryLoad(what, allowed, applied, unit, minutes))
