"""The rows that take the place of prose, and what is accepted in saved workbooks that lack them."""

import pytest

import exap
from tests.steel_books import R90, annex_b, open_topics, outcome, reference

CHANGED = R90 | {"Bearings": "100 mm"}
SENTENCE = "The bearings lie outside the fire compartment."


def judged(tmp_path, *answers):
    answers = [{"Target": "A", "Topic": "bearings", "Justification": SENTENCE} | answer for answer in answers]
    return outcome(tmp_path, target=CHANGED, sheets={"Judgements": answers})


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ([{}], "extended"),
        ([{"Justification": "To be confirmed"}], "needs_judgement"),
        ([{"Justification": "Outside the fire.", "Decision": "accepted"}], "extended"),
        ([{"Decision": "open"}], "needs_judgement"),
        ([{"Decision": "rejected"}], "not_possible"),
        ([{"Decision": "accepted"}, {"Decision": "rejected", "Target": "all"}], "not_possible"),
        ([{"Decision": "accepted"}, {"Decision": "open"}], "needs_judgement"),
    ],
)
def test_the_decision_of_a_judgement(tmp_path, answers, verdict):
    assert judged(tmp_path, *answers).verdict == verdict


def test_a_judgement_keeps_its_author_and_a_short_one_names_the_row_to_fill(tmp_path):
    closed = next(item for item in judged(tmp_path, {"Author": "QA"}).findings if item.topic == "bearings")
    assert (closed.judgement, closed.judged_by) == (SENTENCE, "QA")
    short = next(item for item in judged(tmp_path, {"Justification": "Fine"}).findings if item.topic == "bearings")
    assert "'Decision' on the Judgements sheet" in short.remedy


@pytest.mark.parametrize(
    ("standard", "reference_", "verdict"),
    [
        ("EN 13381-4", "Assessment by the institute, issue B", "extended"),
        ("ENV 13381-4", None, "needs_judgement"),
        ("EN 13381-7", "Report 12", "needs_judgement"),
        ("EN 13381-4", "EN 13381-7 report 12", "needs_judgement"),
        ("none", "EN 13381-4", "not_possible"),
    ],
)
def test_the_stickability_standard_beside_its_reference(tmp_path, standard, reference_, verdict):
    cited = {"Stickability standard": standard, "Stickability evidence": reference_, "Protection stayed in place": None}
    assert outcome(tmp_path, annex_b(cited)).verdict == verdict


BARE = {"Protection stayed in place": None, "Stickability evidence": None, "Section": "IPE 400", "Steel grade": "S355"}


@pytest.mark.parametrize(
    ("described", "topics"),
    [
        ({"Protection": "None (bare steel)"}, {"protection"}),
        ({"Protection": "None (bare steel)", "Protected": "no"}, set()),
        ({"Protection": None, "Protected": "no"}, set()),
        ({"Protection": "Not protected"}, set()),
        ({"Protection": "Without any coating"}, {"protection"}),
    ],
)
def test_whether_a_beam_is_protected(tmp_path, described, topics):
    result = outcome(tmp_path, {"T1": reference(19, 0.5, BARE | described)}, {"Classification": "R 15"})
    assert open_topics(result) == topics
    assert not result.beam.protected


@pytest.mark.parametrize(("row", "topic"), [("Has openings", "openings"), ("Has connections", "connections")])
def test_a_yes_counts_without_a_description(tmp_path, row, topic):
    assert topic in open_topics(outcome(tmp_path, annex_b({row: "yes"})))
    assert topic in open_topics(outcome(tmp_path, annex_b({row: "no"}), R90 | {row: "yes"}))
    assert outcome(tmp_path, annex_b({row: "no"})).verdict == "extended"


@pytest.mark.parametrize(
    "described",
    [
        {"Protected": "no"},
        {"Has openings": "no", "Openings": "200 mm hole"},
        {"Has openings": "no", "Openings": "Without stiffeners, 200 mm holes"},
    ],
)
def test_an_answer_that_its_description_contradicts_is_an_error(tmp_path, described):
    with pytest.raises(exap.InputError, match="Correct or clear one of them"):
        outcome(tmp_path, annex_b(described))
