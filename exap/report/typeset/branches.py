"""A piecewise law cut down to the branch that applies."""

import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from exap.calculation import maths
from exap.calculation.expressions import Expression, Number, Operation, Variable

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "**": np.power, "neg": np.negative, "abs": np.abs,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
}  # fmt: skip
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!="}


def chosen_branch(expression: Expression, values: Mapping[str, float]) -> tuple[Expression, list[Operation]]:
    """The expression with no `where` in it, and the comparisons that hold for these values and select it."""
    bounds: dict[tuple[Expression, str], Operation] = {}

    def cut(node: Expression) -> Expression:
        if not isinstance(node, Operation):
            return node
        if node.operator != "where":
            return Operation(node.operator, tuple(map(cut, node.operands)))
        test, if_true, if_false = node.operands
        test = cut(test)
        assert isinstance(test, Operation)
        holds = bool(_value(test, values))
        sign = test.operator if holds else _OPPOSITE[test.operator]
        # Of two bounds on one side of a quantity, the later is the nearer.
        bounds[test.operands[0], sign[0]] = Operation(sign, test.operands)
        return cut(if_true if holds else if_false)

    with np.errstate(all="ignore"):
        return cut(expression), list(bounds.values())


def _value(node: Expression, values: Mapping[str, float]) -> Any:
    match node:
        case Number(amount):
            return np.float64(amount)
        case Variable(name):
            return np.float64(values[name])
        case Operation(name, operands):
            return (_OPERATORS.get(name) or getattr(maths, name))(*(_value(one, values) for one in operands))
    return maths.pi
