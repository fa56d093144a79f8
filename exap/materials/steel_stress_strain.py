"""Stress against strain for steel in fire: EN 1993-1-2 Figure 3.1, Annex A and Figure C.1."""

from typing import Any, NamedTuple

import numpy as np

from exap.calculation.clauses import EN_1993_1_2, Clause
from exap.calculation.equations import Equation, equation
from exap.calculation.maths import maximum, minimum, sqrt
from exap.calculation.steps import Work
from exap.calculation.tables import require_within
from exap.calculation.units import Celsius, Stress, Values
from exap.errors import OutOfRange
from exap.materials.en1993_1_2 import TABLE_3_1, k_E, k_p, k_y
from exap.materials.stainless import TABLE_C_1, stainless_factors
from exap.materials.steel_grades import steel_grade

FIGURE_3_1 = EN_1993_1_2.clause("Figure 3.1")
FIGURE_C_1 = EN_1993_1_2.clause("Figure C.1")
_TABLE_C_2 = EN_1993_1_2.clause("Table C.2")
YIELD_STRAIN, LIMITING_STRAIN, ULTIMATE_STRAIN = 0.02, 0.15, 0.20

# Both figures have an elliptical arc that leaves (start, low) at `slope` and arrives level at (end, high).
_CARBON = {"start": "ε_p,θ", "end": "ε_y,θ", "low": "f_p,θ", "high": "f_y,θ", "slope": "E_a,θ"}
_STAINLESS = {"start": "ε_c,θ", "end": "ε_u,θ", "low": "f_0.2p,θ", "high": "f_u,θ", "slope": "E_ct,θ"}
_STAINLESS |= {"c": "e", "a": "c", "b": "d"}


def _offset(start: Values, end: Values, low: Stress, high: Stress, slope: Stress) -> Stress:
    """Offset of the ellipse."""
    return (high - low) ** 2 / ((end - start) * slope - 2 * (high - low))


def _width(start: Values, end: Values, c: Stress, slope: Stress) -> Values:
    """Half width of the ellipse."""
    return sqrt((end - start) * (end - start + c / slope))


def _height(start: Values, end: Values, c: Stress, slope: Stress) -> Stress:
    """Half height of the ellipse."""
    return sqrt(c * (end - start) * slope + c**2)


def _arc(epsilon: Values, end: Values, low: Stress, a: Values, b: Stress, c: Stress) -> Stress:
    """Stress on the ellipse."""
    return low - c + b / a * sqrt(maximum(a**2 - (end - epsilon) ** 2, 0))


def _declared(figure: Clause, names: str, symbols: dict[str, str]) -> list[Equation[...]]:
    functions: tuple[Any, ...] = _offset, _width, _height, _arc
    return [
        equation(EN_1993_1_2, figure.number, symbol=name, symbols=symbols)(function)
        for name, function in zip(names, functions, strict=True)
    ]


_ELLIPSES = {FIGURE_3_1: _declared(FIGURE_3_1, "cabσ", _CARBON), FIGURE_C_1: _declared(FIGURE_C_1, "ecdσ", _STAINLESS)}


@equation(EN_1993_1_2, "(2.1)", symbol="X_θ")
def reduced(k_theta: Values, X_k: Stress) -> Stress:
    """Property in fire."""
    return k_theta * X_k


@equation(EN_1993_1_2, "Figure 3.1", symbol="ε_p,θ")
def proportional_strain(f_p_theta: Stress, E_a_theta: Stress) -> Values:
    """Strain at the proportional limit."""
    return f_p_theta / E_a_theta


@equation(EN_1993_1_2, "Figure 3.1", symbol="σ")
def elastic_stress(epsilon: Values, E_a_theta: Stress) -> Stress:
    """Stress in the elastic range."""
    return epsilon * E_a_theta


@equation(EN_1993_1_2, "Figure 3.1, (A.1b)", symbol="σ")
def level_stress(f_theta: Stress) -> Stress:
    """Stress on the plateau."""
    return f_theta


