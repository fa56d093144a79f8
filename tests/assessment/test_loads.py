import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exap import InputError
from exap.assessment.core.loads import Loading, actions, estimate_shear
from exap.calculation.steps import Work

EIGHTHS = tuple(4.2 * n / 8 for n in (1, 3, 5, 7))


@pytest.mark.parametrize(
    ("loading", "moment", "shear"),
    [
        (Loading(span=4.2, point_loads=(120,), load_positions=EIGHTHS, self_weight=30), 267.75, 255),
        (Loading(span=4.2, point_loads=(115,), load_positions=EIGHTHS, self_weight=30), 257.25, 245),
        (Loading(span=10, permanent_load=3.2, imposed_load=5, combination_factor=0.5, spacing=6), 427.5, 171),
        (Loading(span=4, point_loads=(100,), load_positions=(3,)), 75, 75),
    ],
)
def test_loads_of_annex_d_and_by_hand(loading, moment, shear):
    found = actions(Work(), loading)
    assert (found.moment, found.shear) == pytest.approx((moment, shear))


@given(st.lists(st.tuples(st.integers(1, 59), st.floats(1, 200)), min_size=1, max_size=5), st.floats(0, 300))
def test_the_moment_is_the_greatest_along_the_span(loads, weight):
    positions, forces = tuple(a / 10 for a, _ in loads), tuple(force for _, force in loads)
    x = np.linspace(0, 6, 6001)
    moments = weight / 6 * x * (6 - x) / 2
    for a, force in zip(positions, forces, strict=True):
        moments += force * np.minimum(x * (6 - a), a * (6 - x)) / 6
    found = actions(Work(), Loading(span=6, point_loads=forces, load_positions=positions, self_weight=weight))
    assert found.moment == pytest.approx(moments.max(), rel=1e-5)


@pytest.mark.parametrize(
    ("loading", "message"),
    [
        (Loading(span=4, line_load=10, applied_moment=25), "the loads give 20 kNm"),
        (Loading(span=4, point_loads=(1,), load_positions=(5,)), "beyond the span"),
        (Loading(span=4, line_load=10, support="continuous"), "simply supported"),
        (Loading(span=4, imposed_load=5, spacing=3), "Combination factor"),
        (Loading(line_load=10), "Span"),
    ],
)
def test_loads_that_do_not_fix_a_moment_are_errors(loading, message):
    with pytest.raises(InputError, match=message):
        actions(Work(), loading)


def test_a_stated_shear_is_no_less_than_a_central_load_gives():
    assert actions(Work(), Loading(span=2, applied_moment=130, applied_shear=100)).shear == 130


@pytest.mark.parametrize(("distribution", "shear"), [(None, 80), ("central point load", 40), ("other", None)])
def test_shear_from_a_moment(distribution, shear):
    assert estimate_shear(Work(), Loading(span=5, load_distribution=distribution), 100) == shear
