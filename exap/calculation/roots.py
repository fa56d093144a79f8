"""Where a function is zero. SciPy would do, but importing its optimisers adds a tenth to a whole job."""

from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float, within: float = 1e-11) -> float:
    """By Chandrupatla's method: inverse quadratic interpolation where that is safe, and otherwise bisection."""
    a, b, f_a, f_b, share = float(low), float(high), float(function(low)), float(function(high)), 0.5
    if not f_a * f_b <= 0:
        raise ValueError(f"The function has the same sign at {low} and at {high}")
    while f_a and f_b and (least := (within + 1e-15 * abs(a)) / max(abs(b - a), within)) < 0.5:
        new = a + min(max(share, least), 1 - least) * (b - a)
        f_new = float(function(new))
        # The root stays between a and b, and c is the end that was given up.
        if (f_new > 0) == (f_a > 0):
            c, f_c = a, f_a
        else:
            c, f_c, b, f_b = b, f_b, a, f_a
        a, f_a, share = new, f_new, 0.5
        along, risen = (a - b) / (c - b), (f_a - f_b) / (f_c - f_b)
        if risen**2 < along and (1 - risen) ** 2 < 1 - along:
            share = f_a / (f_b - f_a) * f_c / (f_b - f_c) + (c - a) / (b - a) * f_a / (f_c - f_a) * f_b / (f_c - f_b)
    return a if abs(f_a) < abs(f_b) else b
