"""The Judgements sheet: the engineer's answers to what no rule or calculation settles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.plain_text import LEAST_WORDS, is_sentence
from exap.assessment.core.topics import TestTopic
from exap.calculation.findings import Finding, Status
from exap.calculation.names import label_key, same_name
from exap.calculation.parameters import Record, Sheet, choice, text
from exap.calculation.remedies import CarryLoad, Enter

ACCEPTED, REJECTED, OPEN = "accepted", "rejected", "open"
_DECISIONS = {ACCEPTED: ("accept", "yes"), REJECTED: ("reject", "no"), OPEN: ("pending", "undecided")}


@dataclass(frozen=True, kw_only=True)
class Judgement(Record):
    target: str | None = text("Target", help="The target's name. Empty or 'all': every target.")
    topic: str = text("Topic", help="As the report lists it under the open judgements.", required=True)
    justification: str = text("Justification", help="The reason for the decision. Printed in full.", required=True)
    decision: str | None = choice(
        "Decision",
        _DECISIONS,
        help="'accepted' closes the finding, and 'rejected' refuses the target. If empty, a justification of "
        f"{LEAST_WORDS} words or more counts as accepted.",
    )
    author: str | None = text("Author", help="Who made the judgement. Printed with it.", aliases=("Judged by",))

    @property
    def general(self) -> bool:
        return self.target is None or label_key(self.target) in ("all", "alltargets", "")

    @property
    def outcome(self) -> str:
        return self.decision or (ACCEPTED if is_sentence(self.justification) else OPEN)

    def is_for(self, name: str) -> bool:
        return self.general or same_name(self.target, name)

    def answers(self, findings: Sequence[Finding]) -> list[Finding]:
        """The open findings that this row is about."""
        open_ = [finding for finding in findings if finding.status is Status.NEEDS_JUDGEMENT]
        if named := [finding for finding in open_ if self._names(finding)]:
            return named
        # A clause number serves as the topic only where it cannot answer two questions at once.
        numbered = [finding for finding in open_ if same_name(finding.clause.number, self.topic)]
        alone = len({finding.topic for finding in numbered}) == 1
        # It does not name a test, so it may have been written for another question of the same clause.
        return numbered if alone and not isinstance(numbered[0].topic, TestTopic) else []

    def _names(self, finding: Finding) -> bool:
        if isinstance(finding.topic, TestTopic):
            former = TestTopic.FORMER if finding.offers(CarryLoad) else ()
            return any(same_name(self.topic, word) for word in (finding.topic, *former))
        return label_key(self.topic) == label_key(finding.topic)


JUDGEMENTS = Sheet(
    "Judgements",
    Judgement,
    "rows",
    "Answers to findings that need judgement. An answer never overrides a rule that is not met.",
    aliases=("Judgments",),
)


def close(findings: Sequence[Finding], judgements: Iterable[Judgement]) -> tuple[tuple[Finding, ...], set[Judgement]]:
    """The findings with the answered ones decided, and the judgements that answered any."""
    answers: dict[Finding, list[Judgement]] = {}
    for judgement in judgements:
        for finding in judgement.answers(findings):
            answers.setdefault(finding, []).append(judgement)
    decided = tuple(_decided(finding, answers[finding]) if finding in answers else finding for finding in findings)
    return decided, {judgement for rows in answers.values() for judgement in rows}


def _decided(finding: Finding, rows: Sequence[Judgement]) -> Finding:
    """One rejection outweighs any acceptance, and a row that is marked open keeps the finding open."""
    rejected = [row for row in rows if row.outcome == REJECTED]
    accepted = [row for row in rows if row.outcome == ACCEPTED]
    if not rejected and (not accepted or any(row.decision == OPEN for row in rows)):
        row = next(row for row in rows if row.outcome == OPEN)
        decide = Enter(JUDGEMENTS.name, ("Decision",), f"as 'accepted' beside {row.cite('justification')}")
        return replace(finding, remedies=(decide, *finding.remedies))
    return replace(
        finding,
        status=Status.NOT_MET if rejected else Status.MET,
        judgement=" ".join(dict.fromkeys(row.justification for row in rejected or accepted)),
        judged_by=", ".join(dict.fromkeys(row.author for row in rejected or accepted if row.author)),
    )
