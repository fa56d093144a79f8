"""How the findings of a check become its verdict, under either code."""

from collections.abc import Iterable

from exap.calculation.clauses import Clause
from exap.calculation.findings import met, not_met
from exap.calculation.parameters import Record, parameters
from exap.calculation.steps import Work

SCOPE = "scope"


def require(work: Work, clause: Clause, holds: bool, topic: str, text: str, remedy: str) -> None:
    """Add a finding that is met if the condition `holds`."""
    work.add(met(clause, topic, text) if holds else not_met(clause, topic, text, remedy))


def not_verified(reason: object) -> str:
    """The sentence for a check that is outside its rules."""
    text = str(reason).rstrip(".")
    is_name = text[:2].isupper() or text.startswith(("Annex", "Table"))
    return f"Not verified: {text if is_name else text[0].lower() + text[1:]}."


def refusal_of(work: Work) -> str:
    """Why the check is outside its rules. Empty if it is not."""
    return next((finding.text for finding in work.findings if finding.topic == SCOPE), "")


def unused_labels(work: Work, record: Record, names: Iterable[str]) -> tuple[str, ...]:
    """The labels of those fields among `names` that were entered, and that a finished check did not read."""
    declared = parameters(type(record))
    idle = (name for name in names if name not in work.used and getattr(record, name) != declared[name].default)
    return () if refusal_of(work) else tuple(declared[name].label for name in idle)
