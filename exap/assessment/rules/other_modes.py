"""4.2.3 and 4.4.1: shear, buckling or any other way of failing, each judged from its numbers by one rule."""

from dataclasses import dataclass
from math import inf

from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.modes import ModeCheck
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import Clause
from exap.calculation.findings import Condition, Finding
from exap.calculation.numbers import at_most, show_applied, show_limit
from exap.calculation.remedies import CarryLoad, Justify


@dataclass(frozen=True)
class JudgedMode:
    """`reach` is the multiple of the assessed load at which the mode governs. `limit` is the greatest action."""

    finding: Finding
    reach: float = inf
    limit: float | None = None
    condition: Condition | None = None


def judge_mode(check: ModeCheck, minutes: int, *, loaded: bool) -> JudgedMode:
    """With no load stated, a mode that falls with the load only lowers the greatest load."""
    action, limit, what = check.action, check.limit, check.what
    justify = Justify(f"that the {what} does not make the beam fail first")

    def said(text: str) -> tuple[Clause, Topic, str]:
        return check.clause, check.topic, f"{text} {check.basis}".strip()

    if limit == inf:
        return JudgedMode(met(*said(f"The {what} does not govern.")))
    if limit is None:
        text = f"The {what} cannot be checked, because the resistance to it is not known."
        if check.advice:
            return JudgedMode(met(*said(f"Advice: {text[0].lower()}{text[1:]}")))
        return JudgedMode(needs_judgement(*said(text), *check.missing, justify))
    most = show_limit(limit, check.unit)
    if action is None:
        finding = met(*said(f"The {what} is not given, and may be up to {most}."))
        if check.advice:
            return JudgedMode(finding)
        reason = f"The load as stated does not fix it ({check.clause.number})."
        return JudgedMode(finding, inf, limit, Condition(f"The {what} in fire is at most {most}.", reason))

    acting = f"The {what}, {show_applied(action, limit, check.unit)},"
    reach = limit / action if action and check.scales else inf
    if at_most(action, limit):
        finding = met(*said(f"{acting} is within the {most} allowed."))
        return JudgedMode(finding) if check.advice else JudgedMode(finding, reach, limit)
    if check.advice:
        return JudgedMode(met(*said(f"Advice: {acting[0].lower()}{acting[1:]} is above its limit of {most}.")))
    if check.scales and not loaded and limit > 0:
        text = f"The {what} may be up to {most}, and this sets the greatest load before bending does."
        return JudgedMode(met(*said(text)), reach, limit)
    less_load = CarryLoad(what, limit, action, check.unit, minutes)
    beyond_resistance = check.resistance is not None and not at_most(action, check.resistance)
    if beyond_resistance if check.refuses is None else check.refuses:
        text = f"{acting} is above the {most} allowed, so the mode of failure would change."
        return JudgedMode(not_met(*said(text), *check.cures, less_load), reach, limit)
    text = f"{acting} is above the {most} that is shown to leave bending as the mode of failure."
    # A judgement vouches for the load that it was asked about, and for no more.
    return JudgedMode(needs_judgement(*said(text), *check.cures, less_load, justify), 1.0, action)
