"""Any cell equals the single assessment of its beam, and tables are monotonic."""

from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import Phase, given, settings
from hypothesis import example as case
from hypothesis import strategies as st

from exap.assessment.engine import Assessor
from exap.assessment.steel import BEAM_TYPE
from exap.calculation.findings import Status, worst
from exap.sections.steel_names import common_sections
from tests.field.field_books import cells, changed, field

CLASSES = [f"R {minutes}" for minutes in (15, 30, 45, 60, 90, 120, 180, 240)]
SECTIONS = [section.name for section in common_sections()]
NO_LOAD = dict.fromkeys(("permanent_load", "imposed_load", "line_load", "self_weight", "applied_moment"))
CONDITIONS = ("shear", "lateral torsional buckling")  # These empty no cell of a table of thickness.
RANGES = ("protection thickness", "temperature range", "section factor", "plate thickness", "shear")


def few(count):
    """Shrinking a failed table would take minutes."""
    return settings(max_examples=count, deadline=None, phases=(Phase.explicit, Phase.generate))


def some(values, least=1, most=2):
    """In their own order."""
    values = list(values)
    chosen = st.lists(st.sampled_from(values), min_size=least, max_size=most, unique=True)
    return chosen.map(lambda items: sorted(items, key=values.index))


def check_cells(assessor, table, parameter, *, beyond, cleared=NO_LOAD, capped=lambda beam, result: False, only=None):
    """The beam is built here from the target, not by the plan. `beyond` is the way past the safe side."""
    left = ()
    if parameter == "protection_thickness":
        left = (*CONDITIONS, *(() if table.plan.common.has_moment else ("plate thickness", "yield strength")))

    def counted(result):
        return [item for item in result.findings if item.topic not in left]

    for values, cell in only or cells(table):
        if "size" in values:
            values["width"], values["depth"] = values.pop("size")
        beam = replace(assessor.case.targets[0], **cleared | values | {parameter: cell.tried})
        single = assessor.assess(beam)
        assert worst(counted(single)) is cell.outcome.status, (values, cell)
        named = {(item.clause, item.topic) for item in counted(single) if item.status is cell.outcome.status}
        shown = {(reason.clause, reason.topic) for reason in cell.outcome.reasons}
        if cell.value is None:
            assert shown, values
            assert shown <= named if cell.outcome.status is Status.NOT_MET else shown == named, values
            continue
        assert shown == {(item.clause, item.topic) for item in counted(single) if item.judgement}, values
        assert cell.value / table.plan.step == pytest.approx(round(cell.value / table.plan.step))
        assert not capped(beam, single), values
        if (further := cell.value + beyond * table.plan.step) > 1e-9:
            beam = replace(beam, **{parameter: further})
            past = assessor.assess(beam)
            assert worst(counted(past)) is not Status.MET or capped(beam, past), (values, cell)


def check_order(table, name, sign):
    """As the parameter rises, the values never move against `sign`."""
    lines = {}
    for values, cell in cells(table):
        del values[name]
        lines.setdefault(tuple(values.values()), []).extend([] if cell.value is None else [cell.value])
    for others, line in lines.items():
        assert all(sign * (after - before) >= 0 for before, after in pairwise(line)), (others, line)


def over_shear(beam, result):
    return result.shear_resistance_kN is not None and beam.line_load * beam.span / 2 > result.shear_resistance_kN + 1e-6


@pytest.mark.slow
@few(3)
@given(
    classes=some(CLASSES, 2, 2),
    sections=some(SECTIONS),
    load=st.one_of(
        st.tuples(st.just("critical_temperature"), some(range(300, 1001, 50), 2, 3)),
        st.tuples(st.just("utilisation"), some((0.05, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2), 2, 3)),
    ),
    base=st.fixed_dictionaries(
        {
            "span": st.sampled_from((1.5, 4, 8)),
            "laterally_restrained": st.sampled_from((True, True, False)),
            "load_distribution": st.sampled_from((None, "third points")),
            "openings": st.sampled_from((None, None, "One hole")),
        }
    ),
    judged=st.sets(st.sampled_from((*RANGES, "openings"))),
    step=st.sampled_from((0.1, 0.5, 3)),
)
@case(["R 30", "R 240"], ["IPE 160", "IPE 400"], ("critical_temperature", [300, 850]), {}, set(), 0.1)
@case(["R 15", "R 90"], ["IPE 80", "IPE 400"], ("utilisation", [0.05, 0.6, 1.2]), {}, set(RANGES), 0.5)
@case(["R 15", "R 120"], ["IPE 400"], ("utilisation", [0.3, 0.5, 0.7, 0.9]), {"span": 2}, set(), 0.5)
@case(["R 15", "R 120"], ["HEB 200"], ("utilisation", [0.2, 0.5, 0.8]), {"laterally_restrained": False}, set(), 1)
@case(["R 30", "R 60"], ["IPE 200"], ("utilisation", [0.2, 0.7]), {"openings": "One hole"}, set(), 1)
def test_thickness_by_section(classes, sections, load, base, judged, step):
    assessor = changed("steel-manufacturer", judged, **base)
    table = field(assessor, {"classification": classes, "section": sections, load[0]: load[1]}, step=step)
    check_cells(assessor, table, "protection_thickness", beyond=-1)
    check_order(table, "classification", 1)
    check_order(table, load[0], 1 if load[0] == "utilisation" else -1)