@equation(EN_1993_1_2, "Figure 3.1, (A.1c)", symbol="σ")
def falling_stress(epsilon: Values, f_theta: Stress) -> Stress:
    """Stress past the limiting strain."""
    return f_theta * (0.2 - epsilon) / 0.05


@equation(EN_1993_1_2, "(A.2)", symbol="f_u,θ")
def hardened_strength(f_y_theta: Stress, theta_a: Celsius) -> Stress:
    """Ultimate strength, with strain hardening."""
    return f_y_theta * minimum(maximum(2 - 0.0025 * theta_a, 1), 1.25)


@equation(EN_1993_1_2, "(A.1a)", symbol="σ")
def hardening_stress(epsilon: Values, f_y_theta: Stress, f_u_theta: Stress) -> Stress:
    """Stress while the steel hardens."""
    return 50 * (f_u_theta - f_y_theta) * epsilon + 2 * f_y_theta - f_u_theta


@equation(EN_1993_1_2, "Figure C.1", symbol="ε_c,θ", symbols=_STAINLESS)
def proof_strain(low: Stress, E_a_theta: Stress) -> Values:
    """Total strain at the proof strength."""
    return low / E_a_theta + 0.002


@equation(EN_1993_1_2, "Figure C.1", symbol="b", symbols=_STAINLESS)
def rounding_exponent(start: Values, low: Stress, E_a_theta: Stress, slope: Stress) -> Values:
    """Exponent of the curve up to the proof strength."""
    return (1 - start * slope / low) * E_a_theta * start / (E_a_theta * start - low)


@equation(EN_1993_1_2, "Figure C.1", symbol="σ", symbols=_STAINLESS | {"b": "b"})
def rounded_stress(epsilon: Values, start: Values, low: Stress, E_a_theta: Stress, b: Values) -> Stress:
    """Stress up to the proof strength."""
    return E_a_theta * epsilon / (1 + (E_a_theta * start / low - 1) * (epsilon / start) ** b)


class Branch(NamedTuple):
    """A part of a curve, up to the strain `end`. Its formula takes the strain, unless it is level, then `values`."""

    end: Any
    formula: Equation[...]
    values: tuple[Any, ...]

    def arguments(self, strain: Values) -> tuple[Any, ...]:
        return self.values if self.formula is level_stress else (strain, *self.values)


class Law(NamedTuple):
    """A stress-strain curve. `strength` is zero where the steel has none left."""

    clause: Clause
    strength: Any
    branches: tuple[Branch, ...]

    def stress(self, strain: Values) -> Any:
        require_within(strain, 0, self.branches[-1].end, self.clause, "strain")
        strain = np.asarray(strain, dtype=float)
        with np.errstate(all="ignore"):
            *inner, last = (branch.formula.function(*branch.arguments(strain)) for branch in self.branches)
        stress = np.select([strain <= branch.end for branch in self.branches[:-1]], inner, last)
        stress = np.where((self.strength > 0) & (strain > 0), stress, 0.0)
        if not np.isfinite(stress).all():
            raise OutOfRange(f"{self.clause} has no curve for these strengths at this temperature")
        return stress if stress.ndim else float(stress)

    def record(self, work: Work, strain: float) -> float:
        """`stress` at one strain, with its step."""
        self.stress(strain)
        branch = next((branch for branch in self.branches if strain <= branch.end), self.branches[-1])
        stress = work.apply(
            branch.formula, *branch.arguments(strain), title=f"{branch.formula.title}, at a strain of {strain:g}"
        )
        return stress


def _apply(work: Work | None, formula: Equation[...], *values: Any) -> Any:
    if work is not None:
        return work.apply(formula, *values)
    with np.errstate(all="ignore"):
        return formula.function(*(np.asarray(value, dtype=float) for value in values))


def _hot(work: Work | None, table: Clause, what: str, symbols: tuple[str, str], factor: Any, cold: float) -> Any:
    if work is None:
        return factor * cold
    work.look_up(f"Reduction factor for the {what}", table, symbols[0], factor, "Interpolated.")
    value = work.apply(reduced, factor, cold, title=f"{what.capitalize()} in fire", symbol=symbols[1])
    return value


