"""The Judgements sheet: the engineer's answers to what no rule or calculation settles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.topics import TestTopic
from exap.calculation.findings import Finding, Status
from exap.calculation.names import label_key
from exap.calculation.names import same_name as same_name
from exap.calculation.parameters import Record, Sheet, text

_PLACEHOLDERS = {"", "tba", "tbc", "tbd", "todo", "pending", "open", "later", "no", "none", "na", "tofollow"}


@dataclass(frozen=True, kw_only=True)
class Judgement(Record):
    target: str | None = text("Target", help="The target's name. Empty or 'all': every target.")
    topic: str = text("Topic", help="As the report lists it under the open judgements.", required=True)
    justification: str = text("Justification", help="Why the result still holds. Printed in full.", required=True)

    @property
    def general(self) -> bool:
        return self.target is None or label_key(self.target) in ("all", "alltargets", "")

    def is_for(self, name: str) -> bool:
        return self.general or same_name(self.target or "", name)


JUDGEMENTS = Sheet(
    "Judgements",
    Judgement,
    "rows",
    "Answers to findings that need judgement. An answer never overrides a rule that is not met.",
    aliases=("Judgments",),
)


def _answers(judgement: Judgement, finding: Finding) -> bool:
    former = TestTopic.FORMER if isinstance(finding.topic, TestTopic) else ()
    return label_key(judgement.topic) in map(label_key, (finding.topic, *former))


def close(findings: Sequence[Finding], judgements: Iterable[Judgement]) -> tuple[tuple[Finding, ...], set[Judgement]]:
    """The findings with the answered ones closed, and the judgements that closed any."""
    open_ = [finding for finding in findings if finding.status is Status.NEEDS_JUDGEMENT]
    answers: dict[Finding, list[Judgement]] = {}
    for judgement in judgements:
        matched = [finding for finding in open_ if _answers(judgement, finding)]
        # A clause number serves as the topic only where it cannot answer two questions at once.
        matched = matched or [finding for finding in open_ if same_name(finding.clause.number, judgement.topic)]
        named = any(_answers(judgement, finding) for finding in matched)
        if (named or len({finding.topic for finding in matched}) == 1) and label_key(
            judgement.justification
        ) not in _PLACEHOLDERS:
            for finding in matched:
                answers.setdefault(finding, []).append(judgement)

    def answered(finding: Finding) -> Finding:
        if finding not in answers:
            return finding
        justification = " ".join(dict.fromkeys(judgement.justification for judgement in answers[finding]))
        return replace(finding, status=Status.MET, judgement=justification)

    return tuple(map(answered, findings)), {judgement for group in answers.values() for judgement in group}
