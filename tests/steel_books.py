"""The two tests of EN 15080-8 Annex B as a workbook, and the annex's formulas written out independently."""

import math
from unittest.mock import patch

import exap
from exap.assessment.core.case import Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.engine import Assessor
from exap.assessment.trial import try_method
from exap.inputs.assessment import read_with_fields
from exap.inputs.files import DiskFiles
from tests.books import columns, report, rows, write_book

ALIKE = {
    "Test report": "Synthetic report",
    "Fire curve": "standard",
    "Support": "simply supported",
    "Exposed faces": 3,
    "Span [m]": 4.2,
    "Laterally restrained": "yes",
    "Failure mode": "bending",
    "Protection": "Light insulation",
    "Protection stayed in place": "yes",
    "Stickability evidence": "Assessed to ENV 13381-4",
}
TIME, LOAD = "Fire resistance [min]", "Degree of utilisation"
R90 = {"Classification": "R 90"}


def reference(minutes, utilisation, changes=None):
    return ALIKE | {TIME: minutes, LOAD: utilisation} | (changes or {})


def annex_b(both=None, second=None):
    return {"T1": reference(86, 0.6, both), "T2": reference(75, 0.7, (both or {}) | (second or {}))}


def steel_book(path, tests=None, targets=None, judgements=(), sheets=None, **details):
    content = {
        "Report": report("steel", **details),
        "Tests": columns(tests or annex_b()),
        "Targets": columns(targets or {"R90": R90}),
    }
    if judgements:
        content["Judgements"] = [("Target", "Topic", "Justification"), *judgements]
    return write_book(path, content | {name: rows(records) for name, records in (sheets or {}).items()})


def assess(folder, tests=None, target=R90, judgements=(), sheets=None):
    return exap.assess(steel_book(folder / "book.xlsx", tests, {"A": target}, judgements, sheets))


def outcome(folder, tests=None, target=R90, judgements=(), sheets=None):
    """The target's result, without the confidence study, which changes no verdict and takes most of the time."""
    with patch("exap.studies.application.studied", lambda _, result, *__: result):
        return assess(folder, tests, target, judgements, sheets).targets[0]


def by_method(assessor, method, stated):
    """One method's own answer, where direct application or a longer class would otherwise take its place."""
    target = Target.of(stated, assessor.case.tests, class_minutes(stated.classification))
    return try_method(assessor.evidence, method, assessor.model(method), target).result


def modelled(folder, method, tests=None, target=R90, sheets=None):
    kind, case, *_ = read_with_fields(DiskFiles(steel_book(folder / "book.xlsx", tests, {"A": target}, (), sheets)))
    assessor = Assessor(kind, case)
    return by_method(assessor, method, assessor.case.targets[0])


def open_topics(target):
    return {finding.topic for finding in target.findings if finding.status == "needs_judgement"}


def critical(utilisation):
    return 39.19 * math.log(1 / (0.9674 * utilisation**3.833) - 1) + 482


def best_hrp(points):
    """The time is linear in HRP^0.77, so least squares has a closed form."""
    slopes = [40 * (critical(utilisation) - 140) for _, utilisation in points]
    weighted = sum(slope * minutes for slope, (minutes, _) in zip(slopes, points, strict=True))
    return (weighted / sum(slope**2 for slope in slopes)) ** (1 / 0.77)


def load_for(minutes, hrp):
    """By bisection on the forward formula."""
    low, high = 0.01, 1.005
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if 40 * (critical(middle) - 140) * hrp**0.77 > minutes else (low, middle)
    return low


SCATTER = 12  # K, added to the steel temperature where one test is all there is.
ANNEX_HRP = best_hrp([(86, 0.6), (75, 0.7)])