def _ellipse(work: Work | None, figure: Clause, start: Any, end: Any, low: Any, high: Any, slope: Any) -> Branch:
    offset, width, height, arc = _ELLIPSES[figure]
    c = _apply(work, offset, start, end, low, high, slope)
    if work is not None and c < 0:
        raise OutOfRange(f"{figure} has no curve for these strengths at this temperature")
    c = np.where(c < 0, np.nan, c)
    a, b = (_apply(work, axis, start, end, c, slope) for axis in (width, height))
    return Branch(end, arc, (end, low, a, b, c))


def carbon_law(
    theta: Values, f_y: float, *, hardening: bool = False, E: float = 210_000, work: Work | None = None
) -> Law:
    require_within(f_y, 150, 700, FIGURE_3_1, "yield strength", "N/mm²")
    f_y_hot = _hot(work, TABLE_3_1, "effective yield strength", ("k_y,θ", "f_y,θ"), k_y(theta), f_y)
    f_p = _hot(work, TABLE_3_1, "proportional limit", ("k_p,θ", "f_p,θ"), k_p(theta), f_y)
    E_hot = _hot(work, TABLE_3_1, "elastic modulus", ("k_E,θ", "E_a,θ"), k_E(theta), E)
    start, top = _apply(work, proportional_strain, f_p, E_hot), f_y_hot
    branches = [
        Branch(start, elastic_stress, (E_hot,)),
        _ellipse(work, FIGURE_3_1, start, YIELD_STRAIN, f_p, f_y_hot, E_hot),
    ]
    if hardening:
        top = _apply(work, hardened_strength, f_y_hot, theta)
        branches.append(Branch(0.04, hardening_stress, (f_y_hot, top)))
    branches += [Branch(LIMITING_STRAIN, level_stress, (top,)), Branch(ULTIMATE_STRAIN, falling_stress, (top,))]
    return Law(FIGURE_3_1, f_y_hot, tuple(branches))


def stainless_law(theta: float, grade: str, f_y: float, f_u: float, *, work: Work | None = None) -> Law:
    factors, E = stainless_factors(grade, theta), steel_grade(grade).E
    if not 0 < f_y < f_u:
        raise OutOfRange(f"{FIGURE_C_1} needs a tensile strength above the yield strength")
    proof = _hot(work, TABLE_C_1, "proof strength", ("k_0.2p,θ", "f_0.2p,θ"), factors.k_p02, f_y)
    ultimate = _hot(work, TABLE_C_1, "tensile strength", ("k_u,θ", "f_u,θ"), factors.k_u, f_u)
    E_hot = _hot(work, TABLE_C_1, "elastic modulus", ("k_E,θ", "E_a,θ"), factors.k_E, E)
    E_ct = _hot(work, _TABLE_C_2, "slope at the proof strength", ("k_Ect,θ", "E_ct,θ"), factors.k_Ect, E)
    if work is not None:
        work.look_up("Ultimate strain", _TABLE_C_2, "ε_u,θ", factors.epsilon_u, "Interpolated.")
    start = _apply(work, proof_strain, proof, E_hot)
    exponent = _apply(work, rounding_exponent, start, proof, E_hot, E_ct)
    first = Branch(start, rounded_stress, (start, proof, E_hot, exponent))
    return Law(FIGURE_C_1, proof, (first, _ellipse(work, FIGURE_C_1, start, factors.epsilon_u, proof, ultimate, E_ct)))


def carbon_stress(strain: Values, theta: Values, f_y: float, *, hardening: bool = False, E: float = 210_000) -> Any:
    """Stress in N/mm² at a strain from 0 to 0.2. `hardening` adds Annex A, which acts below 400 °C."""
    return carbon_law(theta, f_y, hardening=hardening, E=E).stress(strain)


def stainless_stress(strain: Values, theta: float, grade: str, f_y: float, f_u: float) -> Any:
    """Stress in N/mm² at a strain up to the ultimate strain of Table C.2."""
    return stainless_law(theta, grade, f_y, f_u).stress(strain)
