"""The result of a check to BS 5950-8, from its findings."""

from collections.abc import Callable
from typing import Any

from exap.calculation.clauses import BS_5950_8
from exap.calculation.findings import Status
from exap.calculation.steps import Work, Workings
from exap.design.editions import BRITISH
from exap.design.results import MemberResult
from exap.design.verdicts import SCOPE, not_verified, refusal_of, require

clause = BS_5950_8.clause


def refuse(work: Work, reason: object) -> None:
    """Record that the check is outside the rules. Only the first reason is kept."""
    if not refusal_of(work):
        require(work, clause("1"), False, SCOPE, not_verified(reason), "Another method, or evidence from a fire test.")


def result_of(work: Work, name: str, explain: Callable[[], Workings] | None = None, **values: Any) -> MemberResult:
    """It passes if every finding is met. The reason is what is not met, or else the findings on "strength"."""
    failed = [item.text for item in work.findings if item.status is not Status.MET]
    main = [item.text for item in work.findings if item.topic == "strength"]
    refusal = refusal_of(work)
    return MemberResult(
        name=name,
        code=BRITISH,
        verdict="pass" if main and not failed else "fail",
        reason=refusal or " ".join(failed or main),
        in_scope=not refusal,
        explain=explain or work.done,
        **values,
    )
