"""Every remedy that says what to type closes its finding when it is followed, under every registered method."""

from dataclasses import replace
from functools import cache

import pytest

from exap.assessment.core.judgements import JUDGEMENTS, Judgement
from exap.assessment.core.varying import with_rows
from exap.assessment.engine import Assessor
from exap.calculation.remedies import CarryLoad, Enter, UseMethod
from exap.inputs.kinds import sheets
from tests.laws.series import METHODS, MOMENT, SEEDS, benches

every_method = pytest.mark.parametrize(("kind", "method"), METHODS)
# Each leaves the tests short of something that a finding may then ask for.
GAPS = (
    {},
    {"Failure mode": None, "Load distribution": "four point loads"},
    {"Laterally restrained": None, "Load distribution": None},
    {"Exposed faces": None, "Stickability evidence": None, "Char depth [mm]": None, "Number of bars": None},
)


@cache
def short_of_data(kind):
    return [(series, series.every_test(gap).bench()) for series, _ in benches(kind)[:: len(SEEDS)] for gap in GAPS]


@cache
def unmet(kind, method):
    """Each finding that is not met, with the bench and the question that raised it."""
    found = []
    for series, bench in short_of_data(kind):
        load = series.tests["T1"][MOMENT]
        for values in (
            {"moment": 1.6 * load, "span": 5.0},
            {"moment": 0.8 * load, "span": 2.0, "load_distribution": "four point loads"},
            {"moment": 0.7 * load, "applied_shear": 4 * load},
            {"moment": 0.9 * load, **series.others[-1], **series.worse[1]},
        ):
            question = {"method": method, "minutes": series.classes[-1], **values}
            if result := bench.ask(**question):
                found += [(bench, question, result, item) for item in result.findings if item.status != "met"]
    return found


def remedies(kind, method, remedy_type):
    for bench, question, result, finding in unmet(kind, method):
        for remedy in finding.remedies:
            if isinstance(remedy, remedy_type):
                yield bench, question, result, finding, remedy


def still_stands(result, finding, status=None):
    alike = [item for item in result.findings if (item.topic, item.clause) == (finding.topic, finding.clause)]
    return any(item.status == (status or finding.status) for item in alike)


@every_method
def test_every_unmet_finding_has_a_remedy(kind, method):
    assert unmet(kind, method)
    assert [finding.text for *_, finding in unmet(kind, method) if not finding.remedies] == []


@every_method
def test_rows_that_are_asked_for_exist_and_are_not_filled_in_already(kind, method):
    declared = {sheet.name: sheet.parameters for sheet in sheets(kind)}
    for bench, _, result, finding, remedy in remedies(kind, method, Enter):
        fields = {item.label: name for name, item in declared[remedy.sheet].items()}
        assert set(remedy.rows) <= set(fields), finding
        beams = {"Tests": bench.assessor.case.tests, "Targets": [result.beam]}.get(remedy.sheet, ())
        if beams and finding.topic != "lateral torsional buckling":
            assert any(getattr(beam, fields[row]) is None for beam in beams for row in remedy.rows), finding


@every_method
def test_the_load_that_is_offered_is_carried(kind, method):
    for bench, question, _, finding, remedy in remedies(kind, method, CarryLoad):
        share = 0.999 * remedy.limit / remedy.applied
        less = {name: share * question[name] for name in ("moment", "applied_shear") if name in question}
        if share:
            again = bench.ask(**question | less)
            offers = [item for found in again.findings for item in found.remedies if isinstance(item, CarryLoad)]
            assert not (still_stands(again, finding) and remedy.what in [item.what for item in offers]), finding


@every_method
def test_the_method_that_is_offered_has_no_such_finding(kind, method):
    for bench, question, _, finding, remedy in remedies(kind, method, UseMethod):
        assert remedy.method in bench.assessor.beam_type.methods
        if again := bench.ask(**question | {"method": remedy.method}):
            assert finding.text not in [item.text for item in again.findings]


@every_method
def test_a_judgement_on_its_topic_closes_every_open_finding(kind, method):
    tried = set()
    for bench, question, _, finding in unmet(kind, method):
        if finding.status == "needs_judgement" and finding.topic not in tried:
            tried.add(finding.topic)
            row = Judgement(topic=str(finding.topic), justification="Synthetic", decision="accepted")
            judged = Assessor(bench.assessor.beam_type, with_rows(bench.assessor.case, {JUDGEMENTS.name: (row,)}))
            judged.models = bench.assessor.models
            assert not still_stands(replace(bench, assessor=judged).ask(**question), finding), finding