@few(2)
@given(classes=some(CLASSES, 2, 2), factors=some(range(40, 341, 30), 3, 3), judged=st.sets(st.sampled_from(RANGES)))
def test_thickness_by_section_factor(classes, factors, judged):
    assessor = changed("steel-manufacturer", {"shear", *judged})
    table = field(assessor, {"classification": classes, "section_factor": factors, "utilisation": [0.5]})
    check_cells(assessor, table, "protection_thickness", beyond=-1, cleared={"section": None})
    check_order(table, "classification", 1)
    check_order(table, "section_factor", 1)


def test_thickness_where_the_tests_support_only_some_combinations():
    """The light section is left with its thick coat only, so a thin coat on it was never tested."""
    whole = changed("steel-manufacturer").case
    rows = [row for row in whole.tables.records["Temperatures"] if row.beam != "T1"]
    tables = replace(whole.tables, records={**whole.tables.records, "Temperatures": rows})
    assessor = Assessor(BEAM_TYPE, replace(whole, tests=whole.tests[1:], tables=tables))
    lists = {"classification": ["R 30", "R 180"], "section": ["IPE 200", "HE 550 B"], "critical_temperature": [450]}
    table = field(assessor, lists, step=1)
    assert table.cells[0].value > 20
    assert table.cells[-1].value is None
    check_cells(assessor, table, "protection_thickness", beyond=-1)


def test_thickness_for_the_targets_own_moment():
    assessor = changed("steel-manufacturer", applied_moment=200)
    lists = {"classification": ["R 60"], "section": ["IPE 200", "IPE 330", "IPE 500"], "exposed_faces": [3, 4]}
    table = field(assessor, lists, result="thickness")
    assert {cell.outcome.status for cell in table.cells} == set(Status)
    check_cells(assessor, table, "protection_thickness", beyond=-1, cleared={})


def test_the_whole_catalogue_is_monotonic_and_a_sample_of_it_equals_the_single_assessment():
    assessor = changed("steel-manufacturer", span=5)
    lists = {"classification": CLASSES[1:7], "section": SECTIONS, "critical_temperature": range(350, 701, 50)}
    table = field(assessor, lists)
    assert len(table.cells) == 11_664
    check_order(table, "classification", 1)
    check_order(table, "critical_temperature", -1)
    # One cell of each outcome, and a spread of the rest.
    sample = {*{cell.outcome: index for index, cell in enumerate(table.cells)}.values(), *range(0, 11_664, 997)}
    every = cells(table)
    check_cells(assessor, table, "protection_thickness", beyond=-1, only=[every[index] for index in sample])


@few(2)
@given(classes=some(CLASSES, 2, 2), section=st.sampled_from(SECTIONS), thicknesses=some((5, 10, 20, 40), 2, 2))
@case(["R 30", "R 90"], "IPE 400", [15, 30])
def test_utilisation_with_fitted_protection(classes, section, thicknesses):
    assessor = changed("steel-manufacturer", span=3)
    lists = {"classification": classes, "section": [section], "protection_thickness": thicknesses}
    table = field(assessor, lists)
    check_cells(assessor, table, "utilisation", beyond=1)
    check_order(table, "classification", -1)
    check_order(table, "protection_thickness", 1)


def test_utilisation_by_annex_b():
    assessor = changed("steel-annex-b")
    table = field(assessor, {"classification": CLASSES}, step=0.001)
    assert 0 < table.count(Status.MET) < len(CLASSES)
    check_cells(assessor, table, "utilisation", beyond=1)
    check_order(table, "classification", -1)


@few(6)
@given(
    sizes=some(((100, 280), (120, 320), (160, 400), (160, 600), (200, 640), (240, 1200)), 1, 1),
    grades=some(("GL24h", "GL28h", "GL32h", "C24"), 1, 1),
    spans=some((1.5, 3, 4.5, 9, 14), 2, 2),
    result=st.sampled_from(("load", "moment")),
    method=st.sampled_from((None, None, "exponential")),
)
def test_timber(sizes, grades, spans, result, method):
    assessor = changed("timber-glulam-range", method=method)
    lists = {"classification": CLASSES[:5], "size": sizes, "strength_class": grades, "span": spans}
    table = field(assessor, lists, result=result)
    if result == "load":
        check_cells(assessor, table, "line_load", beyond=1, cleared={"timber_type": None}, capped=over_shear)
        check_order(table, "span", -1)
    else:
        check_cells(
            assessor, table, "applied_moment", beyond=1, cleared={"timber_type": None, "load_distribution": "uniform"}
        )
    check_order(table, "classification", -1)


@pytest.mark.slow
@few(3)
@given(spans=some((1, 2, 3, 5, 8, 12, 20), 3, 3), step=st.sampled_from((0.1, 2)))
@pytest.mark.parametrize(("name", "longest"), [("composite-annex-d", "R 60"), ("concrete-annex-e", "R 90")])
def test_span_against_load(name, longest, spans, step):
    assessor = changed(name, ["shear connection"])
    table = field(assessor, {"classification": ["R 30", longest, "R 180"], "span": spans}, step=step)
    assert table.count(Status.MET) >= 3
    assert table.count(Status.NOT_MET) >= 3
    check_cells(assessor, table, "line_load", beyond=1, capped=over_shear)
    check_order(table, "classification", -1)
    if name.startswith("concrete"):
        check_order(table, "span", -1)
