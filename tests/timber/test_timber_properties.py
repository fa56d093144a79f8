"""What must hold for any tests and any target."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exap.assessment.timber import TimberBeam
from exap.assessment.timber.cladding import Cladding
from exap.calculation.steps import Work

PERIODS = (15, 20, 30, 45, 60, 90)
one_test = st.builds(
    lambda minutes, rate, moment, width: {
        "fire_resistance": minutes,
        "char_depth": rate * minutes,
        "applied_moment": moment,
        "width": width,
    },
    st.integers(25, 80),
    st.floats(0.55, 0.7),
    st.floats(15, 60),
    st.sampled_from((140, 140, 160)),
)
some_tests = st.lists(one_test, min_size=1, max_size=3)
claddings = st.sampled_from((None, None, 9.5, 15, 25)).map(
    lambda thickness: {"cladding": "gypsum plasterboard type A", "cladding_thickness": thickness} if thickness else {}
)
targets = st.builds(
    lambda width, depth, grade, cladding: {"width": width, "depth": depth, "strength_class": grade} | cladding,
    st.sampled_from((120, 140, 160, 200)),
    st.sampled_from((400, 400, 360, 700)),
    st.sampled_from(("GL24h", "GL24h", "GL20h", "GL32h")),
    claddings,
)


def results(model, target, **more):
    return [model.assess(TimberBeam(name="X", classification=f"R {t}", **target, **more)) for t in PERIODS]


@settings(max_examples=50)
@given(some_tests, targets)
def test_more_time_never_allows_more_load(assessor, tests, target):
    found = results(assessor(*tests), target)
    moments = [result.moment_resistance_kNm for result in found if result.verdict == "extended"]
    assert all(later <= sooner * (1 + 1e-9) for sooner, later in itertools.pairwise(moments))
    last = max((index for index, result in enumerate(found) if result.verdict == "extended"), default=0)
    assert all(result.moment_resistance_kNm >= moments[-1] * (1 - 1e-9) for result in found[:last])
    assert all(result.modelling_factor is None or result.modelling_factor <= 1 for result in found)


@settings(max_examples=15)
@given(some_tests, targets)
def test_order_of_tests_changes_nothing(assessor, tests, target):
    named = [test | {"name": f"Test {n}"} for n, test in enumerate(tests)]
    forward, backward = (results(assessor(*order), target) for order in (named, named[::-1]))
    assert [(r.verdict, r.moment_resistance_kNm) for r in forward] == [
        (r.verdict, r.moment_resistance_kNm) for r in backward
    ]


@settings(max_examples=20)
@given(some_tests, targets)
def test_the_greatest_moment_is_carried_for_the_time(assessor, tests, target):
    model = assessor(*tests)
    for minutes, result in zip(PERIODS, results(model, target), strict=True):
        if moment := result.moment_resistance_kNm:
            loaded = model.assess(TimberBeam(name="X", classification=f"R {minutes}", applied_moment=moment, **target))
            assert not loaded.refused_by
            assert loaded.fire_resistance_min is None or loaded.fire_resistance_min >= minutes - 1e-6


@given(st.floats(0, 60), st.floats(0, 60), st.floats(0.2, 1), st.floats(0.4, 1.2), st.floats(1, 90))
def test_char_and_time_behind_a_cladding_agree(start, stays, k_2, rate, depth):
    cladding = Cladding(start, start + stays, k_2)
    assert cladding.char(rate, cladding.time(Work(), depth, rate)) == pytest.approx(depth)
