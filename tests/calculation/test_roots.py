import math

import pytest

from exap.calculation.roots import root_between


@pytest.mark.parametrize(
    ("function", "expected", "most"),
    [
        (lambda x: x**2 - 2, math.sqrt(2), 14),
        (lambda x: 5 - math.exp(x), math.log(5), 14),
        (lambda x: min(1, max(3 - x, -1e-3)), 3, 45),
        (lambda x: 1 if x < math.pi else -1, math.pi, 45),
        (lambda x: x, 0, 2),
        (lambda x: x - 10, 10, 2),
    ],
)
def test_smooth_level_and_stepped_functions(function, expected, most):
    tried = []
    assert root_between(lambda x: tried.append(x) or function(x), 0, 10) == pytest.approx(expected, abs=2e-11)
    assert len(tried) <= most


def test_ends_of_one_sign_are_refused():
    with pytest.raises(ValueError, match="same sign"):
        root_between(math.exp, 0, 1)
