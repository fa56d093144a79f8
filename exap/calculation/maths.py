"""The functions that an equation may call. Each has a typeset form and an Excel form."""

import math
from typing import Any

import numpy as np

from exap.calculation.units import Values

pi = float(np.pi)


def log(x: Values) -> Values:
    return np.log(x)


def log10(x: Values) -> Values:
    return np.log10(x)


def exp(x: Values) -> Values:
    return math.exp(x) if type(x) is float else np.exp(x)  # Far quicker for a single member's time steps.


def sqrt(x: Values) -> Values:
    return np.sqrt(x)


def sin(x: Values) -> Values:
    return np.sin(x)


def cos(x: Values) -> Values:
    return np.cos(x)


def atan(x: Values) -> Values:
    return np.arctan(x)


def minimum(first: Values, *others: Values) -> Values:
    for other in others:
        first = np.minimum(first, other)
    return first


def maximum(first: Values, *others: Values) -> Values:
    for other in others:
        first = np.maximum(first, other)
    return first


def where(condition: Any, if_true: Values, if_false: Values) -> Values:
    """A formula with two branches. The condition is one comparison; nest `where` for more."""
    return np.where(condition, if_true, if_false)[()]
