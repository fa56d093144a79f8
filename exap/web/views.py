"""A finished run, as what the page's template needs. The words of a result are the report's own."""

from dataclasses import replace
from pathlib import PureWindowsPath
from typing import Any

from exap.assessment.core.results import Verdict
from exap.calculation.findings import Status, worst
from exap.errors import Problem
from exap.jobs import job
from exap.jobs.outputs import carried
from exap.report.assessment.conclusions import VERDICTS, conclusion, open_judgements
from exap.report.check import member_status, member_verdict, tally
from exap.review.verify import WITHHELD
from exap.studies.results import Assessment
from exap.web.orders import JOBS, LOG_OPTIONS, last_part
from exap.web.runs import Run

DOWNLOADS = {"pdf": "PDF", "docx": "Word", "xlsx": "Excel", "html": "HTML", "json": "JSON"}
# A log's messages name the command line's flags, which here are fields.
_FLAGS = {f"--{name.replace('_', '-')}": f"'{label}'" for name, label in LOG_OPTIONS.items()}


def report_stem(run: Run) -> str:
    """The name of a download. It differs from the workbook's, so that an Excel report is never saved over it."""
    return "".join(filter(str.isprintable, PureWindowsPath(run.order.main.name).stem)) + "-report"


def view(run: Run) -> dict[str, Any]:
    shared = {"run": run, "order": run.order, "jobs": JOBS, "labels": LOG_OPTIONS, "unused": ()}
    if run.state == "failed":
        return shared | _failure(run)
    name, result = str(run.order.job), run.result
    read = {run.order.main.name.casefold()}
    if name != "verify":
        read |= {last_part(source.name).casefold() for source in result.provenance.sources}
    shared["unused"] = [upload.name for upload in run.order.uploads if upload.name.casefold() not in read]
    if name == "verify":
        return shared | {"result": result, "withheld": result.differences == (WITHHELD,)}
    shared |= {"result": result, "downloads": DOWNLOADS, "stem": report_stem(run), "tally": tally}
    shared["carried"] = list(carried(result.provenance, ["pdf", "html"]))
    shared |= {"member_status": member_status, "member_verdict": member_verdict}
    if name == "assess":
        return shared | _assessment(result)
    return shared | {"passed": job(name).passed(result), "lines": [] if name == "check" else job(name).summary(result)}


def _failure(run: Run) -> dict[str, Any]:
    held = {upload.name.casefold() for upload in run.order.uploads}
    is_log = run.order.job == "log"
    return {
        "problems": [_without_flags(problem) if is_log else problem for problem in run.problems],
        "asks_unit": is_log and any("Set --time-unit" in problem.message for problem in run.problems),
        "to_add": list(dict.fromkeys(name for name in map(last_part, run.wanted) if name.casefold() not in held)),
        "clashing": [name for name in run.wanted if last_part(name).casefold() in held],
    }


def _without_flags(problem: Problem) -> Problem:
    message = problem.message
    for flag, label in _FLAGS.items():
        message = message.replace(flag, label)
    return replace(problem, message=message)


def _assessment(result: Assessment) -> dict[str, Any]:
    tone = worst(finding for target in result.targets for finding in target.findings)
    if any(member.verdict != "pass" for member in result.members):
        tone = Status.NOT_MET
    elif tone is Status.MET and result.draft:
        tone = Status.NEEDS_JUDGEMENT
    return {
        "tone": tone.value if result.targets or tone is not Status.MET else "plain",
        "extended": sum(target.verdict is Verdict.EXTENDED for target in result.targets),
        "verdicts": VERDICTS,
        "conclusion": conclusion,
        "judgements": [(target.name, finding) for target in result.targets for finding in open_judgements(target)],
    }
