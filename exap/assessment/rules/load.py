"""4.4.1: the target's load against what is allowed."""

from exap.assessment.core.findings import met, not_met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.remedies import CarryLoad

LOAD = Topic.LOAD


def load_carried(clause: Clause, what: str, applied: float, allowed: float, unit: str, minutes: float) -> Finding:
    """Whether a target's load is carried. `what` is "moment" or "degree of utilisation"."""
    limit, carried = show_limit(allowed, unit), at_most(applied, allowed)
    load = show(applied, unit, 6 if show(applied, unit) == limit and not carried else 4)
    if carried:
        # Rounded down, the limit could read as less than a load that it allows.
        within = "is" if float(load.split()[0]) > float(limit.split()[0]) else f"is within the {limit}"
        return met(clause, LOAD, f"The applied {what}, {load}, {within} allowed for {minutes:g} min.")
    text = f"The applied {what}, {load}, is above the {limit} allowed for {minutes:g} min."
    return not_met(clause, LOAD, text, CarryLoad(what, allowed, applied, unit, minutes))
