"""The class to EN 13501-2 that an extended target gets."""

from exap.assessment.core.case import B, Target
from exap.assessment.core.classes import class_name, class_reached
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_13501_2
from exap.calculation.findings import Finding


def resulting_class(target: Target[B]) -> Finding:
    """The class to EN 13501-2 that the target's time gives."""
    reached = class_reached(target.minutes)
    assert reached is not None
    text = f"Loadbearing capacity for {target.minutes} min gives the class {class_name(reached)}."
    if reached != target.minutes:
        text += f" EN 13501-2 has no class {class_name(target.minutes)} for beams."
    if target.beam.fire_curve not in (None, "standard"):
        text += f" It holds for the {target.beam.fire_curve} curve only, which the classification must state."
    return met(EN_13501_2.clause("7.2"), Topic.CLASS, text)
