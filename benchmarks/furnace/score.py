"""Hand simulated test series to `exap.assess`, and count how often its answers overload the mean specimen.

A material's module has `jobs(seed, count)`, which yields a `Job` for each series.
"""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any
from unittest.mock import patch

import exap
from tests.books import write_book


class Kind(Enum):
    TESTED = "The tested beam at its tested load"
    CONTRADICTED = "The same, where its twin failed sooner under no more load"
    OTHER_CLASS = "Other classes of the tested beam"
    INSIDE_CORNERS = "Beams inside four corner tests"
    OTHER = "Other beams"


@dataclass(frozen=True)
class Question:
    """A target, and what the simulation's mean specimen carries for its class: a moment in kNm, or a utilisation."""

    target: str
    kind: Kind
    moment: float | None = None
    utilisation: float | None = None


@dataclass(frozen=True)
class Job:
    """`sheets` has the rows of each sheet, as `tests.books` makes them."""

    name: str
    sheets: dict[str, Sequence[Sequence[Any]]]
    questions: Sequence[Question]


@dataclass(frozen=True)
class Answer:
    """`overload` is the granted load over the simulated resistance, less 1. None unless the target is extended."""

    job: str
    question: Question
    method: str
    overload: float | None
    reason: str = ""


def answers(jobs: Iterable[Job]) -> Iterator[Answer]:
    for job in jobs:
        # The confidence study changes no verdict, and would take most of the time.
        unstudied = patch("exap.studies.application.studied", lambda _, result, *__: result)
        with tempfile.TemporaryDirectory() as folder, unstudied:
            try:
                result = exap.assess(write_book(Path(folder) / "job.xlsx", job.sheets))
            except exap.InputError as error:
                yield from (Answer(job.name, item, "input error", None, str(error)) for item in job.questions)
                continue
        targets = {target.name: target for target in result.targets}
        for question in job.questions:
            target = targets[question.target]
            method = target.method or "none"
            if target.verdict != "extended":
                topics = dict.fromkeys(str(item.topic) for item in target.findings if item.status != "met")
                yield Answer(job.name, question, method, None, ", ".join(topics))
            elif question.moment is not None:
                granted = target.applied_moment_kNm or target.moment_resistance_kNm
                yield Answer(job.name, question, method, granted / max(question.moment, 1e-9) - 1)
            else:
                granted = target.applied_utilisation or target.utilisation
                yield Answer(job.name, question, method, granted / max(question.utilisation, 1e-9) - 1)


def _share(count: int, total: int) -> str:
    return f"{100 * count / total:.1f} % of {total}" if total else "-"


def table(found: Sequence[Answer]) -> str:
    """The figures, in all and by method, as Markdown."""
    lines = ["| Method | Extended | Overloaded by more than 10 % | Worst overload |", "|---|---|---|---|"]
    extended = [answer for answer in found if answer.overload is not None]
    for method in ("All", *sorted({answer.method for answer in extended})):
        loads = [answer.overload for answer in extended if method in ("All", answer.method)]
        over = _share(sum(load > 0.1 for load in loads), len(loads))
        lines.append(f"| {method} | {len(loads)} | {over} | {100 * max(loads, default=0):.1f} % |")
    lines += ["", "| Targets | Extended |", "|---|---|"]
    for kind in Kind:
        if asked := [answer for answer in found if answer.question.kind is kind]:
            lines.append(f"| {kind.value} | {_share(sum(a.overload is not None for a in asked), len(asked))} |")
    return "\n".join(lines)
