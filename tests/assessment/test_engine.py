"""Which trial answers a target, shown with made-up methods whose numbers are plain."""

from dataclasses import replace

import pytest

from exap.assessment.core.case import Case
from exap.assessment.core.findings import not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.modes import FAILURE_MODE, ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.engine import Assessor
from exap.assessment.steel import BEAM_TYPE
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.remedies import NewTest
from exap.calculation.steps import Workings
from exap.errors import InputError

TEST = SteelBeam(name="T1", fire_resistance=100, utilisation=0.2, failure_mode="none")


def method(loads, ratio=1.0, factor=1.0, modes=()):
    """`loads` has the utilisation for each class in the method's range, or "lacks" where it needs a span."""

    class Made:
        def __init__(self, case):
            results = tuple(TestResult(test.name, True, ratio) for test in case.tests)
            self.calibration = Calibration("Made up", "", "", results, Workings())

        def predict(self, target):
            load = loads.get(target.minutes)
            if load == "lacks":
                target.need("span", "for this method")
            if load is None:
                refusal = not_met(FAILURE_MODE, Topic.MODEL_RANGE, "It is out of range.", NewTest("of it"))
                return Prediction(Workings(findings=(refusal,)))
            covers, applied = {"utilisation": "Load"}, target.stated.utilisation
            return Prediction(Workings(), covers, factor, load, applied_utilisation=applied, modes=modes)

    return Made


def ask(methods, minutes, test=TEST, **values):
    kind = replace(BEAM_TYPE, methods=methods, choose=lambda *_: tuple(methods))
    return Assessor(kind, Case((test,), ())).assess(SteelBeam(name="X", classification=f"R {minutes}", **values))


@pytest.mark.parametrize("first", [{}, {90: "lacks"}])
def test_the_next_method_is_taken_and_the_result_says_so(first):
    result = ask({"a": method(first), "b": method({90: 0.5})}, 90)
    assert (result.verdict, result.method, result.utilisation) == ("extended", "b", 0.5)
    assert any(item.topic == "method" and "'a'" in item.text for item in result.findings)


def test_never_after_too_little_resistance():
    result = ask({"a": method({90: 0.4}), "b": method({90: 0.7})}, 90, utilisation=0.5)
    assert (result.verdict, result.method, result.utilisation) == ("not_possible", "a", 0.4)


def test_a_named_method_is_kept():
    assert ask({"a": method({}), "b": method({90: 0.7})}, 90, utilisation=0.5, method="a").verdict == "not_possible"


def test_the_first_error_stands_if_no_method_applies():
    with pytest.raises(InputError, match="'Span' is not given"):
        ask({"a": method({90: "lacks"}), "b": method({})}, 90, utilisation=0.5)


def test_the_next_method_allows_no_more_than_the_first_did_for_a_shorter_class():
    assert ask({"a": method({60: 0.4}), "b": method({90: 0.7})}, 90).utilisation == pytest.approx(0.4)


def test_a_longer_class_covers_one_that_the_method_does_not():
    result = ask({"a": method({90: 0.5})}, 45)
    assert (result.classification, result.utilisation) == ("R 45", 0.5)


def test_no_more_than_the_cold_resistance():
    assert ask({"a": method({30: 1.4})}, 30).utilisation == 1
    known = replace(TEST, section="IPE 400", grade="S355")
    assert ask({"a": method({30: 1.0})}, 30, known).utilisation == pytest.approx(1 / 1.1)
    assert ask({"a": method({30: 1.0})}, 30, known, utilisation=0.95).verdict == "not_possible"


@pytest.mark.parametrize(
    ("ratio", "factor", "verdict"),
    [(0.8, 1, "extended"), (0.75, 1, "needs_judgement"), (0.7, 0.7, "extended"), (0.6, 0.6, "needs_judgement")],
)
def test_a_model_that_overrates_a_test(ratio, factor, verdict):
    failed = replace(TEST, failure_mode="bending")
    assert ask({"a": method({60: 0.5}, ratio, factor)}, 60, failed, utilisation=0.4).verdict == verdict


@pytest.mark.parametrize(
    ("check", "load", "verdict", "greatest"),
    [
        (ShearCheck(action=100, resistance=50), None, "extended", 0.3),
        (ShearCheck(action=100, resistance=50, proven=80), None, "extended", 0.48),
        (ShearCheck(action=40, resistance=50), 0.3, "extended", 0.375),
        (ShearCheck(action=60, resistance=50), 0.3, "not_possible", 0.25),
        (ShearCheck(action=40, resistance=50, share=0.5), 0.3, "needs_judgement", 0.3),
        (ShearCheck(action=60, proven=50), 0.3, "needs_judgement", 0.3),
        (ShearCheck(action=60), 0.3, "needs_judgement", 0.6),
        (ShearCheck(action=None, resistance=50), 0.3, "extended", 0.6),
        (ShearCheck(action=60, resistance=50, advice=True), 0.3, "extended", 0.6),
    ],
)
def test_one_rule_judges_every_other_mode(check, load, verdict, greatest):
    result = ask({"a": method({60: 0.6}, modes=(check,))}, 60, utilisation=load)
    assert (result.verdict, result.utilisation) == (verdict, pytest.approx(greatest))
