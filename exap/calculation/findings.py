"""What a rule returns, and what a result rests on."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from exap.calculation.clauses import Clause
from exap.calculation.remedies import Advice, Remedy, sentence


class Status(StrEnum):
    MET = "met"
    NEEDS_JUDGEMENT = "needs_judgement"
    NOT_MET = "not_met"


@dataclass(frozen=True)
class Finding:
    """A rule applied to one case. `text` is a sentence with the numbers in it.

    `topic` is the short name by which the Judgements sheet answers it. Any one of `remedies` would meet the rule.
    `judgement` is the engineer's answer, once it has closed the finding, and `judged_by` its author.
    """

    clause: Clause
    status: Status
    topic: str
    text: str
    remedies: tuple[Remedy, ...] = ()
    judgement: str = ""
    judged_by: str = ""

    @property
    def remedy(self) -> str:
        return sentence(self.remedies)

    def offers(self, *kinds: type[Remedy]) -> bool:
        return any(isinstance(remedy, kinds) for remedy in self.remedies)


def _typed(remedies: Iterable[Remedy | str]) -> tuple[Remedy, ...]:
    return tuple(Advice(item.removesuffix(".")) if isinstance(item, str) else item for item in remedies if item)


def met(clause: Clause, topic: str, text: str) -> Finding:
    return Finding(clause, Status.MET, topic, text)


def needs_judgement(clause: Clause, topic: str, text: str, *remedies: Remedy | str) -> Finding:
    return Finding(clause, Status.NEEDS_JUDGEMENT, topic, text, _typed(remedies))


def not_met(clause: Clause, topic: str, text: str, *remedies: Remedy | str) -> Finding:
    return Finding(clause, Status.NOT_MET, topic, text, _typed(remedies))


def worst(findings: Iterable[Finding]) -> Status:
    return max((finding.status for finding in findings), key=list(Status).index, default=Status.MET)


@dataclass(frozen=True)
class Assumption:
    """Something taken to be so, and why that is reasonable."""

    text: str
    reason: str


@dataclass(frozen=True)
class Condition(Assumption):
    """An assumption that whoever builds the beam must keep to. The report prints it with the result."""


@dataclass(frozen=True)
class SupportForce(Condition):
    """A force that the supports must take. Of those with one reason, a table of many beams prints the greatest."""

    size: float


@dataclass(frozen=True)
class Unconfirmed(Assumption):
    """A rule of another standard that was not confirmed against its text. The report prints these as one list."""


@dataclass(frozen=True)
class Reading:
    """A place where the printed standard is wrong or unclear, and how exap reads it."""

    clause: Clause
    text: str
