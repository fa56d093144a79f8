"""A finished run, as what the page's template needs. The words of a result are the report's own."""

from dataclasses import replace
from pathlib import PureWindowsPath
from typing import Any

from exap.assessment.core.log_inputs import CHANNELS, ROLES
from exap.assessment.core.results import Verdict
from exap.assessment.engine import Assessor
from exap.calculation.findings import Status, worst
from exap.calculation.numbers import show_limit
from exap.errors import Problem
from exap.inputs.entries import NOT_EDITABLE
from exap.jobs import job
from exap.jobs.open_items import open_items
from exap.jobs.outputs import carried
from exap.report.assessment.conclusions import LOADS, VERDICTS, conclusion, open_judgements, refusals
from exap.report.check import member_status, member_verdict, tally
from exap.review.verify import WITHHELD
from exap.spreadsheets.editing import is_editable
from exap.studies.results import Assessment
from exap.web.channels import unnamed_channels
from exap.web.forms import REPORT_OPTIONS, gaps, questions
from exap.web.orders import JOBS, LOG_OPTIONS, last_part
from exap.web.runs import Run
from exap.web.trying import Tried, offers

DOWNLOADS = {"pdf": "PDF", "docx": "Word", "xlsx": "Excel", "html": "HTML", "json": "JSON"}
# A log's messages name the command line's flags, which here are fields.
_FLAGS = {f"--{name.replace('_', '-')}": f"'{label}'" for name, label in LOG_OPTIONS.items()}


def report_stem(run: Run) -> str:
    """The name of a download. It differs from the workbook's, so that an Excel report is never saved over it."""
    return printable(PureWindowsPath(run.order.main.name).stem) + "-report"


def printable(name: str) -> str:
    return "".join(filter(str.isprintable, name))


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
    if run.assessor:
        return shared | _assessment(result) | _forms(run, run.assessor)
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
        "conditions": _shared_conditions(result),
    }


def _shared_conditions(result: Assessment) -> list[str]:
    standing = [target for target in result.targets if target.verdict is not Verdict.NOT_POSSIBLE]
    each = [[condition.text for condition in target.conditions] for target in standing]
    return [text for text in each[0] if all(text in texts for texts in each)] if each else []


def _forms(run: Run, assessor: Assessor[Any]) -> dict[str, Any]:
    result: Assessment = run.result
    items = open_items(result)
    return {
        "read_only": "" if is_editable(run.order.main.data) else NOT_EDITABLE,
        "questions": questions(assessor, result),
        "gaps": gaps(assessor, result),
        "lifts": [item for item in items if item.findings and not item.needs_judgement],
        "logs": list(unnamed_channels(assessor.case)),
        "roles": ROLES,
        "asks_roles": any(entry.sheet == CHANNELS.name for item in items for entry in item.entries),
        "offers": {target.name: offers(assessor, target) for target in result.targets},
        "report_options": REPORT_OPTIONS,
    }


def tried_view(tried: Tried) -> dict[str, Any]:
    target = tried.result
    limits = [f"{name} {show_limit(value, unit)}" for name, unit, key, _ in LOADS if (value := getattr(target, key))]
    return {
        "tried": tried,
        "verdict": VERDICTS[target.verdict],
        "limits": limits,
        "conclusion": conclusion(target),
        "reasons": open_judgements(target) or refusals(target),
    }
