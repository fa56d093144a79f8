"""A way of failing other than bending, as numbers. `rules/other_modes.py` judges them."""

from dataclasses import dataclass, replace
from typing import Self

from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8, Clause
from exap.calculation.remedies import Remedy

FAILURE_MODE = EN_15080_8.clause("4.2.3")


@dataclass(frozen=True, kw_only=True)
class ModeCheck:
    """`action` is at the target's load or, if it states none, at the greatest that bending allows.

    The limit is the greater of `share` of the `resistance`, and `proven`. Each number is None if it is not known.
    """

    topic: Topic
    what: str  # The action in a sentence: "shear force", "moment at the opening".
    unit: str
    action: float | None
    resistance: float | None = None  # Calculated, after the modelling factor.
    proven: float | None = None  # What the tests show for this beam. Infinite if they show that it never governs.
    share: float = 1.0  # Of the resistance, up to which the action leaves the bending resistance whole.
    basis: str = ""  # A sentence on what the limit rests on, printed with the finding.
    clause: Clause = FAILURE_MODE
    # False if the action does not fall with the bending load, so that a lower moment is no cure.
    scales: bool = True
    # Whether an action above the limit is refused or needs judgement. None: refused above a calculated resistance.
    refuses: bool | None = None
    advice: bool = False  # The method's own clause sets no limit on this mode, so it never changes the verdict.
    missing: tuple[Remedy, ...] = ()  # What would give the action or the limit, where it is None.
    cures: tuple[Remedy, ...] = ()  # What would help besides less load, where the limit is passed.

    @property
    def limit(self) -> float | None:
        calculated = None if self.resistance is None else self.share * self.resistance
        return max((value for value in (calculated, self.proven) if value is not None), default=None)

    def at(self, share: float) -> Self:
        """The same check at a share of the load."""
        return replace(self, action=self.action * share) if self.scales and self.action is not None else self


@dataclass(frozen=True, kw_only=True)
class ShearCheck(ModeCheck):
    """Vertical shear. Its limit is printed with the result, as the greatest shear."""

    topic: Topic = Topic.SHEAR
    what: str = "shear force"
    unit: str = "kN"
